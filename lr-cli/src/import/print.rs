//! The text of the translation, laid out as a person would write it.

use lr_automaton::{
    ConflictCounts, DEFAULT_MAX_STATES, NonterminalId, Precedence, Production, Symbol,
};

use super::levels::needs_lowest;
use super::names::{Names, Namespace};
use crate::subject::Subject;
use crate::view::keyword;

const INDENT: &str = "    ";

/// Where the names of a level wrap.
const LINE_WIDTH: usize = 96;

pub(super) struct Printer<'a> {
    pub subject: &'a Subject<'a>,
    pub names: Names<'a>,
    pub ast: bool,
}

impl Printer<'_> {
    pub fn invocation(&self, conflicts: ConflictCounts, rules: &[NonterminalId]) -> String {
        let grammar = &self.subject.file.grammar;
        let mut alternatives = vec![Vec::new(); grammar.nonterminals.len()];
        for production in &grammar.productions {
            alternatives[production.lhs.index()].push(production);
        }
        let mut blocks = vec![self.options(conflicts), self.skip(), self.levels()];
        blocks.extend(
            rules
                .iter()
                .map(|&id| self.rule(id, &alternatives[id.index()])),
        );
        let indented = blocks
            .iter()
            .filter(|block| !block.is_empty())
            .map(|block| {
                block
                    .lines()
                    .map(|line| format!("{INDENT}{line}\n"))
                    .collect::<Vec<_>>()
                    .concat()
            });
        format!(
            "lr_grammar::grammar! {{\n{}}}\n",
            indented.collect::<Vec<_>>().join("\n")
        )
    }

    fn options(&self, conflicts: ConflictCounts) -> String {
        let file = &self.subject.file;
        let mut text = format!("#![algorithm({})]\n", file.algorithm.name());
        if file.max_states > DEFAULT_MAX_STATES {
            text += &format!("#![max_states({})]\n", file.max_states);
        }
        if conflicts != ConflictCounts::default() {
            let ConflictCounts {
                shift_reduce,
                reduce_reduce,
            } = conflicts;
            text += &format!(
                "#![conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]\n"
            );
        }
        text
    }

    fn skip(&self) -> String {
        let kept: String = self
            .names
            .significant_spaces()
            .into_iter()
            .flat_map(char::escape_default)
            .collect();
        if kept.is_empty() {
            r#"skip r"\s+";"#.to_owned()
        } else {
            format!(r#"skip r"[^\S{kept}]+";"#)
        }
    }

    fn levels(&self) -> String {
        let grammar = &self.subject.file.grammar;
        let mut text = String::new();
        if grammar
            .productions
            .iter()
            .any(|production| needs_lowest(grammar, production))
        {
            text = format!("precedence {};\n", self.names.lowest);
        }
        for level in &grammar.levels {
            let mut members = level
                .names
                .iter()
                .filter_map(|name| self.names.level_member(name));
            let Some(first) = members.next() else {
                continue;
            };
            let mut line = format!("{} {first}", keyword(level.associativity));
            for member in members {
                if line.len() + member.len() >= LINE_WIDTH {
                    text += &(std::mem::replace(&mut line, format!("{INDENT}{member}")) + "\n");
                } else {
                    line += &format!(" {member}");
                }
            }
            text += &format!("{line};\n");
        }
        text
    }

    fn rule(&self, id: NonterminalId, alternatives: &[&Production]) -> String {
        let grammar = &self.subject.file.grammar;
        let mut augmenting = grammar.productions[..grammar.entries].iter();
        let is_entry = augmenting.any(|production| production.rhs == [Symbol::Nonterminal(id)]);
        let visibility = if is_entry { "pub " } else { "" };
        let mut text = format!(
            "{visibility}{}{}",
            self.names.rule(id),
            if self.ast { "" } else { ": ()" }
        );
        let mut variants = Namespace::default();
        for (index, production) in alternatives.iter().enumerate() {
            let mut words = Vec::from_iter(self.prec(production));
            words.extend(
                production
                    .rhs
                    .iter()
                    .map(|&symbol| self.names.symbol(symbol)),
            );
            if self.ast {
                words.push(format!(
                    "-> {}",
                    variants.fresh(&self.names.variant(production))
                ));
            }
            let end = if index + 1 == alternatives.len() {
                ";"
            } else {
                ""
            };
            let opener = if index == 0 { '=' } else { '|' };
            let tail = self.tail(&self.action_lines(production), end);
            text += &format!(
                "\n{INDENT}{opener} {}",
                (words.join(" ") + &tail).trim_start()
            );
        }
        text
    }

    fn prec(&self, production: &Production) -> Option<String> {
        if needs_lowest(&self.subject.file.grammar, production) {
            return Some(format!("#[prec({})]", self.names.lowest));
        }
        let Precedence::Declared(Some(_)) = production.precedence else {
            return None;
        };
        let name = self.subject.file.written[production.origin.index()]
            .prec
            .as_deref()?;
        Some(format!("#[prec({})]", self.names.level_member(name)?))
    }

    /// What follows the symbols: the old action as a comment, in an empty action if there is no tree.
    fn tail(&self, old: &[String], end: &str) -> String {
        let comments = || {
            old.iter()
                .map(|line| format!("\n{INDENT}{INDENT}// {line}").trim_end().to_owned())
        };
        match old {
            [] if self.ast => end.to_owned(),
            [] => format!(" {{}}{end}"),
            [line] if self.ast => format!("{end} // {line}"),
            // Block comments nest in Rust, so one that held `/*` would never end.
            [line] if !line.contains("/*") && !line.contains("*/") => {
                format!(" {{ /* {line} */ }}{end}")
            }
            _ if self.ast => end.to_owned() + &comments().collect::<String>(),
            _ => format!(" {{{}\n{INDENT}}}{end}", comments().collect::<String>()),
        }
    }

    /// The lines inside the braces of the old action, without their common indentation.
    fn action_lines(&self, production: &Production) -> Vec<String> {
        let Some(place) = self.subject.file.written[production.origin.index()]
            .action
            .clone()
        else {
            return Vec::new();
        };
        let code = &self.subject.source.text[place];
        let code = code
            .split_once('{')
            .map_or(code, |(_, rest)| &rest[..rest.len() - 1]);
        let code: String = code
            .trim_end()
            .replace('\t', INDENT)
            .chars()
            .map(harmless)
            .collect();
        let (first, rest) = code.split_once('\n').unwrap_or((&code, ""));
        let indentation = |line: &str| line.find(|c| c != ' ');
        let common = rest.lines().filter_map(indentation).min().unwrap_or(0);
        let rest = rest
            .lines()
            .map(|line| line.get(common..).unwrap_or_default());
        let lines = std::iter::once(first.trim_start())
            .chain(rest)
            .map(str::trim_end);
        lines
            .skip_while(|line| line.is_empty())
            .map(str::to_owned)
            .collect()
    }
}

/// Rustc refuses a comment that changes the direction of the text.
fn harmless(c: char) -> char {
    match c {
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() && c != '\n' => ' ',
        _ => c,
    }
}
