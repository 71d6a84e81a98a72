//! Finds, for each core, the contested cells that the lookaheads of its kernel have a say in.

use crate::collections::{HashIndex, Jagged, Pairs, bits, mix};
use crate::construct::budget::{Budget, TooManyStates};
use crate::construct::inheritance::Inheritance;
use crate::construct::{Automaton, Cores, NodeSets};
use crate::precedence::{Cell, Referee};
use crate::{ProductionId, TerminalId};

/// What an annotation costs in memory, as a number of items of the [`Budget`].
const ITEMS_PER_ANNOTATION: usize = 8;

/// All that is known before any state is split.
pub(super) struct Context<'a> {
    pub cores: &'a Cores,
    pub lr0: &'a Automaton,
    pub lalr: &'a NodeSets,
    pub inheritance: Inheritance,
    pub referee: Referee<'a>,
    pub contests: Vec<Contest>,
}

/// A cell that has several actions under LALR: an *inadequacy* in the paper.
pub(super) struct Contest {
    core: usize,
    pub terminal: TerminalId,
    cell: Cell,
}

/// The contests in which the lookaheads can change the decision.
pub(super) fn contests(
    referee: &Referee,
    cores: &Cores,
    lr0: &Automaton,
    lalr: &NodeSets,
) -> Vec<Contest> {
    let lookaheads = lalr.of_reductions(cores, lr0);
    let mut contests = Vec::new();
    for core in 0..cores.count() {
        let sets = lookaheads.rows(
            cores.reductions.start(core),
            cores.reductions.row(core).len(),
        );
        referee.contested_cells(cores, lr0, core, sets, &mut |terminal, cell| {
            let contest = Contest {
                core,
                terminal,
                cell,
            };
            if contest.decide(referee, &|_| true) != Decision::Shift
                || contest.cell.reductions.len() > 1
            {
                contests.push(contest);
            }
        });
    }
    contests
}

/// What a parser does in a cell: the *dominant contribution* in the paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Decision {
    /// No action is there. The token is an error, and reducing first would do no harm.
    Open,
    Shift,
    Reduce(ProductionId),
    /// The error of `nonassoc`.
    Error,
}

impl Contest {
    /// The decision in a state that has just some of the reductions, given by their positions.
    fn decide(&self, referee: &Referee, is_present: &dyn Fn(usize) -> bool) -> Decision {
        let mut cell = Cell {
            reductions: Vec::new(),
            ..self.cell
        };
        for (position, &production) in self.cell.reductions.iter().enumerate() {
            if is_present(position) {
                cell.reductions.push(production);
            }
        }
        referee.settle(&mut cell, &mut |_| {});
        match cell.reductions.first() {
            _ if cell.is_error => Decision::Error,
            _ if cell.shifts => Decision::Shift,
            Some(&production) => Decision::Reduce(production),
            None => Decision::Open,
        }
    }
}

/// When a reduction reaches a contest from the annotated state.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Condition {
    Always,
    /// If one of these kernel items has the contest's terminal as a lookahead. They ascend.
    AnyOf(Vec<u32>),
}

/// How the kernel of a core decides a contest that lies along some path from it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Annotation {
    core: usize,
    pub contest: usize,
    /// For each reduction of the contest.
    pub conditions: Vec<Condition>,
}

impl Annotation {
    /// The decision for a state in which `has_terminal` tells which kernel items have the
    /// contest's terminal.
    pub fn decide(&self, context: &Context, has_terminal: &dyn Fn(u32) -> bool) -> Decision {
        context.contests[self.contest].decide(&context.referee, &|position| match &self.conditions
            [position]
        {
            Condition::Always => true,
            Condition::AnyOf(items) => items.iter().any(|&item| has_terminal(item)),
        })
    }

    /// Whether the decision is the same for all lookaheads. It is enough to try each uncertain
    /// reduction alone, since sets that are decided alike are decided so together.
    fn is_split_stable(&self, context: &Context) -> bool {
        let with = |extra: Option<usize>| {
            let is_present = |position| {
                Some(position) == extra || matches!(self.conditions[position], Condition::Always)
            };
            context.contests[self.contest].decide(&context.referee, &is_present)
        };
        let mut certain = None;
        for (position, condition) in self.conditions.iter().enumerate() {
            let is_uncertain = matches!(condition, Condition::AnyOf(items) if !items.is_empty());
            if is_uncertain && with(Some(position)) != *certain.get_or_insert_with(|| with(None)) {
                return false;
            }
        }
        true
    }

    fn hash(&self) -> u64 {
        let mut hash = mix((self.core as u64) << 32 | self.contest as u64);
        for condition in &self.conditions {
            hash = mix(hash);
            if let Condition::AnyOf(items) = condition {
                for &item in items {
                    hash = mix(hash ^ item as u64);
                }
            }
        }
        hash
    }
}

