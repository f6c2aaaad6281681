//! The audit, the repairs and the min cut, against the definitions.

mod audit;
mod definitions;
mod min_cut;
mod repair;
