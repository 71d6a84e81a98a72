//! The LR(0) automaton, numbered as textbooks do, in time linear in the items of its states.

use super::budget::{Budget, TooManyStates};
use super::cores::Reduction;
use super::items::Items;
use super::{Automaton, Cores};
use crate::Grammar;
use crate::collections::{HashIndex, Jagged, NONE, filled, mix};

pub(super) fn build(
    grammar: &Grammar,
    budget: &mut Budget,
) -> Result<(Cores, Automaton), TooManyStates> {
    let items = Items::new(grammar);
    let mut builder = Builder::new(grammar, &items);
    let mut state = 0;
    while state < builder.cores.count() {
        builder.close(state);
        builder.add_reductions();
        builder.add_transitions();
        budget.check_states(builder.cores.count())?;
        builder.cores.charge(state, budget)?;
        state += 1;
    }
    let automaton = Automaton {
        cores: (0..state as u32).collect(),
        targets: builder.targets,
    };
    Ok((builder.cores, automaton))
}

struct Builder<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    cores: Cores,
    targets: Jagged<u32>,
    /// The kernels as item numbers.
    kernels: Jagged<u32>,
    by_kernel: HashIndex,
    closure: Closure,
}

/// The items of the state in hand, grouped by the symbol after the dot.
struct Closure {
    state: u32,
    /// By item number. An entry is current only if it names `state`.
    members: Box<[Member]>,
    /// By symbol key. An entry is current only if it names `state`.
    groups: Box<[Group]>,
    /// The keys of the current groups, in the order of discovery.
    keys: Vec<u32>,
    complete: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Member {
    state: u32,
    node: u32,
    /// The next item of its group.
    next: u32,
}

impl Member {
    const STALE: Self = Self {
        state: NONE,
        node: 0,
        next: NONE,
    };
}

/// A linked list of items. With their dots moved on, they are the kernel of a successor.
#[derive(Clone, Copy)]
struct Group {
    state: u32,
    first: u32,
    last: u32,
    len: u32,
    /// Independent of the order of the items, as the identity of a state is.
    hash: u64,
}

impl Group {
    const STALE: Self = Self {
        state: NONE,
        first: 0,
        last: 0,
        len: 0,
        hash: 0,
    };
}

impl Closure {
    fn add(&mut self, item: u32, key: u32, node: u32) {
        let state = self.state;
        self.members[item as usize] = Member {
            state,
            node,
            next: NONE,
        };
        if key == NONE {
            self.complete.push(item);
            return;
        }
        let hash = mix(item as u64);
        let group = &mut self.groups[key as usize];
        if group.state == state {
            self.members[group.last as usize].next = item;
            group.last = item;
            group.len += 1;
            group.hash ^= hash;
        } else {
            *group = Group {
                state,
                first: item,
                last: item,
                len: 1,
                hash,
            };
            self.keys.push(key);
        }
    }

    /// Whether moving the dots of the group of `key` gives just the items of `kernel`.
    fn leads_to(&self, key: u32, kernel: &[u32], items: &Items) -> bool {
        let mut left = kernel.len();
        if left != self.groups[key as usize].len as usize {
            return false;
        }
        while left > 0 {
            left -= 1;
            let item = kernel[left] as usize;
            if items.all[item].dot == 0
                || items.next_key[item - 1] != key
                || self.members[item - 1].state != self.state
            {
                return false;
            }
        }
        true
    }
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar, items: &'a Items) -> Self {
        let mut builder = Self {
            grammar,
            items,
            cores: Cores {
                kernels: Jagged::new(),
                symbols: Jagged::new(),
                sources: Jagged::new(),
                reductions: Jagged::new(),
                node_counts: Vec::new(),
                accepts: Vec::new(),
            },
            targets: Jagged::new(),
            kernels: Jagged::new(),
            by_kernel: HashIndex::new(),
            closure: Closure {
                state: NONE,
                members: filled(Member::STALE, items.all.len()),
                groups: filled(Group::STALE, items.symbols.len()),
                keys: Vec::new(),
                complete: Vec::new(),
            },
        };
        for entry in 0..grammar.entries {
            builder.by_kernel.intern(mix(!(entry as u64)), &|_| false);
            builder.push_kernel_item(items.initial.row(entry)[0]);
            builder.end_kernel();
        }
        builder
    }

    fn push_kernel_item(&mut self, item: u32) {
        self.kernels.push(item);
        self.cores.kernels.push(self.items.all[item as usize]);
    }

    fn end_kernel(&mut self) {
        self.kernels.end_row();
        self.cores.kernels.end_row();
    }

    fn close(&mut self, state: usize) {
        let (closure, next_key) = (&mut self.closure, &*self.items.next_key);
        closure.state = state as u32;
        closure.keys.clear();
        closure.complete.clear();
        let mut node = 0;
        for &item in self.kernels.row(state) {
            closure.add(item, next_key[item as usize], node);
            node += 1;
        }
        let terminals = self.grammar.terminals.len();
        let mut expanded = 0;
        while expanded < closure.keys.len() {
            let key = closure.keys.as_slice()[expanded] as usize;
            expanded += 1;
            if key >= terminals {
                let initial = self.items.initial.row(key - terminals);
                let (mut at, count) = (0, initial.len());
                while at < count {
                    closure.add(initial[at], next_key[initial[at] as usize], node);
                    at += 1;
                }
                node += 1;
            }
        }
        self.cores.node_counts.push(node);
    }

    fn add_reductions(&mut self) {
        let mut accepts = false;
        self.closure.complete.sort_unstable();
        for &item in &self.closure.complete {
            let production = self.items.all[item as usize].production;
            if production.index() < self.grammar.entries {
                accepts = true;
            } else {
                let node = self.closure.members[item as usize].node;
                self.cores.reductions.push(Reduction { production, node });
            }
        }
        self.cores.reductions.end_row();
        self.cores.accepts.push(accepts);
    }

    fn add_transitions(&mut self) {
        let (mut at, count) = (0, self.closure.keys.len());
        while at < count {
            let key = self.closure.keys.as_slice()[at];
            let target = self.successor(key);
            self.cores.symbols.push(self.items.symbols[key as usize]);
            self.targets.push(target as u32);
            for &item in self.kernels.row(target) {
                self.cores
                    .sources
                    .push(self.closure.members[item as usize - 1].node);
            }
            at += 1;
        }
        self.cores.symbols.end_row();
        self.cores.sources.end_row();
        self.targets.end_row();
    }

    /// Finds or makes the state that the group of `key` leads to.
    fn successor(&mut self, key: u32) -> usize {
        let group = self.closure.groups[key as usize];
        let is_equal = |state| {
            self.closure
                .leads_to(key, self.kernels.row(state), self.items)
        };
        let state = self.by_kernel.intern(group.hash, &is_equal);
        if state == self.kernels.row_count() {
            let mut item = group.first;
            while item != NONE {
                self.push_kernel_item(item + 1);
                item = self.closure.members[item as usize].next;
            }
            self.end_kernel();
        }
        state
    }
}
