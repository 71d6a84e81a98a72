//! Keeps the names of a translation apart, by adding a number to one that is taken.

use std::collections::HashMap;

/// Hands out names, each at most once.
#[derive(Default)]
pub(super) struct Namespace {
    /// Each name that is taken, and the last number that was added to it.
    taken: HashMap<String, usize>,
}

impl Namespace {
    /// Takes `name`, and returns whether it was free.
    pub fn claim(&mut self, name: &str) -> bool {
        !self.taken.contains_key(name) && self.taken.insert(name.to_owned(), 1).is_none()
    }

    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.claim(&name) {
            let number = self.taken.entry(wanted.to_owned()).or_default();
            *number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }

    /// Names for all who want one. Those who need no change choose first.
    pub fn share_out(&mut self, wishes: &[(String, bool)]) -> Vec<String> {
        let granted: Vec<bool> = wishes
            .iter()
            .map(|(name, is_own)| *is_own && self.claim(name))
            .collect();
        let name = |((name, _), is_granted): (&(String, bool), bool)| {
            if is_granted {
                name.clone()
            } else {
                self.fresh(name)
            }
        };
        wishes.iter().zip(granted).map(name).collect()
    }
}
