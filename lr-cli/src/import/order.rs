//! The order in which the translation lists its rules.
//!
//! Of two reductions the earlier one wins. Yacc may define a rule in several places, and puts the
//! rule of a mid-rule action between two alternatives, while `grammar!` has each rule in one piece.
//! So the rules keep their order, except that a winner moves ahead of the rule that it beats.

use lr_automaton::{NonterminalId, ProductionId};

use crate::view::View;

/// The rules in order, and the productions that win a conflict in yacc but not in that order.
pub(super) fn rules(view: View) -> (Vec<NonterminalId>, Vec<ProductionId>) {
    let lhs = |id: ProductionId| view.grammar[id].lhs;
    let mut contests = Vec::new();
    for conflict in view
        .table
        .conflicts()
        .iter()
        .filter(|conflict| !conflict.has_shift())
    {
        let reductions: Vec<_> = conflict.reductions().collect();
        contests.extend(
            reductions[1..]
                .iter()
                .map(|&loser| (reductions[0], lhs(loser))),
        );
    }
    contests.sort();
    contests.dedup();
    let mut beaten_by = vec![Vec::new(); view.grammar.nonterminals.len()];
    for &(winner, loser) in contests.iter().rev() {
        beaten_by[loser.index()].push(lhs(winner));
    }

    let mut order = Vec::new();
    let mut is_seen = vec![false; beaten_by.len()];
    let mut ranks = vec![0; beaten_by.len()];
    for root in view.nonterminals().skip(view.grammar.entries) {
        let mut path =
            Vec::from_iter((!std::mem::replace(&mut is_seen[root.index()], true)).then_some(root));
        while let Some(&rule) = path.last() {
            match beaten_by[rule.index()].pop() {
                Some(winner) if !std::mem::replace(&mut is_seen[winner.index()], true) => {
                    path.push(winner)
                }
                Some(_) => {}
                None => {
                    ranks[rule.index()] = order.len();
                    order.extend(path.pop());
                }
            }
        }
    }
    contests.retain(|&(winner, loser)| ranks[lhs(winner).index()] > ranks[loser.index()]);
    (
        order,
        contests.into_iter().map(|(winner, _)| winner).collect(),
    )
}
