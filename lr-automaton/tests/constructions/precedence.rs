//! How levels settle conflicts, under both rules.

use lr_automaton::{Algorithm, Grammar, Precedence, ProductionId, Symbol, Winner};
use lr_oracles::{Outcome, grammar, terminals};

use crate::{conflicts, names, parse, table};

/// The productions by which `input` is reduced, or the position at which it fails.
fn reductions(grammar: &Grammar, input: &str) -> Result<Vec<usize>, Outcome> {
    let run = parse(grammar, &table(grammar, Algorithm::Ielr), input);
    match run.outcome {
        Outcome::Accepted => Ok(run.reductions.iter().map(|(_, id)| id.index()).collect()),
        failure => Err(failure),
    }
}

fn lalr_conflicts(source: &str) -> (usize, usize) {
    conflicts(&table(&grammar(source), Algorithm::Lalr))
}

#[test]
fn associativity_settles_a_tie() {
    for rule in ["", "highest;"] {
        let sums = |keyword| format!("{rule} {keyword} +; E = E + E | n");
        let order = |keyword| reductions(&grammar(&sums(keyword)), "n + n + n");
        assert_eq!(order("left"), Ok(vec![2, 2, 1, 2, 1]));
        assert_eq!(order("right"), Ok(vec![2, 2, 2, 1, 1]));
        assert_eq!(order("nonassoc"), Err(Outcome::Rejected(3)));
        assert_eq!(lalr_conflicts(&sums("precedence")), (1, 0));
    }
}

#[test]
fn precedence_stops_at_brackets() {
    let grammar = grammar("left +; left *; E = E + E | E * E | [ E ] | n");
    assert_eq!(reductions(&grammar, "n + n * n"), Ok(vec![4, 4, 4, 2, 1]));
    assert_eq!(
        reductions(&grammar, "[ n + n ] * n"),
        Ok(vec![4, 4, 1, 3, 4, 2])
    );
}

#[test]
fn the_last_terminal_counts_even_if_it_has_no_level() {
    assert_eq!(lalr_conflicts("left ?; E = E ? E : E | n"), (1, 0));
    assert_eq!(lalr_conflicts("highest; left ?; E = E ? E : E | n"), (0, 0));
}

#[test]
fn a_declared_level_overrides_the_symbols() {
    let grammar = grammar("left -; left *; precedence NEG; E = E * E | - E %prec NEG | n");
    assert_eq!(reductions(&grammar, "- n * n"), Ok(vec![3, 2, 3, 1]));
}

#[test]
fn the_rest_of_a_split_alternative_keeps_the_level_of_the_whole() {
    let levels = |rule| {
        let mut grammar = grammar(&format!(
            "{rule} left -; left +; S = + A; A = B | - B; B = n"
        ));
        let plus = Symbol::Terminal(terminals(&grammar, "+")[0]);
        [2, 3].map(|index| {
            grammar.productions[index].precedence = Precedence::After(plus);
            grammar
                .production_level(ProductionId::new(index))
                .map(|level| level.index())
        })
    };
    assert_eq!(levels(""), [Some(1), Some(0)]);
    assert_eq!(levels("highest;"), [Some(1), Some(1)]);
}

#[test]
fn under_highest_a_shift_has_the_level_of_its_alternative() {
    let grammar = grammar("highest; left +; left Args; E = E + E | E ( Args ) | n; Args = ε");
    assert_eq!(conflicts(&table(&grammar, Algorithm::Lalr)), (0, 0));
    assert_eq!(reductions(&grammar, "n + n ( )"), Ok(vec![3, 3, 4, 2, 1]));
}

#[test]
fn under_highest_the_higher_of_two_reductions_wins() {
    let rules = "S = A | B; A = n %prec LOW; B = n %prec HIGH";
    let ranked = grammar(&format!("highest; left LOW; left HIGH; {rules}"));
    assert_eq!(reductions(&ranked, "n"), Ok(vec![4, 2]));
    for (levels, expected) in [
        ("highest; left LOW; left HIGH", (0, 0)),
        ("highest; left LOW HIGH", (0, 1)),
        ("highest; left HIGH", (0, 1)),
        ("left LOW; left HIGH", (0, 1)),
    ] {
        let source = format!("{levels}; {rules}");
        assert_eq!(lalr_conflicts(&source), expected, "{source}");
    }
}

#[test]
fn under_highest_nonassoc_hides_no_conflict_with_a_reduction_that_has_no_level() {
    let rules = "nonassoc x; S = A x | B x | n x x; A = n %prec x; B = n";
    assert_eq!(lalr_conflicts(rules), (0, 0));
    assert_eq!(lalr_conflicts(&format!("highest; {rules}")), (1, 1));
}

#[test]
fn states_that_only_a_losing_shift_leads_to_are_dropped_with_their_conflicts() {
    let rules = "S = A x | n x T; A = n %prec x; T = U | V; U = t; V = t";
    let [open, settled] = ["", "left x;"]
        .map(|levels| table(&grammar(&format!("{levels} {rules}")), Algorithm::Lalr));
    assert_eq!((open.state_count(), conflicts(&open)), (10, (1, 1)));
    assert_eq!((settled.state_count(), conflicts(&settled)), (5, (0, 0)));
}

#[test]
fn each_resolution_names_its_sides_and_its_winner() {
    let grammar = grammar("nonassoc <; left +; E = E < E | E + E | n");
    let table = table(&grammar, Algorithm::Lalr);
    let rulings = table.resolutions().iter().map(|resolution| {
        let ruling = resolution.ruling;
        let levels = (ruling.level.index(), ruling.rival_level.index());
        (
            ruling.production.index(),
            names(&grammar, [resolution.terminal]),
            levels,
            ruling.winner,
        )
    });
    let expected = [
        (1, "<".into(), (0, 0), Winner::Neither),
        (1, "+".into(), (0, 1), Winner::Rival),
        (2, "<".into(), (1, 0), Winner::Reduction),
        (2, "+".into(), (1, 1), Winner::Reduction),
    ];
    assert_eq!(rulings.collect::<Vec<_>>(), expected);
}
