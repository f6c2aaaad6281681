//! The thresholds of the algorithm. They change its speed and which clustering it finds.

/// A level of fewer nodes moves them one by one, in a random order.
pub(crate) const LEAST_PARALLEL_NODES: usize = 2000;

/// A larger one deals them into 2^this sub-rounds, so that few neighbours choose at the same time.
pub(crate) const SUB_ROUND_BITS: u32 = 4;

/// Its moves end with a pass that gains less than one part in this many of the graph's weight, unless a
/// caller is in a hurry.
pub const LEAST_GAIN_PARTS: u128 = 10_000;

/// The moves on any level end after this many passes, should gains keep trickling in.
pub(crate) const MOST_PASSES: usize = 32;

/// The arcs that are worth a task.
pub(crate) const TASK_ARCS: usize = 1 << 12;

/// A row is asked for this many nodes before it is scanned.
pub(crate) const LOOK_AHEAD: usize = 4;

/// From this many nodes on, their labels outgrow the cache, and are asked for too.
pub(crate) const UNCACHED_NODES: usize = 1 << 20;

/// After this many levels, whole clusters are contracted where their parts would be hardly fewer than the nodes,
pub(crate) const CAREFUL_LEVELS: usize = 12;
/// which is by less than one in so many.
pub(crate) const LEAST_SAVING: usize = 8;

/// To gather clusters into groups takes up to this many random starts,
pub(crate) const MOST_STARTS: usize = 64;
/// and places the clusters anew up to this many times in each.
pub(crate) const MOST_TURNS: usize = 8;

/// A run at a higher resolution starts from a level of an earlier one that has this many nodes for each cluster,
pub(crate) const NODES_A_CLUSTER: usize = 3;
/// and unpacks any node with over one part in this many of the mass at which a cluster stops gaining.
pub(crate) const LIGHT_PARTS: f64 = 8.0;

/// So many vertices tell what share of all would move, to about a fifth of a percentage point.
pub(crate) const SAMPLED_NODES: usize = 8192;

/// A shortened scale keeps so many binary digits.
pub(crate) const RESOLUTION_BITS: u32 = 11;
