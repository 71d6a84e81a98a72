//! Gives each type of value a stack of its own, so that no value needs a tag.

use indexmap::IndexMap;
use lr_automaton::Symbol;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::machine::Field;
use crate::lower::{Plan, Type};
use crate::tokens::numbered;

/// Every parse sets up the inline values, so only so many stacks have any.
const MAX_INLINE_STACKS: usize = 8;

/// The stack that a symbol's values are on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slot {
    stack: usize,
    /// Whether each value is paired with the depth of the generated tree in it.
    pub has_depth: bool,
}

pub struct Stacks {
    /// The type of each stack's entries, by its spelling, and whether they are plain data.
    types: IndexMap<String, (TokenStream, bool)>,
    terminals: Vec<Option<Slot>>,
    nonterminals: Vec<Option<Slot>>,
}

impl Slot {
    pub fn field(self) -> Ident {
        numbered("stack", self.stack)
    }
}

impl Stacks {
    pub fn new(emitter: &Emitter<'_, '_>, plan: &Plan) -> Self {
        let mut types = IndexMap::new();
        let mut slot = |ty: &Option<Type>| {
            let ty = ty.as_ref().filter(|ty| !ty.is_unit())?;
            let (mut entry, has_depth) = (emitter.ty(ty), ty.has_node());
            if has_depth {
                entry = quote!((#entry, ::core::primitive::usize));
            }
            let (stack, _) = types.insert_full(entry.to_string(), (entry, ty.is_plain_data()));
            Some(Slot { stack, has_depth })
        };
        let terminals = emitter.model.terminal_types.iter().map(&mut slot).collect();
        let nonterminals = plan.types.iter().map(&mut slot).collect();
        Self {
            types,
            terminals,
            nonterminals,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.types.is_empty()
    }

    /// `None` if the symbol has no value, or if that is `()`.
    pub fn slot(&self, symbol: Symbol) -> Option<Slot> {
        match symbol {
            Symbol::Terminal(id) => self.terminals[id.index()],
            Symbol::Nonterminal(id) => self.nonterminals[id.index()],
        }
    }

    /// The type of what stands for a symbol's value: an entry of its stack, or `()`.
    pub fn entry_type(&self, slot: Option<Slot>) -> TokenStream {
        slot.map_or_else(|| quote!(()), |slot| self.types[slot.stack].0.clone())
    }

    /// A field for each stack.
    pub fn fields(&self, runtime: &TokenStream) -> Vec<Field> {
        let mut inline_stacks = 0;
        let mut fields = Vec::new();
        for (index, (entry, is_plain)) in self.types.values().enumerate() {
            inline_stacks += usize::from(*is_plain);
            let is_inline = *is_plain && inline_stacks <= MAX_INLINE_STACKS;
            let kind = if is_inline {
                quote!(InlineStack)
            } else {
                quote!(Stack)
            };
            fields.push(Field {
                name: numbered("stack", index),
                ty: quote!(#runtime::__private::#kind<#entry>),
                initial: quote!(__lr::#kind::empty()),
            });
        }
        fields
    }
}

/// Puts `entry` on its stack, or only evaluates it if it has none.
pub fn push(slot: Option<Slot>, entry: &TokenStream) -> TokenStream {
    match slot.map(Slot::field) {
        Some(stack) => quote!({ let __entry = #entry; self.#stack.push(__entry); }),
        None if entry.is_empty() => TokenStream::new(),
        None => quote!(let _ = #entry;),
    }
}
