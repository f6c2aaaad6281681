//! The result, and its settings.

use std::num::NonZeroUsize;

use predom_graph::internal::{NONE, Progress, clustering_with_sources, parallel};
use predom_graph::{Cancelled, Clustering, Graph, Observer};
use predom_leiden::{Objective, Resolution};

use crate::choice::Choice;
use crate::ladder::Ladder;
use crate::levels::nest;
use crate::runner::Runner;
use crate::tuning::{POLISH, STEPS};
use crate::verdict::Verdict;

/// The scales of a graph: a ladder of resolutions, a few nested levels, and a verdict on the best of those.
#[derive(Clone, Debug, PartialEq)]
pub struct Scales {
    verdict: Verdict,
    ladder: Vec<Rung>,
    levels: Vec<Level>,
    best: usize,
}

/// What Leiden finds at one resolution.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rung {
    resolution: Resolution,
    stability: f64,
    modularity: f64,
    group_count: usize,
}

/// Connected clusters, each of which lies within one cluster of each coarser level.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    resolution: Resolution,
    stability: Option<f64>,
    clustering: Clustering,
}

/// The settings for [`Scales`].
///
/// The result depends on the graph, the order of its vertices and these settings, and on nothing else.
///
/// ```
/// use predom_scales::{Graph, ScaleSearch};
///
/// let clique = Graph::from_edges(10, (0..10).flat_map(|to| (0..to).map(move |from| (from, to, 1))))?;
/// let scales = ScaleSearch::new(&clique).max_size(4.try_into()?).run();
/// let finest = scales.levels()[0].clustering();
/// assert_eq!(Vec::from_iter(finest.clusters().map(|cluster| cluster.size())), [4, 4, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct ScaleSearch<'a> {
    graph: &'a Graph,
    max_size: NonZeroUsize,
    seed: u64,
}

impl<'a> ScaleSearch<'a> {
    /// With clusters of any size, and the seed 0.
    pub fn new(graph: &'a Graph) -> ScaleSearch<'a> {
        ScaleSearch { graph, max_size: NonZeroUsize::MAX, seed: 0 }
    }

    /// Adds finer levels until no cluster of the finest has more members than this.
    pub fn max_size(self, max_size: NonZeroUsize) -> ScaleSearch<'a> {
        ScaleSearch { max_size, ..self }
    }

    /// Sets the seed of the random numbers.
    pub fn seed(self, seed: u64) -> ScaleSearch<'a> {
        ScaleSearch { seed, ..self }
    }

    /// Finds the scales, at the cost of about ten iterations of Leiden.
    pub fn run(&self) -> Scales {
        Progress::unobserved(|observer| self.run_with_observer(observer))
    }

    /// [`ScaleSearch::run`], which reports to `observer` and may be cancelled by it.
    pub fn run_with_observer(&self, observer: &dyn Observer) -> Result<Scales, Cancelled> {
        let _span = tracing::info_span!("scales").entered();
        let runner = Runner::new(self.graph, Objective::default(), self.seed, observer);
        let progress = Progress::new(observer, STEPS + STEPS / 4);
        let ladder = Ladder::new(&runner, &progress)?;
        let Choice { verdict, resolution, stability, labels } =
            Choice::on(&ladder, &runner, POLISH, &progress)?;
        let rungs = parallel::map(ladder.steps.iter().enumerate(), |(at, step)| Rung {
            resolution: runner.resolution(step.height),
            stability: ladder.stability(at),
            modularity: step.quality,
            group_count: step.group_count(),
        });
        let level = |resolution, stability, labels: Vec<u32>| {
            let sources = vec![NONE; labels.len()];
            Level { resolution, stability, clustering: clustering_with_sources(self.graph, labels, &sources) }
        };
        let mut levels = match verdict {
            Verdict::None => vec![level(resolution, Some(stability), labels)],
            _ => parallel::map(nest(&ladder, &runner, labels)?, |(at, labels)| {
                level(rungs[at].resolution, Some(rungs[at].stability), labels)
            }),
        };
        let below_best = levels.iter().rev().take_while(|level| level.resolution != resolution).count();
        let finer = runner.cap(levels[0].clustering.labels(), levels[0].resolution, self.max_size.get())?;
        levels
            .splice(..0, finer.into_iter().rev().map(|(resolution, labels)| level(resolution, None, labels)));
        progress.advance(STEPS / 4);
        Ok(Scales { verdict, ladder: rungs, best: levels.len() - 1 - below_best, levels })
    }
}

impl Scales {
    /// The scales of `graph`, as a [`ScaleSearch`] with no further setting finds them.
    pub fn new(graph: &Graph) -> Scales {
        ScaleSearch::new(graph).run()
    }

    /// Whether the best level stands out, and is beyond chance.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The levels with the names that their columns have in a table: `level_0` for the finest, and so on.
    pub fn columns(&self) -> Vec<(String, &Clustering)> {
        self.levels.iter().enumerate().map(|(at, level)| (format!("level_{at}"), &level.clustering)).collect()
    }

    /// The rungs, finest first. Each has half the resolution of the one before.
    pub fn ladder(&self) -> impl ExactSizeIterator<Item = Rung> + DoubleEndedIterator + Clone {
        self.ladder.iter().rev().copied()
    }

    /// The nested levels, finest first. There are one to five, and more only for a [largest
    /// size](ScaleSearch::max_size). With [`Verdict::None`], the connected components take their place.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// The level to take, if it has to be one.
    pub fn best(&self) -> &Level {
        &self.levels[self.best]
    }

    /// The position of the best level in [`Scales::levels`].
    pub fn best_index(&self) -> usize {
        self.best
    }
}

impl Rung {
    /// A power of two.
    pub fn resolution(self) -> Resolution {
        self.resolution
    }

    /// The mean adjusted Rand index of its clusters with those of the rung above and the rung below. It is 1 if
    /// halving and doubling the resolution change nothing.
    pub fn stability(self) -> f64 {
        self.stability
    }

    /// Newman's modularity, which is that of resolution 1.
    pub fn modularity(self) -> f64 {
        self.modularity
    }

    /// The number of its clusters of two or more vertices.
    pub fn group_count(self) -> usize {
        self.group_count
    }
}

impl Level {
    /// The resolution that it was found at. That of the connected components is 0.
    pub fn resolution(&self) -> Resolution {
        self.resolution
    }

    /// The [stability](Rung::stability) of its rung. The components have that of the best rung, whose place they
    /// took, and a level that was added for a largest size has none.
    pub fn stability(&self) -> Option<f64> {
        self.stability
    }

    /// Its clusters. A vertex is alone only if it has no edge or has a self-loop, or if a largest size leaves it no room.
    pub fn clustering(&self) -> &Clustering {
        &self.clustering
    }
}
