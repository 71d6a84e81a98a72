//! Alternatives that yacc leaves without a level, although their last token has one.
//!
//! `%prec` can do that, and `#[prec]` cannot. Yacc settles their conflicts by the shift, so the
//! translation gives them a level below all others, which does the same.

use lr_automaton::{Associativity, Grammar, Level, LevelId, Precedence, Production};

pub(super) fn needs_lowest(grammar: &Grammar, production: &Production) -> bool {
    let last_level = production.last_terminal().and_then(|id| grammar[id].level);
    production.precedence == Precedence::Declared(None) && last_level.is_some()
}

/// The grammar as the macro will see it.
pub(super) fn with_lowest(original: &Grammar) -> Grammar {
    let raised = |level: Option<LevelId>| level.map(|id| LevelId::new(id.index() + 1));
    let mut grammar = original.clone();
    grammar.levels.insert(
        0,
        Level {
            associativity: Associativity::Unspecified,
            names: Vec::new(),
        },
    );
    for terminal in &mut grammar.terminals {
        terminal.level = raised(terminal.level);
    }
    for production in &mut grammar.productions {
        if needs_lowest(original, production) {
            production.precedence = Precedence::Declared(Some(LevelId::new(0)));
        } else if let Precedence::Declared(level) = &mut production.precedence {
            *level = raised(*level);
        }
    }
    grammar
}
