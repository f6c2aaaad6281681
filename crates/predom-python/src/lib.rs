//! `predom._native`, the compiled part of the Python package.
//!
//! It only converts. Vertices cross as numbers, and `python/predom` maps them to the user's nodes.
//! `python/predom/_native.pyi` states what is here.

mod around;
mod arrays;
mod attributes;
mod audit;
mod clustering;
mod columns;
mod command;
mod failure;
mod given;
mod graph;
mod guarantee;
mod hierarchy;
mod index;
mod job;
mod matching;
mod memory;
mod nesting;
mod notes;
mod reading;
mod report;
mod scales;
mod sets;
mod tree;
mod writing;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        around::around,
        arrays::from_arrays,
        attributes::{Attributes, from_values},
        audit::{Audited, audit, cohesion, grade_clusters, grade_vertices, most_doubtful, statement},
        clustering::{cut_clustering, extend, from_labels, write_clustering},
        command::run_command,
        graph::Graph,
        guarantee::{find, repair},
        hierarchy::Hierarchy,
        index::Index,
        matching::{find_vertices, kept_labels, read_clustering},
        nesting::Nesting,
        reading::{read_graph, table_layout, weight_attribute},
        report::{read_positions, report},
        scales::{scales, write_levels},
        sets::{check, global_min_cut, min_cut, refined_overlay, separate},
        tree::CutTree,
        writing::{is_same_file, write_file},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
