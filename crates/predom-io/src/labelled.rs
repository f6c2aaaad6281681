//! A clustering from elsewhere, with the labels that it had there.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use predom_graph::{Cluster, Clustering, Graph, VertexId};

use crate::note::Note;
use crate::quoted::Quoted;
use crate::read::as_integer;

/// How R, pandas and spreadsheets say that a vertex is in no cluster.
const NO_LABEL: [&str; 10] = ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "None", "null", "NULL"];

/// The label that `word` is, unless it stands for none. HDBSCAN's −1 does, however it is spelled.
pub(crate) fn as_label(word: &str) -> Option<&str> {
    let number = word.trim().strip_prefix(['-', '−']);
    let is_noise =
        number.is_some_and(|number| number == "1" || as_integer(number).is_some_and(|whole| whole == "1"));
    (!is_noise && !NO_LABEL.contains(&word.trim())).then_some(word)
}

/// What to say if there are `labels` like both `1` and `1.0`.
fn spelled_twice(labels: &HashMap<&str, usize>) -> Option<String> {
    let twins =
        labels.keys().filter_map(|&float| Some((*labels.get_key_value(&*as_integer(float)?)?.0, float)));
    let (integer, float) = twins.min()?;
    Some(format!(
        "{} and {} are two clusters, because labels are text; if they are one, write all labels as integers",
        Quoted(integer),
        Quoted(float)
    ))
}

/// A [`Clustering`] with the label that each cluster has in the user's data.
///
/// A vertex with no label is a cluster of its own, which has none.
///
/// ```
/// use predom_io::{LabelledClustering, Note, ReadOptions};
///
/// let (graph, _) = ReadOptions::new().read("a b\nb c\nc d".as_bytes(), "path.txt")?;
/// let parties = [Some("red"), Some("red"), Some("NA"), None];
/// let labelled = LabelledClustering::from_labels(&graph, |vertex| parties[vertex.index()]);
///
/// let labels: Vec<_> = labelled.clustering().clusters().map(|cluster| labelled.label(cluster)).collect();
/// assert_eq!(labels, [Some("red"), None, None]);
/// assert_eq!(labelled.notes(), [Note::Unlabelled(2)]);
/// # Ok::<(), predom_io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LabelledClustering {
    clustering: Arc<Clustering>,
    labels: Arc<[Option<Box<str>>]>,
    notes: Vec<Note>,
}

impl LabelledClustering {
    /// The clustering in which vertices with equal labels share a cluster, such as those of a node
    /// attribute. As in a file, a label that is empty, `NA`, `NaN`, `None`, `null` or `-1` is none.
    pub fn from_labels<L: AsRef<str>>(
        graph: &Graph,
        label: impl FnMut(VertexId) -> Option<L>,
    ) -> LabelledClustering {
        let given: Vec<_> = graph.vertices().map(label).collect();
        let label = |vertex: VertexId| as_label(given[vertex.index()].as_ref()?.as_ref());
        let mut numbers = HashMap::new();
        let clustering = Clustering::from_labels(graph, |vertex| {
            let next = numbers.len();
            label(vertex).map(|label| *numbers.entry(label).or_insert(next)).ok_or(vertex)
        });
        let labels: Arc<[_]> =
            clustering.clusters().map(|cluster| label(cluster.members()[0]).map(Box::from)).collect();
        let unlabelled = labels.len() - numbers.len();
        let mut notes = Vec::from_iter(spelled_twice(&numbers).map(Note::Suspicion));
        notes.extend((unlabelled > 0).then_some(Note::Unlabelled(unlabelled)));
        LabelledClustering { clustering: Arc::new(clustering), labels, notes }
    }

    /// Puts the reader's notes before those on the labels.
    pub(crate) fn after(mut self, notes: Vec<Note>) -> LabelledClustering {
        self.notes.splice(..0, notes);
        self
    }

    /// The partition of all the graph's vertices.
    pub fn clustering(&self) -> &Clustering {
        &self.clustering
    }

    /// The label of one of this clustering's clusters, or `None` for a vertex that had none.
    ///
    /// # Panics
    ///
    /// If `cluster` is from another clustering, and beyond the clusters of this one.
    pub fn label(&self, cluster: Cluster<'_>) -> Option<&str> {
        self.labels[cluster.index()].as_deref()
    }

    /// The labels that the clusters of `repaired` keep, each of which lies within one of these.
    ///
    /// A cluster's largest part keeps its label. Its other parts get the next free numbers if all labels are
    /// whole numbers, and else labels such as `red (2)`. A vertex that was let go has none.
    ///
    /// # Panics
    ///
    /// If `repaired` is of another graph, with more vertices than this one.
    pub fn kept_by(&self, repaired: &Clustering) -> LabelledClustering {
        let mut taken: HashSet<Box<str>> = self.labels.iter().flatten().cloned().collect();
        let numbers: Option<Vec<i64>> = taken.iter().map(|label| label.parse().ok()).collect();
        let mut highest = numbers.map(|numbers| i128::from(numbers.into_iter().fold(0, i64::max)));
        let mut counts = vec![0; self.labels.len()];
        let label = |part: Cluster<'_>| {
            let origin = self.clustering.cluster_of(part.members()[0]);
            let label = self.label(origin).filter(|_| part.size() > 1 || origin.size() == 1)?;
            let count = &mut counts[origin.index()];
            loop {
                *count += 1;
                let fresh = match &mut highest {
                    _ if *count == 1 => return Some(label.into()),
                    Some(highest) => {
                        *highest += 1;
                        highest.to_string()
                    }
                    None => format!("{label} ({count})"),
                };
                if taken.insert(fresh.as_str().into()) {
                    return Some(fresh.into());
                }
            }
        };
        let labels = repaired.clusters().map(label).collect();
        LabelledClustering { clustering: Arc::new(repaired.clone()), labels, notes: Vec::new() }
    }

    /// What was guessed about the file, and how many vertices have no label.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}
