//! Tells from an action's tokens whether it could fail. One that cannot needs no `Result` or span.

use proc_macro2::{Group, TokenTree};

use crate::tokens::is_punct;

/// The macros that are known to hide no `?` and no `return`.
const STD_MACROS: &str = "assert assert_eq assert_ne dbg debug_assert eprintln format matches \
    panic print println todo unimplemented unreachable vec";

/// Whether `block` could leave by `?` or `return`. A macro could hide either, unless it is std's.
pub fn may_fail(block: &Group) -> bool {
    let mut pending = vec![block.stream()];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Punct(punct) if punct.as_char() == '?' => return true,
                TokenTree::Ident(word) if word == "return" => return true,
                _ if calls_unknown_macro(&tokens[index..]) => return true,
                _ => {}
            }
        }
    }
    false
}

fn calls_unknown_macro(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Ident(name), mark, TokenTree::Group(_), ..] = tokens else {
        return false;
    };
    is_punct(Some(mark), '!') && !STD_MACROS.split(' ').any(|known| name == known)
}
