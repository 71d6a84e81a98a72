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
        if let Some(length) = foreign_length(rest) {
            named.extend(rest[..length].iter().cloned());
            rest = &rest[length..];
            continue;
        }
        rest = after;
        match (token, after.first()) {
            (TokenTree::Group(group), _) => {
                named.extend([regrouped(
                    group,
                    name_elided_lifetimes(group.stream(), name),
                )]);
            }
            (_, Some(next)) if is_punct(Some(token), '\'') => {
                match next.to_string().as_str() {
                    "_" => named.extend(name()),
                    _ => named.extend([token.clone(), next.clone()]),
                }
                rest = &after[1..];
            }
            (_, next) => {
                named.extend([token.clone()]);
                if is_punct(Some(token), '&') && !is_punct(next, '\'') {
                    named.extend(name());
                }
            }
        }
    }
    named
}

/// The length of a leading part in which no `&` is the type's own: a signature such as
/// `Fn(&T) -> &U`, a constant as in `[u8; A & B]` or `Bits<{ A & B }>`, or a macro's input.
fn foreign_length(tokens: &[TokenTree]) -> Option<usize> {
    match tokens {
        [TokenTree::Ident(word), TokenTree::Group(group), rest @ ..]
            if group.delimiter() == Delimiter::Parenthesis && word != "mut" && word != "const" =>
        {
            Some(2 + result_length(rest))
        }
        [colon, TokenTree::Group(group), rest @ ..]
            if group.delimiter() == Delimiter::Parenthesis && is_punct(Some(colon), ':') =>
        {
            Some(2 + result_length(rest))
        }
        [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Brace => Some(1),
        [mark, ..] if is_punct(Some(mark), ';') => Some(tokens.len()),
        [mark, TokenTree::Group(_), ..] if is_punct(Some(mark), '!') => Some(2),
        _ => None,
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_lifetimes_of_the_type_itself_are_named() {
        for (written, expected) in [
            ("&mut (&T, Cow<'_, str>)", "&'n mut (&'n T, Cow<'n, str>)"),
            ("&'a (&T, &'static U)", "&'a (&'n T, &'static U)"),
            ("(fn(&T) -> &U, &V)", "(fn(&T) -> &U, &'n V)"),
            (
                "Box<dyn Fn(&T) -> Vec<&U> + '_>",
                "Box<dyn Fn(&T) -> Vec<&U> + 'n>",
            ),
            ("&dyn Fn::(&T)", "&'n dyn Fn::(&T)"),
            ("[&T; A & B]", "[&'n T; A & B]"),
            ("Bits<{ A & B }, m!(&T)>", "Bits<{ A & B }, m!(&T)>"),
        ] {
            let named = name_elided_lifetimes(written.parse().unwrap(), &mut || quote::quote!('n));
            assert_eq!(
                named.to_string().replace(' ', ""),
                expected.replace(' ', "")
            );
        }
    }
}
