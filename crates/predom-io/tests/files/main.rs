//! The readers and the exports, through the public interface.

mod clusterings;
mod exports;
mod limits;
mod markup;
mod misreads;
mod mutations;
mod numbered;
#[cfg(feature = "petgraph")]
mod petgraph;
mod policy;
mod round_trip;
mod samples;
mod support;
mod tables;
