//! The `note:` lines of a message: which kind of mistake it is, and what usually mends it.

use super::Message;
use crate::explain::diagnosis::Diagnosis;
use crate::explain::reading::{Node, Reading, fork};
use crate::{Algorithm, NonterminalId, NonterminalKind};

impl Message<'_> {
    pub(super) fn notes(&self) -> impl Iterator<Item = String> {
        let notes = [
            self.kind(),
            self.overruling(),
            self.advice().map(str::to_owned),
        ];
        notes.into_iter().flatten()
    }

    fn kind(&self) -> Option<String> {
        let first = &self.example.readings[0];
        let token = self.notation.token(first.token());
        Some(match self.example.diagnosis {
            Diagnosis::Operators
                if self.cause.tokens.len() == 1
                    && self.example.is_one_operator(self.notation.grammar) =>
            {
                format!(
                    "missing associativity: nothing says whether {token} groups from the left or \
                     the right"
                )
            }
            Diagnosis::Operators => "missing precedence or associativity: nothing says which \
                operator takes the operand between them"
                .to_owned(),
            // Its help says as much.
            Diagnosis::Dangling if !self.cause.fixes.is_empty() => return None,
            Diagnosis::Dangling => format!(
                "a dangling else: {token} can belong to the inner or the outer construct, and \
                 nothing marks where the inner one ends"
            ),
            Diagnosis::EmptyItems(list) => format!(
                "a list of something that can be empty: an item of {} can match no text, so \
                 nothing says how many there are",
                self.list(list)
            ),
            Diagnosis::JoinedItems { list, are_lists } => format!(
                "{}: nothing marks where one item of {} ends and the next begins",
                if are_lists {
                    "a list of lists"
                } else {
                    "a list whose items run together"
                },
                self.list(list)
            ),
            Diagnosis::OpenList(list) => format!(
                "a list with no clear end: {token} can continue {} or start what follows it",
                self.list(list)
            ),
            Diagnosis::SameText => self.same_text(),
            Diagnosis::Lookahead if self.example.readings.len() == 1 => format!(
                "the parser also considers {} at the •, though precedence may leave no sentence \
                 that needs it",
                self.unused_side()
            ),
            Diagnosis::Lookahead => format!(
                "this choice needs more lookahead: the parser sees nothing past the {token} after \
                 the •"
            ),
            Diagnosis::WeakAlgorithm => self.weakness(),
        })
    }

    fn overruling(&self) -> Option<String> {
        let is_stopped = |it: &Reading| !it.is_allowed(self.notation.grammar, self.table);
        let side = ["first", "second"][self.example.readings.iter().position(is_stopped)?];
        Some(format!(
            "precedence rules out the {side} reading, but only after the •"
        ))
    }

    /// What usually helps, for a cause with no fix that could be tried.
    fn advice(&self) -> Option<&'static str> {
        Some(match self.example.diagnosis {
            _ if !self.cause.fixes.is_empty() || self.example.readings.len() == 1 => return None,
            Diagnosis::EmptyItems(_) => "every item of a list should match at least one token",
            Diagnosis::JoinedItems {
                are_lists: true, ..
            } => "one of the two lists is usually enough, or else the outer one needs a separator",
            Diagnosis::JoinedItems { .. } | Diagnosis::OpenList(_) => {
                "such a list usually needs a separator or a closing token"
            }
            Diagnosis::Dangling => "such a construct usually needs a closing token",
            Diagnosis::SameText => "one of the two readings has to go from the grammar",
            Diagnosis::Lookahead => {
                "such a choice can usually wait, if both readings use the same rules until their \
                 texts differ"
            }
            Diagnosis::Operators | Diagnosis::WeakAlgorithm => return None,
        })
    }

    /// A list by the user's words for it. The list behind `X*` is `X+`, which they never wrote.
    fn list(&self, id: NonterminalId) -> String {
        let grammar = self.notation.grammar;
        let list = &self.notation.grammar[id];
        let is_list = |node: &Node| node.production.is_some_and(|it| grammar[it].lhs == id);
        let user = self.example.readings.iter().find_map(|reading| {
            let node = reading
                .ancestors(reading.subject)
                .find(|&it| is_list(&reading.nodes[it]))?;
            Some(reading.alternative(grammar, node))
        });
        match (list.kind, user.unwrap_or(self.cause.alternative)) {
            (NonterminalKind::List, user) if !grammar[user].text.contains(&list.name) => {
                format!("the list in {}", self.notation.alternative(user))
            }
            _ => format!("`{}`", list.name),
        }
    }

    fn same_text(&self) -> String {
        let grammar = self.notation.grammar;
        let readings = &self.example.readings;
        let (one, other) = fork(&readings[0], &readings[1]);
        let ids = [(&readings[0], one), (&readings[1], other)]
            .map(|(reading, node)| reading.alternative(grammar, node));
        let [first, second] =
            [ids[0].min(ids[1]), ids[0].max(ids[1])].map(|id| self.notation.alternative(id));
        if readings[0].nodes[one].production == readings[1].nodes[other].production {
            format!(
                "{first} matches the same text in two ways: it can divide it differently among \
                 its parts"
            )
        } else if ids[0] == ids[1] {
            format!("{first} matches the same text in two ways: its options or choices overlap")
        } else {
            format!("two alternatives match the same text: {first} and {second}")
        }
    }

    fn weakness(&self) -> String {
        let name = self.table.algorithm().name();
        let flaw = match self.table.algorithm() {
            Algorithm::Lr0 => "ends an alternative without looking at the next token",
            Algorithm::Slr => "ends an alternative before any token that follows its rule anywhere",
            _ => "mixes up places in the grammar that expect the same alternatives",
        };
        if self.example.readings.len() > 1 {
            return format!("the text before the • tells which is right, but `{name}` {flaw}");
        }
        format!(
            "`{name}` also considers {} at the •, because it {flaw}",
            self.unused_side()
        )
    }

    /// The alternative that competes with the one reading of an example.
    fn unused_side(&self) -> String {
        let reading = &self.example.readings[0];
        let rival = self
            .cause
            .rivals
            .first()
            .filter(|_| reading.reduced().is_some());
        self.notation
            .alternative(rival.map_or(self.cause.alternative, |rival| rival.0))
    }
}
