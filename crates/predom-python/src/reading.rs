//! Graphs from files, and the layouts of tables.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use predom::files::TableLayout;
use predom::{Note, ReadOptions};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::attributes::Attributes;
use crate::failure::{Failure, Outcome};
use crate::given::Word;
use crate::graph::Graph;
use crate::index::Index;
use crate::job::Job;
use crate::notes::{Told, told};

/// The options with these values, by the names of their methods. `None` leaves one unset.
pub(crate) fn read_options(given: &Bound<'_, PyDict>) -> Outcome<ReadOptions> {
    let mut options = ReadOptions::new();
    for (key, value) in given.iter().filter(|(_, value)| !value.is_none()) {
        let text = || PyResult::Ok(value.str()?.to_str()?.to_owned());
        match key.extract::<String>()?.as_str() {
            "allow_rounding" => options.allow_rounding(value.is_truthy()?),
            "comments" => options.comments(value.is_truthy()?),
            "decimal_mark" => options.decimal_mark(text()?.parse()?),
            "delimiter" => options.delimiter(text()?.parse()?),
            "encoding" => options.encoding(text()?.parse()?),
            "forbid_rounding" => options.forbid_rounding(value.is_truthy()?),
            "format" => options.format(text()?.parse()?),
            "header" => options.header(value.is_truthy()?),
            "names" => options.names(text()?.parse()?),
            "repeats" => options.repeats(text()?.parse()?),
            "sheet" => options.sheet(text()?),
            "source_column" => options.source_column(text()?),
            "target_column" => options.target_column(text()?),
            "two_mode" => options.two_mode(value.is_truthy()?),
            "unweighted" => options.unweighted(value.is_truthy()?),
            "weight" => options.weight(text()?),
            other => return Err(PyTypeError::new_err(format!("there is no option {other}")).into()),
        };
    }
    Ok(options)
}

/// Whether `path` is a saved index. A pipe is not looked into, since that would use up its start.
fn is_index(path: &Path) -> bool {
    let mut start = predom::Index::MAGIC.map(|_| 0);
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == predom::Index::MAGIC
}

/// The graph in the file at `path`, or in `content` under that name. A saved index comes with it.
#[pyfunction]
pub(crate) fn read_graph(
    path: PathBuf,
    content: Option<PyBackedBytes>,
    options: &Bound<'_, PyDict>,
    job: Job<'_>,
) -> PyResult<(Graph, Told, Option<Attributes>, Option<Index>)> {
    let options = read_options(options)?;
    job.run(move |_| {
        let unloaded = |error| Failure::unloaded(path.display(), error);
        let saved = |index: predom::Index| {
            let notes = Vec::from_iter(index.graph().rounded_to().map(Note::Rounded));
            Ok((Graph(index.graph().clone()), told(&notes), None, Some(Index(index))))
        };
        let (graph, attributes, notes) = match content {
            Some(content) if content.starts_with(&predom::Index::MAGIC) => {
                return saved(predom::Index::read(&content[..]).map_err(unloaded)?);
            }
            None if is_index(&path) => return saved(predom::Index::load(&path).map_err(unloaded)?),
            Some(content) => options.read_with_attributes(&content[..], &path.to_string_lossy())?,
            None => options.clone().keep_attributes(true).read_path(&path)?,
        };
        Ok((Graph(graph), told(&notes), Some(Attributes(attributes)), None))
    })
}

/// The columns of the ends, of the weights and of other amounts in the table with this `csv`, or `None` for a
/// matrix. A note comes with a matrix that has totals.
#[pyfunction]
pub(crate) fn table_layout(
    csv: Word,
    options: &Bound<'_, PyDict>,
    job: Job<'_>,
) -> PyResult<(Option<EdgeColumns>, Told)> {
    let options = read_options(options)?;
    job.run(move |_| {
        Ok(match options.table_layout(csv.as_ref())? {
            TableLayout::Edges { ends, weight, spare_weights } => {
                (Some((ends, weight, spare_weights)), Vec::new())
            }
            TableLayout::Matrix { has_totals } => (
                None,
                told(&Vec::from_iter(
                    has_totals.then(|| Note::Guessed("read as a matrix with totals".into())),
                )),
            ),
        })
    })
}

type EdgeColumns = ([usize; 2], Option<usize>, Vec<usize>);

/// The one of these `names` of attributes that a file's edges would be weighted by, and the notes.
#[pyfunction]
pub(crate) fn weight_attribute(names: Vec<String>) -> PyResult<(Option<String>, Told)> {
    let (name, notes) = ReadOptions::new().weight_attribute(&names).map_err(Failure::from)?;
    Ok((name, told(&notes)))
}
