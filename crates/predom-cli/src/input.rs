//! The GRAPH argument: a graph file, standard input, or a saved index.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use predom::files::{DecimalMark, Delimiter, Encoding, GraphFormat, Repeats};
use predom::{Attributes, CutTree, Graph, Hierarchy, Index, Naming, Note, ReadOptions, WriteOptions};

use crate::failure::Misuse;
use crate::{keep, memory, messages, progress};

#[derive(Debug, Args)]
pub struct GraphArgument {
    /// A graph file, a saved index, or - for standard input
    #[arg(value_name = "GRAPH", value_hint = ValueHint::FilePath)]
    path: PathBuf,

    #[command(flatten)]
    flags: ReaderFlags,
}

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "Reading the graph")]
struct ReaderFlags {
    /// The file's format, in place of a guess: edgelist, matrix, sif, metis, mtx, gml, graphml, gexf, json
    /// or pajek
    #[arg(long)]
    format: Option<GraphFormat>,

    /// Give each edge weight 1
    #[arg(long, conflicts_with = "weight")]
    unweighted: bool,

    /// The attribute or column with the weights [default: weight, or else the one with a name like value or count]
    #[arg(long, value_name = "NAME")]
    weight: Option<String>,

    /// Whether the nodes' ids or their labels name the vertices [default: labels, if each node has its own]
    #[arg(long, value_name = "KIND")]
    #[arg(value_parser = PossibleValuesParser::new(["id", "label"]).try_map(|kind| kind.parse::<Naming>()))]
    names: Option<Naming>,

    /// A table's column of first ends, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    source_column: Option<String>,

    /// A table's column of second ends, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    target_column: Option<String>,

    /// What stands between a table's cells: comma, semicolon, tab, space or a punctuation mark
    #[arg(long)]
    delimiter: Option<Delimiter>,

    /// A table starts with a row of column names
    #[arg(long, conflicts_with = "no_header")]
    header: bool,

    /// A table starts with an edge
    #[arg(long)]
    no_header: bool,

    /// A table's lines that start with # or % are comments, whatever their shape
    #[arg(long, conflicts_with = "no_comments")]
    comments: bool,

    /// A table's lines that start with # or % are rows, if they have the shape of one
    #[arg(long)]
    no_comments: bool,

    /// A table's two ends are different kinds of thing; puts L and R before their names to keep them apart
    #[arg(long, conflicts_with = "one_mode")]
    two_mode: bool,

    /// A table's two ends are one kind of thing, so equal names are one vertex
    #[arg(long)]
    one_mode: bool,

    /// The sheet of an Excel workbook, by name or by number from 1
    #[arg(long)]
    sheet: Option<String>,

    /// The text's encoding, such as utf-8, windows-1250 or shift_jis
    #[arg(long)]
    encoding: Option<Encoding>,

    /// The decimal mark of a table's weights: point or comma
    #[arg(long, value_name = "MARK")]
    decimal_mark: Option<DecimalMark>,

    /// Whether repeated and opposite edges add up, or the heaviest counts; auto adds them unless the
    /// graph is written both ways [default: auto]
    #[arg(long, value_name = "RULE")]
    #[arg(value_parser = PossibleValuesParser::new(["auto", "sum", "max"]).try_map(|rule| rule.parse::<Repeats>()))]
    repeats: Option<Repeats>,

    /// Refuse weights that span too many digits, instead of rounding them
    #[arg(long)]
    no_rounding: bool,

    /// Round such weights even where the lightest keeps fewer than nine digits
    #[arg(long, conflicts_with = "no_rounding")]
    allow_rounding: bool,
}

impl ReaderFlags {
    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::new();
        options
            .unweighted(self.unweighted)
            .forbid_rounding(self.no_rounding)
            .allow_rounding(self.allow_rounding);
        options.repeats(self.repeats.unwrap_or_default());
        if let Some(format) = self.format {
            options.format(format);
        }
        if let Some(name) = &self.weight {
            options.weight(name);
        }
        if let Some(naming) = self.names {
            options.names(naming);
        }
        if let Some(column) = &self.source_column {
            options.source_column(column);
        }
        if let Some(column) = &self.target_column {
            options.target_column(column);
        }
        if let Some(delimiter) = self.delimiter {
            options.delimiter(delimiter);
        }
        if self.header || self.no_header {
            options.header(self.header);
        }
        if self.comments || self.no_comments {
            options.comments(self.comments);
        }
        if self.two_mode || self.one_mode {
            options.two_mode(self.two_mode);
        }
        if let Some(sheet) = &self.sheet {
            options.sheet(sheet);
        }
        if let Some(encoding) = self.encoding {
            options.encoding(encoding);
        }
        if let Some(mark) = self.decimal_mark {
            options.decimal_mark(mark);
        }
        options
    }
}

/// Whether `path` is the `-` that stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the input at `path`.
pub fn input_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// What a heading calls the input at `path`.
pub fn file_name(path: &Path) -> Option<String> {
    path.file_name().filter(|_| !is_standard_stream(path)).map(|name| name.to_string_lossy().into_owned())
}

