//! The ways in: a path or a reader, with or without options.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use predom_graph::Graph;

use crate::attributes::Attributes;
use crate::choices::{DecimalMark, Delimiter, Encoding, GraphFormat, Naming, Repeats};
use crate::error::{Fault, ReadError};
use crate::note::Note;
use crate::read::read_graph;
use crate::remedy::{Remedy, Setting};

/// Reads the graph in a file of any known [`GraphFormat`].
///
/// This drops the [`Note`]s on what was guessed. [`ReadOptions::read_path`] returns them.
pub fn read(path: impl AsRef<Path>) -> Result<Graph, ReadError> {
    ReadOptions::new().read_path(path).map(|(graph, ..)| graph)
}

/// How to read a graph. What is not set is found from the file.
///
/// Options about tables have no effect on the other formats.
///
/// ```
/// use predom_io::{ReadOptions, Repeats};
///
/// let calls = "day,caller,callee,minutes\nMon,Ada,Bo,4\nTue,Bo,Ada,9\n";
/// let (graph, _notes) = ReadOptions::new()
///     .source_column("caller")
///     .target_column("callee")
///     .weight("minutes")
///     .repeats(Repeats::Max)
///     .read(calls.as_bytes(), "calls.csv")?;
/// assert_eq!(graph.total_weight().to_string(), "9");
/// # Ok::<(), predom_io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) format: Option<GraphFormat>,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) unweighted: bool,
    pub(crate) weight: Option<String>,
    pub(crate) repeats: Repeats,
    pub(crate) forbid_rounding: bool,
    pub(crate) allow_rounding: bool,
    pub(crate) names: Option<Naming>,
    pub(crate) keeps_attributes: bool,
    pub(crate) source_column: Option<String>,
    pub(crate) target_column: Option<String>,
    pub(crate) delimiter: Option<Delimiter>,
    pub(crate) header: Option<bool>,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) two_mode: Option<bool>,
    pub(crate) comments: Option<bool>,
    pub(crate) sheet: Option<String>,
}

impl ReadOptions {
    /// Options that leave everything to be found from the file.
    pub fn new() -> ReadOptions {
        ReadOptions::default()
    }

    /// Sets the format, whatever the content and the extension suggest.
    pub fn format(&mut self, format: GraphFormat) -> &mut ReadOptions {
        self.format = Some(format);
        self
    }

    /// Sets the encoding of a file that has no byte-order mark.
    pub fn encoding(&mut self, encoding: Encoding) -> &mut ReadOptions {
        self.encoding = Some(encoding);
        self
    }

    /// Leaves the file's weights unread, and gives each edge weight 1.
    pub fn unweighted(&mut self, unweighted: bool) -> &mut ReadOptions {
        self.unweighted = unweighted;
        self
    }

    /// Names the attribute or column that holds the weights, in place of `weight` or another listed name.
    /// A column may be given by its number, counted from 1.
    pub fn weight(&mut self, name: impl Into<String>) -> &mut ReadOptions {
        self.weight = Some(name.into());
        self
    }

    /// Sets what becomes of repeated and opposite edges.
    pub fn repeats(&mut self, repeats: Repeats) -> &mut ReadOptions {
        self.repeats = repeats;
        self
    }

    /// Makes it an error if the weights would be [rounded](Graph::rounded_to).
    pub fn forbid_rounding(&mut self, forbid: bool) -> &mut ReadOptions {
        self.forbid_rounding = forbid;
        self
    }

    /// Lets the weights be [rounded](Graph::rounded_to) even where the lightest keeps fewer than nine digits.
    pub fn allow_rounding(&mut self, allow: bool) -> &mut ReadOptions {
        self.allow_rounding = allow;
        self
    }

    /// Says whether ids or labels name the vertices of a GraphML, GML, GEXF, node-link or Pajek file.
    /// Unless it is set, labels do if each node has its own.
    pub fn names(&mut self, naming: Naming) -> &mut ReadOptions {
        self.names = Some(naming);
        self
    }

    /// Picks a table's column of first ends, by its name or its number, counted from 1.
    pub fn source_column(&mut self, column: impl Into<String>) -> &mut ReadOptions {
        self.source_column = Some(column.into());
        self
    }

    /// Picks a table's column of second ends, by its name or its number, counted from 1.
    pub fn target_column(&mut self, column: impl Into<String>) -> &mut ReadOptions {
        self.target_column = Some(column.into());
        self
    }

