//! The readers and the exports, through the public interface.

mod attributes;
mod clusterings;
mod compressed;
mod exports;
mod gexf;
mod limits;
mod markup;
mod misreads;
mod mutations;
mod node_link;
mod numbered;
#[cfg(feature = "petgraph")]
mod petgraph;
mod policy;
mod round_trip;
mod samples;
mod support;
mod tables;
