//! The allocator of the command and of the Python package.
//!
//! The readers return an error when their large buffers cannot grow, but the jobs allocate all over,
//! on many threads, and stable Rust has no hook for a failure there. An allocator sees them all.

#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, with huge pages for large blocks.
#[derive(Debug)]
pub struct Allocator {
    /// It is called where an allocation has failed, and must not unwind.
    pub when_full: fn(),
}

impl Allocator {
    #[inline]
    fn hand_out(&self, block: *mut u8, size: usize) -> *mut u8 {
        if block.is_null() {
            (self.when_full)();
        } else {
            ask_for_huge_pages(block, size);
        }
        block
    }
}

// SAFETY: each method hands its arguments to `System` unchanged, and returns what that gave. None unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.hand_out(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.hand_out(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.hand_out(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// Many kernels give huge pages only on request. They spare most page faults, and most misses of the TLB in a search.
#[cfg(target_os = "linux")]
#[inline]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    /// A smaller block need not hold a whole huge page.
    const LEAST_BYTES: usize = 4 << 20;
    if size >= LEAST_BYTES {
        // Whole pages keep a block's own mapping in one piece, so that it can still grow in place.
        // SAFETY: this advice changes no byte and no permission, whatever the range. A refusal does no harm.
        unsafe {
            let before = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE);
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_block: *mut u8, _size: usize) {}
