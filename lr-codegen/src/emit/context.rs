//! The context as a struct can hold it: with a name for each lifetime that the user left out.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::Emitter;
use super::generics::angled;
use crate::tokens::{flatten, is_punct, lifetime, regrouped};

pub struct HeldContext {
    pub types: Vec<TokenStream>,
    /// The new lifetimes and all other generic parameters, as they are declared.
    pub declared: TokenStream,
    /// The same, as they are passed.
    pub passed: TokenStream,
}

impl Emitter<'_, '_> {
    pub fn held_context(&self) -> HeldContext {
        let mut declared = Vec::new();
        let context = self.model.signature.context.iter();
        let types = context
            .map(|(_, ty)| name_elided_lifetimes(self.ty(ty), &mut declared))
            .collect();
        let mut passed = declared.clone();
        for (declaration, argument) in self.parameter_list(self.all_parameters()) {
            declared.push(declaration);
            passed.push(argument);
        }
        HeldContext {
            types,
            declared: angled(declared),
            passed: angled(passed),
        }
    }
}

/// Gives each `&` and `'_` of a parameter's type a new lifetime, so that a struct can hold it.
fn name_elided_lifetimes(ty: TokenStream, lifetimes: &mut Vec<TokenStream>) -> TokenStream {
    let fresh = |lifetimes: &mut Vec<TokenStream>| {
        let name = lifetime("context", lifetimes.len());
        lifetimes.push(name.clone());
        name
    };
    let tokens = flatten(ty);
    let mut named = TokenStream::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let next = tokens.get(at + 1);
        let has_arguments = match next {
            Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
            _ => false,
        };
        at += 1;
        match token {
            // The lifetimes in `Fn(&T) -> &U` are that signature's own.
            TokenTree::Ident(word) if has_arguments && word != "mut" && word != "const" => {
                let end = if is_punct(tokens.get(at + 1), '-') {
                    tokens.len()
                } else {
                    at + 1
                };
                named.extend(tokens[at - 1..end].iter().cloned());
                at = end;
            }
            TokenTree::Group(group) => named.extend([regrouped(
                group,
                name_elided_lifetimes(group.stream(), lifetimes),
            )]),
            _ if is_punct(Some(token), '&') && !is_punct(next, '\'') => {
                let lifetime = fresh(lifetimes);
                named.extend(quote!(&#lifetime));
            }
            _ if is_punct(Some(token), '\'')
                && next.is_some_and(|name| name.to_string() == "_") =>
            {
                named.extend(fresh(lifetimes));
                at += 1;
            }
            _ => named.extend([token.clone()]),
        }
    }
    named
}
