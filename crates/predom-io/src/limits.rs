//! The limits on what is read. `docs/formats.md` states them.

pub(crate) use predom_graph::internal::MOST_ELEMENTS;

/// How many more vertices a header may declare than its file has bytes, and a clustering list than its graph has.
/// Isolated vertices need no
/// line in some formats; this many cost about 150 MB.
pub(crate) const MOST_UNLISTED_VERTICES: usize = 4_000_000;

/// A METIS hub, or GraphML with no line break, makes long lines; an endless stream is cut off here.
pub(crate) const MOST_LINE_BYTES: usize = 256 << 20;

/// More cells than the row of a spreadsheet has.
pub(crate) const MOST_COLUMNS: usize = 20_000;

/// The rows of an Excel sheet.
pub(crate) const MOST_SHEET_ROWS: u32 = 1 << 20;

/// What a workbook unpacks to. A full sheet of edges has about 150 MB of XML.
pub(crate) const MOST_WORKBOOK_BYTES: u64 = 1 << 30;

/// Its shared strings, which are held in three times their room, and the text of a sheet, which may repeat them.
pub(crate) const MOST_STRING_BYTES: u64 = 128 << 20;
pub(crate) const MOST_SHEET_BYTES: usize = 256 << 20;

/// The depth of GML lists, of XML elements and of JSON values.
pub(crate) const MOST_NESTING: usize = 1000;

/// With gzip, edge lists shrink by a factor of 3 to 50, GraphML with uniform attributes by over 100, and a run
/// of one byte by 1000.
pub(crate) const MOST_EXPANSION: u64 = 500;

/// Below this size compressed data may expand by any ratio, as a sparse graph's full matrix does.
pub(crate) const HARMLESS_UNPACKED_BYTES: u64 = 512 << 20;

/// The same for a clustering or a table of positions: so much, and so much more for each vertex.
pub(crate) const HARMLESS_BYTES_BY_VERTEX: (u64, u64) = (4 << 20, 1 << 10);

/// The window of an xz or zstd stream, which is allocated on its word. `xz -9` and `zstd --ultra` need less.
pub(crate) const MOST_WINDOW_BYTES: u32 = 256 << 20;
