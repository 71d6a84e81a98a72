//! A yacc action in; the comment that keeps it in the translation out.

use super::print::INDENT;

/// What follows the symbols of an alternative: the `old` action as a comment, inside an empty
/// action unless the rules make a tree, and the `end`.
pub(super) fn after_symbols(old: Option<&str>, is_tree: bool, end: &str) -> String {
    let lines = old.map(lines_of).unwrap_or_default();
    let comment = |line: &String| format!("\n{INDENT}{INDENT}// {line}").trim_end().to_owned();
    let comments: String = lines.iter().map(comment).collect();
    match &lines[..] {
        [] if is_tree => end.to_owned(),
        [] => format!(" {{}}{end}"),
        [line] if is_tree => format!("{end} // {line}"),
        // Block comments nest in Rust, so one that held `/*` would never end.
        [line] if !line.contains("/*") && !line.contains("*/") => {
            format!(" {{ /* {line} */ }}{end}")
        }
        _ if is_tree => format!("{end}{comments}"),
        _ => format!(" {{{comments}\n{INDENT}}}{end}"),
    }
}

/// The lines inside the braces of an action, without their common indentation.
fn lines_of(action: &str) -> Vec<String> {
    let inside = action
        .split_once('{')
        .map_or(action, |(_, rest)| &rest[..rest.len() - 1]);
    let code = inside.trim_end().replace('\t', INDENT);
    let code: String = code.chars().map(harmless).collect();
    let (first, rest) = code.split_once('\n').unwrap_or((&code, ""));
    let indentation = |line: &str| line.find(|c| c != ' ');
    let common = rest.lines().filter_map(indentation).min().unwrap_or(0);
    let rest = rest
        .lines()
        .map(|line| line.get(common..).unwrap_or_default());
    let lines = std::iter::once(first.trim_start()).chain(rest);
    lines
        .map(|line| line.trim_end().to_owned())
        .skip_while(String::is_empty)
        .collect()
}

/// Rustc refuses a comment that changes the direction of the text.
fn harmless(c: char) -> char {
    match c {
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() && c != '\n' => ' ',
        _ => c,
    }
}
