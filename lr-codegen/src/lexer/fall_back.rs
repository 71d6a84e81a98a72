//! Finds where a lexer can read on without bound and then fall back to a shorter match.
//!
//! Only such a lexer needs the runtime's memo of dead ends to stay linear. A scan that fails with
//! no match at all needs none, since the text that it read becomes one invalid lexeme.

use super::dfa::Dfa;

/// For each state, whether it is on or after a loop of states that match nothing, which a scan can
/// enter with a match in hand. With `probes`, that match may come from another scan.
pub(super) fn risky_states(dfa: &Dfa, probes: bool) -> Vec<bool> {
    let mut risky = if probes {
        dfa.matches.iter().map(Vec::is_empty).collect()
    } else {
        failing_after_a_match(dfa)
    };
    // Peel off the states that no risky state leads to. What is left is fed by a loop.
    let mut entries = vec![0_usize; dfa.len()];
    for state in (0..dfa.len()).filter(|&state| risky[state]) {
        for (_, target) in &dfa.edges[state] {
            entries[target.index()] += 1;
        }
    }
    let mut peeled: Vec<usize> = (0..dfa.len())
        .filter(|&state| risky[state] && entries[state] == 0)
        .collect();
    while let Some(state) = peeled.pop() {
        risky[state] = false;
        for (_, target) in &dfa.edges[state] {
            entries[target.index()] -= 1;
            if risky[target.index()] && entries[target.index()] == 0 {
                peeled.push(target.index());
            }
        }
    }
    risky
}

/// For each state, whether it matches nothing but comes after a state that does.
fn failing_after_a_match(dfa: &Dfa) -> Vec<bool> {
    let mut found = vec![false; dfa.len()];
    let mut pending: Vec<usize> = (0..dfa.len())
        .filter(|&state| !dfa.matches[state].is_empty())
        .collect();
    while let Some(state) = pending.pop() {
        for (_, target) in &dfa.edges[state] {
            if !found[target.index()] && dfa.matches[target.index()].is_empty() {
                found[target.index()] = true;
                pending.push(target.index());
            }
        }
    }
    found
}
