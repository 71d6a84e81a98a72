//! New precedence levels in the making, and where they go among the grammar's own.

use super::convention::Rank;
use crate::explain::cause::Edit;
use crate::sorted::set_of;
use crate::{Associativity, Grammar, Level, LevelId, TerminalId};

/// A place in the order of levels. Greater binds tighter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Slot {
    /// How many existing levels are below it.
    position: usize,
    tier: Tier,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tier {
    New(Rank),
    Existing,
}

impl Slot {
    pub fn existing(level: LevelId) -> Self {
        Self {
            position: level.index(),
            tier: Tier::Existing,
        }
    }

    /// A new level that is tighter than this one.
    pub fn above(self) -> Self {
        let (position, rank) = match self.tier {
            Tier::New(Rank::Postfix) => (self.position + 1, Rank::Keyword),
            Tier::New(_) => (self.position, Rank::Postfix),
            Tier::Existing => (self.position + 1, Rank::Keyword),
        };
        Self {
            position,
            tier: Tier::New(rank),
        }
    }

    /// A new level that is looser than this one, or else right-associative with it.
    pub fn below(self) -> Self {
        Self {
            position: self.position,
            tier: Tier::New(Rank::Keyword),
        }
    }
}

/// The names that a fix gives a level, and the existing levels that it gives an associativity.
pub(super) struct Levels<'g> {
    grammar: &'g Grammar,
    has_bit_operators: bool,
    /// The usual rank of each existing level that holds a well-known operator.
    ranks: Vec<Option<Rank>>,
    names: Vec<(String, Slot)>,
    ties: Vec<(LevelId, Associativity)>,
}

impl<'g> Levels<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let has = |rank| {
            grammar
                .terminals
                .iter()
                .any(|it| Rank::of_infix(it, false) == Some(rank))
        };
        let has_bit_operators = has(Rank::BitAnd) && has(Rank::BitOr);
        let mut ranks = vec![None; grammar.levels.len()];
        for token in &grammar.terminals {
            if let Some(level) = token.level {
                let rank = &mut ranks[level.index()];
                *rank = rank.or(Rank::of_infix(token, has_bit_operators));
            }
        }
        Self {
            grammar,
            has_bit_operators,
            ranks,
            names: Vec::new(),
            ties: Vec::new(),
        }
    }

    pub fn usual_rank(&self, token: TerminalId) -> Option<Rank> {
        Rank::of_infix(&self.grammar[token], self.has_bit_operators)
    }

    /// The existing level of that rank, or else a new one beside the nearest ranks.
    pub fn slot_for(&self, rank: Rank) -> Slot {
        if let Some(same) = self.ranks.iter().position(|&it| it == Some(rank)) {
            // Joining a `nonassoc` level would take sentences from the language.
            if self.grammar.levels[same].associativity != Associativity::Nonassoc {
                return Slot::existing(LevelId::new(same));
            }
        }
        let looser = self
            .ranks
            .iter()
            .rposition(|it| it.is_some_and(|it| it <= rank));
        let tighter = self.ranks.iter().position(|it| *it > Some(rank));
        let position = match rank {
            Rank::Keyword => 0,
            _ if rank >= Rank::Prefix => tighter.unwrap_or(self.ranks.len()),
            _ => looser
                .map(|at| at + 1)
                .or(tighter)
                .unwrap_or(self.ranks.len()),
        };
        Slot {
            position,
            tier: Tier::New(rank),
        }
    }

    /// Where the fix puts `name`.
    pub fn planned(&self, name: &str) -> Option<Slot> {
        let entry = self.names.iter().find(|entry| entry.0 == name)?;
        Some(entry.1)
    }

    pub fn of_token(&self, token: TerminalId) -> Option<Slot> {
        let token = &self.grammar[token];
        token
            .level
            .map(Slot::existing)
            .or_else(|| self.planned(&token.name))
    }

    /// Gives `name` a level, or moves it to another.
    pub fn put(&mut self, name: &str, slot: Slot) {
        match self.names.iter_mut().find(|entry| entry.0 == name) {
            Some(entry) => entry.1 = slot,
            None => self.names.push((name.to_owned(), slot)),
        }
    }

    /// What settles a tie at `slot`. An existing level that leaves it open gets `wish`.
    pub fn break_tie(&mut self, slot: Slot, wish: Associativity) -> Associativity {
        if let Tier::New(rank) = slot.tier {
            return rank.associativity();
        }
        let id = LevelId::new(slot.position);
        if self.associativity(id) == Associativity::Unspecified {
            self.ties.push((id, wish));
        }
        self.associativity(id)
    }

    fn associativity(&self, id: LevelId) -> Associativity {
        let tie = self.ties.iter().find(|tie| tie.0 == id);
        tie.map_or(self.grammar[id].associativity, |tie| tie.1)
    }

    /// `wanted`, with a number after it if the grammar has that name already.
    pub fn fresh_name(&self, wanted: &str) -> String {
        let grammar = self.grammar;
        let is_taken = |name: &String| {
            grammar.terminals.iter().any(|it| it.name == *name)
                || grammar.alternatives.iter().any(|it| it.rule == *name)
                || grammar.levels.iter().any(|it| it.names.contains(name))
        };
        let mut name = wanted.to_owned();
        let mut number = 1;
        while is_taken(&name) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }

    /// The declarations, loosest first. Among keywords, those for which `leads` holds come first.
    pub fn edits(&self, leads: &dyn Fn(&str) -> bool) -> Vec<Edit> {
        let mut slots: Vec<Slot> = self.names.iter().map(|entry| entry.1).collect();
        slots.extend(self.ties.iter().map(|tie| Slot::existing(tie.0)));

        let edit = |slot: Slot| {
            let (mut names, mut others) = (Vec::new(), Vec::new());
            for (name, _) in self.names.iter().filter(|entry| entry.1 == slot) {
                let is_first = slot.tier == Tier::New(Rank::Keyword) && leads(name);
                if is_first { &mut names } else { &mut others }.push(name.clone());
            }
            names.append(&mut others);
            match slot.tier {
                Tier::New(rank) => Edit::Declare {
                    level: Level {
                        associativity: rank.associativity(),
                        names,
                    },
                    position: slot.position.min(self.ranks.len()),
                },
                Tier::Existing => {
                    let id = LevelId::new(slot.position);
                    let level = Level {
                        associativity: self.associativity(id),
                        names: [&self.grammar[id].names[..], &names].concat(),
                    };
                    Edit::Redeclare { id, level }
                }
            }
        };
        set_of(&slots).into_iter().map(edit).collect()
    }
}
