//! A clear error where Rust would abort for lack of memory.
//!
//! The readers return an error when their large buffers cannot grow, but the jobs allocate all over,
//! on many threads, and stable Rust has no hook for a failure there. An allocator sees them all.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{process, thread};

use crate::print::text::printable;

/// What the error starts with. It is made beforehand, since nothing can be allocated then.
static SUBJECT: OnceLock<String> = OnceLock::new();

/// Names the input that a lack of memory is blamed on.
pub fn blame(name: &str) {
    let _ = SUBJECT.set(format!("{}: ", printable(name)));
}

/// The system's allocator, except that it ends the process with exit code 1 in place of failing.
pub struct ExitWhenFull;

// SAFETY: each method hands its arguments to `System` unchanged, and returns what that gave. None unwinds.
#[expect(unsafe_code, reason = "an allocator cannot be written without it")]
unsafe impl GlobalAlloc for ExitWhenFull {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() { exit() } else { block }
}

#[cold]
fn exit() -> ! {
    static IS_EXITING: AtomicBool = AtomicBool::new(false);
    // Several threads may run out at once, and one tells of it.
    while IS_EXITING.swap(true, Relaxed) {
        thread::sleep(std::time::Duration::MAX);
    }
    let _ = writeln!(
        io::stderr(),
        "error: {}there is not enough memory for this job; raise the limit on memory, \
         ask for fewer --threads, or use a larger machine",
        SUBJECT.get().map_or("", String::as_str)
    );
    process::exit(1)
}