    /// Sets what stands between a table's cells.
    pub fn delimiter(&mut self, delimiter: Delimiter) -> &mut ReadOptions {
        self.delimiter = Some(delimiter);
        self
    }

    /// Says whether a table starts with a row of column names.
    pub fn header(&mut self, header: bool) -> &mut ReadOptions {
        self.header = Some(header);
        self
    }

    /// Says whether a table's lines that start with `#` or `%` are comments even where they have the shape of a row.
    pub fn comments(&mut self, are_comments: bool) -> &mut ReadOptions {
        self.comments = Some(are_comments);
        self
    }

    /// Says how a table's weights are written, which settles what `1.234` and `1,234` mean.
    pub fn decimal_mark(&mut self, mark: DecimalMark) -> &mut ReadOptions {
        self.decimal_mark = Some(mark);
        self
    }

    /// Says whether a table's two ends are different kinds of thing, such as users and films. If so,
    /// the sources' names get an `L` before them and the targets' an `R`, so that equal ones stay apart.
    pub fn two_mode(&mut self, two_mode: bool) -> &mut ReadOptions {
        self.two_mode = Some(two_mode);
        self
    }

    /// Picks a workbook's sheet, by its name or its number, counted from 1.
    pub fn sheet(&mut self, sheet: impl Into<String>) -> &mut ReadOptions {
        self.sheet = Some(sheet.into());
        self
    }

    /// Keeps the nodes' ids and attributes, which takes more memory.
    pub fn keep_attributes(&mut self, keep: bool) -> &mut ReadOptions {
        self.keeps_attributes = keep;
        self
    }

    /// Reads the graph in a file, with any attributes that are [kept](Self::keep_attributes), and with notes on which
    /// rules applied.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<(Graph, Attributes, Vec<Note>), ReadError> {
        let name = path.as_ref().to_string_lossy();
        let read = || {
            let file = File::open(&path)?;
            read_graph(&mut &file, Some(&file), &name, self)
        };
        read().map_err(|fault: Fault| fault.in_file(&name))
    }

    /// Reads `reader` to its end; it needs no buffer. `name` stands for it in errors, and its
    /// extension, if it has one, is a hint at the format.
    pub fn read(&self, mut reader: impl Read, name: &str) -> Result<(Graph, Vec<Note>), ReadError> {
        let (graph, _, notes) =
            read_graph(&mut reader, None, name, self).map_err(|fault| fault.in_file(name))?;
        Ok((graph, notes))
    }

    /// As [`read`](Self::read), but [keeps](Self::keep_attributes) the nodes' ids and attributes.
    pub fn read_with_attributes(
        &self,
        mut reader: impl Read,
        name: &str,
    ) -> Result<(Graph, Attributes, Vec<Note>), ReadError> {
        read_graph(&mut reader, None, name, self.clone().keep_attributes(true))
            .map_err(|fault| fault.in_file(name))
    }

    pub(crate) fn picks_ends(&self) -> bool {
        self.source_column.is_some() || self.target_column.is_some()
    }

    /// The same with the `remedies` that settle a doubt about a table.
    pub(crate) fn with(&self, remedies: &[Remedy]) -> ReadOptions {
        let mut options = self.clone();
        for remedy in remedies {
            match (remedy.option(), remedy.setting()) {
                ("source_column", Setting::Number(column)) => {
                    options.source_column = Some(column.to_string())
                }
                ("target_column", Setting::Number(column)) => {
                    options.target_column = Some(column.to_string())
                }
                ("weight", Setting::Number(column)) => options.weight = Some(column.to_string()),
                ("weight", Setting::Word(name)) => options.weight = Some(name.clone()),
                ("format", Setting::Word(format)) => options.format = format.parse().ok(),
                ("decimal_mark", Setting::Word(mark)) => options.decimal_mark = mark.parse().ok(),
                ("unweighted", &Setting::Switch(is_on)) => options.unweighted = is_on,
                ("header", &Setting::Switch(is_on)) => options.header = Some(is_on),
                ("comments", &Setting::Switch(is_on)) => options.comments = Some(is_on),
                ("two_mode", &Setting::Switch(is_on)) => options.two_mode = Some(is_on),
                _ => {}
            }
        }
        options
    }
}