/// Refuses `inputs` of which several are standard input.
pub fn check_standard_input<'a>(inputs: impl Iterator<Item = &'a Path>) -> Result<()> {
    if inputs.filter(|path| is_standard_stream(path)).count() > 1 {
        bail!(Misuse("standard input can be read only once; put one of the inputs in a file".to_owned()));
    }
    Ok(())
}

/// Tells of a missing input before the graph, which may take long, is read.
pub fn check_exists(path: &Path) -> Result<()> {
    if !is_standard_stream(path) {
        path.metadata().with_context(|| format!("cannot read {}", path.display()))?;
    }
    Ok(())
}

/// Prints the `notes` on the file with this `name`.
pub fn tell(name: &str, notes: &[Note]) {
    notes
        .iter()
        .for_each(|note| messages::note(format!("{name}: {}", crate::flags::spelled(&note.message()))));
}

impl GraphArgument {
    pub fn encoding(&self) -> Option<Encoding> {
        self.flags.encoding
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Reads the input, and prints the reader's notes.
    pub fn read(&self) -> Result<&'static Input> {
        self.read_keeping(false)
    }

    /// [`GraphArgument::read`], which keeps the ids and attributes of the nodes if `attributes` is set.
    pub fn read_keeping(&self, attributes: bool) -> Result<&'static Input> {
        let name = input_name(&self.path);
        memory::blame(&name);
        let (input, notes) = if is_standard_stream(&self.path) && io::stdin().is_terminal() {
            // A spinner would draw over what is being typed.
            self.open(&name, attributes)
        } else {
            progress::watch("reading", |_| self.open(&name, attributes))
        }?;
        tell(&name, &notes);
        Ok(keep(input))
    }

    fn open(&self, name: &str, attributes: bool) -> Result<(Input, Vec<Note>)> {
        let unreadable = || format!("cannot read {name}");
        let (mut reader, is_regular): (Box<dyn Read>, bool) = if is_standard_stream(&self.path) {
            (Box::new(io::stdin().lock()), false)
        } else {
            let file = File::open(&self.path).with_context(unreadable)?;
            let is_regular = file.metadata().is_ok_and(|metadata| metadata.is_file());
            (Box::new(file), is_regular)
        };
        let mut head = Vec::new();
        reader.by_ref().take(Index::MAGIC.len() as u64).read_to_end(&mut head).with_context(unreadable)?;
        let whole = head.chain(reader);
        if !head.is_empty() && Index::MAGIC.starts_with(&head) {
            return self.open_index(whole, name);
        }
        // A pipe cannot be opened again. A file can, and then the reader knows its size.
        let mut options = self.flags.options();
        let (_, attributes, notes) = match (is_regular, attributes) {
            (true, _) => options.keep_attributes(attributes).read_path(&self.path)?,
            (false, true) => options.read_with_attributes(whole, name)?,
            (false, false) => {
                return Ok(options.read(whole, name).map(|(graph, notes)| (Input::Graph(graph), notes))?);
            }
        };
        Ok((Input::Attributed(attributes), notes))
    }

    fn open_index(&self, reader: impl Read, name: &str) -> Result<(Input, Vec<Note>)> {
        // An encoding may be that of a clustering.
        let ReaderFlags { no_rounding, allow_rounding, encoding, .. } = self.flags;
        if self.flags != (ReaderFlags { no_rounding, allow_rounding, encoding, ..ReaderFlags::default() }) {
            bail!(Misuse(format!(
                "{name} is a saved index, whose graph is read already; give the reading flags to `predom index`"
            )));
        }
        let index = Index::read(reader).with_context(|| name.to_owned())?;
        let step = index.graph().rounded_to();
        if step.is_some() && no_rounding {
            bail!("{name}: the weights of this index were rounded; leave out --no-rounding");
        }
        Ok((Input::Index(index), Vec::from_iter(step.map(Note::Rounded))))
    }
}

/// What was read. Each method takes what a saved index holds, and computes the rest.
#[derive(Debug)]
pub enum Input {
    Graph(Graph),
    Attributed(Attributes),
    Index(Index),
}

impl Input {
    pub fn graph(&self) -> &Graph {
        match self {
            Input::Graph(graph) => graph,
            Input::Attributed(attributes) => attributes.graph(),
            Input::Index(index) => index.graph(),
        }
    }

    pub fn attributes(&self) -> Option<&Attributes> {
        if let Input::Attributed(attributes) = self { Some(attributes) } else { None }
    }

    /// The options for an export that keeps what was read about the nodes.
    pub fn write_options(&self) -> WriteOptions {
        let mut options = WriteOptions::new();
        if let Some(attributes) = self.attributes() {
            options.attributes(attributes);
        }
        options
    }

    pub fn hierarchy(&self) -> Result<&Hierarchy> {
        Ok(keep(progress::watch("hierarchy", |observer| Hierarchy::with_observer(self.graph(), observer))?))
    }

    pub fn tree(&self) -> Result<&CutTree> {
        Ok(match self {
            Input::Index(index) => index.tree(),
            _ => {
                keep(progress::watch("cut tree", |observer| CutTree::with_observer(self.graph(), observer))?)
            }
        })
    }

    pub fn index(&self) -> Result<&Index> {
        Ok(match self {
            Input::Index(index) => index,
            _ => keep(progress::watch("index", |observer| Index::with_observer(self.graph(), observer))?),
        })
    }
}
