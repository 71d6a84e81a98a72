//! `__LrActions`: the struct that holds a parse's values, and its side of the driver's trait.

use lr_automaton::{NonterminalId, Packed, Symbol, TerminalId, sorted};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::context::HeldContext;
use super::stacks::{Slot, Stacks, push};
use super::{Emitter, number, numbered};
use crate::lower::{Maker, Plan, TerminalOrigin, Value};

/// Past this many productions, one function with all reductions is too slow to optimise.
const MAX_THREADED_PRODUCTIONS: usize = 256;

pub struct Machine<'a, 's> {
    pub emitter: &'a Emitter<'a, 's>,
    pub plan: &'a Plan,
    pub packed: &'a Packed,
    pub stacks: Stacks,
    /// Whether anything asks for the span of a rule.
    pub keeps_spans: bool,
    context: HeldContext,
}

impl<'a, 's> Machine<'a, 's> {
    pub fn new(emitter: &'a Emitter<'a, 's>, plan: &'a Plan, packed: &'a Packed) -> Self {
        let model = emitter.model;
        let mut keeps_spans = model
            .makers
            .iter()
            .any(|maker| matches!(maker, Maker::Action(action) if action.may_fail));
        for recipe in &plan.recipes {
            recipe.walk(&mut |value| {
                keeps_spans |= matches!(value, Value::Span(_) | Value::Spanned(..))
            });
        }
        let (stacks, context) = (Stacks::new(emitter, plan), emitter.held_context());
        Self {
            emitter,
            plan,
            packed,
            stacks,
            keeps_spans,
            context,
        }
    }

