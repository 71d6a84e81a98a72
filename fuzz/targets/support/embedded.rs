//! Tells whether the Rust inside a grammar is well formed.
//!
//! The macro passes types, actions and attributes on unread and leaves their mistakes to rustc, so
//! only a grammar that passes this test must expand to Rust. When in doubt, the answer is no.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::{Parse, Parser};
use syn::punctuated::Punctuated;
use syn::{Block, ExprPath, GenericParam, Meta, Pat, PatType, Path, Token, Type, Visibility};

pub fn is_rust(grammar: TokenStream) -> bool {
    all_declarations(grammar, declaration)
}

fn all_declarations(tokens: TokenStream, holds: fn(&[TokenTree]) -> bool) -> bool {
    let tokens: Vec<_> = tokens.into_iter().collect();
    tokens.split(|token| is_punct(token, ';')).all(holds)
}

fn declaration(tokens: &[TokenTree]) -> bool {
    let is_block = |token: &TokenTree| group(token, Delimiter::Brace).is_some();
    let block = tokens.iter().position(is_block);
    let after = |word| Some(tokens.iter().position(|token| is_word(token, word))? + 1);
    if let (Some(start), Some(block)) = (after("extern"), block) {
        // No `;` follows the block, so the next declaration is among these tokens.
        return declaration(&tokens[..start - 1])
            && external(&tokens[start.min(block)..block], &tokens[block])
            && declaration(&tokens[block + 1..]);
    }
    let extension = |start| &tokens[start..block.unwrap_or(tokens.len()).max(start)];
    annotation(tokens)
        && after("extend").is_none_or(|start| is::<ExprPath>(extension(start)))
        && tokens.windows(2).all(group_after)
}

fn external(types: &[TokenTree], block: &TokenTree) -> bool {
    let entry = |tokens: &[TokenTree]| {
        let mut sides = tokens.splitn(2, |token| is_punct(token, '=')).skip(1);
        let is_pattern = |tokens| Pat::parse_multi.parse2(stream(tokens)).is_ok();
        annotation(tokens) && sides.all(is_pattern) && tokens.windows(2).all(group_after)
    };
    is_list::<Type>(stream(types))
        && group(block, Delimiter::Brace).is_some_and(|it| all_declarations(it.stream(), entry))
}

/// Checks the `: Type` before the first `=`, if there is one.
fn annotation(tokens: &[TokenTree]) -> bool {
    let head = tokens.split(|token| is_punct(token, '=')).take(1);
    head.flat_map(|head| head.splitn(2, |token| is_punct(token, ':')).skip(1))
        .all(is::<Type>)
}

/// Checks the second of two tokens, if it is an action, an attribute or part of a visibility.
fn group_after(pair: &[TokenTree]) -> bool {
    let TokenTree::Group(group) = &pair[1] else {
        return true;
    };
    match group.delimiter() {
        Delimiter::Brace => is::<Block>(&pair[1..]),
        Delimiter::Bracket => syn::parse2(group.stream()).is_ok_and(attribute),
        _ => !is_word(&pair[0], "pub") || is::<Visibility>(pair),
    }
}

fn attribute(meta: Meta) -> bool {
    let Meta::List(list) = meta else {
        return true;
    };
    match list.path.get_ident().map(ToString::to_string).as_deref() {
        Some("context") => is_list::<PatType>(list.tokens),
        Some("derive") => is_list::<Path>(list.tokens),
        Some("error") => is_list::<Type>(list.tokens),
        Some("generics") => is_list::<GenericParam>(list.tokens),
        _ => true,
    }
}

fn is<T: Parse>(tokens: &[TokenTree]) -> bool {
    syn::parse2::<T>(stream(tokens)).is_ok()
}

fn is_list<T: Parse>(tokens: TokenStream) -> bool {
    let list = Punctuated::<T, Token![,]>::parse_terminated;
    list.parse2(tokens).is_ok()
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

fn group(token: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}
