//! The readers and the exports, through the public interface.

mod advice;
mod clusterings;
mod compressed;
mod gexf;
mod large;
mod limits;
mod markup;
mod matching;
mod matrices;
mod misreads;
mod mutations;
mod neighbours;
mod node_link;
mod numbered;
mod pack;
#[cfg(feature = "petgraph")]
mod petgraph;
mod policy;
mod round_trip;
mod rule;
mod samples;
mod support;
mod tables;
mod tools;
mod workbooks;
