//! The thresholds of the sweep.

use predom_flow::internal::FlowTuning;

use crate::thin::WIDEST;

/// The choice of engine, and the thresholds of each shortcut. They change the speed of a job, and
/// which of several right answers it gives. None of them depends on the number of threads.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The engine and its thresholds.
    pub flow: FlowTuning,

    /// The bits of a degree that decide the order. With fewer, settled nodes are too often no valid
    /// sinks. With more, neighbours in memory are torn apart for nothing. At most 16.
    pub degree_bits: u32,
    /// A sweep of fewer nodes runs one flow at a time, since a batch would not pay for waking a thread.
    pub batch_nodes: usize,
    /// A batch is at most this fraction of the flows before it, since its flows do not see one another
    /// as sinks.
    pub batch_share: usize,
    /// The most chunks of a batch, which bounds the threads that one sweep keeps busy.
    pub chunks: usize,
    /// The most nodes in one chunk.
    pub chunk_nodes: usize,
    /// A chunk stops after scanning this many arcs. Long flows mean that settled nodes are scarce, and
    /// the rest of the chunk is better off once they are committed.
    pub chunk_arcs: usize,
    /// A flow is *creeping* if its side is over this many times as large as what is new in it.
    pub creep_factor: usize,
    /// And by this many nodes more, since a small side costs little however often it is found.
    pub creep_nodes: usize,
    /// Once resumed flows have made so many passes over the network, a rehearsal orders the nodes anew. That
    /// takes about as long again.
    pub rehearsal_passes: usize,
    /// Once all flows have made so many over a long network, its chains are settled by regions.
    pub region_passes: usize,
    /// The regions of one round. The flow from each can take a pass.
    pub regions: usize,
    /// The fewest nodes of a region, since flows within a smaller one are short anyway. At least 1.
    pub region_nodes: usize,

    /// The heights are brought up to date once flows have scanned this fraction of what that costs.
    pub update_share: usize,
    /// Heights stop rising here. Further away, flows find their way by searching.
    pub greatest_height: u16,

    /// In a network with fewer nodes, dominant edges are not worth looking for.
    pub contraction_nodes: usize,
    /// A round of contraction is worth its cost if it takes away this fraction of the edges, by count
    /// or by weight. Heavy edges count since they make the order by degree a bad guess.
    pub contraction_share: usize,
    /// A head with at most this many arcs is looked at again at once, so that a chain goes in one round.
    pub chain_arcs: usize,
    /// In a network with fewer nodes, twins are not worth looking for.
    pub twin_nodes: usize,
    /// Twins go as one node if that spares this fraction of the arcs. At an eighth, it just pays for the search.
    pub twin_share: usize,

    /// A network with fewer nodes is swept by flows even if it is thin, since those cannot get long.
    pub thin_nodes: usize,
    /// A network is *thin* if its nodes can go one by one, each with at most this many neighbours left.
    /// A ladder needs 2, and 4 if it is closed to a ring. Each one more doubles the tables. At most 5.
    pub thin_width: usize,
    /// That is not tried if more than this fraction of the nodes have over twice as many to begin with.
    pub crowded_share: usize,
    /// The most times that the pivot changes on one pair of tables. More split a chain into more parts.
    pub thin_heirs: usize,

    /// The first flow runs backwards if it could fill this fraction of all drains.
    pub backward_share: u32,
    /// Flows that ran ahead of it stop if its side has over this fraction of the nodes, since few of
    /// them would count.
    pub ahead_share: usize,
    /// A network is a chain if the square of its depth is over this many times its nodes. On a square
    /// grid it is at most 4 times.
    pub chain_depth: usize,

    /// The pivot's side is counted to twice the other side and this many vertices more. That lets
    /// the other side serve as a sink for larger ones of the same cost.
    pub count_slack: u32,
    /// A sweep notes what a side can take in at its cost, up to this many nodes or the side's own.
    /// More are left to a network in which the sides are contracted.
    pub widening_nodes: usize,

    /// Tasks are handed to other threads in lots of at least this many arcs.
    pub task_arcs: usize,
    /// The nodes or groups that a thread takes at a time in [`Job::map`](crate::job::Job::map).
    pub task_items: usize,
}

impl Default for Tuning {
    fn default() -> Tuning {
        Tuning {
            flow: FlowTuning::default(),
            degree_bits: 10,
            batch_nodes: 1024,
            batch_share: 8,
            chunks: 64,
            chunk_nodes: 256,
            chunk_arcs: 100_000,
            creep_factor: 8,
            creep_nodes: 64,
            rehearsal_passes: 16,
            region_passes: 8,
            regions: 16,
            region_nodes: 32,
            update_share: 2,
            greatest_height: u16::MAX,
            contraction_nodes: 8,
            contraction_share: 32,
            chain_arcs: 4,
            twin_nodes: 1024,
            twin_share: 6,
            thin_nodes: 32,
            thin_width: WIDEST,
            crowded_share: 64,
            thin_heirs: 16,
            backward_share: 8,
            ahead_share: 4,
            chain_depth: 16,
            count_slack: 16,
            widening_nodes: 256,
            task_arcs: 4096,
            task_items: 512,
        }
    }
}
