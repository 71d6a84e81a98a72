//! The bounds on building a lexer, and the errors for passing them.

use super::nfa::TokenId;
use super::spec::TokenSpec;

/// The most characters and operators in one pattern, with its counted repetitions written out.
pub const MAX_PATTERN_SIZE: usize = 100_000;

/// The most states of the automaton. Its tables number them with `u16`.
pub const MAX_LEXER_STATES: usize = 50_000;

/// The most counted steps in building a lexer. This bounds time and memory where states are few
/// but large.
pub const MAX_LEXER_STEPS: usize = 30_000_000;

/// The most sets of characters that the patterns tell apart. The tables number them with `u16`.
pub const MAX_CHARACTER_CLASSES: usize = 10_000;

/// One of the bounds.
#[derive(Debug, Clone, Copy)]
pub(super) enum Limit {
    PatternSize,
    States,
    Steps,
    Classes,
}

/// A bound that was passed, and the token that is most to blame.
pub(super) type TooLarge = (Limit, TokenId);

impl Limit {
    /// The error for passing this bound, at `token`.
    pub fn error(self, token: &TokenSpec) -> syn::Error {
        let name = &token.name;
        let problem = match self {
            Self::PatternSize => format!(
                "the pattern of {name} is too large: written out, it passes the limit of \
                 {MAX_PATTERN_SIZE} characters and operators"
            ),
            Self::States => format!(
                "the lexer is too large: with {name}, it passes the limit of {MAX_LEXER_STATES} \
                 states"
            ),
            Self::Steps => format!(
                "the lexer is too large: with {name}, building it passes the limit of \
                 {MAX_LEXER_STEPS} steps"
            ),
            Self::Classes => format!(
                "the lexer is too large: with {name}, it passes the limit of \
                 {MAX_CHARACTER_CLASSES} different sets of characters"
            ),
        };
        let help = "help: match more loosely, with `+` or `*` for a count such as `{30}`, and \
                    check the text in the token's action";
        syn::Error::new(token.span, format!("{problem}\n{help}"))
    }
}

/// The steps that are left of [`MAX_LEXER_STEPS`].
pub(super) struct Budget(usize);

impl Budget {
    pub fn new() -> Self {
        Self(MAX_LEXER_STEPS)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.0 = self.0.checked_sub(steps).ok_or(Limit::Steps)?;
        Ok(())
    }
}
