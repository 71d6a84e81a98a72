//! Dense ids. Each is a position in one list of a grammar or an automaton.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id of the entry at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position of the entry in its list.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A terminal of a grammar.
    TerminalId;
    /// A nonterminal of a grammar.
    NonterminalId;
    /// A production of a grammar.
    ProductionId;
    /// An alternative as the user wrote it. It lowers to one or more productions.
    AlternativeId;
    /// A precedence level. A greater id binds tighter.
    LevelId;
    /// A state of an automaton.
    StateId;
}

impl TerminalId {
    /// The end of the input.
    pub const END: Self = Self(0);
}
