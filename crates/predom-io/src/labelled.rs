//! A clustering from elsewhere, with the labels that it had there.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use predom_graph::{Cluster, Clustering, Graph, VertexId};

use crate::note::Note;
use crate::read::rule::MISSING_VALUES;
use crate::read::table::decimal::looks_numeric;
use crate::read::text::as_integer;

/// NetworKit's label for no cluster, which is −1 in 64 bits, as it writes that and as a float does.
const UNSIGNED_NOISE: [&str; 3] =
    ["18446744073709551615", "1.8446744073709552e+19", "1.844674407370955162e+19"];

/// The label that `word` is, unless it stands for none. HDBSCAN's −1 does, however it is spelled.
pub(crate) fn as_label(word: &str) -> Option<&str> {
    let (bare, is_one) =
        (word.trim(), |number: &str| number == "1" || as_integer(number).is_some_and(|whole| whole == "1"));
    let is_noise = bare.strip_prefix(['-', '−']).is_some_and(is_one) || UNSIGNED_NOISE.contains(&bare);
    (!is_noise && !MISSING_VALUES.contains(&bare)).then_some(word)
}

/// What spells each of these `labels` in one way: if all are numbers, `7.0` is `7`.
pub(crate) fn one_spelling<'l>(
    mut labels: impl Iterator<Item = &'l str>,
) -> impl Fn(&'l str) -> Cow<'l, str> {
    let are_numbers = labels.all(looks_numeric);
    move |label| are_numbers.then(|| as_integer(label)).flatten().map_or(label.into(), Cow::Owned)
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
    /// attribute. As in a file, a label that is empty, `NA`, `NaN`, `None`, `null` or `-1` is none, and
    /// where all are numbers, `7.0` is `7`.
    pub fn from_labels<L: AsRef<str>>(
        graph: &Graph,
        label: impl FnMut(VertexId) -> Option<L>,
    ) -> LabelledClustering {
        let given: Vec<_> = graph.vertices().map(label).collect();
        let label = |vertex: VertexId| as_label(given[vertex.index()].as_ref()?.as_ref());
        let spelled = one_spelling(graph.vertices().filter_map(label));
        let label = |vertex| label(vertex).map(&spelled);
        let clustering = Clustering::from_labels(graph, |vertex| label(vertex).ok_or(vertex));
        LabelledClustering::new(clustering, |cluster| label(cluster.members()[0]).map(Box::from))
            .noting_unlabelled()
    }

    pub(crate) fn noting_unlabelled(mut self) -> LabelledClustering {
        let count = self.labels.iter().filter(|label| label.is_none()).count();
        self.notes.extend((count > 0).then_some(Note::Unlabelled(count)));
        self
    }

    /// Gives each cluster its `label`, which is taken as it is.
    pub fn new(
        clustering: Clustering,
        label: impl FnMut(Cluster<'_>) -> Option<Box<str>>,
    ) -> LabelledClustering {
        let labels = clustering.clusters().map(label).collect();
        LabelledClustering { clustering: Arc::new(clustering), labels, notes: Vec::new() }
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
        let numbers: Option<Vec<i128>> =
            taken.iter().map(|label| label.parse().ok().filter(|&number| number < i128::MAX / 2)).collect();
        let mut highest = numbers.map(|numbers| numbers.into_iter().fold(0, i128::max));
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
        LabelledClustering::new(repaired.clone(), label)
    }

    /// What was guessed about the file, and how many vertices have no label.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}
