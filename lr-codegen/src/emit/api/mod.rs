//! What a program calls: `parse_x`, `XParser` and, for extern tokens, `XPushParser`.

mod push;

use indexmap::IndexSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::machine::Machine;
use super::{Emitter, number};
use crate::lower::Entry;

/// The parts that the signatures of one entry point are made of.
struct Api<'a> {
    emitter: &'a Emitter<'a, 'a>,
    entry: &'a Entry<'a>,
    index: usize,
    /// `None` for stubs.
    machine: Option<&'a Machine<'a, 'a>>,
    visibility: TokenStream,
    parser: Ident,
    generics: TokenStream,
    input: Ident,
    input_type: TokenStream,
    context_names: Vec<&'a Ident>,
    context_types: Vec<TokenStream>,
    value: TokenStream,
    error: TokenStream,
}

impl Emitter<'_, '_> {
    /// The items of all entry points, and their methods, which belong inside the `const _` block.
    pub fn api(&self, machine: Option<&Machine<'_, '_>>) -> (TokenStream, TokenStream) {
        let (mut items, mut methods) = (TokenStream::new(), TokenStream::new());
        let mut names: IndexSet<_> = self
            .model
            .nodes
            .iter()
            .map(|node| node.rule.name.text.clone())
            .collect();
        for (index, entry) in self.model.entries.iter().enumerate() {
            // A second item of one name was reported.
            if ![entry.function_name(), entry.parser_name()]
                .into_iter()
                .all(|name| names.insert(name))
            {
                continue;
            }
            let api = Api::new(self, entry, index, machine);
            items.extend([api.function(), api.parser_struct()]);
            methods.extend([api.settings(), api.parsing()]);
            if self.model.source.external.is_some() && names.insert(entry.push_parser_name()) {
                items.extend(api.push_struct());
                methods.extend(api.pushing());
            }
        }
        (items, methods)
    }
}

/// A program need not call all of the API, and cannot mend what a lint finds in it.
fn lints() -> TokenStream {
    quote! {
        #[allow(
            dead_code, non_camel_case_types, unreachable_pub, unused_lifetimes, single_use_lifetimes,
            unused_variables, clippy::all, clippy::pedantic, clippy::nursery
        )]
    }
}