/// The annotations of all cores, without those that no lookahead can sway.
pub(super) struct Annotations {
    all: Vec<Annotation>,
    by_core: Jagged<u32>,
}

impl Annotations {
    pub fn new(context: &Context, budget: &mut Budget) -> Result<Self, TooManyStates> {
        let cores = context.cores;
        let mut tracer = Tracer {
            context,
            found: Vec::new(),
            by_content: HashIndex::new(),
            size: 0,
        };
        for contest in 0..context.contests.len() {
            tracer.annotate_own_core(contest);
        }
        let entrances = entrances(cores, context.lr0);
        let mut by_core = Pairs::default();
        let mut next = 0;
        while let Some(annotation) = tracer.found.get(next).cloned() {
            by_core.add(annotation.core, next);
            for entrance in entrances.row(annotation.core).chunks(2) {
                let sources = &cores.sources.values()[entrance[1] as usize..];
                tracer.annotate_predecessor(&annotation, entrance[0] as usize, sources);
            }
            budget.check(cores.count(), tracer.size)?;
            next += 1;
        }
        Ok(Self {
            all: tracer.found,
            by_core: by_core.into_rows(cores.count()),
        })
    }

    pub fn of(&self, core: usize) -> impl ExactSizeIterator<Item = &Annotation> {
        self.by_core
            .row(core)
            .iter()
            .map(|&index| &self.all[index as usize])
    }
}

/// Two numbers for each transition into a core: where it comes from, and where its sources start
/// in [`Cores::sources`]. A core with just one complete item has no say in any contest, and no row.
fn entrances(cores: &Cores, lr0: &Automaton) -> Jagged<u32> {
    let (kernels, symbols) = (cores.kernels.starts(), cores.symbols.starts());
    let (starts, targets) = (lr0.targets.starts(), lr0.targets.values());
    let mut pairs = Pairs::default();
    let (mut at, mut source) = (0, 0);
    for core in 0..cores.count() {
        while at < starts[core + 1] as usize {
            let target = targets[at] as usize;
            let kernel_len = (kernels[target + 1] - kernels[target]) as usize;
            if kernel_len > 1 || symbols[target + 1] > symbols[target] {
                pairs.add(target, core);
                pairs.add(target, source);
            }
            source += kernel_len;
            at += 1;
        }
    }
    pairs.into_rows(cores.count())
}

struct Tracer<'a> {
    context: &'a Context<'a>,
    found: Vec<Annotation>,
    by_content: HashIndex,
    /// Of `found`, in items of the [`Budget`].
    size: usize,
}

impl Tracer<'_> {
    fn annotate_own_core(&mut self, contest: usize) {
        let Contest {
            core,
            terminal,
            ref cell,
        } = self.context.contests[contest];
        let mut conditions = Vec::new();
        for reduction in self.context.cores.reductions.row(core) {
            if cell.reductions.get(conditions.len()) == Some(&reduction.production) {
                conditions.push(self.condition(core, terminal, &[0], &[reduction.node]));
            }
        }
        self.add(Annotation {
            core,
            contest,
            conditions,
        });
    }

    /// `sources` has the node in `core` of each kernel item of the annotated successor.
    fn annotate_predecessor(&mut self, annotation: &Annotation, core: usize, sources: &[u32]) {
        let terminal = self.context.contests[annotation.contest].terminal;
        let mut conditions = Vec::new();
        for condition in &annotation.conditions {
            conditions.push(match condition {
                Condition::Always => Condition::Always,
                Condition::AnyOf(items) => self.condition(core, terminal, items, sources),
            });
        }
        self.add(Annotation {
            core,
            contest: annotation.contest,
            conditions,
        });
    }

    /// When one of the `chosen` among the `nodes` of `core` has `terminal` as a lookahead.
    fn condition(
        &self,
        core: usize,
        terminal: TerminalId,
        chosen: &[u32],
        nodes: &[u32],
    ) -> Condition {
        let Context {
            inheritance, lalr, ..
        } = self.context;
        let mut items = Vec::new();
        for &position in chosen {
            let node = nodes[position as usize] as usize;
            if bits::contains(inheritance.spontaneous(core, node), terminal.index()) {
                return Condition::Always;
            }
            for &item in inheritance.inherited(core, node) {
                if bits::contains(lalr.get(core, item as usize), terminal.index()) {
                    items.push(item);
                }
            }
        }
        if chosen.len() > 1 {
            items.sort_unstable();
            items.dedup();
        }
        Condition::AnyOf(items)
    }

    fn add(&mut self, annotation: Annotation) {
        if annotation.is_split_stable(self.context) {
            return;
        }
        let index = self
            .by_content
            .intern(annotation.hash(), &|index| self.found[index] == annotation);
        if index == self.found.len() {
            self.size += ITEMS_PER_ANNOTATION * annotation.conditions.len();
            self.found.push(annotation);
        }
    }
}
