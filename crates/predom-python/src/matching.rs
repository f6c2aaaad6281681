//! Clusterings from files or from memory, matched to a graph's vertices.

use std::path::PathBuf;

use numpy::PyReadonlyArray1;
use predom::files::{Entries, LabelledClustering};
use predom::{Cluster, ClusteringOptions, VertexId};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::attributes::Attributes;
use crate::clustering::Labels;
use crate::columns::{Integers, Text};
use crate::failure::{Failure, raised};
use crate::given::{Listed, Word, copied};
use crate::graph::Graph;
use crate::job::Job;
use crate::notes::{Phrases, Told, told};

/// From the way, whether to skip unknown vertices, and where the ids are: in a file's attributes or in a list.
pub(crate) struct Matching(ClusteringOptions);

#[derive(FromPyObject)]
enum Ids<'py> {
    Attributes(Bound<'py, Attributes>),
    Listed(Listed<Word>),
}

impl<'py> FromPyObject<'_, 'py> for Matching {
    type Error = PyErr;

    fn extract(parts: Borrowed<'_, 'py, PyAny>) -> PyResult<Matching> {
        let (way, skip_unknown, ids): (Option<String>, bool, Option<Ids<'py>>) = parts.extract()?;
        let mut options = ClusteringOptions::new();
        options.skip_unknown(skip_unknown);
        if let Some(way) = way {
            options.matching(way.parse().map_err(Failure::bad_data)?);
        }
        match ids {
            Some(Ids::Attributes(attributes)) => options.attributes(&attributes.get().0),
            Some(Ids::Listed(ids)) => options.ids(ids.0),
            None => &options,
        };
        Ok(Matching(options))
    }
}

/// The names, the codes, whether they are rows, and the graph whose vertices they are.
type EntryParts<'py> = (Option<Listed<Word>>, PyReadonlyArray1<'py, i64>, bool, Option<Bound<'py, Graph>>);

/// The position of each entry's vertex, or −1, and the notes. An entry's code is negative if it is in no cluster.
#[pyfunction]
pub(crate) fn find_vertices(
    graph: &Graph,
    entries: EntryParts<'_>,
    usual: Option<&str>,
    matching: Matching,
    job: Job<'_>,
) -> PyResult<(Integers, Told)> {
    let (graph, (names, codes, are_rows, source)) = (graph.0.clone(), entries);
    let source = source.map(|source| source.get().0.clone());
    let (codes, usual) = (copied(&codes)?, usual.map(str::parse).transpose().map_err(Failure::bad_data)?);
    job.run(move |_| {
        let clusters = codes.into_iter().map(|code| u32::try_from(code).ok());
        let entries = match names.as_ref().map(|names| names.0.iter().map(Word::as_ref)) {
            None => Entries::labels(clusters),
            Some(names) if are_rows => Entries::rows(names.zip(clusters)),
            Some(names) => Entries::members(names.zip(clusters)),
        };
        let entries = source.iter().fold(entries, Entries::of_graph);
        let entries = usual.into_iter().fold(entries, Entries::usually);
        let (vertices, notes) = matching.0.find_vertices(&graph, &entries).map_err(|mismatch| {
            raised::Unmatched::new_err((
                Phrases::from(mismatch.message()),
                mismatch.unknown_entry(),
                mismatch.is_doubt(),
            ))
        })?;
        Ok((vertices.into_iter().map(|vertex| vertex.map(VertexId::index)).collect(), told(&notes)))
    })
}

/// The label that each cluster of a `repaired` clustering keeps. `texts` has those of the `given` one.
#[pyfunction]
pub(crate) fn kept_labels(
    given: Labels,
    texts: Listed<Word>,
    repaired: Labels,
    job: Job<'_>,
) -> PyResult<Vec<Option<Text>>> {
    job.run(move |_| {
        let text = |cluster: Cluster<'_>| Some(texts.0.get(given.of(cluster)?)?.as_ref().into());
        let kept = LabelledClustering::new(given.clustering()?, text).kept_by(&repaired.clustering()?);
        Ok(LabelledParts::from(kept).1)
    })
}

/// The cluster of each vertex, the label of each cluster, and the notes.
#[derive(IntoPyObject)]
pub(crate) struct LabelledParts(Integers, Vec<Option<Text>>, Told);

impl From<LabelledClustering> for LabelledParts {
    fn from(read: LabelledClustering) -> LabelledParts {
        LabelledParts(
            read.clustering().labels().iter().map(|&cluster| cluster as usize).collect(),
            read.clustering()
                .clusters()
                .map(|cluster| read.label(cluster).map(|label| Text(label.to_owned())))
                .collect(),
            told(read.notes()),
        )
    }
}

/// The clustering in the file at `path`, or in `content` under that name.
#[pyfunction]
pub(crate) fn read_clustering(
    graph: &Graph,
    path: PathBuf,
    content: Option<PyBackedBytes>,
    options: (Option<String>, Option<String>, Option<String>),
    matching: Matching,
    job: Job<'_>,
) -> PyResult<LabelledParts> {
    let (graph, (vertex_column, cluster_column, encoding)) = (graph.0.clone(), options);
    job.run(move |_| {
        let mut options = matching.0;
        if let Some(column) = vertex_column {
            options.vertex_column(column);
        }
        if let Some(column) = cluster_column {
            options.cluster_column(column);
        }
        if let Some(encoding) = encoding {
            options.encoding(encoding.parse()?);
        }
        let read = match content {
            Some(content) => options.read(&graph, &content[..], &path.to_string_lossy())?,
            None => options.read_path(&graph, path)?,
        };
        Ok(read.into())
    })
}
