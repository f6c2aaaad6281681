//! The audit, the repairs and the min cut, against the definitions.

mod audit;
mod definitions;
mod find;
mod jobs;
mod larger;
mod limits;
mod log10;
mod min_cut;
mod repair;
