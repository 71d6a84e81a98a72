//! Types, generic parameters and visibility as Rust tokens.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::Emitter;
use crate::lower::{Parameters, Piece, Type, TypeKind, Wrapper, named_in};
use crate::syntax::Generic;

impl Emitter<'_, '_> {
    pub fn ty(&self, ty: &Type) -> TokenStream {
        let runtime = self.runtime;
        match ty.kind() {
            TypeKind::Text => self.text_type(),
            TypeKind::Literal => quote!(&'static ::core::primitive::str),
            TypeKind::Bool => quote!(::core::primitive::bool),
            TypeKind::Span => quote!(#runtime::Span),
            TypeKind::Node(id) => {
                let node = &self.model.nodes[id.index()];
                let (name, arguments) = (node.rule.name.ident(), self.arguments(node.parameters));
                quote!(#name #arguments)
            }
            TypeKind::Wrapped(wrapper, written, inner) => {
                let path = written.clone().unwrap_or_else(|| match wrapper {
                    Wrapper::Option => quote!(::core::option::Option),
                    Wrapper::Vec => quote!(#runtime::__private::Vec),
                    Wrapper::Box => quote!(#runtime::__private::Box),
                    Wrapper::Spanned => quote!(#runtime::Spanned),
                });
                let inner = self.ty(inner);
                quote!(#path<#inner>)
            }
            TypeKind::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.ty(field));
                quote!((#(#fields,)*))
            }
            TypeKind::Opaque(pieces) => self.pieces(pieces),
            TypeKind::Unknown => self.unknown_type(),
        }
    }

    pub fn unknown_type(&self) -> TokenStream {
        self.names_unknown.set(true);
        quote!(__LrUnknown)
    }

    fn pieces(&self, pieces: &[Piece]) -> TokenStream {
        let mut tokens = TokenStream::new();
        for piece in pieces {
            match piece {
                Piece::Token(token) => tokens.extend([token.clone()]),
                Piece::Type(ty) => tokens.extend(self.ty(ty)),
                Piece::Group(written, inner) => {
                    tokens.extend([regrouped(written, self.pieces(inner))])
                }
            }
        }
        tokens
    }

    pub fn text_type(&self) -> TokenStream {
        match self.model.source.options.bytes {
            Some(_) => quote!(&'src [::core::primitive::u8]),
            None => quote!(&'src ::core::primitive::str),
        }
    }

    /// The `E` of `ParseError<E>`.
    pub fn error_type(&self) -> TokenStream {
        let runtime = self.runtime;
        match &self.model.signature.error {
            Some(ty) => self.ty(ty),
            None => quote!(#runtime::__private::String),
        }
    }

    /// The parameters of everything but the AST types.
    pub fn all_parameters(&self) -> Parameters {
        let model = self.model;
        let generics = &model.source.options.generics;
        let mut all = Parameters::default();
        for (index, generic) in generics.iter().enumerate() {
            all = all
                .union(Parameters::generic(index))
                .union(named_in(generic.declaration.clone(), generics));
        }
        if model.borrows_input {
            all.union(Parameters::SRC)
        } else {
            all
        }
    }

    /// `parameters` as they are declared and as they are passed, lifetimes first.
    pub fn parameter_list(&self, parameters: Parameters) -> Vec<(TokenStream, TokenStream)> {
        let generics = &self.model.source.options.generics;
        let mut list = Vec::new();
        let own_src = generics.iter().find(|generic| generic.name == "'src");
        let declared = |generic: &Generic| {
            // A bound that names a parameter which is not here cannot be written.
            let fits = parameters.contains(named_in(generic.declaration.clone(), generics));
            let declaration = if fits {
                &generic.declaration
            } else {
                &generic.argument
            };
            (declaration.clone(), generic.argument.clone())
        };
        if parameters.contains(Parameters::SRC) {
            list.push(own_src.map_or_else(|| (quote!('src), quote!('src)), declared));
        }
        for lifetimes in [true, false] {
            for (index, generic) in generics.iter().enumerate() {
                let is_due = generic.name.starts_with('\'') == lifetimes && generic.name != "'src";
                if is_due && parameters.contains(Parameters::generic(index)) {
                    list.push(declared(generic));
                }
            }
        }
        list
    }

    /// `<'src, T: Clone>`, or nothing.
    pub fn declaration(&self, parameters: Parameters) -> TokenStream {
        angled(
            self.parameter_list(parameters)
                .into_iter()
                .map(|(declared, _)| declared)
                .collect(),
        )
    }

    /// `<'src, T>`, or nothing.
    pub fn arguments(&self, parameters: Parameters) -> TokenStream {
        angled(
            self.parameter_list(parameters)
                .into_iter()
                .map(|(_, passed)| passed)
                .collect(),
        )
    }

    /// `::<T>`, for a call that may not tell the type parameters otherwise.
    pub fn turbofish(&self) -> TokenStream {
        let generics = self.model.source.options.generics.iter();
        let types: Vec<_> = generics
            .filter(|generic| !generic.name.starts_with('\''))
            .map(|generic| &generic.argument)
            .collect();
        if types.is_empty() {
            TokenStream::new()
        } else {
            quote!(::<#(#types),*>)
        }
    }

    /// The widest visibility of the entry points.
    pub fn visibility(&self) -> TokenStream {
        let mut written: Vec<_> = self
            .model
            .entries
            .iter()
            .filter_map(|entry| entry.rule.visibility.as_ref())
            .collect();
        let scope = |tokens: &[TokenTree]| {
            tokens
                .get(1)
                .map(|scope| scope.to_string().replace(' ', ""))
        };
        if written
            .iter()
            .any(|visibility| scope(&visibility.tokens).as_deref() != Some("(self)"))
        {
            written.retain(|visibility| scope(&visibility.tokens).as_deref() != Some("(self)"));
        }
        match written[..] {
            [first, ..]
                if written
                    .iter()
                    .all(|other| scope(&other.tokens) == scope(&first.tokens)) =>
            {
                first.stream()
            }
            // Two restricted scopes cannot be compared here, and the crate holds both.
            [_, ..] if written.iter().all(|other| other.tokens.len() > 1) => quote!(pub(crate)),
            _ => quote!(pub),
        }
    }

    pub fn is_struct_name(&self, name: &str) -> bool {
        self.struct_names.contains(name)
    }

    /// A parameter that shows in the API docs. A generated struct of its name would forbid it.
    pub fn parameter(&self, name: &str) -> Ident {
        let is_taken = self.is_struct_name(name);
        Ident::new(
            &format!("{}{name}", if is_taken { "__" } else { "" }),
            Span::mixed_site(),
        )
    }
}

pub fn angled(list: Vec<TokenStream>) -> TokenStream {
    if list.is_empty() {
        TokenStream::new()
    } else {
        quote!(<#(#list),*>)
    }
}

/// The brackets of `written`, around `inner`.
pub fn regrouped(written: &Group, inner: TokenStream) -> TokenTree {
    let mut group = Group::new(written.delimiter(), inner);
    group.set_span(written.span());
    TokenTree::Group(group)
}
