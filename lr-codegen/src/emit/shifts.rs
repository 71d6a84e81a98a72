//! The code that pushes a token's value, and that drops a symbol's for an `error` alternative.

use lr_automaton::{Symbol, TerminalId};
use proc_macro2::TokenStream;
use quote::quote;

use super::machine::Machine;
use super::stacks::push;
use crate::lower::TerminalOrigin;
use crate::tokens::number;

impl Machine<'_, '_> {
    /// What stands for the value of `__token`, if it has one.
    ///
    /// An extern value that is dropped at once, and so not `is_kept`, may have any type.
    pub fn token_entry(&self, id: TerminalId, is_kept: bool) -> Option<TokenStream> {
        let (emitter, index) = (self.emitter, id.index());
        let ty = emitter.model.terminal_types[index].as_ref()?;
        let value = match emitter.model.terminals[index].origin {
            TerminalOrigin::Declared(token) => emitter.token_value(index, token, ty),
            TerminalOrigin::External(token) if !ty.is_unit() => {
                emitter.external_value(token, is_kept.then_some(ty))
            }
            _ => return None,
        };
        Some(if ty.has_node() {
            quote!((#value, 0))
        } else {
            value
        })
    }

    pub fn shift_span(&self) -> Option<TokenStream> {
        self.keeps_spans
            .then(|| quote!(self.spans.shift(__token.span);))
    }

    /// A threaded `step` takes fused tokens itself, so only those that lead to a state come here.
    pub fn shift(&self, is_threaded: bool) -> TokenStream {
        let mut is_shifted = vec![!is_threaded; self.plan.grammar.terminals.len()];
        for state in 0..self.packed.state_count() {
            if let Some(Symbol::Terminal(id)) = self.packed.accessing_symbol(state as u32) {
                is_shifted[id.index()] = true;
            }
        }
        let mut arms = TokenStream::new();
        for index in (0..is_shifted.len()).filter(|&index| is_shifted[index]) {
            let id = TerminalId::new(index);
            if let Some(entry) = self.token_entry(id, true) {
                let terminal = number(index);
                let push = push(self.stacks.slot(Symbol::Terminal(id)), &entry);
                arms.extend(quote!(#terminal => { #push }));
            }
        }
        let span = self.shift_span();
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn shift(
                &mut self,
                __token: &mut __lr::Token<Self::Payload>,
            ) -> __lr::Step<Self::Error> {
                #span
                match __token.terminal { #arms _ => {} }
                __lr::Ok(())
            }
        }
    }

    pub fn discard(&self) -> Option<TokenStream> {
        self.plan.grammar.error?;
        let mut arms = TokenStream::new();
        for state in 0..self.packed.state_count() {
            let symbol = self.packed.accessing_symbol(state as u32);
            if let Some(slot) = symbol.and_then(|symbol| self.stacks.slot(symbol)) {
                let (state, stack) = (number(state), slot.field());
                arms.extend(quote!(#state => ::core::mem::drop(self.#stack.pop()),));
            }
        }

        let span = self.keeps_spans.then(|| quote!(self.spans.discard();));
        let top_start = self.keeps_spans.then(|| {
            quote! {
                #[inline]
                fn top_start(&self) -> __lr::Option<__lr::usize> {
                    __lr::Some(self.spans.top_start())
                }
            }
        });
        Some(quote! {
            #top_start
            #[inline]
            #[allow(dropping_copy_types, dropping_references)]
            fn discard(&mut self, __state: __lr::u32) {
                #span
                match __state { #arms _ => {} }
            }
        })
    }
}