impl<'a> Api<'a> {
    fn new(
        emitter: &'a Emitter<'a, 'a>,
        entry: &'a Entry<'a>,
        index: usize,
        machine: Option<&'a Machine<'a, 'a>>,
    ) -> Self {
        let context = &emitter.model.signature.context;
        let input_type = if emitter.model.source.external.is_some() {
            let item = emitter.item_type();
            quote!(impl ::core::iter::IntoIterator<Item = (#item, ::core::ops::Range<::core::primitive::usize>)>)
        } else {
            emitter.text_type()
        };
        Self {
            emitter,
            entry,
            index,
            machine,
            visibility: entry
                .rule
                .visibility
                .as_ref()
                .map(|written| written.stream())
                .unwrap_or_default(),
            parser: item_name(entry, &entry.parser_name()),
            generics: emitter.declaration(emitter.all_parameters()),
            input: emitter.parameter("input"),
            input_type,
            context_names: context.iter().map(|(name, _)| name).collect(),
            context_types: context.iter().map(|(_, ty)| emitter.ty(ty)).collect(),
            value: emitter.ty(&entry.ty),
            error: emitter.error_type(),
        }
    }

    fn result_of(&self, value: &TokenStream) -> TokenStream {
        let (runtime, error) = (self.emitter.runtime, &self.error);
        quote!(::core::result::Result<#value, #runtime::ParseError<#error>>)
    }

    /// The input and the context.
    fn parameters(&self) -> TokenStream {
        let (input, input_type) = (&self.input, &self.input_type);
        let (names, types) = (&self.context_names, &self.context_types);
        quote!(#input: #input_type, #(#names: #types),*)
    }

    /// A function's body, or one that only type-checks.
    fn body(&self, real: impl FnOnce(&Machine<'_, '_>) -> TokenStream) -> TokenStream {
        self.machine
            .map_or_else(|| quote!(::core::unreachable!()), real)
    }

    fn function(&self) -> TokenStream {
        let Self {
            visibility,
            parser,
            generics,
            ..
        } = self;
        let (input, context_names, parameters) =
            (&self.input, &self.context_names, self.parameters());
        let (name, result) = (
            item_name(self.entry, &self.entry.function_name()),
            self.result_of(&self.value),
        );
        let summary = format!(
            "Parses all of the input as one `{}`.",
            self.entry.rule.name.text
        );
        let (docs, lints, turbofish) = (
            &self.entry.rule.attributes.docs,
            lints(),
            self.emitter.turbofish(),
        );
        let docs = self.entry.rule.ty.is_some().then_some(docs);
        quote! {
            #[doc = #summary]
            ///
            #docs
            ///
            /// # Errors
            ///
            /// The first error in the input.
            #lints
            #[inline]
            #visibility fn #name #generics(#parameters) -> #result {
                #parser::new().parse #turbofish(#input, #(#context_names),*)
            }
        }
    }

    fn parser_struct(&self) -> TokenStream {
        let (
            Self {
                visibility, parser, ..
            },
            runtime,
            lints,
        ) = (self, self.emitter.runtime, lints());
        let summary = format!(
            "A parser of `{}`, with its limits. It holds nothing else, and is free to make.",
            self.entry.rule.name.text
        );
        quote! {
            #[doc = #summary]
            #lints
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy, ::core::default::Default)]
            #visibility struct #parser { limits: #runtime::__private::Limits }
        }
    }

    fn settings(&self) -> TokenStream {
        let (
            Self {
                visibility, parser, ..
            },
            lints,
        ) = (self, lints());
        let limit = self.emitter.parameter("limit");
        let settings = [
            (
                "max_depth",
                "Bounds the parser's stack, and the lexer's stack of modes. The default is 10,000.",
            ),
            (
                "max_tree_depth",
                "Bounds the nesting of generated AST values. The default is 2,000.",
            ),
            (
                "max_errors",
                "Makes `recover` stop after so many errors. The default is 100.",
            ),
        ];
        let settings = settings.map(|(name, doc)| {
            let name = Ident::new(name, Span::call_site());
            quote! {
                #[doc = #doc]
                #[must_use]
                #[inline]
                #visibility const fn #name(mut self, #limit: ::core::primitive::usize) -> Self {
                    self.limits.#name = #limit;
                    self
                }
            }
        });
        quote! {
            #lints
            impl #parser {
                /// A parser with the default limits.
                #[must_use]
                #[inline]
                #visibility const fn new() -> Self { Self { limits: __lr::Limits::DEFAULT } }
                #(#settings)*
            }
        }
    }

    /// The machine for one parse.
    fn new_actions(&self, text: Option<&Ident>) -> TokenStream {
        let (turbofish, context, text) = (
            self.emitter.turbofish(),
            &self.context_names,
            text.into_iter(),
        );
        quote!(__LrActions #turbofish::new(&self.limits, #(#text,)* #(#context),*))
    }

    /// Sets up `__actions`, and hands it to the runtime's `parse_…` or `recover_…`.
    fn run(&self, verb: &str) -> (TokenStream, TokenStream) {
        let (input, entry) = (&self.input, number(self.index));
        let function = |noun| Ident::new(&format!("{verb}_{noun}"), Span::call_site());
        let (actions, function, input) = if self.emitter.model.source.external.is_some() {
            let (function, adapter) = (function("tokens"), self.emitter.item_adapter());
            let tokens = quote!(::core::iter::Iterator::map(::core::iter::IntoIterator::into_iter(#input), #adapter));
            (self.new_actions(None), quote!(#function), tokens)
        } else {
            let function = function("text");
            (
                self.new_actions(Some(input)),
                quote!(#function::<__LrLexer, _>),
                quote!(#input),
            )
        };
        (
            quote!(let mut __actions = #actions;),
            quote!(__lr::#function(&mut __actions, #entry, #input, &self.limits)),
        )
    }

    /// Lets `recover` start with `parse`, which is quicker, where nothing could tell that invalid
    /// input is then read twice.
    fn parse_first(&self) -> Option<TokenStream> {
        let (input, context, turbofish) =
            (&self.input, &self.context_names, self.emitter.turbofish());
        self.emitter.model.can_parse_twice().then(|| {
            quote! {
                if let ::core::result::Result::Ok(__value) = self.parse #turbofish(#input, #(#context),*) {
                    return __lr::Recovered { value: ::core::option::Option::Some(__value), errors: __lr::Vec::new() };
                }
            }
        })
    }

    fn parsing(&self) -> TokenStream {
        let Self {
            visibility,
            parser,
            generics,
            value,
            error,
            ..
        } = self;
        let (runtime, result, lints) = (self.emitter.runtime, self.result_of(value), lints());
        let parse = self.body(|machine| {
            let ((set_up, run), value) = (self.run("parse"), machine.result(self.index));
            quote!(#set_up #run?; ::core::result::Result::Ok(#value))
        });
        let recover = self.body(|machine| {
            let ((set_up, run), value) = (self.run("recover"), machine.result(self.index));
            let shortcut = self.parse_first();
            quote! {
                #shortcut
                #set_up
                let (__is_whole, __errors) = #run;
                __lr::Recovered { value: __is_whole.then(|| #value), errors: __errors }
            }
        });
        let parameters = self.parameters();
        quote! {
            #lints
            impl #parser {
                /// Parses all of the input.
                ///
                /// # Errors
                ///
                /// The first error in the input.
                #visibility fn parse #generics(&self, #parameters) -> #result { #parse }

                /// Parses all of the input, reports every error, and still builds a value if it can.
                #[must_use]
                #[inline]
                #visibility fn recover #generics(&self, #parameters) -> #runtime::Recovered<#value, #error> { #recover }
            }
        }
    }
}

/// The name of a generated item, which an editor then finds at the rule.
fn item_name(entry: &Entry<'_>, name: &str) -> Ident {
    Ident::new(
        name,
        Span::call_site().located_at(entry.rule.name.place.start),
    )
}
