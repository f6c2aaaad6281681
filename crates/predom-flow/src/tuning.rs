//! The thresholds of the engines.

use crate::engine::Engine;

/// Which engine runs, and its thresholds. They change the speed of a flow, and never its cut.
#[derive(Clone, Copy, Debug)]
pub struct FlowTuning {
    /// The engine, or the rule that picks one.
    pub engine: Engine,
    /// The local engine hands over after scanning this fraction of the network's arcs, since
    /// push-relabel needs about that much to start.
    pub local_share: usize,
    /// It may scan this many more, so that a small network does not change over for nothing.
    pub local_arcs: usize,
    /// It may also repeat its widest search this often, since one wide search often ends a flow.
    pub wide_searches: usize,
    /// A node that needs more searches than this sits behind many bottlenecks, and waits for push-relabel.
    pub node_searches: usize,
    /// A drain is passed by if it would take less than this fraction of what arrives. Such drains leave
    /// slivers on the arcs, and each sliver costs a search of its own.
    pub small_drain: u32,
    /// After its first exit a search goes on to twice its size and this many nodes, for further exits.
    pub search_slack: usize,
    /// A look for lower neighbours counts as this fraction of a scan, since it reads only heights.
    pub glance_share: usize,
    /// The arcs of push-relabel's first region are at least twice this many.
    pub least_region: usize,
    /// A relabelling counts as this many arcs beyond its node's own. Once relabellings have cost as
    /// much as a global one would, that is done.
    pub relabel_arcs: usize,
    /// After so many global relabellings, and each time that their number doubles, excess is flushed along the
    /// widest arcs. That costs as much as a few of them. It is a power of two.
    pub flush_relabels: usize,
    /// The local engine asks the observer each time that it has scanned this many arcs.
    pub check_arcs: usize,
    /// Lists beyond this length are given back after a flow. Few flows need them, and they would stay
    /// at the size of the largest.
    pub kept_entries: usize,
    /// Searches are numbered up to this, and then start again from 1.
    pub last_stamp: u32,
}

impl Default for FlowTuning {
    fn default() -> FlowTuning {
        FlowTuning {
            engine: Engine::Automatic,
            local_share: 2,
            local_arcs: 1000,
            wide_searches: 3,
            node_searches: 16,
            small_drain: 8,
            search_slack: 4,
            glance_share: 4,
            least_region: 16,
            relabel_arcs: 4,
            flush_relabels: 8,
            check_arcs: 1 << 20,
            kept_entries: 1 << 16,
            last_stamp: u32::MAX - 1,
        }
    }
}
