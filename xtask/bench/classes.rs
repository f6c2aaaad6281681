//! How well a clustering agrees with a graph's known classes.

use std::collections::HashMap;
use std::hash::Hash;

use predom_guarantee::Clustering;
use predom_io::LabelledClustering;

/// Both measures count only the vertices that have a class. Each is `None` where it would be 0/0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Agreement {
    /// Hubert and Arabie's adjusted Rand index. An unclustered vertex is a cluster of its own.
    pub rand_index: Option<f64>,
    /// The share of the clustered vertices that have the commonest class of their cluster.
    pub purity: Option<f64>,
}

impl Agreement {
    pub fn new(clustering: &Clustering, classes: &LabelledClustering) -> Agreement {
        let known = Vec::from_iter(clustering.graph().vertices().filter_map(|vertex| {
            let class = classes.clustering().cluster_of(vertex);
            classes.label(class).map(|_| (clustering.cluster_of(vertex).index(), class.index()))
        }));
        let both = counts(known.iter().copied());
        let sizes = counts(known.iter().map(|&(cluster, _)| cluster));
        let in_clusters = pairs(sizes.values());
        let in_classes = pairs(counts(known.iter().map(|&(_, class)| class)).values());
        let by_chance = in_clusters * in_classes / pairs([&known.len()]);

        let (mut commonest, mut clustered) = (vec![0; clustering.cluster_count()], 0);
        for (&(cluster, _), &count) in &both {
            if clustering.cluster(cluster).is_some_and(|cluster| cluster.size() > 1) {
                commonest[cluster] = count.max(commonest[cluster]);
                clustered += count;
            }
        }
        Agreement {
            rand_index: ratio(pairs(both.values()) - by_chance, (in_clusters + in_classes) / 2.0 - by_chance),
            purity: ratio(commonest.iter().sum::<usize>() as f64, clustered as f64),
        }
    }
}

fn counts<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> HashMap<K, usize> {
    let mut counts = HashMap::new();
    keys.for_each(|key| *counts.entry(key).or_default() += 1);
    counts
}

/// The pairs within groups of these sizes.
fn pairs<'a>(sizes: impl IntoIterator<Item = &'a usize>) -> f64 {
    sizes.into_iter().map(|&size| size * size.saturating_sub(1) / 2).sum::<usize>() as f64
}

pub fn ratio(above: f64, below: f64) -> Option<f64> {
    (below > 0.0).then(|| above / below)
}

#[cfg(test)]
mod tests {
    use predom_guarantee::Graph;

    use super::*;

    #[test]
    fn only_vertices_with_a_class_count() {
        let graph = Graph::from_edges(7, [(0, 1, 1)]).unwrap();
        let names = ["a", "a", "a", "b", "b", "b", "NA"];
        let classes = LabelledClustering::from_labels(&graph, |vertex| Some(names[vertex.index()]));
        let of = |labels: [u8; 7]| {
            let agreement =
                Agreement::new(&Clustering::from_labels(&graph, |vertex| labels[vertex.index()]), &classes);
            [agreement.rand_index, agreement.purity].map(|value| value.map(|value| (value * 1e3).round()))
        };
        assert_eq!(of([0, 0, 0, 1, 1, 1, 0]), [Some(1000.0), Some(1000.0)]);
        assert_eq!(of([0; 7]), [Some(0.0), Some(500.0)]);
        assert_eq!(of([0, 1, 2, 3, 4, 5, 6]), [Some(0.0), None]);
        // Of 15 pairs, 6 share a cluster, 6 a class and 3 both: (3 − 2.4) / (6 − 2.4).
        assert_eq!(of([0, 0, 0, 0, 1, 2, 3]), [Some(167.0), Some(750.0)]);
    }
}
