//! The audit, the grades, the repairs, the search and the min cut, against the definitions.

mod around;
mod audit;
mod defaults;
mod definitions;
mod find;
mod grades;
mod jobs;
mod larger;
mod limits;
mod log10;
mod min_cut;
mod repair;
mod search;
