//! The iterations: move the nodes, refine the clusters, contract the parts, and repeat.

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Progress, Rows, renumber};

use crate::gather::gather;
use crate::in_width;
use crate::level::Level;
use crate::moves::{move_nodes, unrest};
use crate::random::Random;
use crate::refine::refine;
use crate::scale::{Scale, Score, Terms};
use crate::tower::Tower;
use crate::tuning::{CAREFUL_LEVELS, LEAST_SAVING};
use crate::width::{Gains, Units, Width};

/// What the first iteration starts from. A vertex with the label `NONE` is alone.
#[derive(Clone, Copy, Debug)]
pub enum Start<'a> {
    Singles,
    /// A clustering, which the result is no worse than.
    Clusters(&'a [u32]),
    /// Sets that stay whole.
    Pieces(&'a [u32]),
    /// Such sets, and the regions in which they lie and stay.
    PiecesWithin(&'a [u32], &'a [u32]),
    /// Regions that are each clustered on their own. What is in none stays alone.
    Within(&'a [u32]),
    /// Groups, which no node leaves to found another.
    Groups(&'a [u32]),
    /// Clusters that are first gathered into so many such groups.
    Gathered(&'a [u32], usize),
}

/// The algorithm on plain labels.
#[derive(Clone, Copy, Debug)]
pub struct Multilevel<'a> {
    pub rows: &'a Rows,
    pub scale: Scale,
    pub start: Start<'a>,
    pub iterations: usize,
    /// The moves on a large level end with a pass that gains less than one part in this many of the graph's weight.
    pub least_gain_parts: u128,
    pub seed: u64,
}

/// One clustering of a [descent](Multilevel::descend).
#[derive(Debug)]
pub struct Stage {
    /// The cluster of each vertex in the first stage, and of each cluster of the stage before in any other.
    pub labels: Vec<u32>,
    pub count: usize,
    pub terms: Terms,
    /// In the first stage, about what share of the vertices would gain by a move.
    pub unrest: f64,
}

/// What the levels of one call share.
pub(crate) struct Run<'a, U: Units> {
    pub(crate) gains: Gains<U>,
    /// In units of weight.
    pub(crate) least_gain: u128,
    /// Whether a node may leave its cluster for a new one.
    pub(crate) may_found: bool,
    /// Whether an iteration ends at a level whose moves merge few nodes, although later ones might gain a little.
    is_rough: bool,
    pub(crate) random: Random,
    pub(crate) progress: &'a Progress<'a>,
}

impl Multilevel<'_> {
    /// Labels that are numbered from 0. Their clusters need not be connected. `progress` advances by one for each
    /// iteration.
    pub fn run(&self, progress: &Progress<'_>) -> Result<Vec<u32>, Cancelled> {
        let run = in_width!(Width::of(self.rows, &self.scale, Score::ZERO), run);
        let mut labels = run(self, progress)?;
        renumber(&mut labels);
        Ok(labels)
    }

    /// Clusters the vertices, or the pieces of [`Start::Pieces`], and then the clusters of each stage at the next
    /// of the `coarser` scales. It ends early where only components are left, or a scale needs wider integers.
    /// The levels of the first stage go into the `tower`.
    pub fn descend(
        &self,
        coarser: &[Scale],
        tower: Option<&mut Tower>,
        progress: &Progress<'_>,
    ) -> Result<Vec<Stage>, Cancelled> {
        let width = |scale| Width::of(self.rows, scale, Score::ZERO);
        let own = width(&self.scale);
        let fitting = coarser.iter().take_while(|scale| width(scale) <= own).count();
        let descend = in_width!(own, descend);
        descend(self, &coarser[..fitting], tower, progress)
    }
}

impl<'a, U: Units> Run<'a, U> {
    fn new(task: &Multilevel<'_>, progress: &'a Progress<'a>) -> Run<'a, U> {
        Run {
            gains: Gains::new(&task.scale),
            least_gain: task.rows.total() / task.least_gain_parts,
            may_found: !matches!(task.start, Start::Groups(_) | Start::Gathered(..)),
            is_rough: false,
            random: Random::new(task.seed),
            progress,
        }
    }
}

fn descend<U: Units>(
    task: &Multilevel<'_>,
    coarser: &[Scale],
    mut tower: Option<&mut Tower>,
    progress: &Progress<'_>,
) -> Result<Vec<Stage>, Cancelled> {
    let (whole, mut run) =
        (Level::<U>::new(task.rows, &task.scale), Run { is_rough: true, ..Run::new(task, progress) });
    let (mut coarse, mut pieces) = match task.start {
        Start::Pieces(pieces) | Start::PiecesWithin(pieces, _) => {
            Some(contracted(&whole, pieces, task.start)).unzip()
        }
        _ => (None, None),
    };
    let mut stages = Vec::new();
    for scale in std::iter::once(&task.scale).chain(coarser) {
        run.gains = Gains::new(scale);
        let level = coarse.as_ref().unwrap_or(&whole);
        let (mut labels, mut last) = (Vec::from_iter(0..level.len() as u32), None);
        for left in (0..task.iterations).rev() {
            let mut tower = tower.take_if(|_| left == 0);
            (labels, last) = iterate(level, labels, &mut run, &mut |nodes, level| {
                tower.iter_mut().for_each(|tower| tower.push(nodes, level, level.terms(task.rows, scale)));
            })?;
        }
        let next = last.unwrap_or_else(|| {
            let count = renumber(&mut labels);
            level.contract(&labels, count)
        });
        let level = coarse.insert(next);
        if let Some(nodes) = pieces.take() {
            labels = project(nodes, &labels);
        }
        let unrest = if stages.is_empty() { unrest(&whole, &labels, &level.masses, &run.gains) } else { 0.0 };
        stages.push(Stage { unrest, labels, count: level.len(), terms: level.terms(task.rows, scale) });
        if level.arc_count() == 0 {
            break;
        }
    }
    Ok(stages)
}

fn run<U: Units>(task: &Multilevel<'_>, progress: &Progress<'_>) -> Result<Vec<u32>, Cancelled> {
    let Multilevel { rows, scale, start, iterations, seed, .. } = *task;
    let (whole, gains, mut run) =
        (Level::<U>::new(rows, &scale), Gains::new(&scale), Run::new(task, progress));
    let mut improve = |level: &Level<'_, U>, labels: Option<Vec<u32>>| {
        let labels = labels.unwrap_or_else(|| Vec::from_iter(0..level.len() as u32));
        (0..iterations).try_fold(labels, |labels, _| Ok(iterate(level, labels, &mut run, &mut |_, _| ())?.0))
    };
    match start {
        Start::Singles => improve(&whole, None),
        Start::Clusters(labels) | Start::Groups(labels) => improve(&whole, Some(labels.to_vec())),
        Start::Pieces(pieces) | Start::PiecesWithin(pieces, _) => {
            let (level, nodes) = contracted(&whole, pieces, start);
            Ok(project(nodes, &improve(&level, None)?))
        }
        Start::Within(regions) => {
            let members =
                Vec::from_iter((0..rows.len() as u32).filter(|&vertex| regions[vertex as usize] != NONE));
            let mut labels = vec![NONE; rows.len()];
            for (&member, label) in members.iter().zip(improve(&whole.restrict(&members, regions), None)?) {
                labels[member as usize] = label;
            }
            Ok(labels)
        }
        Start::Gathered(clusters, count) => {
            let (level, nodes) = contracted(&whole, clusters, start);
            let mut groups = gather(&level, count, &gains, whole.arc_count() / 4, seed);
            renumber(&mut groups);
            improve(&whole, Some(project(nodes, &groups)))
        }
    }
}

/// The level that has a node for each of the `sets` of a `start`, and the node of each vertex.
fn contracted<U: Units>(
    whole: &Level<'_, U>,
    sets: &[u32],
    start: Start<'_>,
) -> (Level<'static, U>, Vec<u32>) {
    let (mut nodes, regions) =
        (sets.to_vec(), if let Start::PiecesWithin(_, regions) = start { regions } else { &[] });
    let count = renumber(&mut nodes);
    (whole.contract_within(&nodes, count, regions), nodes)
}

/// Labels, and the level that has a node for each, if it was built on the way.
type Iterated<U> = (Vec<u32>, Option<Level<'static, U>>);

/// One iteration from `labels`. The objective never falls. It lets the caller `see` each contraction.
fn iterate<U: Units>(
    finest: &Level<'_, U>,
    mut labels: Vec<u32>,
    run: &mut Run<'_, U>,
    see: &mut dyn FnMut(&[u32], &Level<'_, U>),
) -> Result<Iterated<U>, Cancelled> {
    let (mut coarse, mut levels) = (None, Vec::new());
    renumber(&mut labels);
    loop {
        let level = coarse.as_ref().unwrap_or(finest);
        move_nodes(level, &mut labels, run)?;
        let count = renumber(&mut labels);
        if count == level.len() {
            break;
        }
        if run.is_rough && !levels.is_empty() && (level.len() - count) * LEAST_SAVING < level.len() {
            coarse = None;
            break;
        }
        let (mut parts, mut above) = refine(level, &labels, count, &run.gains, run.random.word());
        if above.len() == level.len() {
            coarse = None;
            break;
        }
        if levels.len() >= CAREFUL_LEVELS && (level.len() - above.len()) * LEAST_SAVING < level.len() {
            (parts, above) = (labels, Vec::from_iter(0..count as u32));
        }
        run.progress.check()?;
        let next = level.contract(&parts, above.len());
        see(&parts, coarse.insert(next));
        labels = above;
        levels.push(parts);
    }
    run.progress.advance(1);
    Ok((levels.into_iter().rfold(labels, |labels, parts| project(parts, &labels)), coarse))
}

/// Gives each of the `nodes` its label.
fn project(mut nodes: Vec<u32>, labels: &[u32]) -> Vec<u32> {
    nodes.iter_mut().for_each(|node| *node = labels[*node as usize]);
    nodes
}
