//! Clusterings that know what each cluster is worth, and the best mix of two.

use predom_graph::internal::{NONE, Rows, Unions, renumber};
use predom_leiden::internal::{Scale, Score, Terms};

/// Labels that are numbered from 0 by their first vertices, and the sums of each cluster.
#[derive(Clone)]
pub(crate) struct Partition {
    pub(crate) labels: Vec<u32>,
    pub(crate) clusters: Vec<Sums>,
    pub(crate) terms: Terms,
    pub(crate) score: Score,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Sums {
    /// The weight within the cluster, with each edge and each self-loop twice.
    pub(crate) inside: u128,
    pub(crate) mass: u128,
    pub(crate) size: u32,
}

impl Sums {
    pub(crate) fn terms(self, scale: &Scale) -> Terms {
        scale.terms(self.inside, self.mass)
    }
}

impl Partition {
    /// A vertex with the label `NONE` is alone.
    pub(crate) fn new(rows: &Rows, scale: &Scale, mut labels: Vec<u32>) -> Partition {
        let inside = |vertex: u32| match labels[vertex as usize] {
            NONE => 0,
            own => rows.weight_to(vertex, |head| labels[head as usize] == own),
        };
        let insides: Vec<u128> = rows.map_vertices(inside);
        let mut clusters = vec![Sums::default(); renumber(&mut labels)];
        for ((&label, inside), vertex) in labels.iter().zip(insides).zip(0..) {
            let sums = &mut clusters[label as usize];
            *sums = Sums {
                inside: sums.inside + inside + rows.loop_volume(vertex),
                mass: sums.mass + scale.mass(rows, vertex),
                size: sums.size + 1,
            };
        }
        Partition::of(labels, clusters, scale)
    }

    fn of(labels: Vec<u32>, clusters: Vec<Sums>, scale: &Scale) -> Partition {
        let terms = clusters.iter().map(|sums| sums.terms(scale)).sum();
        Partition { labels, clusters, terms, score: scale.score(terms) }
    }

    #[inline]
    pub(crate) fn is_alone(&self, vertex: usize) -> bool {
        self.clusters[self.labels[vertex] as usize].size == 1
    }

    /// The clusters that an edge leaves.
    pub(crate) fn with_a_cut(&self, rows: &Rows) -> Vec<u32> {
        let mut volumes = vec![0; self.clusters.len()];
        self.labels
            .iter()
            .zip(0..)
            .for_each(|(&label, vertex)| volumes[label as usize] += rows.volume(vertex));
        (0..volumes.len() as u32)
            .filter(|&label| volumes[label as usize] > self.clusters[label as usize].inside)
            .collect()
    }

    /// The labels, with `NONE` for each vertex that is alone.
    pub(crate) fn groups(&self) -> Vec<u32> {
        (0..self.labels.len())
            .map(|vertex| if self.is_alone(vertex) { NONE } else { self.labels[vertex] })
            .collect()
    }

    /// For each cluster, whether it is also one of `other`, whose labels are below the number of vertices.
    pub(crate) fn shared_with(&self, other: &[u32]) -> Vec<bool> {
        let mut sizes = vec![0; other.len()];
        other.iter().for_each(|&label| sizes[label as usize] += 1);
        let (mut partners, mut shared) = (vec![NONE; self.clusters.len()], vec![true; self.clusters.len()]);
        for (&own, &label) in self.labels.iter().zip(other) {
            let own = own as usize;
            if partners[own] == NONE {
                partners[own] = label;
            }
            shared[own] &= partners[own] == label && self.clusters[own].size == sizes[label as usize];
        }
        shared
    }

    /// In each connected piece of the overlap of the two clusterings, the better side, or else this one.
    /// So it is no worse than either, and has only clusters of theirs.
    pub(crate) fn overlay(&self, other: &Partition, scale: &Scale) -> Partition {
        let (offset, both) = (self.clusters.len() as u32, [&self.clusters[..], &other.clusters].concat());
        let pairs = || self.labels.iter().zip(&other.labels).map(|(&own, &label)| (own, offset + label));
        let mut pieces = Unions::new(both.len());
        pairs().for_each(|(own, label)| _ = pieces.unite(own, label));
        let mut leads = vec![Terms::default(); offset as usize];
        for (sums, label) in both.iter().zip(0..) {
            let lead = &mut leads[pieces.root(label) as usize];
            *lead = if label < offset { *lead + sums.terms(scale) } else { *lead - sums.terms(scale) };
        }
        let is_beaten = |lead: Terms| lead != Terms::default() && scale.score(lead).is_negative();
        let is_beaten = Vec::from_iter(leads.into_iter().map(is_beaten));
        let (mut numbers, mut clusters) = (vec![NONE; both.len()], Vec::new());
        let choose = |(own, label)| {
            let chosen = if is_beaten[pieces.root(own) as usize] { label } else { own } as usize;
            if numbers[chosen] == NONE {
                numbers[chosen] = clusters.len() as u32;
                clusters.push(both[chosen]);
            }
            numbers[chosen]
        };
        Partition::of(pairs().map(choose).collect(), clusters, scale)
    }
}
