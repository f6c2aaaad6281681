//! Minimum cuts between vertex sets of a [`Graph`].

use std::ops::ControlFlow;

use predom_graph::internal::{Progress, vertex_id};
use predom_graph::{Cancelled, Graph, Observer, VertexId, Weight};

use crate::capacity::{Capacity, Width};
use crate::engine::{Engine, Solver};
use crate::network::Network;
use crate::sinks::Sinks;
use crate::tuning::FlowTuning;

/// Computes minimum cuts in one graph.
///
/// Making one costs O(n + m). After that a flow costs only what it touches, so keep it for reuse.
#[derive(Debug)]
pub struct MaxFlow {
    graph: Graph,
    arrays: Arrays,
    is_sink: Vec<bool>,
    sinks: Vec<u32>,
}

#[derive(Debug)]
enum Arrays {
    I32(Network<i32>, Solver<i32>),
    I64(Network<i64>, Solver<i64>),
    I128(Network<i128>, Solver<i128>),
}

/// Evaluates `$body` in whichever integer width is in use.
macro_rules! in_width {
    ($arrays:expr, |$network:pat_param, $solver:ident| $body:expr) => {
        match $arrays {
            Arrays::I32($network, $solver) => $body,
            Arrays::I64($network, $solver) => $body,
            Arrays::I128($network, $solver) => $body,
        }
    };
}

/// The result of a flow. It borrows the [`MaxFlow`], and finds each side only when asked.
#[derive(Debug)]
pub struct MinCut<'a> {
    flow: &'a mut MaxFlow,
    value: Weight,
}

/// Why two vertex sets were not cut apart.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TerminalError {
    /// There is no source, or no sink.
    #[error("a cut needs at least one vertex on each side")]
    Empty,
    /// A vertex is both a source and a sink.
    #[error("{name:?} is on both sides of the cut; take it out of one")]
    #[non_exhaustive]
    Shared {
        /// The name of the vertex.
        name: String,
    },
    /// The observer stopped the flow.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl MaxFlow {
    /// Prepares flows in `graph`, with [`Engine::Automatic`].
    pub fn new(graph: &Graph) -> MaxFlow {
        MaxFlow::with_engine(graph, Engine::Automatic)
    }

    /// Prepares flows in `graph`, with a chosen engine.
    pub fn with_engine(graph: &Graph, engine: Engine) -> MaxFlow {
        let (rows, tuning) = (graph.rows(), FlowTuning { engine, ..FlowTuning::default() });
        let arrays = match Width::of(rows, 1) {
            Width::I32 => Arrays::I32(Network::from_rows(rows), Solver::new(tuning)),
            Width::I64 => Arrays::I64(Network::from_rows(rows), Solver::new(tuning)),
            Width::I128 => Arrays::I128(Network::from_rows(rows), Solver::new(tuning)),
        };
        MaxFlow { graph: graph.clone(), arrays, is_sink: vec![false; rows.len()], sinks: Vec::new() }
    }

    /// A cheapest cut that has all `sources` on one side and all `sinks` on the other.
    ///
    /// # Panics
    ///
    /// If a vertex is from another graph, and beyond the vertices of this one.
    pub fn min_cut(
        &mut self,
        sources: impl IntoIterator<Item = VertexId>,
        sinks: impl IntoIterator<Item = VertexId>,
    ) -> Result<MinCut<'_>, TerminalError> {
        self.min_cut_with_observer(sources, sinks, &())
    }

    /// [`MaxFlow::min_cut`], which `observer` may cancel. A flow is one step.
    ///
    /// # Panics
    ///
    /// If a vertex is from another graph, and beyond the vertices of this one.
    pub fn min_cut_with_observer(
        &mut self,
        sources: impl IntoIterator<Item = VertexId>,
        sinks: impl IntoIterator<Item = VertexId>,
        observer: &dyn Observer,
    ) -> Result<MinCut<'_>, TerminalError> {
        self.sinks.drain(..).for_each(|sink| self.is_sink[sink as usize] = false);
        for sink in sinks {
            self.is_sink[sink.index()] = true;
            self.sinks.push(sink.index() as u32);
        }
        let mut sources: Vec<u32> = sources.into_iter().map(|source| source.index() as u32).collect();
        sources.sort_unstable();
        sources.dedup();
        if sources.is_empty() || self.sinks.is_empty() {
            return Err(TerminalError::Empty);
        }
        if let Some(&shared) = sources.iter().find(|&&source| self.is_sink[source as usize]) {
            return Err(TerminalError::Shared { name: self.graph.name(vertex_id(shared)).to_owned() });
        }
        let is_sink = |node: u32| self.is_sink[node as usize];
        let progress = Progress::new(observer, 1);
        progress.check()?;
        let units = in_width!(&mut self.arrays, |network, solver| {
            solver.run(network, &Sinks::such_that(&is_sink), &sources, &progress)?.units()
        });
        progress.advance(1);
        Ok(MinCut { value: self.graph.rows().weight(units), flow: self })
    }
}

impl MinCut<'_> {
    /// The cost of the cut, which is the value of the flow.
    pub fn value(&self) -> Weight {
        self.value
    }

    /// The vertices that every minimum cut puts with the sources, in the graph's order.
    pub fn source_side(&self) -> Vec<VertexId> {
        sorted(in_width!(&self.flow.arrays, |_, solver| solver.source_side().to_vec()))
    }

    /// The vertices that every minimum cut puts with the sinks, in the graph's order. This takes a
    /// search through that side.
    pub fn sink_side(&mut self) -> Vec<VertexId> {
        let mut side = Vec::new();
        let collect = |node| {
            side.push(node);
            ControlFlow::Continue(())
        };
        let MaxFlow { arrays, sinks, .. } = &mut *self.flow;
        let _ = in_width!(arrays, |network, solver| solver.visit_sink_side(network, sinks, collect));
        sorted(side)
    }
}

fn sorted(mut nodes: Vec<u32>) -> Vec<VertexId> {
    nodes.sort_unstable();
    nodes.into_iter().map(vertex_id).collect()
}
