//! The limit on states, and grammars that are extreme in one dimension.

use lr_automaton::Algorithm::{self, Ielr, Lalr, Lr1};
use lr_automaton::{DEFAULT_MAX_STATES, Grammar, build, build_with_progress, pack};
use lr_oracles::{Outcome, grammar};

use crate::textbook::{EXPRESSION, LR1_ONLY};
use crate::{conflicts, parse, table};

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// Any letters and then one that has not yet come. A state must know the set of those that have.
fn exponential(letters: usize) -> Grammar {
    let rule = |last| {
        let more = |other| {
            if other == last {
                format!("a{last}")
            } else {
                format!("a{other} N{last}")
            }
        };
        format!("S = N{last}; N{last} = {}", joined(letters, " | ", more))
    };
    grammar(&joined(letters, "\n", rule))
}

/// Runs every pass on a thread whose stack is too small for any recursion over the grammar.
fn assert_handles(source: String, states: usize, sentence: &'static str) {
    let check = move || {
        let grammar = grammar(&source);
        assert!(!grammar.productive().contains(&false));
        assert!(!grammar.reachable().contains(&false));
        assert_eq!(grammar.cyclic_productions(), []);
        for algorithm in [Algorithm::Slr, Ielr, Lr1] {
            let table = table(&grammar, algorithm);
            assert_eq!((table.state_count(), conflicts(&table)), (states, (0, 0)));
            assert_eq!(parse(&grammar, &table, sentence).outcome, Outcome::Accepted);
        }
        assert!(pack(&grammar, &table(&grammar, Lalr)).byte_count() < 1 << 20);
    };
    std::thread::Builder::new()
        .stack_size(128 * 1024)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn the_limit_allows_exactly_so_many_states() {
    let grammar = grammar(EXPRESSION);
    assert!(build(&grammar, Lalr, 12).is_ok() && build(&grammar, Lr1, 22).is_ok());
    let message = |algorithm, limit| build(&grammar, algorithm, limit).unwrap_err().to_string();
    assert_eq!(
        message(Lalr, 11),
        "the `lalr` automaton has more than 11 states"
    );
    assert_eq!(
        message(Lr1, 21),
        "the `lr1` automaton has more than 21 states; `ielr` parses the same language with far fewer states"
    );
}

#[test]
fn the_limit_covers_the_states_that_ielr_adds() {
    let grammar = grammar(LR1_ONLY);
    assert!(build(&grammar, Lalr, 13).is_ok());
    assert_eq!(build(&grammar, Ielr, 13).unwrap_err().limit, 13);
}

#[test]
fn an_exponential_automaton_stops_at_the_limit_and_reports_progress_on_the_way() {
    let mut reports = Vec::new();
    let result = build_with_progress(&exponential(30), Ielr, 5_000, &mut |states| {
        reports.push(states)
    });
    assert_eq!(result.unwrap_err().limit, 5_000);
    assert!(reports.len() >= 4 && reports.is_sorted(), "{reports:?}");
    assert!(reports.iter().all(|&states| states <= 5_000), "{reports:?}");
}

#[test]
fn splitting_that_is_exponential_stops_at_the_limit() {
    // Each `a` lets one more terminal follow `x`, and with it a reduction that beats its shift.
    let nest = |i| {
        format!(
            "N{i} = a N{0} O{i} | b N{0}; O{i} = t{i} | ε; N20 = x t{i} y",
            i + 1
        )
    };
    let tokens = joined(20, " ", |i| format!("t{i}"));
    let grammar = grammar(&format!(
        "left {tokens} x; {}; N20 = x",
        joined(20, "; ", nest)
    ));
    assert!(build(&grammar, Lalr, 300).is_ok());
    assert_eq!(build(&grammar, Ielr, 2_000).unwrap_err().limit, 2_000);
}

#[test]
fn a_few_huge_states_stop_at_the_limit_on_memory() {
    let starts = joined(5_000, " | ", |index| format!("a{index} N0"));
    let chain = joined(5_000, "\n", |index| format!("N{index} = N{}", index + 1));
    let grammar = grammar(&format!("S = {starts}\n{chain}"));
    assert_eq!(
        build(&grammar, Lalr, DEFAULT_MAX_STATES)
            .unwrap_err()
            .to_string(),
        "the `lalr` automaton needs more than 500 MB, the most that a limit of 100000 states allows"
    );
}

#[test]
fn hundreds_of_operators_need_no_split() {
    let levels = joined(200, "; ", |index| format!("left o{index}"));
    let operations = joined(200, " | ", |index| format!("E o{index} E"));
    let table = table(
        &grammar(&format!("{levels}; E = x | ( E ) | {operations}")),
        Ielr,
    );
    assert_eq!((table.state_count(), conflicts(&table)), (406, (0, 0)));
}

#[test]
fn a_chain_of_ten_thousand_rules_needs_no_stack() {
    let chain = joined(10_000, "\n", |index| format!("N{index} = N{}", index + 1));
    assert_handles(format!("S = y | N0\n{chain}\nN10000 = x"), 10_005, "y");
}

#[test]
fn a_very_long_right_side_needs_no_stack() {
    assert_handles(
        format!("S = y | {}; A = ε", "A ".repeat(20_000)),
        20_003,
        "y",
    );
}

#[test]
fn thousands_of_terminals_fit() {
    let pairs = joined(3_000, " | ", |index| format!("open{index} close{index}"));
    assert_handles(format!("S = {pairs}"), 6_002, "open2999 close2999");
}

#[test]
fn a_grammar_with_useless_and_cyclic_rules_still_gets_a_table() {
    let grammar = grammar("S = S | a | Endless b; Endless = Endless; Unused = c");
    for algorithm in Algorithm::ALL {
        let table = table(&grammar, algorithm);
        assert!(!table.conflicts().is_empty());
        assert!(pack(&grammar, &table).state_count() > 0);
        assert_eq!(parse(&grammar, &table, "a").outcome, Outcome::Accepted);
    }
}
