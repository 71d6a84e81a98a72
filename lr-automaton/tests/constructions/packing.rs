//! The packed tables, read by the runtime's own reader, act as the plain ones do.

use lr_automaton::{Algorithm, Grammar, Layout, ProductionId, TerminalId, pack, pack_within};
use lr_oracles::{
    Outcome, Run, Shape, assert_same_cells, grammar, run_table, runtime_tables, terminals,
};
use lr_runtime::__private::Tables;

use crate::textbook::EXPRESSION;
use crate::{for_random_grammars, inputs, table};

/// Parses by the codes alone. Gives up on a stack that only a loop could build.
fn run_packed(tables: &Tables, input: &[TerminalId]) -> Run {
    // The first code of a shift that is fused with a reduction, and the first of a plain reduction.
    let fused = tables.states;
    let reduce = fused + tables.productions;
    let mut stack = vec![0];
    let mut reductions = Vec::new();
    let mut position = 0;
    let outcome = loop {
        let terminal = input.get(position).map_or(0, |id| id.index() as u32);
        let mut code = tables.action(stack[stack.len() - 1], terminal);
        if stack.len() > 500 {
            break Outcome::Looped(position);
        } else if code == reduce + tables.productions {
            break Outcome::Rejected(position);
        } else if (reduce..reduce + tables.entries).contains(&code) {
            break Outcome::Accepted;
        }
        position += usize::from(code < reduce);
        while code >= fused {
            let production = (code - fused) % tables.productions;
            stack.truncate(stack.len() + usize::from(code < reduce) - tables.length(production));
            reductions.push((position, ProductionId::new(production as usize)));
            code = tables.goto(stack[stack.len() - 1], tables.lhs(production));
        }
        stack.push(code);
    };
    Run {
        reductions,
        outcome,
    }
}

#[test]
fn both_layouts_act_as_the_plain_table_on_random_grammars() {
    for_random_grammars(&Shape::ALL, 150, |grammar, source, rng| {
        let table = table(grammar, *rng.pick(&Algorithm::ALL));
        let layouts = [pack(grammar, &table), pack_within(grammar, &table, 0)];
        assert!(matches!(layouts[1].actions, Layout::Layered { .. }));
        for packed in &layouts {
            assert_same_cells(grammar, &table, packed);
        }
        let layouts = layouts.each_ref().map(runtime_tables);
        for input in inputs(grammar, rng) {
            let plain = run_table(grammar, &table, 0, &input);
            for packed in layouts.iter().map(|tables| run_packed(tables, &input)) {
                assert_eq!(packed.outcome, plain.outcome, "{source} on {input:?}");
                if plain.outcome == Outcome::Accepted {
                    assert_eq!(packed.reductions, plain.reductions, "{source} on {input:?}");
                }
            }
        }
    });
}

/// Each of many contexts takes all keywords but a few, as contexts in SQL do.
fn keyword_grammar(contexts: usize, keywords: usize) -> Grammar {
    let mut source = String::new();
    for context in 0..contexts {
        let allowed = (0..keywords).filter(|keyword| keyword % contexts != context);
        let allowed: Vec<String> = allowed.map(|keyword| format!("K{keyword}")).collect();
        source += &format!("S = c{context} N{context} end | c{context} own{context} end\n");
        source += &format!("N{context} = {}\n", allowed.join(" | "));
    }
    for keyword in 0..keywords {
        source += &format!("K{keyword} = k{keyword}\n");
    }
    grammar(&source)
}

#[test]
fn similar_long_rows_are_stored_once() {
    let grammar = keyword_grammar(40, 200);
    let table = table(&grammar, Algorithm::Lalr);
    let packed = pack_within(&grammar, &table, 0);
    assert_same_cells(&grammar, &table, &packed);
    let Layout::Layered { codes, .. } = &packed.actions else {
        panic!("ACTION is dense")
    };
    let cells = codes.bytes.len() / codes.width;
    assert!(cells < 40 * 200 / 4, "{cells} cells");
}

#[test]
fn cells_are_as_wide_as_their_codes_need() {
    for (length, width) in [(10, 1), (1_000, 2), (66_000, 4)] {
        let grammar = grammar(&format!("S = {}", "a ".repeat(length)));
        let table = table(&grammar, Algorithm::Lalr);
        let packed = pack(&grammar, &table);
        let (Layout::Dense { codes, .. } | Layout::Layered { codes, .. }) = &packed.actions else {
            panic!("ACTION has no defaults")
        };
        assert_eq!(codes.width, width);
        assert_same_cells(&grammar, &table, &packed);
        assert_eq!(runtime_tables(&packed).length(1), length);
    }
}

#[test]
fn states_with_one_complete_item_are_fused_and_small_tables_are_dense() {
    let grammar = grammar(EXPRESSION);
    let packed = pack(&grammar, &table(&grammar, Algorithm::Lalr));
    assert_eq!(packed.state_count(), 8);
    assert!(matches!(
        [&packed.actions, &packed.gotos],
        [
            Layout::Dense { shift: 3, .. },
            Layout::Dense { shift: 2, .. }
        ]
    ));
    let uses = |index| {
        let id = ProductionId::new(index);
        (packed.is_fused(id), packed.is_reduced(id))
    };
    assert_eq!([0, 1, 2].map(uses), [(false, true); 3]);
    assert_eq!([3, 4, 5, 6].map(uses), [(true, false); 4]);
}

#[test]
fn a_state_that_shifts_error_has_no_default_reduction() {
    let reductions_before_the_error = |source| {
        let grammar = grammar(source);
        let packed = pack(&grammar, &table(&grammar, Algorithm::Lalr));
        run_packed(&runtime_tables(&packed), &terminals(&grammar, "( ("))
            .reductions
            .len()
    };
    assert_eq!(reductions_before_the_error("S = ( A ); A = ε | other"), 1);
    assert_eq!(reductions_before_the_error("S = ( A ); A = ε | error"), 0);
}
