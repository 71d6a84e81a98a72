//! Typed rules in; for each alternative, the values that it keeps and what it makes of them, out.

use super::fallible::may_fail;
use super::infer::Types;
use super::model::{Action, Maker, MakerId, Node};
use super::resolve::Rules;
use super::terms::RuleId;
use super::variants::{Variants, Wanted};
use super::ways::{Decider, Way};
use crate::diagnostics::Diagnostics;
use crate::syntax::Source;

pub struct Outcomes<'s> {
    /// By `RuleId`, for each alternative.
    pub by_rule: Vec<Vec<Outcome>>,
    pub nodes: Vec<Node<'s>>,
    pub makers: Vec<Maker<'s>>,
}

#[derive(Default)]
pub struct Outcome {
    /// The positions of the parts whose values it uses.
    pub kept: Vec<usize>,
    /// Without a maker, the value is the one that is kept, or `()` if none is.
    pub maker: Option<MakerId>,
}

pub fn decide<'s>(
    source: &'s Source,
    rules: &Rules<'s>,
    types: &Types,
    diagnostics: &mut Diagnostics,
) -> Outcomes<'s> {
    let mut decider = Decider {
        source,
        rules,
        types,
        diagnostics,
    };
    let (ways, is_extended) = ways(&mut decider);
    let mut builder = Builder {
        decider,
        variants: Variants::new(rules, types, &is_extended),
        makers: Vec::new(),
    };
    let mut by_rule = Vec::new();
    for (index, ways) in ways.into_iter().enumerate() {
        let mut outcomes = Vec::new();
        for (position, way) in ways.into_iter().enumerate() {
            outcomes.push(builder.outcome(RuleId(index), position, way));
        }
        by_rule.push(outcomes);
    }
    Outcomes {
        by_rule,
        nodes: builder.variants.finish(builder.decider.diagnostics),
        makers: builder.makers,
    }
}

/// The way of each alternative of each rule, and for each node whether other rules add variants to
/// it. An alternative with a mistake does nothing.
fn ways<'s>(decider: &mut Decider<'_, 's>) -> (Vec<Vec<Way<'s>>>, Vec<bool>) {
    let mut by_rule = Vec::new();
    let mut is_extended = vec![false; decider.types.nodes.len()];
    for (rule, ty) in decider.rules.list.iter().zip(&decider.types.rules) {
        let generates = decider.generates(rule, ty);
        if !generates {
            decider.reject_attributes(&rule.source.attributes, "this rule generates no type");
        }
        let mut ways = Vec::new();
        for (alternative, terms) in rule.source.alternatives.iter().zip(&rule.alternatives) {
            let way = decider.way(rule, ty, alternative, terms);
            if let Ok(Way::Node(node)) = way {
                is_extended[node.0] |= !generates;
            }
            ways.push(way.unwrap_or(Way::Nothing));
        }
        by_rule.push(ways);
    }
    (by_rule, is_extended)
}

struct Builder<'a, 's> {
    decider: Decider<'a, 's>,
    variants: Variants<'a, 's>,
    makers: Vec<Maker<'s>>,
}

impl<'s> Builder<'_, 's> {
    fn outcome(&mut self, id: RuleId, position: usize, way: Way<'s>) -> Outcome {
        let Decider { rules, types, .. } = self.decider;
        let rule = &rules.list[id.0];
        let alternative = &rule.source.alternatives[position];
        let terms = &rule.alternatives[position];
        let mut kept = rules.kept_parts(alternative, terms);
        let maker = match way {
            Way::Pass => None,
            Way::Nothing => return Outcome::default(),
            Way::Node(node) => {
                self.decider.warn_of_losses(rule, alternative, terms);
                let wanted = Wanted {
                    rule,
                    alternative,
                    terms,
                    kept: &kept,
                };
                let added = self.variants.add(node, &wanted, self.decider.diagnostics);
                added.ok().map(|index| Maker::Variant(node, index))
            }
            Way::Action(block) => {
                kept.retain(|&index| alternative.parts[index].label.is_some());
                let variable = |&index: &usize| {
                    let ty = types.terms[terms[index].index()].clone();
                    (&alternative.parts[index], ty)
                };
                Some(Maker::Action(Action {
                    block,
                    variables: kept.iter().map(variable).collect(),
                    ty: types.rules[id.0].clone(),
                    attributes: [&rule.source.attributes, &alternative.attributes],
                    may_fail: may_fail(block),
                }))
            }
        };
        let maker = maker.map(|maker| {
            self.makers.push(maker);
            MakerId(self.makers.len() - 1)
        });
        Outcome { kept, maker }
    }
}
