//! All that steers the search. It changes the time and which clustering is found, and never a guarantee.

use predom_leiden::internal::LEAST_GAIN_PARTS;

use crate::error::GuaranteeError;

/// How much work a [`Search`](crate::Search) does. It prints and parses as its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = GuaranteeError, parse_err_fn = unknown)]
#[non_exhaustive]
pub enum Effort {
    /// One iteration of Leiden, and only the steps that keep a guarantee from costing far more than it must.
    Quick,
    /// Two iterations, and further rounds for as long as they gain, within a fraction of a second on a small graph.
    #[default]
    Normal,
    /// About ten times the work of that.
    Thorough,
}

fn unknown(text: &str) -> GuaranteeError {
    GuaranteeError::UnknownEffort { text: text.to_owned() }
}

/// A part of the search that can be switched off, to measure what it is worth. Not public interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Heuristic {
    Groups,
    Coarsening,
    Prices,
    Absorption,
    Crossover,
    Rounds,
    Overtime,
    Variation,
    Pieces,
    Merging,
    Cores,
    Strengthening,
}

/// A factor on the user's resolution.
pub(super) type Factor = (u16, u16);

/// An amount of work. It is counted in scanned arcs, so no result depends on a clock.
#[derive(Clone, Copy)]
pub(super) struct Work {
    /// So many passes over the graph,
    passes: u64,
    /// or so many million arcs, if that is more. Small graphs thus get many passes.
    millions: u64,
}

impl Work {
    pub(super) const NONE: Work = Work { passes: 0, millions: 0 };

    pub(super) fn of(self, pass: u64) -> u64 {
        (self.passes * pass).max(self.millions * 1_000_000)
    }
}

pub(super) struct Tuning {
    without: Option<Heuristic>,

    /// Those of Leiden's first run, or of the best rung after the ladder.
    pub(super) iterations: usize,
    /// Leiden's moves end with a pass that gains less than one part in this many of the graph's weight.
    pub(super) least_gain_parts: u128,
    /// No round starts after this work,
    pub(super) work: Work,
    /// or after this, where clusters need only be connected,
    pub(super) plain_work: Work,
    /// or after so many rounds in a row that each gained less than one part in `least_round_gain` of Leiden's score. The
    /// second number holds while the requirement costs over one part in `grouping_loss`, where gains come rarely and in leaps.
    pub(super) patience: (u32, u32),
    pub(super) least_round_gain: u16,
    /// While the members' needs cost over one part in the first number, the work is multiplied by the second.
    pub(super) overtime: (u8, u64),
    /// A round takes up to so many steps side by side,
    pub(super) steps_a_round: u64,
    /// if the work that is left gives each so many passes.
    pub(super) step_passes: u64,
    /// What an iteration of Leiden counts for, in passes,
    pub(super) leiden_passes: u64,
    /// and a repair that takes cuts.
    pub(super) cut_passes: u64,

    /// The resolutions of varied proposals,
    pub(super) near_factors: &'static [Factor],
    /// of those that cuts will split,
    pub(super) wide_factors: &'static [Factor],
    /// and of the clusters that are gathered into groups.
    pub(super) fine_factors: &'static [Factor],
    /// Groups are tried where the members' needs cost over one part in this many,
    pub(super) grouping_loss: u8,
    /// in these numbers.
    pub(super) group_counts: &'static [usize],
    /// Coarser clusters are tried while they cost over one part in this many,
    pub(super) coarsening_loss: u8,
    /// and each of at most so many against the rest.
    pub(super) few_clusters: usize,

    /// One of these is each vertex's first price. Low ones lose less, and high ones free a search that is stuck.
    pub(super) first_prices: &'static [u16],
    /// In each turn a price rises, or falls back, by one part in this many.
    pub(super) price_step: u16,
    /// The prices get so many passes, and at most so many arcs. They gain nothing on a large graph.
    pub(super) price_work: (u64, u64),
    /// They stop sooner if they promise no more than one part in this many of the score.
    pub(super) least_promise: u16,
    /// A trial is given up when its cascade has cost the first number times the change itself, plus the second.
    pub(super) cascade: (u64, u64),

    /// The further work for an automatic cohesion,
    pub(super) cohesion_work: Work,
    /// and the fraction by which its first aim lies above what a peeling gives.
    pub(super) cohesion_stride: (u128, u128),
    /// Large source communities lose their hubs at most this many times in a row.
    pub(super) most_splits: usize,
    /// A core that its hub cannot hold is tried this many times, each with a smaller cut.
    pub(super) most_tries: usize,
    /// After this many choices of extreme sets that a repair has overturned, the repair of the last one stands.
    pub(super) most_choices: usize,
}

impl Tuning {
    pub(super) fn new(effort: Effort, without: Option<Heuristic>) -> Tuning {
        let work = |passes, millions| Work { passes, millions };
        let normal = Tuning {
            without,
            iterations: 2,
            least_gain_parts: LEAST_GAIN_PARTS,
            work: work(40, 60),
            plain_work: work(0, 20),
            patience: (3, 20),
            least_round_gain: 2000,
            overtime: (2, 3),
            steps_a_round: 4,
            step_passes: 40,
            leiden_passes: 6,
            cut_passes: 8,
            near_factors: &[(1, 4), (3, 8), (1, 2), (3, 4), (1, 1), (1, 1), (5, 4), (3, 2)],
            wide_factors: &[(1, 4), (1, 2), (3, 4), (1, 1), (3, 2), (2, 1), (4, 1), (8, 1), (16, 1), (32, 1)],
            fine_factors: &[(1, 1), (3, 2), (2, 1)],
            grouping_loss: 32,
            group_counts: &[2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64],
            coarsening_loss: 4,
            few_clusters: 8,
            first_prices: &[1, 4, 16],
            price_step: 4,
            price_work: (128, 3_000_000),
            least_promise: 64,
            cascade: (2, 256),
            cohesion_work: work(0, 45),
            cohesion_stride: (8, 120),
            most_splits: 5,
            most_tries: 3,
            most_choices: 32,
        };
        match effort {
            Effort::Quick => Tuning {
                iterations: 1,
                least_gain_parts: 1000,
                patience: (0, 0),
                plain_work: Work::NONE,
                cohesion_work: Work::NONE,
                ..normal
            },
            Effort::Normal => normal,
            Effort::Thorough => Tuning {
                iterations: 4,
                work: work(400, 600),
                plain_work: work(130, 200),
                patience: (30, 100),
                least_round_gain: 20_000,
                price_work: (128, 30_000_000),
                cohesion_work: work(130, 450),
                ..normal
            },
        }
    }

    pub(super) fn uses(&self, heuristic: Heuristic) -> bool {
        self.without != Some(heuristic)
    }
}
