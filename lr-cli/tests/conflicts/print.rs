//! Writes a grammar of the oracles as source text, in the layout that [`crate::patch`] can change.

use lr_automaton::explain::Dialect;
use lr_automaton::{Grammar, Level, Precedence, PrecedenceRule, Production};
use lr_oracles::keyword;

pub fn print(grammar: &Grammar, dialect: Dialect) -> String {
    let printer = Printer { grammar, dialect };
    let mut lines = Vec::new();
    if grammar.precedence_rule == PrecedenceRule::Highest {
        lines.push("#![precedence(highest)]".to_owned());
    }
    lines.extend(grammar.levels.iter().map(|level| printer.level(level)));
    if dialect == Dialect::Yacc {
        lines.push("%%".to_owned());
    }
    let rules = grammar.productions[1..].chunk_by(|one, other| one.lhs == other.lhs);
    for (number, productions) in rules.enumerate() {
        let name = &grammar[productions[0].lhs].name;
        match dialect {
            Dialect::Rust if number == 0 => lines.push(format!("pub {name}: ()")),
            Dialect::Rust => lines.push(format!("{name}: ()")),
            Dialect::Yacc => lines.push(name.to_owned()),
            Dialect::Bnf => {}
        }
        for (index, production) in productions.iter().enumerate() {
            lines.push(printer.alternative(production, index == 0));
        }
        if dialect != Dialect::Bnf {
            lines.push("  ;".to_owned());
        }
    }
    lines.join("\n")
}

struct Printer<'a> {
    grammar: &'a Grammar,
    dialect: Dialect,
}

impl Printer<'_> {
    fn spell(&self, name: &str) -> String {
        let is_terminal = self.grammar.terminals.iter().any(|it| it.name == name);
        if is_terminal && self.dialect != Dialect::Bnf {
            format!("\"{name}\"")
        } else {
            name.to_owned()
        }
    }

    fn level(&self, level: &Level) -> String {
        let keyword = keyword(level.associativity);
        let names: Vec<_> = level.names.iter().map(|name| self.spell(name)).collect();
        match self.dialect {
            Dialect::Rust => format!("{keyword} {};", names.join(" ")),
            Dialect::Yacc | Dialect::Bnf => format!("%{keyword} {}", names.join(" ")),
        }
    }

    fn alternative(&self, production: &Production, is_first: bool) -> String {
        let (arrow, nothing) = match self.dialect {
            Dialect::Rust => ('=', "()"),
            Dialect::Yacc => (':', "%empty"),
            Dialect::Bnf => ('→', "ε"),
        };
        let mark = if is_first { arrow } else { '|' };
        let spell = |&symbol| self.spell(self.grammar.name(symbol));
        let mut text = Vec::from_iter(production.rhs.iter().map(spell)).join(" ");
        if text.is_empty() {
            text += nothing;
        }
        if let Precedence::Declared(Some(level)) = production.precedence {
            let name = self.spell(&self.grammar[level].names[0]);
            text = match self.dialect {
                Dialect::Rust => format!("#[prec({name})] {text}"),
                Dialect::Yacc | Dialect::Bnf => format!("{text} %prec {name}"),
            };
        }
        match self.dialect {
            Dialect::Rust => format!("  {mark} {text} {{}}"),
            Dialect::Yacc => format!("  {mark} {text}"),
            Dialect::Bnf => format!("{} {arrow} {text}", self.grammar[production.lhs].name),
        }
    }
}
