//! Writes out a sequence of symbols, in parts if it has too many forms.
//!
//! Twenty optional parts have a million forms. Instead, the non-empty forms of the sequence's
//! *tail* become a helper rule, and so on towards the front. A tail is reduced at the same point
//! and on the same lookaheads as the whole would be, so it adds no conflict. That holds where
//! nothing follows the sequence, so one that is nested in another is split only as a last resort.

use lr_automaton::{LevelId, NonterminalKind, Precedence, PrecedenceRule, Symbol};

use super::expand::{Forms, Use};
use super::flatten::Flattener;
use super::forms::Form;
use super::model::Value;
use super::terms::Term;
use super::types::Type;
use crate::diagnostics::Reported;

/// An alternative with more forms than this is split.
const MAX_FORMS: usize = 128;
/// A group or an inline alternative with more forms than this is split.
const MAX_NESTED_FORMS: usize = 2048;
/// In a sequence that is split, a tail with more forms than this becomes a rule.
const MAX_TAIL_FORMS: usize = 4;

impl Flattener<'_, '_> {
    /// The forms of `parts` in a row, with a value for each part that keeps its own.
    pub(super) fn sequence_forms(&mut self, parts: &[Use], declared: Option<LevelId>) -> Forms {
        let mut choices = Vec::new();
        let mut count = 1_usize;
        for &part in parts {
            let forms = self.term_forms(part)?;
            count = count.saturating_mul(forms.len());
            choices.push(forms);
        }
        if count
            > if self.depth == 0 {
                MAX_FORMS
            } else {
                MAX_NESTED_FORMS
            }
        {
            return self.split(parts, choices, declared);
        }
        let mut forms = vec![Form::default()];
        for choice in &choices {
            forms = self.product(forms, choice)?;
        }
        Ok(forms)
    }

    fn split(
        &mut self,
        parts: &[Use],
        choices: Vec<Vec<Form>>,
        declared: Option<LevelId>,
    ) -> Forms {
        let (terms, types) = (&self.input.rules.terms, &self.input.types.terms);
        // Only the whole knows its span, so `@span` and all before the first choice stay out of tails.
        let is_in_tail = |&(term, keep): &Use| keep && terms[term] != Term::Span;
        let mut tail = vec![Form::default()];
        for (index, choice) in choices.into_iter().enumerate().rev() {
            let (term, keep) = parts[index];
            if terms[term] == Term::Span {
                continue;
            }
            if keep && terms.facts(term).has_span {
                return Err(self
                    .too_large("with so many forms, its `@span` must stand outside every group"));
            }
            if choice.len() > 1 && tail.len() > MAX_TAIL_FORMS {
                let kept = parts[index + 1..].iter().filter(|part| is_in_tail(part));
                let fields = kept.map(|(term, _)| types[term.index()].clone()).collect();
                tail = self.tail_rule(tail, fields, declared)?;
            }
            tail = self.product(choice, &tail)?;
        }
        for (position, part) in parts.iter().filter(|part| part.1).enumerate() {
            if !is_in_tail(part) {
                tail.iter_mut()
                    .for_each(|form| form.values.insert(position, Value::Span(None)));
            }
        }
        Ok(tail)
    }

    /// Moves the non-empty forms into a helper rule, whose value is a tuple of theirs.
    fn tail_rule(
        &mut self,
        forms: Vec<Form>,
        fields: Vec<Type>,
        declared: Option<LevelId>,
    ) -> Forms {
        let values = (0..fields.len())
            .map(|field| Value::Field(0, field))
            .collect();
        let name = format!("{}…", self.grammar[self.origin].rule);
        let helper = self.add_nonterminal(name, NonterminalKind::Helper, Some(Type::tuple(fields)));
        let mut rest = Vec::new();
        for mut form in forms {
            if form.symbols.is_empty() {
                rest.push(form);
                continue;
            }
            form.values = vec![Value::Tuple(form.values)];
            form.level = declared.or(form.level);
            self.add_production(helper, form);
        }
        rest.push(Form {
            symbols: vec![Symbol::Nonterminal(helper)],
            values,
            ..Form::default()
        });
        Ok(rest)
    }

    /// Gives each form of a tail the precedence that the whole would have.
    ///
    /// A tail is copied for each level that the symbols before it can lend it.
    pub(super) fn lend_precedence_to_tails(&mut self) -> Result<(), Reported> {
        let is_tail = |this: &Self, symbol| matches!(symbol, Symbol::Nonterminal(id) if this.grammar[id].kind == NonterminalKind::Helper);
        if self.grammar.levels.is_empty() {
            return Ok(());
        }
        let originals = self.grammar.productions.len();
        let mut by_lhs = vec![Vec::new(); self.grammar.nonterminals.len()];
        for (index, production) in self.grammar.productions.iter().enumerate() {
            by_lhs[production.lhs.index()].push(index);
        }
        let mut copies = indexmap::IndexMap::new();
        let mut index = 0;
        while index < self.grammar.productions.len() {
            let production = self.grammar.productions[index].clone();
            index += 1;
            let Some((&last @ Symbol::Nonterminal(tail), before)) = production.rhs.split_last()
            else {
                continue;
            };
            // The originals of tails are left behind, and dropped as unreachable.
            let is_original_tail =
                index <= originals && is_tail(self, Symbol::Nonterminal(production.lhs));
            if !is_tail(self, last) || is_original_tail {
                continue;
            }
            let (lender, level) = self.lender(production.precedence, before).unzip();
            let key = (tail, level.flatten());
            if !copies.contains_key(&key) {
                self.origin = production.origin;
                let copy = self.add_nonterminal(
                    self.grammar[tail].name.clone(),
                    NonterminalKind::Helper,
                    self.types[tail.index()].clone(),
                );
                copies.insert(key, copy);
                for &original in &by_lhs[tail.index()] {
                    let mut production = self.grammar.productions[original].clone();
                    self.spend(
                        production.rhs.len()
                            + self.recipes[original]
                                .value
                                .as_ref()
                                .map_or(0, |value| value.parts().len()),
                    )?;
                    production.lhs = copy;
                    if let (Precedence::Symbols, Some(lender)) = (production.precedence, lender) {
                        production.precedence = Precedence::After(lender);
                    }
                    self.grammar.productions.push(production);
                    self.recipes.push(self.recipes[original].clone());
                }
            }
            self.grammar.productions[index - 1].rhs[before.len()] =
                Symbol::Nonterminal(copies[&key]);
        }
        Ok(())
    }

    /// The symbol that decides the level of `symbols`, and that level.
    fn lender(
        &self,
        precedence: Precedence,
        symbols: &[Symbol],
    ) -> Option<(Symbol, Option<LevelId>)> {
        let earlier = match precedence {
            Precedence::After(symbol) => Some(symbol),
            _ => None,
        };
        let mut levels = earlier
            .into_iter()
            .chain(symbols.iter().copied())
            .map(|symbol| match symbol {
                Symbol::Terminal(id) => (symbol, self.grammar[id].level),
                Symbol::Nonterminal(id) => (symbol, self.grammar[id].level),
            });
        match self.grammar.precedence_rule {
            PrecedenceRule::LastTerminal => {
                levels.rfind(|(symbol, _)| matches!(symbol, Symbol::Terminal(_)))
            }
            PrecedenceRule::Highest => levels.max_by_key(|(_, level)| *level),
        }
    }
}
