//! What the driver asks of a generated lexer.

/// The terminal that ends every input.
pub const END: u32 = 0;

/// A terminal and the bytes that it covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Lexeme {
    /// The terminal's number in the tables.
    pub terminal: u32,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset past its last byte.
    pub end: usize,
}

/// The text that a lexer reads: `str` or `[u8]`.
pub trait Text: AsRef<[u8]> {}

impl Text for str {}
impl Text for [u8] {}

/// A generated lexer.
pub trait Lexer {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;
    /// What it keeps between tokens. A lexer that keeps nothing has `()`.
    type Memory: Memory;
    /// Whether [`Self::next`] ever calls `accepts`.
    const CONTEXTUAL: bool;

    /// Where the first token is looked for: past a byte-order mark that no token matches.
    fn start(text: &Self::Text) -> usize;

    /// Passes over skipped text from `at`, and returns the next token.
    ///
    /// The end of the text is [`END`], with the empty span there. Text that is no token is the
    /// terminal one past the grammar's last, over one or more whole characters. `accepts` tells
    /// whether the parser can take a contextual terminal now.
    fn next(
        text: &Self::Text,
        at: usize,
        memory: &mut Self::Memory,
        accepts: impl FnMut(u32) -> bool,
    ) -> Lexeme;
}

/// A lexer's state between tokens.
pub trait Memory {
    /// The state at the start of a text. At most `max_depth` modes may be pushed.
    fn new(max_depth: usize) -> Self;

    /// Whether the last lexeme is invalid only because it would push one mode too many.
    fn is_too_deep(&self) -> bool;
}

impl Memory for () {
    fn new(_: usize) {}

    fn is_too_deep(&self) -> bool {
        false
    }
}
