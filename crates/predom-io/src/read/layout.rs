//! The layout of a table that is in memory already, by the rules for one in a file.

use super::draft::Draft;
use super::table::cells::Rows;
use super::table::evidence::Evidence;
use super::table::head::Head;
use super::table::vocabulary::{column_named, normalized, usual_pairs};
use super::table::{matrix, roles};
use crate::choices::{Delimiter, GraphFormat};
use crate::error::{Fault, ReadError, ReadErrorKind};
use crate::message;
use crate::note::Note;
use crate::options::ReadOptions;
use crate::remedy::Remedy;

/// How a table holds a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum TableLayout {
    /// It has an edge in each row. Columns are counted from 0.
    Edges {
        /// The columns of the sources and of the targets.
        ends: [usize; 2],
        /// The column of the weights, if there is one.
        weight: Option<usize>,
        /// The other columns that could be picked for the weights.
        spare_weights: Vec<usize>,
    },
    /// It is a matrix, which [`GraphFormat::Matrix`] reads.
    Matrix,
}

impl ReadOptions {
    /// The layout of a data frame, from its header and its rows as CSV. Of one that is longer than
    /// it is wide, rows from all over will do. [`read_edges_of`](Self::read_edges_of) then takes its columns.
    ///
    /// ```
    /// use predom_io::{ReadOptions, TableLayout};
    ///
    /// let (layout, _notes) = ReadOptions::new().table_layout("day,to,from\nMon,Ada,Bo")?;
    /// assert_eq!(layout, TableLayout::Edges { ends: [2, 1], weight: None, spare_weights: vec![] });
    /// # Ok::<(), predom_io::ReadError>(())
    /// ```
    #[doc(hidden)]
    pub fn table_layout(&self, csv: &str) -> Result<(TableLayout, Vec<Note>), ReadError> {
        let options = ReadOptions { header: Some(true), delimiter: Some(Delimiter::COMMA), ..self.clone() };
        let mut draft = Draft::new(&options);
        match find(csv, &mut draft).map_err(|fault| fault.in_file("the table"))? {
            TableLayout::Matrix => Ok((TableLayout::Matrix, Vec::new())),
            layout => Ok((layout, draft.into_notes())),
        }
    }
}

fn find(csv: &str, draft: &mut Draft<'_>) -> Result<TableLayout, Fault> {
    let (mut options, mut rows) = (draft.options.clone(), Rows::new(csv, Delimiter::COMMA));
    rows.tags_are_names = [true; 2];
    let mut edges = rows.checked_sample()?;
    if edges.first().is_none_or(|names| names.len() < 2) {
        return Err(Fault::new(
            ReadErrorKind::Malformed,
            "it needs two columns for the ends of the edges; add them",
        ));
    }
    let is_open =
        options.format.is_none() && options.source_column.is_none() && options.target_column.is_none();
    // A fault shows that the table was taken for a matrix, and comes again when that is read.
    if options.format == Some(GraphFormat::Matrix)
        || is_open && matrix::parse_if_found(csv, &rows, &edges, draft).unwrap_or(true)
    {
        return Ok(TableLayout::Matrix);
    }
    let names = edges.remove(0);
    // In a file, a first row of `u` and `v` may as well be an edge.
    if is_open
        && usual_pairs(&names).is_empty()
        && ["u", "v"].iter().all(|name| column_named(&names, name).is_some())
    {
        options.source_column("u").target_column("v");
    }
    let head = &Head::under(names, edges);
    let evidence = Evidence::new(head, rows.skipping(1)?);
    if is_open
        && options.two_mode == Some(true)
        && usual_pairs(&head.names).is_empty()
        && evidence.may_be_matrix()
    {
        return Ok(TableLayout::Matrix);
    }
    let roles = roles::assign(&evidence, &options, false)?;
    let weight = roles.weight.filter(|&column| column < head.width);
    if let Some(column) =
        weight.filter(|&at| options.weight.is_none() && normalized(head.names[at].raw) != "weight")
    {
        draft.guess(message!("weighted by {} ({} ignores it)", head.title(column), Remedy::UNWEIGHTED));
    }
    draft.suspect(roles.doubt);
    Ok(TableLayout::Edges { ends: roles.ends, weight, spare_weights: roles.spare_weights })
}
