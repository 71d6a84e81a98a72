//! The tokens of a type in; the same with a name for each lifetime that is left out.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::tokens::{angle_depth, closes_angle, flatten, is_punct, regrouped};

/// Gives each `&` and `'_` the lifetime that `name` returns, so that a struct can hold the type.
pub fn name_elided_lifetimes(
    ty: TokenStream,
    name: &mut dyn FnMut() -> TokenStream,
) -> TokenStream {
    let tokens = flatten(ty);
    let mut named = TokenStream::new();
    let mut rest = &tokens[..];
    while let [token, after @ ..] = rest {
        let mut length = 1;
        match (token, after.first()) {
            // The lifetimes in `Fn(&T) -> &U` are that signature's own.
            (TokenTree::Ident(word), Some(TokenTree::Group(group)))
                if group.delimiter() == Delimiter::Parenthesis
                    && word != "mut"
                    && word != "const" =>
            {
                length = 2 + result_length(&rest[2..]);
                named.extend(rest[..length].iter().cloned());
            }
            (TokenTree::Group(group), _) => {
                named.extend([regrouped(
                    group,
                    name_elided_lifetimes(group.stream(), name),
                )]);
            }
            (_, Some(TokenTree::Ident(next))) if is_punct(Some(token), '\'') && next == "_" => {
                length = 2;
                named.extend(name());
            }
            (_, next) => {
                named.extend([token.clone()]);
                if is_punct(Some(token), '&') && !is_punct(next, '\'') {
                    named.extend(name());
                }
            }
        }
        rest = &rest[length..];
    }
    named
}

/// How many of `tokens` are the `-> Type` of a signature.
fn result_length(tokens: &[TokenTree]) -> usize {
    if !is_punct(tokens.first(), '-') {
        return 0;
    }
    let mut open = 0;
    for index in 0..tokens.len() {
        let is_end = ['+', ',', ';']
            .into_iter()
            .any(|end| is_punct(tokens.get(index), end));
        if open == 0 && (is_end || closes_angle(tokens, index)) {
            return index;
        }
        open = angle_depth(tokens, index, open);
    }
    tokens.len()
}
