//! Exact cut-based community analysis of undirected, weighted graphs.
//!
//! A `Search` finds the communities of a graph with no parameter to tune, and says when there are none. On request
//! its clusters have a guarantee, such as that each member has over half of its ties inside. `Audit` grades the
//! clusters of any other method, and `repair` keeps their parts that have one.
//!
//! ```
//! # #[cfg(all(feature = "guarantee", feature = "io"))] {
//! # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))?;
//! let graph = predom::read("testdata/lesmis.csv")?;
//! let found = predom::Search::new(&graph).run()?;
//! assert_eq!((found.clustering().cluster_count(), found.verdict()), (6, Some(predom::Verdict::Diffuse)));
//!
//! let clustering = predom::find(&graph, predom::Guarantee::Web, predom::Resolution::ONE)?;
//! let audit = predom::Audit::new(&clustering);
//! assert!(audit.clusters().all(|cluster| cluster.has(predom::Guarantee::Web)));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In a *source community*, each subgroup is tied more strongly to the rest of the community than to
//! the outside, unless it holds one chosen member, the source. Predom finds such communities at
//! every resolution, after Hamann, Hartmann and Wagner, *Hierarchies of Predominantly Connected
//! Communities* ("the paper" on these pages).
//!
//! ```
//! # #[cfg(all(feature = "index", feature = "io"))] {
//! # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))?;
//! let graph = predom::read("testdata/lesmis.csv")?;
//! let hierarchy = predom::Hierarchy::new(&graph);
//! let best = hierarchy.best_level();
//! let index = predom::Index::new(&graph);
//! let around = index.maximal_clustering(&best.community_of(graph.vertex("Valjean")?))?;
//!
//! assert_eq!(best.alpha().to_string(), "7/3");
//! assert_eq!((best.unclustered_count(), around.unclustered_count()), (32, 18));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Where to start
//!
//! | to | use |
//! | --- | --- |
//! | get a [`Graph`] | [`GraphBuilder`], [`Graph::from_edges`], or `read` and `ReadOptions` for a file |
//! | find communities, with or without a guarantee | `Search`; `find` or `Leiden` at a given resolution |
//! | see finer and coarser levels | `Scales` |
//! | find the one community around a few vertices | `AroundSearch` |
//! | see how firmly each vertex is held | `Grades` |
//! | cluster it at every resolution | [`Hierarchy`] and its [`Level`]s |
//! | cluster it at one resolution | [`cut_clustering`] |
//! | leave fewer vertices unclustered | [`extend`] |
//! | see who follows a source against some opponents | [`Separation`] |
//! | test a set of your own | [`Check`], or [`Community::new`] to use it in queries |
//! | cluster around chosen communities | [`refined_overlay`], or an `Index` for many queries |
//! | find minimum cuts | [`MaxFlow`], `GlobalMinCut`, or a `CutTree` for all pairs |
//! | test or mend a clustering from elsewhere | `Audit` and `repair` |
//! | list all extreme sets | `ExtremeSets` |
//!
//! # What holds throughout
//!
//! - A [`Weight`] is an exact decimal and an [`Alpha`] an exact fraction. No float decides a
//!   guarantee or an exact result.
//! - Work runs on the current rayon pool, and no result depends on its size.
//! - Nothing is printed. Steps are `tracing` spans.
//! - A long job has a twin whose name ends in `with_observer`, such as [`Hierarchy::with_observer`] for `new`, and
//!   [`cut_clustering_with_observer`]. Its last argument is an [`Observer`], which sees the progress and may cancel.
//!
//! # Features
//!
//! | feature | default | adds |
//! | --- | --- | --- |
//! | `io` | yes | `read` for edge lists, METIS, Matrix Market, GML, GraphML, GEXF, JSON and Pajek, and the exports |
//! | `index` | yes | `CutTree`, and `Index` with its queries and its file |
//! | `guarantee` | yes | `Search`, `Scales`, `Audit`, `repair` and `Leiden` |
//! | `report` | no | `Report`, an interactive HTML page |
//! | `petgraph` | no | `from_petgraph` and `to_petgraph` |
//! | `serde` | no | `Serialize` and `Deserialize` for [`Graph`], [`Clustering`] and [`Hierarchy`] |
//!
//! The `petgraph` feature makes petgraph 0.8 a public dependency. A later petgraph would come as a
//! new feature.
//!
//! What a program starts from stands at the top. The errors, the options for files and the smaller parts of results are in
//! the modules.
//!
//! This crate only re-exports. Each layer below it, such as `predom-flow` or `predom-hierarchy`, can
//! be used alone.

