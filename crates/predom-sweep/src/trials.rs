//! For tests: one job under many tunings, so that small graphs take the shortcuts of large ones.

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use predom_flow::Engine;
use predom_flow::internal::FlowTuning;
use predom_graph::Observer;
use predom_graph::internal::Progress;

use crate::job::Job;
use crate::shortcut::Way;
use crate::thin::WIDEST;
use crate::tuning::Tuning;

/// Runs jobs under each tuning for tests, and remembers the shortcuts that any of them took.
#[derive(Debug, Default)]
pub struct Trials(AtomicU32);

/// Keeps the most steps that were reported.
#[derive(Default)]
struct Steps(AtomicU64);

impl Observer for Steps {
    fn progress(&self, done: u64, _total: u64) {
        self.0.fetch_max(done, Relaxed);
    }
}

impl Trials {
    /// The result of `run` under each tuning.
    ///
    /// # Panics
    ///
    /// If it does not advance its job by exactly `steps`.
    pub fn each<T>(&self, steps: usize, run: impl Fn(&Job<'_>) -> T) -> Vec<T> {
        let trial = |tuning| {
            let observer = Steps::default();
            let progress = Progress::new(&observer, steps);
            let job = Job::tuned(&progress, tuning);
            let result = run(&job);
            assert_eq!(observer.0.load(Relaxed), steps as u64, "the job's progress ends elsewhere");
            self.0.fetch_or(job.taken(), Relaxed);
            result
        };
        tunings().into_iter().map(trial).collect()
    }

    /// Those of `ways` that no job has taken.
    pub fn missed<W: Way>(&self, ways: &[W]) -> Vec<W> {
        ways.iter().copied().filter(|&way| self.0.load(Relaxed) & way.bit() == 0).collect()
    }
}

/// The default, and tiny thresholds on each engine.
fn tunings() -> Vec<Tuning> {
    let flow = FlowTuning {
        local_share: usize::MAX,
        local_arcs: 0,
        wide_searches: 0,
        node_searches: 1,
        small_drain: 1,
        search_slack: 0,
        least_region: 1,
        relabel_arcs: 0,
        flush_relabels: 1,
        check_arcs: 1,
        kept_entries: 1,
        last_stamp: 3,
        ..FlowTuning::default()
    };
    let tiny = Tuning {
        flow,
        degree_bits: 1,
        batch_nodes: 0,
        batch_share: 1,
        chunks: 2,
        chunk_nodes: 2,
        chunk_arcs: 4,
        creep_factor: 0,
        creep_nodes: 0,
        rehearsal_passes: 0,
        region_passes: 0,
        regions: 4,
        region_nodes: 1,
        ahead_share: 2,
        greatest_height: 2,
        contraction_nodes: 2,
        twin_nodes: 0,
        backward_share: 1000,
        chain_depth: 0,
        thin_nodes: usize::MAX,
        thin_width: 2,
        count_slack: 0,
        widening_nodes: 0,
        task_arcs: 1,
        task_items: 1,
        ..Tuning::default()
    };
    // Contraction leaves little of a small graph for the other shortcuts.
    let whole = Tuning { contraction_nodes: usize::MAX, chain_depth: 16, ..tiny };
    let forced = |engine, tuning: Tuning| Tuning { flow: FlowTuning { engine, ..tuning.flow }, ..tuning };
    let forwards = Tuning { backward_share: 0, greatest_height: u16::MAX, ..whole };
    let thin = Tuning { thin_nodes: 0, crowded_share: 1, thin_width: WIDEST, ..tiny };
    let regions = Tuning { chain_depth: 0, backward_share: 0, thin_width: 3, ..whole };
    let twins = Tuning {
        chain_depth: 16,
        chain_arcs: usize::MAX,
        contraction_share: usize::MAX,
        twin_share: usize::MAX,
        ..tiny
    };
    vec![
        thin,
        Tuning::default(),
        tiny,
        whole,
        regions,
        twins,
        forced(Engine::Local, whole),
        forced(Engine::PushRelabel, forwards),
    ]
}
