//! The stacks that hold the values of one type each.

use alloc::vec::Vec;

/// A stack of values of any type.
pub struct Stack<T>(Vec<T>);

impl<T> Stack<T> {
    /// An empty stack.
    #[inline]
    pub const fn empty() -> Self {
        Self(Vec::new())
    }

    /// Puts `value` on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    /// Takes the top value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => out_of_step(),
        }
    }

    /// The top value, to change in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&mut self) -> &mut T {
        match self.0.last_mut() {
            Some(value) => value,
            None => out_of_step(),
        }
    }
}

/// A stack of plain data whose first `N` values are inline, so that a short parse does not
/// allocate.
pub struct InlineStack<T, const N: usize = 32> {
    len: usize,
    inline: [T; N],
    /// The values from `N` on. It does not shrink, so it may go on past `len`.
    heap: Vec<T>,
}

impl<T: Copy + Default, const N: usize> InlineStack<T, N> {
    /// An empty stack.
    #[inline]
    pub fn empty() -> Self {
        Self {
            len: 0,
            inline: [T::default(); N],
            heap: Vec::new(),
        }
    }

    /// Puts `value` on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        let index = self.len;
        *self.slot(index) = value;
        self.len = index + 1;
    }

    /// Takes the top value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        let value = self.peek(0);
        self.len -= 1;
        value
    }

    /// The top value, to change in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&mut self) -> &mut T {
        self.slot(self.len - 1)
    }

    /// The value that has `above` values on top of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn peek(&self, above: usize) -> T {
        let index = self.len - 1 - above;
        if index < N {
            return self.inline[index];
        }
        rarely();
        self.heap[index - N]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slot(&mut self, index: usize) -> &mut T {
        if index < N {
            return &mut self.inline[index];
        }
        rarely();
        if index - N == self.heap.len() {
            self.heap.push(T::default());
        }
        &mut self.heap[index - N]
    }
}

/// Tells the optimiser that the branch which calls it is seldom taken.
#[cold]
#[inline]
fn rarely() {}

/// Ends a parse whose values do not match its tables. No input leads here.
#[cold]
#[inline(never)]
pub fn out_of_step() -> ! {
    unreachable!("the parser's values are out of step with its tables")
}
