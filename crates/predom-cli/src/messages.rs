//! What goes to standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use crate::print::text::printable;

static SHOWS_NOTES: AtomicBool = AtomicBool::new(true);
static SHOWS_PROGRESS: AtomicBool = AtomicBool::new(false);
static NOTES: Mutex<Vec<String>> = Mutex::new(Vec::new());

pub fn configure(quiet: bool, verbose: bool) {
    SHOWS_NOTES.store(!quiet, Relaxed);
    // A bar would draw over the lines of `--verbose`.
    SHOWS_PROGRESS.store(!quiet && !verbose && io::stderr().is_terminal(), Relaxed);
}

pub fn shows_progress() -> bool {
    SHOWS_PROGRESS.load(Relaxed)
}

/// All notes so far, shown or not. So a command gives its notes before it prints its JSON.
pub fn notes() -> Vec<String> {
    NOTES.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

pub fn note(message: impl Display) {
    NOTES.lock().unwrap_or_else(PoisonError::into_inner).push(message.to_string());
    if SHOWS_NOTES.load(Relaxed) {
        say("note", message);
    }
}

pub fn error(message: impl Display) {
    say("error", message);
}

fn say(kind: &str, message: impl Display) {
    let line = format!("{kind}: {}\n", printable(&message.to_string()));
    // With standard error closed, there is nobody left to tell.
    let _ = io::stderr().write_all(line.as_bytes());
}
