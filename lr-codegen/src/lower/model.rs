//! What lowering hands to emission. None of it can hold EBNF, a template or an unresolved name.

use std::ops::Range;

use lr_automaton::Grammar;
use proc_macro2::{Group, Ident};

use super::types::Type;
use crate::diagnostics::Place;
use crate::syntax::{self, Attributes, Name, Source};

/// The types, actions and entry points of a grammar.
pub struct Model<'s> {
    pub source: &'s Source,
    /// By `TerminalId`.
    pub terminals: Vec<Terminal<'s>>,
    /// By `TerminalId`: the type of its value, if it has one.
    pub terminal_types: Vec<Option<Type>>,
    pub signature: Signature,
    /// Whether it is free of mistakes, and so of unknown types.
    pub is_sound: bool,
    /// Whether the input or any type needs `'src`.
    pub borrows_input: bool,
    /// By [`NodeId`].
    pub nodes: Vec<Node<'s>>,
    /// By [`MakerId`].
    pub makers: Vec<Maker<'s>>,
    /// In the order of the grammar's entry points.
    pub entries: Vec<Entry<'s>>,
}

/// The types that the options and the `extern` block name.
pub struct Signature {
    pub context: Vec<(Ident, Type)>,
    pub error: Option<Type>,
    /// The type of extern tokens.
    pub token: Option<Type>,
    pub lexer_error: Option<Type>,
}

/// A terminal, and the declaration that it came from.
pub struct Terminal<'s> {
    /// As the grammar spells it.
    pub name: String,
    /// Its text, if it always has the same.
    pub text: Option<String>,
    pub origin: TerminalOrigin<'s>,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub enum TerminalOrigin<'s> {
    End,
    Error,
    /// A string in a rule, which declared itself.
    Implicit,
    Declared(&'s syntax::Token),
    External(&'s syntax::ExternalToken),
}

/// An entry point.
pub struct Entry<'s> {
    pub rule: &'s syntax::Rule,
    pub ty: Type,
}

/// A position in [`Model::nodes`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NodeId(pub(super) usize);

impl NodeId {
    pub fn index(self) -> usize {
        self.0
    }
}

/// A generated struct or enum.
pub struct Node<'s> {
    pub rule: &'s syntax::Rule,
    pub is_enum: bool,
    /// A struct has exactly one.
    pub variants: Vec<Variant<'s>>,
    /// The generic parameters that it needs.
    pub parameters: Parameters,
}

/// A subset of `'src` and the parameters in `#![generics]`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Parameters(u64);

/// A variant of a generated enum, or the body of a generated struct.
pub struct Variant<'s> {
    pub name: Name,
    pub attributes: &'s Attributes,
    pub fields: Vec<Field>,
}

pub struct Field {
    /// `None` in a tuple.
    pub name: Option<Ident>,
    /// The type of the symbol's value.
    pub value: Type,
    /// The type of the field: `value`, with boxes where it could contain its owner.
    pub stored: Type,
}

/// A position in [`Model::makers`].
#[derive(Clone, Copy)]
pub struct MakerId(pub(super) usize);

impl MakerId {
    pub fn index(self) -> usize {
        self.0
    }
}

/// What turns the values of an alternative into the value of its rule.
pub enum Maker<'s> {
    /// The variant at this position of a generated type.
    Variant(NodeId, usize),
    Action(Action<'s>),
}

/// A block that the user wrote.
pub struct Action<'s> {
    pub block: &'s Group,
    /// The labelled symbols.
    pub variables: Vec<(&'s syntax::Part, Type)>,
    pub ty: Type,
    /// Of its rule, and of its alternative.
    pub attributes: [&'s Attributes; 2],
    pub may_fail: bool,
}

/// The plain grammar, and what each reduction does with values.
pub struct Plan {
    pub grammar: Grammar,
    /// By `ProductionId`.
    pub recipes: Vec<Recipe>,
    /// By `NonterminalId`: the type of its value, if it has one.
    pub types: Vec<Option<Type>>,
    /// By `NonterminalId`: the name of its rule, or the first use of a list.
    pub definitions: Vec<Place>,
    /// By `AlternativeId`.
    pub places: Vec<Place>,
}

/// How a production's value comes from those of its symbols.
#[derive(Clone, Default)]
pub struct Recipe {
    /// Run in order, whether or not their results are used. Inlining gives several.
    pub calls: Vec<Call>,
    pub value: Option<Value>,
}

#[derive(Clone)]
pub struct Call {
    pub maker: MakerId,
    pub arguments: Vec<Value>,
    /// The symbols of its alternative.
    pub symbols: Range<usize>,
}

/// An expression without effects. It uses no symbol's value twice.
#[derive(Clone)]
pub enum Value {
    /// Of the production's symbol at this position.
    Symbol(usize),
    /// One field of the tuple that is that symbol's value.
    Field(usize, usize),
    /// The result of the call at this position.
    Call(usize),
    Literal(String),
    Bool(bool),
    /// The span of these symbols, or of the whole alternative until that is known.
    Span(Option<Range<usize>>),
    Spanned(Box<Value>, Range<usize>),
    None,
    Some(Box<Value>),
    Tuple(Vec<Value>),
    EmptyList,
    ListOf(Box<Value>),
    /// The list that is the first symbol, with this added.
    Append(Box<Value>),
}

impl Model<'_> {
    /// Whether the input is text, and parsing it runs no action and no `FromStr` of the user's.
    pub fn can_parse_twice(&self) -> bool {
        let is_inert = |(terminal, ty): (&Terminal<'_>, &Option<Type>)| match (terminal.origin, ty)
        {
            (TerminalOrigin::Declared(token), Some(ty)) => {
                token.action.is_none() && (ty.is_plain_data() || ty.to_string() == "String")
            }
            _ => true,
        };
        self.source.external.is_none()
            && self
                .terminals
                .iter()
                .zip(&self.terminal_types)
                .all(is_inert)
            && (self.makers.iter()).all(|maker| matches!(maker, Maker::Variant(..)))
    }
}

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

impl Value {
    /// The values directly inside this one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Spanned(inner, _)
            | Self::Some(inner)
            | Self::ListOf(inner)
            | Self::Append(inner) => std::slice::from_ref(inner),
            Self::Tuple(fields) => fields,
            _ => &[],
        }
    }

    /// Calls `visit` on this value and on every value inside it.
    pub fn walk(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        for part in self.parts() {
            part.walk(visit);
        }
    }

    /// As [`Self::walk`], to change them.
    pub(super) fn walk_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match self {
            Self::Spanned(inner, _)
            | Self::Some(inner)
            | Self::ListOf(inner)
            | Self::Append(inner) => {
                inner.walk_mut(visit);
            }
            Self::Tuple(fields) => fields.iter_mut().for_each(|field| field.walk_mut(visit)),
            _ => {}
        }
    }
}

impl Recipe {
    /// Calls `visit` on every value of the recipe, at any depth.
    pub fn walk(&self, visit: &mut dyn FnMut(&Value)) {
        for call in &self.calls {
            for argument in &call.arguments {
                argument.walk(visit);
            }
        }
        if let Some(value) = &self.value {
            value.walk(visit);
        }
    }
}
