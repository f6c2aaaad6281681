//! The allocator of the command and of the Python package.
//!
//! The readers return an error when their large buffers cannot grow, but the jobs allocate all over,
//! on many threads, and stable Rust has no hook for a failure there. An allocator sees them all.

#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, with a hook for a failure.
#[derive(Debug)]
pub struct Allocator {
    /// It is called where an allocation has failed, and must not unwind.
    pub when_full: fn(),
}

impl Allocator {
    #[inline]
    fn hand_out(&self, block: *mut u8) -> *mut u8 {
        if block.is_null() {
            (self.when_full)();
        }
        block
    }
}

// SAFETY: each method hands its arguments to `System` unchanged, and returns what that gave. None unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.hand_out(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.hand_out(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.hand_out(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