    /// The name, the type and the first value of each field.
    fn fields(&self) -> Vec<(Ident, TokenStream, TokenStream)> {
        let (emitter, runtime) = (self.emitter, self.emitter.runtime);
        let named = |name| Ident::new(name, proc_macro2::Span::call_site());
        let mut fields = vec![
            (
                named("max_tree_depth"),
                quote!(::core::primitive::usize),
                quote!(__limits.max_tree_depth),
            ),
            (
                named("marker"),
                self.marker(),
                quote!(::core::marker::PhantomData),
            ),
        ];
        if emitter.model.source.external.is_none() {
            fields.push((named("text"), emitter.text_type(), quote!(__text)));
        }
        if self.keeps_spans {
            fields.push((
                named("spans"),
                quote!(#runtime::__private::SpanStack),
                quote!(__lr::SpanStack::at_start()),
            ));
        }
        for (index, ty) in self.context.types.iter().enumerate() {
            let parameter = numbered("__context", index);
            fields.push((numbered("context", index), ty.clone(), quote!(#parameter)));
        }
        fields.extend(self.stacks.fields(runtime));
        fields
    }

    /// A type that uses every generic parameter but the constants.
    fn marker(&self) -> TokenStream {
        let mut uses = Vec::new();
        for (declared, passed) in self.emitter.parameter_list(self.emitter.all_parameters()) {
            match declared
                .into_iter()
                .next()
                .map(|first| first.to_string())
                .as_deref()
            {
                Some("'") => uses.push(quote!(&#passed ())),
                Some("const") => {}
                _ => uses.push(quote!(fn(&#passed))),
            }
        }
        quote!(::core::marker::PhantomData<(#(#uses,)*)>)
    }

    pub fn definition(&self) -> TokenStream {
        let fields = self
            .fields()
            .into_iter()
            .map(|(name, ty, _)| quote!(#name: #ty,));
        let generics = &self.context.declared;
        quote! {
            #[allow(dead_code, clippy::all, clippy::pedantic, clippy::nursery)]
            struct __LrActions #generics { #(#fields)* }
        }
    }

    pub fn implementation(&self) -> TokenStream {
        let (
            emitter,
            HeldContext {
                declared, passed, ..
            },
        ) = (self.emitter, &self.context);
        let is_threaded =
            !self.stacks.is_empty() && self.plan.recipes.len() <= MAX_THREADED_PRODUCTIONS;
        let (reduce, methods) = if is_threaded {
            (self.step(), TokenStream::new())
        } else {
            self.reduce()
        };
        let (syntax, new, shift, discard) = (
            self.syntax(),
            self.constructor(),
            self.shift(is_threaded),
            self.discard(),
        );
        let payload = emitter.model.signature.token.as_ref().map_or_else(
            || quote!(()),
            |token| {
                let token = emitter.ty(token);
                quote!(::core::option::Option<#token>)
            },
        );
        let error = emitter.error_type();
        // None of the user's expressions is in these blocks.
        let lints = quote! {
            #[allow(
                dead_code, unreachable_code, unreachable_patterns, unused_labels, unused_mut,
                unused_parens, unused_braces, unused_lifetimes, single_use_lifetimes,
                clippy::all, clippy::pedantic, clippy::nursery
            )]
        };
        let external = emitter
            .external_impl(&self.context)
            .map(|external| quote!(#lints #external));
        quote! {
            #lints
            impl #declared __LrActions #passed { #new #methods }
            #lints
            impl #declared __lr::Actions for __LrActions #passed {
                const SYNTAX: &'static __lr::Syntax = #syntax;
                type Payload = #payload;
                type Error = #error;
                #shift #reduce #discard
            }
            #external
        }
    }

    fn constructor(&self) -> TokenStream {
        let emitter = self.emitter;
        let text = emitter
            .model
            .source
            .external
            .is_none()
            .then(|| emitter.text_type())
            .into_iter();
        let (names, types) = (
            (0..self.context.types.len()).map(|index| numbered("__context", index)),
            &self.context.types,
        );
        let fields = self
            .fields()
            .into_iter()
            .map(|(name, _, value)| quote!(#name: #value,));
        quote! {
            #[inline]
            fn new(__limits: &__lr::Limits, #(__text: #text,)* #(#names: #types,)*) -> Self {
                Self { #(#fields)* }
            }
        }
    }

    fn syntax(&self) -> TokenStream {
        let mut terminals = Vec::new();
        for (index, terminal) in self.emitter.model.terminals.iter().enumerate() {
            if !matches!(terminal.origin, TerminalOrigin::Error) {
                terminals.push((terminal.display_name(), index, terminal.literal().is_some()));
            }
        }
        let terminals = sorted::set_of(&terminals);
        let terminals = terminals.iter().map(|(name, index, is_literal)| {
            let index = number(*index);
            quote!(__lr::TerminalInfo(#index, #name, #is_literal))
        });
        let error = match self.plan.grammar.error.map(|id| number(id.index())) {
            Some(id) => quote!(Some(#id)),
            None => quote!(None),
        };
        quote!(&__lr::Syntax { tables: __LR_TABLES, terminals: &[#(#terminals),*], error: ::core::option::Option::#error })
    }

    /// What stands for the value of `__token`, if it has one.
    pub fn token_entry(&self, id: TerminalId) -> Option<TokenStream> {
        let (emitter, index) = (self.emitter, id.index());
        let ty = emitter.model.terminal_types[index].as_ref()?;
        let value = match emitter.model.terminals[index].origin {
            TerminalOrigin::Declared(token) => emitter.token_value(index, token, ty),
            TerminalOrigin::External(token) if !ty.is_unit() => emitter.external_value(token),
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
    fn shift(&self, is_threaded: bool) -> TokenStream {
        let mut is_shifted = vec![!is_threaded; self.plan.grammar.terminals.len()];
        for state in 0..self.packed.state_count() {
            if let Some(Symbol::Terminal(id)) = self.packed.accessing_symbol(state as u32) {
                is_shifted[id.index()] = true;
            }
        }
        let mut arms = TokenStream::new();
        for index in (0..is_shifted.len()).filter(|&index| is_shifted[index]) {
            let id = TerminalId::new(index);
            if let Some(entry) = self.token_entry(id) {
                let (terminal, push) = (
                    number(index),
                    push(self.stacks.slot(Symbol::Terminal(id)), &entry),
                );
                arms.extend(quote!(#terminal => { #push }));
            }
        }
        let span = self.shift_span();
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn shift(&mut self, __token: &mut __lr::Token<Self::Payload>) -> __lr::Step<Self::Error> {
                #span
                match __token.terminal { #arms _ => {} }
                ::core::result::Result::Ok(())
            }
        }
    }

    fn discard(&self) -> Option<TokenStream> {
        self.plan.grammar.error?;
        let mut arms = TokenStream::new();
        for state in 0..self.packed.state_count() {
            if let Some(slot) = self
                .packed
                .accessing_symbol(state as u32)
                .and_then(|symbol| self.stacks.slot(symbol))
            {
                let (state, stack) = (number(state), slot.field());
                arms.extend(quote!(#state => ::core::mem::drop(self.#stack.pop()),));
            }
        }

        let span = self.keeps_spans.then(|| quote!(self.spans.discard();));
        let top_start = self.keeps_spans.then(|| {
            quote! {
                #[inline]
                fn top_start(&self) -> ::core::option::Option<::core::primitive::usize> {
                    ::core::option::Option::Some(self.spans.top_start())
                }
            }
        });
        Some(quote! {
            #top_start
            #[inline]
            #[allow(dropping_copy_types, dropping_references)]
            fn discard(&mut self, __state: ::core::primitive::u32) {
                #span
                match __state { #arms _ => {} }
            }
        })
    }

    /// Takes the value of entry point `index` out of `__actions`, once the input is accepted.
    pub fn result(&self, index: usize) -> TokenStream {
        let slot = self
            .stacks
            .slot(self.plan.grammar.productions[index].rhs[0]);
        let Some(slot) = slot else { return quote!(()) };
        let (stack, value) = (slot.field(), slot.has_depth.then(|| quote!(.0)));
        quote!(__actions.#stack.pop() #value)
    }

    pub fn slot_of(&self, id: NonterminalId) -> Option<Slot> {
        self.stacks.slot(Symbol::Nonterminal(id))
    }
}
