//! A yacc grammar without precedence, rewritten for LALRPOP and for Pomelo.
//!
//! Neither accepts a conflict, so the rules that yacc would not reduce in one are left out. Both
//! take tokens from an iterator. So each has a little less to do than lr-grammar, which gets the
//! whole grammar and makes a lexer too.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::Deserialize;

use crate::failure::Failure;
use crate::tools::Lr;

/// The part of `lr report --format json` that is needed.
#[derive(Deserialize)]
struct Report {
    terminals: Vec<String>,
    nonterminals: Vec<String>,
    rules: Vec<Rule>,
    states: Vec<State>,
}

#[derive(Deserialize)]
struct Rule {
    lhs: String,
    rhs: Vec<String>,
}

#[derive(Deserialize)]
struct State {
    action: BTreeMap<String, Vec<String>>,
}

/// A grammar with names that suit both tools: terminals are `T0`, `T1`, … and rules `n0`, `n1`, ….
pub struct Translation {
    tokens: Vec<String>,
    start: String,
    /// The alternatives of each rule.
    rules: BTreeMap<String, Vec<String>>,
}

impl Translation {
    pub fn read(lr: &Lr, grammar: &Path) -> Result<Self, Failure> {
        let report: Report =
            serde_json::from_str(&lr.output(&["report", "--format=json"], grammar)?)?;
        let overruled: BTreeSet<usize> = report
            .states
            .iter()
            .flat_map(|state| state.action.values())
            .flat_map(|actions| actions.iter().skip(1))
            .filter_map(|action| action.strip_prefix('r')?.parse().ok())
            .collect();
        let names: BTreeMap<_, _> = numbered(&report.terminals, 'T')
            .chain(numbered(&report.nonterminals, 'n'))
            .collect();
        let mut rules = BTreeMap::<_, Vec<_>>::new();
        let mut tokens = BTreeSet::new();
        for (number, Rule { lhs, rhs }) in report.rules.iter().enumerate().skip(1) {
            if !overruled.contains(&number) {
                let symbols: Vec<_> = rhs.iter().map(|symbol| names[symbol].clone()).collect();
                rules
                    .entry(names[lhs].clone())
                    .or_default()
                    .push(symbols.join(" "));
                tokens.extend(symbols.into_iter().filter(|name| name.starts_with('T')));
            }
        }
        Ok(Self {
            tokens: tokens.into_iter().collect(),
            start: names[&report.rules[0].rhs[0]].clone(),
            rules,
        })
    }

    /// The `.lalrpop` file.
    pub fn lalrpop_grammar(&self) -> String {
        let mut text = "grammar;\nextern { enum crate::Token {\n".to_owned();
        for token in &self.tokens {
            text += &format!("{token} => crate::Token::{token},\n");
        }
        text += "} }\n";
        for (name, alternatives) in &self.rules {
            let visibility = if *name == self.start { "pub " } else { "" };
            text += &format!("{visibility}{name}: () = {{\n");
            for symbols in alternatives {
                text += &format!("    {symbols} => (),\n");
            }
            text += "};\n";
        }
        text
    }

    /// The program around `src/grammar.lalrpop`.
    pub fn lalrpop_main(&self) -> String {
        let tokens = self.tokens.join(", ");
        let start = &self.start;
        format!(
            "lalrpop_util::lalrpop_mod!(grammar);
            #[derive(Clone, Debug)]
            pub enum Token {{ {tokens} }}
            fn main() {{
                let tokens: Vec<Token> = std::hint::black_box(Vec::new());
                println!(\"{{}}\", grammar::{start}Parser::new().parse(tokens).is_ok());
            }}"
        )
    }

    /// A whole program.
    pub fn pomelo_main(&self) -> String {
        let mut rules = format!("start ::= {};\n", self.start);
        for (name, alternatives) in &self.rules {
            for symbols in alternatives {
                rules += &format!("{name} ::= {symbols};\n");
            }
        }
        format!(
            "pomelo::pomelo! {{\n{rules}}}
            fn main() {{
                let tokens: Vec<parser::Token> = std::hint::black_box(Vec::new());
                let mut parser = parser::Parser::new();
                let fed = tokens.into_iter().all(|token| parser.parse(token).is_ok());
                println!(\"{{}}\", fed && parser.end_of_input().is_ok());
            }}"
        )
    }
}

fn numbered(names: &[String], prefix: char) -> impl Iterator<Item = (&String, String)> {
    names
        .iter()
        .enumerate()
        .map(move |(number, name)| (name, format!("{prefix}{number}")))
}
