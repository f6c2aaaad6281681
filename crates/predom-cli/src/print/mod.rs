//! What goes to standard output: JSON for programs, and short tables for people.

mod about;
pub mod audit;
pub mod check;
pub mod clustering;
pub mod grades;
pub mod json;
pub mod levels;
pub mod scales;
pub mod table;
pub mod text;

use std::io::{self, BufWriter, StdoutLock, Write};

use anyhow::{Context, Result};
use clap::Args;
use serde::Serialize;

pub type Out = BufWriter<StdoutLock<'static>>;

#[derive(Clone, Copy, Debug, Args)]
pub struct Style {
    /// Print the whole result as JSON
    #[arg(long)]
    pub json: bool,

    /// Print every row and every name, however many
    #[arg(long)]
    pub all: bool,
}

impl Style {
    /// Whether [`Style::print`] prints the text. If not, its summary belongs in notes.
    pub fn prints_text(self, exported: bool) -> bool {
        !self.json && (self.all || !exported)
    }

    /// Prints the result in the form that was asked for. If it was `exported` to a file, it is
    /// printed as well only for a flag that asks for that.
    pub fn print<J: Serialize>(
        self,
        exported: bool,
        json: impl FnOnce() -> J,
        text: impl FnOnce(&mut Out, Room) -> io::Result<()>,
    ) -> Result<()> {
        match self {
            Style { json: true, .. } => to_stdout(|out| json::write(out, &json())),
            Style { all: true, .. } => to_stdout(|out| text(out, Room::ENDLESS)),
            _ if exported => Ok(()),
            _ => to_stdout(|out| text(out, Room::SHORT)),
        }
    }
}

/// How much a table may show. It does not depend on the terminal, so neither does the output.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    pub rows: usize,
    /// The rows of a table that only gives examples.
    pub examples: usize,
    /// The columns for one name.
    pub name: usize,
    /// The columns for a list of names.
    pub list: usize,
    /// The columns for a list of names at the end of a wide row.
    pub witness: usize,
    /// The columns for an exact α.
    pub alpha: usize,
    /// The columns for an exact weight in a wide row.
    pub weight: usize,
}

impl Room {
    pub const SHORT: Room =
        Room { rows: 25, examples: 6, name: 32, list: 64, witness: 20, alpha: 15, weight: 9 };
    pub const ENDLESS: Room = Room {
        rows: usize::MAX,
        examples: usize::MAX,
        name: usize::MAX,
        list: usize::MAX,
        witness: usize::MAX,
        alpha: usize::MAX,
        weight: usize::MAX,
    };
}

pub fn to_stdout(write: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<()> {
    let _span = tracing::info_span!("print").entered();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write(&mut out).and_then(|()| out.flush()).context("cannot write to standard output")
}
