//! The section `*Matrix`.

use std::ops::Range;

use predom_graph::{NumberError, Weight};

use crate::error::Fault;
use crate::read::draft::{Draft, bad_weight};

/// An adjacency matrix, row after row, with its lines broken anywhere.
pub(super) struct Matrix<'a> {
    header: &'a str,
    row_count: usize,
    /// The vertices that the columns stand for.
    columns: Range<usize>,
    read: u64,
}

impl<'a> Matrix<'a> {
    /// The rows of a two-mode network are its `first_mode` vertices, and the columns are the rest.
    pub(super) fn new(header: &'a str, vertex_count: usize, first_mode: usize) -> Matrix<'a> {
        let row_count = if first_mode == 0 { vertex_count } else { first_mode };
        Matrix { header, row_count, columns: first_mode..vertex_count, read: 0 }
    }

    pub(super) fn finish(&self) -> Result<(), Fault> {
        if self.read < self.size() { Err(self.wrong_size(self.header)) } else { Ok(()) }
    }

    fn size(&self) -> u64 {
        self.row_count as u64 * self.columns.len() as u64
    }

    fn wrong_size(&self, place: &str) -> Fault {
        let (rows, columns) = (self.row_count, self.columns.len());
        Fault::malformed(
            place,
            format!("the matrix needs {rows} rows of {columns} numbers; mend it or the *Vertices line"),
        )
    }

    pub(super) fn read_entry(&mut self, word: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
        if self.read == self.size() {
            return Err(self.wrong_size(word));
        }
        let width = self.columns.len() as u64;
        let (row, column) = (self.read / width, self.columns.start as u64 + self.read % width);
        self.read += 1;
        match word.parse() {
            Ok(Weight::ZERO) => {}
            Err(error @ NumberError::Malformed) => return Err(bad_weight(word, error).at(word)),
            _ => draft.add_edge(row as u32, column as u32, draft.weight(word)?),
        }
        Ok(())
    }
}