pub use predom_community::{
    Check, Community, Separation, Witness, extend, extend_with_observer, refined_overlay,
    refined_overlay_with_observer,
};
#[cfg(feature = "index")]
pub use predom_cuttree::{CutTree, ExtremeSets, TreeEdge};
#[cfg(all(feature = "io", feature = "guarantee"))]
pub use predom_export::AuditTable;
#[cfg(feature = "io")]
pub use predom_export::{
    ClusteringFormat, WriteOptions, remove_temporary_files, write_clustering, write_hierarchy, write_levels,
    write_tree,
};
pub use predom_flow::{Engine, MaxFlow, MinCut};
pub use predom_graph::{
    Alpha, Cancelled, Cluster, Clustering, Graph, GraphBuilder, Observer, Share, ToWeight, VertexId,
    VertexSet, Weight,
};
#[cfg(feature = "guarantee")]
pub use predom_guarantee::{
    Around, AroundSearch, Audit, ClusterAudit, Effort, Found, GlobalMinCut, Grades, Guarantee, LeastCohesion,
    LeastCut, Repair, Requirement, Scaling, Search, find, repair, repair_with_observer,
};
pub use predom_hierarchy::{Hierarchy, Level, Node, cut_clustering, cut_clustering_with_observer};
#[cfg(feature = "io")]
pub use predom_io::{
    Attributes, ClusteringOptions, Naming, Note, ReadError, ReadOptions, Remedy, read, read_clustering,
};
#[cfg(feature = "petgraph")]
pub use predom_io::{from_petgraph, to_petgraph};
#[cfg(feature = "guarantee")]
pub use predom_leiden::{Leiden, Objective, Resolution};
#[cfg(feature = "index")]
pub use predom_query::Index;
#[cfg(feature = "report")]
pub use predom_report::Report;
#[cfg(feature = "guarantee")]
pub use predom_scales::{ScaleSearch, Scales, Verdict};

/// What can go wrong.
pub mod errors {
    pub use predom_community::CommunityError;
    #[cfg(feature = "io")]
    pub use predom_export::{WriteError, WriteErrorKind};
    pub use predom_flow::TerminalError;
    pub use predom_graph::{ArrayError, BuildError, NumberError, UnknownVertex};
    #[cfg(feature = "guarantee")]
    pub use predom_guarantee::GuaranteeError;
    #[cfg(feature = "petgraph")]
    pub use predom_io::PetgraphError;
    #[cfg(feature = "io")]
    pub use predom_io::{Mismatch, ReadErrorKind, UnknownAttribute, UnknownChoice};
    #[cfg(feature = "index")]
    pub use predom_query::LoadError;
    #[cfg(feature = "report")]
    pub use predom_report::ReportError;
}

/// The formats, the values of the options for files, and the messages about them.
#[cfg(feature = "io")]
pub mod files {
    #[cfg(feature = "guarantee")]
    pub use predom_export::AroundFormat;
    pub use predom_export::{
        HierarchyFormat, LevelsFormat, PartOrder, TreeFormat, check_writable, is_same_file, write_atomically,
    };
    pub use predom_io::{
        DecimalMark, Delimiter, Encoding, Entries, GraphFormat, LabelledClustering, Matching, Message,
        Origin, Phrase, Repeats, Setting, TableLayout,
    };
}

/// What the methods of the results give.
pub mod parts {
    #[cfg(feature = "index")]
    pub use predom_cuttree::ExtremeSet;
    pub use predom_graph::{Natural, Nesting};
    #[cfg(feature = "guarantee")]
    pub use predom_guarantee::{Advice, AuditSummary, Change, Member, Rung, Tally};
    pub use predom_hierarchy::Shortfall;
    #[cfg(feature = "index")]
    pub use predom_query::MaximalCommunity;
}

/// The parts of [`Scales`].
#[cfg(feature = "guarantee")]
pub mod scales {
    pub use predom_scales::{Level, Rung};
}
