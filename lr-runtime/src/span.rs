//! Byte ranges of the input, and the stack that works them out for rules.

use core::ops::Range;

use crate::stack::InlineStack;

/// A range of the input, in bytes.
///
/// It runs from the start of a first token to the end of a last one, so it has no skipped text at
/// either end. What matched no token has the empty span at the end of the token before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset past the last byte.
    pub end: usize,
}

impl Span {
    pub(crate) const fn empty_at(offset: usize) -> Self {
        Self {
            start: offset,
            end: offset,
        }
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.start..span.end
    }
}

/// A value and the text that it was parsed from: what `Spanned<X>` gives in a grammar.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spanned<T> {
    /// The value of `X`.
    pub value: T,
    /// Where `X` matched.
    pub span: Span,
}

/// The extent of each symbol on the parser's stack. Only a grammar that needs spans keeps one.
///
/// An entry starts where the first token from there on starts, and ends where the last token up
/// to there ends. An empty symbol thus ends before it starts, and drops out of a longer span.
pub struct SpanStack(InlineStack<Span>);

impl SpanStack {
    /// The stack before the first token.
    #[inline]
    pub fn at_start() -> Self {
        let mut entries = InlineStack::empty();
        entries.push(Span::default());
        Self(entries)
    }

    /// Records a shifted token.
    #[inline]
    pub fn shift(&mut self, span: Span) {
        self.0.push(span);
    }

    /// Forgets the top symbol.
    #[inline]
    pub fn discard(&mut self) {
        self.0.pop();
    }

    /// Where the first token from the top symbol on starts.
    #[inline]
    pub fn top_start(&self) -> usize {
        self.0.peek(0).start
    }

    /// The span of `count` symbols that have `above` more symbols on top of them.
    #[inline]
    pub fn span(&self, count: usize, above: usize) -> Span {
        let end = self.0.peek(above).end;
        match count {
            0 => Span::empty_at(end),
            _ => Span {
                start: self.0.peek(above + count - 1).start.min(end),
                end,
            },
        }
    }

    /// Joins the top `count` symbols into one. `next` is the lookahead, if `count` is 0.
    #[inline]
    pub fn reduce(&mut self, count: usize, next: Span) {
        if count == 1 {
            return;
        }
        let end = self.0.peek(0).end;
        let mut start = next.start;
        for _ in 0..count {
            start = self.0.pop().start;
        }
        self.0.push(Span { start, end });
    }
}
