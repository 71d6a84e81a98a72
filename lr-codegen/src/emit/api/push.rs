//! `XPushParser`, and the method of `XParser` that starts one.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, item_name, lints};
use crate::emit::number;

impl Api<'_> {
    pub(super) fn push_struct(&self) -> TokenStream {
        let (visibility, runtime, lints) = (&self.visibility, self.emitter.runtime, lints());
        let name = item_name(self.entry, &self.entry.push_parser_name());
        let summary = format!(
            "A parse of one `{}` that is handed its tokens one by one.",
            self.entry.rule.name.text
        );
        let context = self.emitter.held_context();
        let (declared, passed) = (&context.declared, &context.passed);
        let actions = match self.machine {
            Some(_) => quote!(__LrActions #passed),
            None => self.emitter.unknown_type(),
        };
        quote! {
            #[doc = #summary]
            #lints
            #[allow(missing_debug_implementations)]
            #visibility struct #name #declared { actions: #actions, push: #runtime::__private::Push }
        }
    }

    pub(super) fn pushing(&self) -> TokenStream {
        let Self {
            visibility,
            parser,
            context_names,
            value,
            emitter,
            ..
        } = self;
        let (name, lints) = (
            item_name(self.entry, &self.entry.push_parser_name()),
            lints(),
        );
        let context = emitter.held_context();
        let (declared, passed, context_types) =
            (&context.declared, &context.passed, &context.types);
        let (token, range, item) = (
            emitter.parameter("token"),
            emitter.parameter("range"),
            emitter.item_type(),
        );
        let (fed, finished) = (self.result_of(&quote!(())), self.result_of(value));
        let start = self.body(|_| {
            let (actions, entry) = (self.new_actions(None), number(self.index));
            quote!(#name { actions: #actions, push: __lr::Push::new(#entry, &self.limits) })
        });
        let feed = self.body(|_| {
            let adapter = emitter.item_adapter();
            quote!(self.push.feed(&mut self.actions, (#adapter)((#token, #range))))
        });
        let finish = self.body(|machine| {
            let value = machine.result(self.index);
            quote! {
                let __actions = &mut self.actions;
                self.push.finish(__actions)?;
                ::core::result::Result::Ok(#value)
            }
        });
        quote! {
            #lints
            impl #parser {
                /// Starts a parse that is handed its tokens one by one.
                #[must_use]
                #[inline]
                #visibility fn push #declared(&self, #(#context_names: #context_types),*) -> #name #passed { #start }
            }
            #lints
            #[allow(unused_mut)]
            impl #declared #name #passed {
                /// Parses one more token, which covers `range` of the input.
                ///
                /// # Errors
                ///
                /// A token that cannot come next is refused, and the parse may go on without it.
                /// After an error of an action or a limit, every later call fails.
                #visibility fn feed(&mut self, #token: #item, #range: ::core::ops::Range<::core::primitive::usize>) -> #fed { #feed }

                /// Ends the input, and returns its value.
                ///
                /// # Errors
                ///
                /// The input may not end here, or one of the last actions fails.
                #[inline]
                #visibility fn finish(mut self) -> #finished { #finish }
            }
        }
    }
}
