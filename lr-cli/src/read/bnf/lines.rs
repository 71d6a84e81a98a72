//! Text in; its rules and directives out, with their right sides not yet split into symbols.
//!
//! Blank lines, comments, rule numbers and titles above the first rule are left out.

use std::ops::Range;

use super::characters::{canonical, is_bar, is_blank, is_name, is_unreadable};
use crate::diagnostic::Diagnostic;
use crate::read::decode::UNDECODED;

/// The arrows, and what word processors make of them. The last two are the private-use characters
/// that slides set in the Symbol and Wingdings fonts yield.
const ARROWS: [&str; 13] = [
    "→",
    "->",
    "::=",
    "-->",
    "⟶",
    "➔",
    "–>",
    "—>",
    "－＞",
    "∷=",
    "：：＝",
    "\u{f0ae}",
    "\u{f0e0}",
];

const RULE_HELP: &str =
    "write one rule a line, as in `E → E + T | T`; the arrow is `→`, `->` or `::=`";

/// A line of a rule.
pub(super) struct RuleLine {
    pub lhs: String,
    pub lhs_place: Range<usize>,
    /// The arrow, or the bar that starts a continuation line.
    pub opener: Range<usize>,
    pub body: Range<usize>,
}

/// A line such as `%left + -`.
pub(super) struct DirectiveLine {
    /// The name, with its `%`.
    pub name: Range<usize>,
    pub body: Range<usize>,
}

#[derive(Default)]
pub(super) struct Lines {
    /// Never empty.
    pub rules: Vec<RuleLine>,
    pub directives: Vec<DirectiveLine>,
    pub warnings: Vec<Diagnostic>,
}

pub(super) fn classify(text: &str) -> Result<Lines, Vec<Diagnostic>> {
    let mut lines = Lines::default();
    let mut errors = Vec::new();
    let mut start = 0;
    for line in text.split_inclusive(['\n', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}']) {
        let place = trimmed(text, start..start + line.len());
        start += line.len();
        errors.extend(lines.add(text, place).err());
    }
    if errors.is_empty() && lines.rules.is_empty() {
        let mut error =
            Diagnostic::error("the file has no rule: no line has an arrow").help(RULE_HELP);
        error.place = lines.warnings.first().and_then(|title| title.place.clone());
        errors.push(unreadable(text, 0..text.len()).unwrap_or(error));
    }
    if errors.is_empty() {
        Ok(lines)
    } else if text.lines().any(|line| line.trim() == "%%") {
        let hint = "this looks like a yacc file: pass `--from yacc`";
        Err(vec![errors.swap_remove(0).help(hint)])
    } else {
        Err(errors)
    }
}

impl Lines {
    fn add(&mut self, text: &str, place: Range<usize>) -> Result<(), Diagnostic> {
        let line = &text[place.clone()];
        if line.is_empty() || line.starts_with('#') || line.starts_with("//") || line == "%%" {
            return Ok(());
        }
        let is_marked =
            line.starts_with('%') || line.contains(is_bar) || find_arrow(line).is_some();
        if !is_marked && self.rules.is_empty() && !has_wrong_arrow(line) {
            let message = "this line has no arrow, so it is taken for a title";
            self.warnings.push(Diagnostic::warning(message).at(place));
            return Ok(());
        }
        if let Some(error) = unreadable(text, place.clone()) {
            return Err(error);
        }
        if let Some(rest) = line.strip_prefix('%') {
            let length = rest
                .find(|c: char| !c.is_alphabetic() && c != '-')
                .unwrap_or(rest.len());
            let end = place.start + 1 + rest[..length].trim_end_matches('-').len();
            self.directives.push(DirectiveLine {
                name: place.start..end,
                body: end..place.end,
            });
            return Ok(());
        }
        let rule = self.rule(
            text,
            trimmed(text, place.start + number_length(line)..place.end),
        )?;
        self.rules.push(rule);
        Ok(())
    }

    fn rule(&self, text: &str, place: Range<usize>) -> Result<RuleLine, Diagnostic> {
        let line = &text[place.clone()];
        let bar = line
            .chars()
            .next()
            .filter(|&c| is_bar(c))
            .map(|bar| 0..bar.len_utf8());
        let Some(opener) = bar.or_else(|| find_arrow(line)) else {
            return Err(Diagnostic::error("this line has no arrow")
                .at(place)
                .help(RULE_HELP));
        };
        let opener = place.start + opener.start..place.start + opener.end;
        let written = trimmed(text, place.start..opener.start);
        let lhs_place = match self.rules.last() {
            _ if !written.is_empty() => written,
            Some(previous) => previous.lhs_place.clone(),
            None => {
                let error = Diagnostic::error("there is no rule above for this line to continue");
                return Err(error.at(opener).help(RULE_HELP));
            }
        };
        let lhs = canonical(&text[lhs_place.clone()]);
        if !is_name(&lhs) {
            let error = Diagnostic::error("the left side of a rule must be one name");
            return Err(error
                .at(lhs_place)
                .help("start a title or a comment with `#`"));
        }
        Ok(RuleLine {
            lhs,
            lhs_place,
            body: opener.end..place.end,
            opener,
        })
    }
}

fn trimmed(text: &str, place: Range<usize>) -> Range<usize> {
    let rest = text[place.clone()].trim_start_matches(is_blank);
    let start = place.end - rest.len();
    start..start + rest.trim_end_matches(is_blank).len()
}

fn find_arrow(line: &str) -> Option<Range<usize>> {
    let found = ARROWS
        .iter()
        .filter_map(|arrow| line.find(arrow).map(|at| at..at + arrow.len()));
    found.min_by_key(|place| place.start)
}

/// Whether a line reads like `S = a b`. To take it for a title would change the start symbol.
fn has_wrong_arrow(line: &str) -> bool {
    let line = &line[number_length(line)..];
    let sides = line.split_once(['=', '⇒', '>', '?']);
    sides.is_some_and(|(lhs, rhs)| {
        is_name(lhs.trim_end_matches([':', '-']).trim()) && !rhs.is_empty()
    })
}

/// The length of a leading `(1)`, `1.`, `1)`, `[1]`, `①` or `1 `.
fn number_length(line: &str) -> usize {
    let digits = line
        .trim_start_matches(['(', '（', '['])
        .trim_start_matches(is_blank);
    let after = digits.trim_start_matches(char::is_numeric);
    let rest = after.trim_start_matches(is_blank);
    let rest = rest.trim_start_matches([')', '）', ']', '.', '．', ':', '：', '、']);
    let is_lhs = rest == after.trim_start_matches(is_blank)
        && ARROWS.iter().any(|arrow| rest.starts_with(arrow));
    if after.len() == digits.len() || is_lhs {
        0
    } else {
        line.len() - rest.len()
    }
}

fn unreadable(text: &str, place: Range<usize>) -> Option<Diagnostic> {
    let (at, character) = text[place.clone()]
        .char_indices()
        .find(|&(_, c)| is_unreadable(c))?;
    let error = if character == UNDECODED {
        Diagnostic::error("the file's encoding is not UTF-8, UTF-16 or GBK: this cannot be decoded")
            .help("save the file as UTF-8")
    } else {
        Diagnostic::error(format!(
            "a symbol cannot hold the control character {character:?}"
        ))
    };
    let start = place.start + at;
    Some(error.at(start..start + character.len_utf8()))
}
