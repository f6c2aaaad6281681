//! The thresholds. They change the speed, and which scale is chosen. `docs/scales.md` gives the reasons at length.

/// The ladder goes up until the modularity is under this part of its top,
pub const FINE_END: f64 = 0.8;
/// and down until it is under this part.
pub(crate) const COARSE_END: f64 = 0.5;

/// On the ladder, Leiden's moves end with a pass that gains less than one part in this many of the graph's weight.
pub(crate) const ROUGH_GAIN_PARTS: u128 = 300;

/// It runs on weights that are rounded to about so many units in all, since wider integers take twice the time.
pub(crate) const MOST_UNITS: u128 = 1 << 51;

/// The pieces of a tower have harmed a rung if the share of its vertices that would move is higher by this much than
/// in the run that built the tower,
pub(crate) const UNREST: f64 = 0.0125;
/// and in a large graph, where a fresh start is dear, than this share too. One iteration leaves as much in most.
pub(crate) const CALM: f64 = 0.02;

/// From this many edges on, a rung gets one iteration of Leiden in place of two.
pub(crate) const LARGE_EDGES: usize = 200_000;

/// The iterations that the best rung gets after the ladder. A large graph gets half as many.
pub(crate) const POLISH: usize = 2;

/// A rung of this stability is stable. Since the coarsest splits often have more,
pub(crate) const STABLE: f64 = 0.9;
/// only this part of what is above it counts.
pub(crate) const SURPLUS: f64 = 0.1;

/// The stability from which the verdict is `clear`.
pub(crate) const CLEAR: f64 = 0.75;

/// Stability rises towards the finest rungs of any graph. So a fine rung that is not stable can be best only if some
/// finer pair of rungs agrees this much less.
pub(crate) const DIP: f64 = 0.03;

/// There are at most so many levels,
pub(crate) const MOST_LEVELS: usize = 5;
/// each with over this part of the top modularity,
pub(crate) const LEAST_USE: f64 = 0.1;
/// and any two of their rungs agree less than this.
pub(crate) const DISTINCT: f64 = 0.8;

/// On the way to a largest size, a level is kept each time that the largest cluster has shrunk by this factor.
pub(crate) const FAN_OUT: usize = 4;

/// The rewired copies have so many edges together,
pub(crate) const COPIED_EDGES: usize = 400_000;
/// but are at most so many. A random graph beats them all one time in twenty,
pub(crate) const MOST_COPIES: usize = 19;
/// and has to do so by this much modularity.
pub(crate) const MARGIN: f64 = 0.01;

/// A miniature copy has at most about so many edges,
pub(crate) const MINIATURE_EDGES: usize = 5000;
/// and so many at one vertex.
pub(crate) const MINIATURE_DEGREE: usize = 32;
/// It settles the matter if the graph leads it by this much, and by five times its standard deviation on top.
pub(crate) const WIDE_MARGIN: f64 = 0.1;

/// Shuffled ends make a faithful copy if they lose at most one in so many edges to loops and repeats.
pub(crate) const FAITHFUL: f64 = 100.0;
/// Otherwise a copy takes so many swaps for each edge.
pub(crate) const SWAPS: usize = 3;

/// With fewer edges, not to beat the copies shows nothing.
pub(crate) const TESTABLE_EDGES: usize = 100;

/// The choice of a scale reports its progress in this many steps.
pub const STEPS: usize = 400;
