//! Gives the generated types their boxes and their generic parameters.

use lr_automaton::strong_components;
use proc_macro2::{TokenStream, TokenTree};

use super::model::{Node, Parameters};
use super::types::{Piece, Type, TypeKind, Wrapper};
use crate::syntax::Generic;

pub fn lay_out(nodes: &mut [Node<'_>], generics: &[Generic]) {
    add_boxes(nodes);
    add_parameters(nodes, generics);
}

/// A field could contain its owner exactly where both are on one cycle of containment.
fn add_boxes(nodes: &mut [Node<'_>]) {
    let edges = edges(nodes, &|kind| {
        !matches!(
            kind,
            TypeKind::Opaque(_) | TypeKind::Wrapped(Wrapper::Vec | Wrapper::Box, ..)
        )
    });
    let component = strong_components(&edges);
    for (owner, node) in nodes.iter_mut().enumerate() {
        for field in node
            .variants
            .iter_mut()
            .flat_map(|variant| &mut variant.fields)
        {
            field.stored = boxed(&field.value, &|inner| component[inner] == component[owner]);
        }
    }
}

fn boxed(ty: &Type, needs_box: &dyn Fn(usize) -> bool) -> Type {
    match ty.kind() {
        _ if !ty.has_node() => ty.clone(),
        TypeKind::Node(id) if needs_box(id.0) => Type::wrapped(Wrapper::Box, None, ty.clone()),
        TypeKind::Wrapped(wrapper @ (Wrapper::Option | Wrapper::Spanned), path, inner) => {
            Type::wrapped(*wrapper, path.clone(), boxed(inner, needs_box))
        }
        TypeKind::Tuple(fields) => {
            Type::tuple(fields.iter().map(|field| boxed(field, needs_box)).collect())
        }
        _ => ty.clone(),
    }
}

/// For each node, the nodes that its fields name, looking into the types that `enters` allows.
fn edges(nodes: &[Node<'_>], enters: &dyn Fn(&TypeKind) -> bool) -> Vec<Vec<usize>> {
    fn collect(ty: &Type, enters: &dyn Fn(&TypeKind) -> bool, found: &mut Vec<usize>) {
        match ty.kind() {
            TypeKind::Node(id) => found.push(id.0),
            kind if enters(kind) => kind.for_each_inner(&mut |inner| collect(inner, enters, found)),
            _ => {}
        }
    }
    let mut edges = vec![Vec::new(); nodes.len()];
    for (node, found) in nodes.iter().zip(&mut edges) {
        for field in node.variants.iter().flat_map(|variant| &variant.fields) {
            collect(&field.value, enters, found);
        }
    }
    edges
}

/// A node needs the parameters that its fields name, and those of the nodes that they name.
fn add_parameters(nodes: &mut [Node<'_>], generics: &[Generic]) {
    let mut users = vec![Vec::new(); nodes.len()];
    for (user, used) in edges(nodes, &|_| true).into_iter().enumerate() {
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
            TypeKind::Opaque(pieces) => named_in(tokens_of(pieces), generics),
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
        prefix = if crate::syntax::is_punct(Some(&token), '\'') {
            "'"
        } else {
            ""
        };
    }
    named
}
