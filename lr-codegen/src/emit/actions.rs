//! The user's blocks as functions, and the calls of those.
//!
//! Each block is passed on token for token, with no lint allowed around it but those that its
//! function's generated signature could raise.

use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{Emitter, numbered};
use crate::lower::{Action, Maker, MakerId, TerminalOrigin, Type, TypeKind, may_fail};
use crate::syntax::{Name, Token};

/// How a token of the built-in lexer gets its value from its text.
enum Conversion<'s> {
    None,
    FromStr(Span),
    Action(&'s Group),
}

impl Emitter<'_, '_> {
    pub fn actions(&self) -> TokenStream {
        let header = self.action_header();
        let mut functions = TokenStream::new();
        for (index, maker) in self.model.makers.iter().enumerate() {
            if let Maker::Action(action) = maker {
                functions.extend(self.rule_action(index, action, &header));
            }
        }
        for (index, (terminal, ty)) in self
            .model
            .terminals
            .iter()
            .zip(&self.model.terminal_types)
            .enumerate()
        {
            if let (TerminalOrigin::Declared(token), Some(ty)) = (terminal.origin, ty) {
                functions.extend(self.token_action(index, token, ty, &header));
            }
        }
        functions
    }

    fn action_header(&self) -> Header {
        let context = self.model.signature.context.iter().map(|(name, ty)| {
            let ty = self.ty(ty);
            quote!(#[allow(unused_variables)] #name: #ty,)
        });
        Header {
            attributes: quote! {
                #[inline]
                #[allow(
                    dead_code, unused_lifetimes, single_use_lifetimes, clippy::borrowed_box,
                    clippy::boxed_local, clippy::extra_unused_lifetimes,
                    clippy::extra_unused_type_parameters, clippy::needless_lifetimes,
                    clippy::needless_pass_by_value, clippy::option_option, clippy::ptr_arg,
                    clippy::ref_option, clippy::too_many_arguments, clippy::type_complexity,
                    clippy::trivially_copy_pass_by_ref, clippy::unnecessary_wraps,
                    clippy::unused_unit, clippy::vec_box
                )]
            },
            generics: self.declaration(self.all_parameters()),
            context: context.collect(),
        }
    }

    fn rule_action(&self, index: usize, action: &Action<'_>, header: &Header) -> TokenStream {
        let Header {
            attributes,
            generics,
            context,
        } = header;
        let name = numbered("__lr_action", index);
        let lints = action.attributes.map(|attributes| &attributes.lints);
        let mut parameters = Parameters::default();
        for (part, ty) in &action.variables {
            if let Some(label) = &part.label {
                self.bind(
                    label,
                    part.mutability.as_ref(),
                    &self.ty(ty),
                    &mut parameters,
                );
            }
        }
        let rest = self.result_and_body(&parameters, action.block, &action.ty, action.may_fail);
        let parameters = parameters.list;
        quote!(#attributes #(#lints)* fn #name #generics(#context #parameters) #rest)
    }

    fn bind(
        &self,
        label: &Name,
        mutability: Option<&Ident>,
        ty: &TokenStream,
        parameters: &mut Parameters,
    ) {
        let name = label.ident();
        if !self.is_struct_name(&label.text) {
            return parameters.list.extend(quote!(#mutability #name: #ty,));
        }
        // A variable cannot hide a struct, but a function can, and a variable can hide that.
        let parameter = self.parameter(&label.text);
        parameters.list.extend(quote!(#parameter: #ty,));
        parameters.prologue.extend(quote! {
            #[allow(dead_code, non_snake_case, clippy::items_after_statements)]
            const fn #name() {}
            let #mutability #name = #parameter;
        });
    }

    fn token_action(&self, index: usize, token: &Token, ty: &Type, header: &Header) -> TokenStream {
        let Header {
            attributes,
            generics,
            context,
        } = header;
        let (name, lints) = (numbered("__lr_token", index), &token.attributes.lints);
        let rest = match self.conversion(token, ty) {
            Conversion::None => return TokenStream::new(),
            Conversion::Action(block) => {
                let (text, mut parameters) = (self.text_type(), Parameters::default());
                match &token.label {
                    Some(label) => self.bind(label, None, &text, &mut parameters),
                    None => parameters.list = quote!(_: #text),
                }
                let rest = self.result_and_body(&parameters, block, ty, may_fail(block));
                let parameters = parameters.list;
                quote!((#context #parameters) #rest)
            }
            Conversion::FromStr(span) => {
                let (ty, failure) = (self.ty(ty), self.failure_type());
                // A missing `FromStr` or `From` is then reported at the token's type.
                let span = Span::call_site().located_at(span);
                let body = quote_spanned!(span=> ::core::result::Result::Ok(<#ty as ::core::str::FromStr>::from_str(__text)?));
                quote!((#context __text: &::core::primitive::str) -> ::core::result::Result<#ty, #failure> { #body })
            }
        };
        quote!(#attributes #lints fn #name #generics #rest)
    }

    fn conversion<'s>(&self, token: &'s Token, ty: &Type) -> Conversion<'s> {
        let is_text = matches!(ty.kind(), TypeKind::Text)
            || *ty == Type::text(self.model.source.options.bytes.is_some());
        match (&token.action, &token.ty) {
            (Some(block), _) => Conversion::Action(block),
            (None, Some(written)) if !is_text && !ty.is_unit() => {
                Conversion::FromStr(written.place.start)
            }
            _ => Conversion::None,
        }
    }

    fn result_and_body(
        &self,
        parameters: &Parameters,
        block: &Group,
        ty: &Type,
        may_fail: bool,
    ) -> TokenStream {
        let (prologue, ty) = (&parameters.prologue, self.ty(ty));
        let (result, value) = match may_fail {
            false if prologue.is_empty() => return quote!(-> #ty #block),
            false => (ty.clone(), quote!(__value)),
            true => {
                let failure = self.failure_type();
                (
                    quote!(::core::result::Result<#ty, #failure>),
                    quote!(::core::result::Result::Ok(__value)),
                )
            }
        };
        quote! {
            -> #result {
                #prologue
                #[allow(clippy::diverging_sub_expression)]
                let __value: #ty = #block;
                #[allow(unreachable_code)]
                #value
            }
        }
    }

    /// What `?` converts into.
    pub fn failure_type(&self) -> TokenStream {
        match self.model.signature.error {
            Some(_) => self.error_type(),
            None => quote!(__lr::Message),
        }
    }

    /// The `E` of `ParseError<E>` that is in `__failure`.
    pub fn error_of_failure(&self) -> TokenStream {
        match self.model.signature.error {
            Some(_) => quote!(__failure),
            None => quote!(__failure.0),
        }
    }

    /// A call of a rule's action. `span` is where it fails, if it can.
    pub fn call_action(
        &self,
        id: MakerId,
        arguments: &[TokenStream],
        span: Option<TokenStream>,
    ) -> TokenStream {
        self.call("__lr_action", id.index(), arguments, span)
    }

    /// The value of `__token`, which is a `token` of the built-in lexer.
    pub fn token_value(&self, index: usize, token: &Token, ty: &Type) -> TokenStream {
        let (mut text, span) = (
            quote!(&self.text[__token.span.start..__token.span.end]),
            quote!(__token.span),
        );
        let may_fail = match self.conversion(token, ty) {
            Conversion::None if ty.is_unit() => return quote!(()),
            Conversion::None => return text,
            Conversion::Action(block) => may_fail(block),
            Conversion::FromStr(_) => {
                if self.model.source.options.bytes.is_some() {
                    text = quote!(__lr::utf8::<Self::Error>(#text, #span)?);
                }
                true
            }
        };
        let value = self.call("__lr_token", index, &[text], may_fail.then_some(span));
        if token.action.is_some() || !ty.is_integer() {
            return value;
        }
        quote! {
            match __lr::small_integer(::core::convert::AsRef::as_ref(self.text), __token.span) {
                ::core::option::Option::Some(__value) => __value,
                ::core::option::Option::None => #value,
            }
        }
    }

    fn call(
        &self,
        prefix: &str,
        index: usize,
        arguments: &[TokenStream],
        span: Option<TokenStream>,
    ) -> TokenStream {
        let (name, turbofish) = (numbered(prefix, index), self.turbofish());
        let context =
            (0..self.model.signature.context.len()).map(|index| numbered("context", index));
        let call = quote!(#name #turbofish(#(self.#context,)* #(#arguments),*));
        let Some(span) = span else { return call };
        let error = self.error_of_failure();
        quote! {
            match #call {
                ::core::result::Result::Ok(__value) => __value,
                ::core::result::Result::Err(__failure) => {
                    return ::core::result::Result::Err(__lr::Stop::User(#span, #error));
                }
            }
        }
    }
}

/// What the functions of all actions start with.
struct Header {
    attributes: TokenStream,
    generics: TokenStream,
    context: TokenStream,
}

/// The labelled values that an action takes.
#[derive(Default)]
struct Parameters {
    list: TokenStream,
    /// Statements that bind those labels which cannot be parameters.
    prologue: TokenStream,
}
