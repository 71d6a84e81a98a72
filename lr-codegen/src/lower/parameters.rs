//! Works out which generic parameters each generated type needs.

use proc_macro2::{TokenStream, TokenTree};

use super::boxes::references;
use super::model::Node;
use super::types::{Piece, Type, TypeKind};
use crate::syntax::Generic;
use crate::tokens::{flatten, is_punct};

/// A subset of `'src` and the parameters in `#![generics]`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Parameters(u64);

impl Parameters {
    /// Just `'src`.
    pub const SRC: Self = Self(1);

    /// Just the parameter at this position of `#![generics]`.
    pub fn generic(index: usize) -> Self {
        Self(2 << index)
    }

    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A node needs the parameters that its fields name, and those of the nodes that they name.
pub fn add_parameters(nodes: &mut [Node<'_>], generics: &[Generic]) {
    let mut users = vec![Vec::new(); nodes.len()];
    for (user, used) in references(nodes, &|_| true).into_iter().enumerate() {
        used.into_iter().for_each(|used| users[used].push(user));
    }
    let mut pending: Vec<usize> = (0..nodes.len()).collect();
    while let Some(index) = pending.pop() {
        let mut needed = nodes[index].parameters;
        for field in nodes[index]
            .variants
            .iter()
            .flat_map(|variant| &variant.fields)
        {
            needed = needed.union(field.value.parameters(nodes, generics));
        }
        if needed != nodes[index].parameters {
            nodes[index].parameters = needed;
            pending.extend(&users[index]);
        }
    }
}

impl Type {
    /// The generic parameters that this type needs.
    pub fn parameters(&self, nodes: &[Node<'_>], generics: &[Generic]) -> Parameters {
        let mut needed = match self.kind() {
            TypeKind::Text => Parameters::SRC,
            TypeKind::Node(id) => nodes[id.0].parameters,
            TypeKind::Opaque(pieces) => {
                let tokens = tokens_of(pieces);
                named_in(tokens.clone(), generics).union(behind_projections(tokens, generics))
            }
            _ => Parameters::default(),
        };
        self.kind()
            .for_each_inner(&mut |inner| needed = needed.union(inner.parameters(nodes, generics)));
        needed
    }
}

/// The tokens of `pieces`, but for those that name the grammar's own types.
fn tokens_of(pieces: &[Piece]) -> TokenStream {
    let mut tokens = TokenStream::new();
    for piece in pieces {
        match piece {
            Piece::Token(token) => tokens.extend([token.clone()]),
            Piece::Group(_, inner) => tokens.extend(tokens_of(inner)),
            Piece::Type(_) => {}
        }
    }
    tokens
}

/// `B::Output` can be written only where the bounds of `B` are, with all that they name.
fn behind_projections(tokens: TokenStream, generics: &[Generic]) -> Parameters {
    let mut needed = Parameters::default();
    for pair in flatten(tokens).windows(2) {
        let is_projected =
            |it: &&Generic| is_punct(pair.get(1), ':') && it.name == pair[0].to_string();
        if let Some(generic) = generics.iter().find(is_projected) {
            needed = needed.union(named_in(generic.declaration.clone(), generics));
        }
    }
    needed
}

/// The generic parameters that `tokens` name.
pub fn named_in(tokens: TokenStream, generics: &[Generic]) -> Parameters {
    let mut named = Parameters::default();
    let mut prefix = "";
    for token in tokens {
        match &token {
            TokenTree::Group(group) => named = named.union(named_in(group.stream(), generics)),
            TokenTree::Ident(ident) => {
                let name = format!("{prefix}{ident}");
                if name == "'src" {
                    named = named.union(Parameters::SRC);
                } else if let Some(index) = generics.iter().position(|generic| generic.name == name)
                {
                    named = named.union(Parameters::generic(index));
                }
            }
            _ => {}
        }
        prefix = if is_punct(Some(&token), '\'') {
            "'"
        } else {
            ""
        };
    }
    named
}
