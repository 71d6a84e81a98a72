//! The stack that holds the values of one type.

use alloc::vec::Vec;
use core::mem;

/// A stack whose first `N` values are inline, so that a short parse does not allocate.
pub struct Stack<T, const N: usize> {
    /// Unused where `N` is 0.
    len: usize,
    /// `Some` below `len`, and `None` from there on.
    inline: [Option<T>; N],
    heap: Vec<T>,
}

impl<T, const N: usize> Stack<T, N> {
    /// An empty stack.
    #[inline]
    pub const fn empty() -> Self {
        Self {
            len: 0,
            inline: [const { None }; N],
            heap: Vec::new(),
        }
    }

    /// Puts `value` on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        if N == 0 {
            return self.heap.push(value);
        }
        if self.len < N {
            // The slot is `None`. Forgetting it spares the test for a value to drop.
            mem::forget(self.inline[self.len].replace(value));
        } else {
            self.heap.push(value);
        }
        self.len += 1;
    }

    /// Takes the top value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        if N > 0 {
            self.len = self.len.wrapping_sub(1);
        }
        let top = if self.len < N {
            self.inline[self.len].take()
        } else {
            self.heap.pop()
        };
        match top {
            Some(value) => value,
            None => out_of_step(),
        }
    }

    /// The top value, to change in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&mut self) -> &mut T {
        let index = self.len.wrapping_sub(1);
        let top = if index < N {
            self.inline[index].as_mut()
        } else {
            self.heap.last_mut()
        };
        match top {
            Some(value) => value,
            None => out_of_step(),
        }
    }

    /// The value that has `above` values on top of it. `N` must not be 0.
    #[inline]
    pub(crate) fn peek(&self, above: usize) -> &T {
        let index = self.len - 1 - above;
        match self.inline.get(index) {
            Some(Some(value)) => value,
            Some(None) => out_of_step(),
            None => &self.heap[index - N],
        }
    }
}

/// Ends a parse whose values do not match its tables. No input leads here.
#[cold]
#[inline(never)]
pub fn out_of_step() -> ! {
    unreachable!("the parser's values are out of step with its tables")
}
