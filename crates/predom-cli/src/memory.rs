//! A clear error where Rust would abort for lack of memory.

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

/// For an allocator that has failed: ends the process with exit code 1.
#[cold]
pub fn exit_for_lack_of_memory() -> ! {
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
