//! The top of a table: its title, the names of its columns, and its first edges.

use super::cells::{Cell, Row, Rows};
use super::header::{commented_names, find_start, leaves_row_names_out};
use super::vocabulary::column_named;
use crate::error::{Fault, ReadErrorKind};
use crate::options::ReadOptions;
use crate::quoted::{Quoted, quoted_list};

/// How much of a table a message shows.
const SHOWN_COLUMNS: usize = 12;
const SHOWN_ROWS: usize = 3;

pub(crate) struct Head<'a> {
    pub(super) title_rows: usize,
    /// The rows of title and header before the first edge.
    pub(super) skipped_rows: usize,
    /// The header, or else the first edge.
    pub(super) first_row: Row<'a>,
    /// The names of the columns, or none.
    pub(crate) names: Row<'a>,
    /// Whether the names surely are a header. Unusual ones in a comment may be prose.
    pub(super) has_header: bool,
    pub(super) edges: Vec<Row<'a>>,
    /// The number of cells that most of the first edges have, counting empty ones at the end.
    pub(crate) width: usize,
    /// Whether the weights are in networkx's dictionaries.
    pub(super) has_dictionaries: bool,
}

impl<'a> Head<'a> {
    /// The head of the table that `rows` walk, whose first rows are the `sample`. It has one at least.
    pub(super) fn new(rows: &Rows<'a>, mut sample: Vec<Row<'a>>, options: &ReadOptions) -> Head<'a> {
        let has_dictionaries = matches!(sample[0][..], [_, _, .., last] if last.raw.starts_with('{') && !last.quoted)
            && sample[0].iter().rev().skip(1).all(|cell| !cell.raw.starts_with('{'));
        let (title_rows, has_row) = if has_dictionaries { (0, false) } else { find_start(&sample, options) };
        let (skipped_rows, first_row) = (title_rows + usize::from(has_row), sample[title_rows].clone());
        let edges = sample.split_off(skipped_rows);
        let (mut names, has_header) = match has_row {
            true => (first_row.clone(), true),
            false if options.header == Some(false) => (Vec::new(), false),
            false => commented_names(rows, &edges, options),
        };
        if has_row && leaves_row_names_out(&names, &edges) {
            names.insert(0, names[0].emptied());
        }
        let width = usual_width(&edges).unwrap_or(names.len());
        Head { title_rows, skipped_rows, first_row, names, has_header, edges, width, has_dictionaries }
    }

    /// The head of a table that is known to start with its header, the `names`.
    pub(crate) fn under(names: Row<'a>, edges: Vec<Row<'a>>) -> Head<'a> {
        let (first_row, width) = (names.clone(), names.len());
        let (title_rows, skipped_rows, has_header, has_dictionaries) = (0, 1, true, false);
        Head { title_rows, skipped_rows, first_row, names, has_header, edges, width, has_dictionaries }
    }

    /// The names of the columns, if they surely are that.
    pub(super) fn header(&self) -> &[Cell<'a>] {
        if self.has_header { &self.names } else { &[] }
    }

    pub(super) fn column_count(&self) -> usize {
        self.width.max(self.names.len())
    }

    /// The name of `column`, which is empty if it has none.
    pub(super) fn name(&self, column: usize) -> &'a str {
        self.names.get(column).map_or("", |cell| cell.raw)
    }

    /// What messages call `column`.
    pub(crate) fn title(&self, column: usize) -> String {
        column_title(&self.names, column)
    }

    /// The first rows by numbered columns, on one line.
    pub(super) fn excerpt(&self) -> String {
        let show = |column: usize| {
            let cells = self.edges.iter().take(SHOWN_ROWS).filter_map(|row| row.get(column));
            let name = Some(self.name(column)).filter(|name| !name.is_empty());
            let name = name.map(|name| format!(" {} =", Quoted(name))).unwrap_or_default();
            format!("[{}]{name} {}", column + 1, quoted_list(cells.map(|cell| cell.text())))
        };
        let mut columns: Vec<_> = (0..self.column_count().min(SHOWN_COLUMNS)).map(show).collect();
        columns.extend((self.column_count() > SHOWN_COLUMNS).then(|| "…".to_owned()));
        format!("the columns start {}", columns.join("  "))
    }
}

/// The name of `column` in quotes, or else its number.
pub(crate) fn column_title(names: &[Cell<'_>], column: usize) -> String {
    // As the value of a flag, a name of digits would be taken for a column's number.
    match names.get(column).filter(|cell| !cell.raw.bytes().all(|byte| byte.is_ascii_digit())) {
        Some(cell) => Quoted(&cell.text()).to_string(),
        None => format!("column {}", column + 1),
    }
}

/// The one of `count` columns that an option names or numbers, if it is given.
pub(crate) fn picked_column(
    names: &[Cell<'_>],
    count: usize,
    option: &Option<String>,
) -> Result<Option<usize>, Fault> {
    let Some(name) = option else { return Ok(None) };
    let numbered = name.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
    numbered.map(|number| number - 1).or_else(|| column_named(names, name)).map(Some).ok_or_else(|| {
        let choices = match names.is_empty() {
            true => format!("there is no header, so pick a number from 1 to {count}"),
            false => format!("the columns are {}", quoted_list(names.iter().map(|cell| cell.text()))),
        };
        Fault::new(ReadErrorKind::Malformed, format!("there is no column {}; {choices}", Quoted(name)))
    })
}

/// The commonest number of cells in a row; in a tie, that of the first row.
pub(crate) fn usual_width(rows: &[Row<'_>]) -> Option<usize> {
    rows.iter().rev().map(Vec::len).max_by_key(|&width| rows.iter().filter(|row| row.len() == width).count())
}
