//! Keeps an `$expression` of `macro_rules!` in one piece.
//!
//! Its invisible group is lost when the tokens around it are taken apart, and `$sum * 2` would
//! change its meaning. So it gets parentheses, in a guard and in the constants of a type.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::tokens::{is_punct, is_word, regrouped};

/// An `extern` block, with the fragments from each `if` to its `;` in parentheses.
pub fn in_guards(block: &Group) -> TokenStream {
    let tokens: Vec<_> = block.stream().into_iter().collect();
    let is_if = |token: &TokenTree| is_word(Some(token), "if");
    let lines = tokens.split_inclusive(|token| is_punct(Some(token), ';'));
    lines.map(|line| after(line, &is_if)).collect()
}

/// A token of a type, with the fragments in its `[T; N]` and `{ N }` in parentheses.
pub fn in_constants(token: &TokenTree) -> TokenTree {
    let TokenTree::Group(group) = token else {
        return token.clone();
    };
    let tokens: Vec<_> = group
        .stream()
        .into_iter()
        .map(|it| in_constants(&it))
        .collect();
    let inner = match group.delimiter() {
        Delimiter::Brace => parenthesised(&tokens),
        _ => after(&tokens, &|token| is_punct(Some(token), ';')),
    };
    regrouped(group, inner)
}

/// `tokens`, of which those after the first `opener` are an expression.
fn after(tokens: &[TokenTree], opener: &dyn Fn(&TokenTree) -> bool) -> TokenStream {
    let start = tokens
        .iter()
        .position(opener)
        .map_or(tokens.len(), |at| at + 1);
    let before = tokens[..start].iter().cloned();
    before.chain(parenthesised(&tokens[start..])).collect()
}

fn parenthesised(expression: &[TokenTree]) -> TokenStream {
    let mut tokens = TokenStream::new();
    for (index, token) in expression.iter().enumerate() {
        tokens.extend([match token {
            TokenTree::Group(group)
                if expression.len() > 1 && needs_parentheses(group, expression.get(index + 1)) =>
            {
                TokenTree::Group(Group::new(Delimiter::Parenthesis, group.stream()))
            }
            _ => token.clone(),
        }]);
    }
    tokens
}

/// A path or a type, which the `next` token may go on with, must not have any.
fn needs_parentheses(fragment: &Group, next: Option<&TokenTree>) -> bool {
    let is_operator = |token: TokenTree| match token {
        TokenTree::Punct(mark) => mark.as_char() != ':',
        other => other.to_string() == "as",
    };
    fragment.delimiter() == Delimiter::None
        && !is_punct(next, ':')
        && fragment.stream().into_iter().any(is_operator)
}
