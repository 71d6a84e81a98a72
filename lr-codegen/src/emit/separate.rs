//! A function for each reduction, which the runtime's own `step` calls. Every value takes the way
//! over its stack, but the time to compile grows only in step with the grammar.

use lr_automaton::ProductionId;
use proc_macro2::TokenStream;
use quote::quote;

use super::machine::Machine;
use super::recipes::Reduction;
use super::stacks::push;
use crate::tokens::{number, numbered};

impl Machine<'_, '_> {
    /// The trait's `reduce`, and a method for each production that does anything with values.
    pub fn reduce(&self) -> (TokenStream, TokenStream) {
        let (mut arms, mut methods) = (TokenStream::new(), TokenStream::new());
        let error = self.emitter.error_type();
        let grammar = &self.plan.grammar;
        for (index, production) in grammar.productions.iter().enumerate().skip(grammar.entries) {
            let Reduction {
                mut statements,
                entry,
            } = self.reduction(ProductionId::new(index), false, true);
            if let Some(entry) = entry {
                statements.extend(push(self.slot_of(production.lhs), &entry));
            }
            if statements.is_empty() {
                continue;
            }
            let (name, index) = (numbered("reduce", index), number(index));
            arms.extend(quote!(#index => self.#name(__at),));
            methods.extend(quote! {
                fn #name(&mut self, __at: __lr::Span) -> __lr::Step<#error> {
                    #statements
                    __lr::Ok(())
                }
            });
        }
        let spans = self
            .keeps_spans
            .then(|| quote!(self.spans.reduce(__LR_TABLES.length(__production), __at);));
        let reduce = quote! {
            #[inline]
            fn reduce(
                &mut self,
                __production: __lr::u32,
                __at: __lr::Span,
            ) -> __lr::Step<Self::Error> {
                let __step = match __production { #arms _ => __lr::Ok(()) };
                #spans
                __step
            }
        };
        (reduce, methods)
    }
}
