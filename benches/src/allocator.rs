//! The system's allocator, with counters that are off while anything is timed.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// What a thread asked of the allocator between `start` and `stop`.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// Allocations and reallocations.
    pub calls: usize,
    /// Bytes allocated and not freed.
    pub live: isize,
    /// The most that `live` has been.
    pub peak: isize,
}

thread_local! {
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

pub fn start() {
    USAGE.set(Some(Usage::default()));
}

pub fn stop() -> Usage {
    USAGE.take().expect("counting was started")
}

#[inline]
fn record(calls: usize, freed: usize, taken: usize) {
    if let Some(usage) = USAGE.get() {
        let live = usage.live - freed as isize + taken as isize;
        USAGE.set(Some(Usage {
            calls: usage.calls + calls,
            live,
            peak: usage.peak.max(live),
        }));
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each method passes its arguments, and so its caller's promises, on to `System`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, 0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(1, layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(0, layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}
