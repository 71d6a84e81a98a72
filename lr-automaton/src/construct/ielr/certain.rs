//! The lookaheads that a node has in *every* canonical state of its core.
//!
//! The paper knows only those that arise within the state. Knowing all of them ends most traces at
//! once: every `E → E op E •` is followed by every operator wherever it stands. Without that, a
//! rule with `n` operators has on the order of `n³` annotations.

use std::collections::VecDeque;

use super::steps::Steps;
use crate::collections::{bits, filled};
use crate::construct::inheritance::Inheritance;
use crate::construct::{Cores, NodeSets};

/// The greatest fixed point below `lalr`, in which a kernel item has what all its sources have.
/// The sets mean nothing in a core that [`Steps`] leaves out.
pub(super) fn lookaheads(
    cores: &Cores,
    lalr: &NodeSets,
    inheritance: &Inheritance,
    steps: &Steps,
) -> NodeSets {
    let mut certain = lalr.clone();
    let mut queue: VecDeque<usize> = (0..cores.count()).collect();
    let mut is_queued = filled(true, cores.count());
    let mut set = Vec::new();
    while let Some(core) = queue.pop_front() {
        is_queued[core] = false;
        for node in cores.kernels.row(core).len()..cores.node_counts[core] as usize {
            inheritance.spontaneous(core, node).clone_into(&mut set);
            for &item in inheritance.inherited(core, node) {
                bits::union(&mut set, certain.get(core, item as usize));
            }
            certain.get_mut(core, node).copy_from_slice(&set);
        }
        for step in steps.leaving(core) {
            for (item, &node) in step.sources.iter().enumerate() {
                if certain.intersect((step.to, item), (core, node as usize)) && !is_queued[step.to]
                {
                    is_queued[step.to] = true;
                    queue.push_back(step.to);
                }
            }
        }
    }
    certain
}
