//! The exports hold what the results say, and names stay text.

use std::fs;

use predom_cuttree::CutTree;
use predom_export::{
    ClusteringFormat, LevelsFormat, PartOrder, WriteErrorKind, WriteOptions, write_clustering,
    write_hierarchy, write_levels, write_tree,
};
use predom_graph::{Clustering, Graph, GraphBuilder};
use predom_hierarchy::Hierarchy;
use predom_io::{ClusteringOptions, ReadOptions};
use predom_testkit::config;
use proptest::prelude::*;

use crate::support::{awkward_graphs, outline, read_with};
use crate::{graph_of, saved, written};

fn records(text: &str) -> Vec<csv::StringRecord> {
    csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect()
}

fn path(length: usize) -> Graph {
    let mut builder = GraphBuilder::new();
    (1..length).for_each(|at| builder.add_edge(&(at - 1).to_string(), &at.to_string(), 1).unwrap());
    builder.build().unwrap()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_clustering_reads_back(graph in awkward_graphs()) {
        let clustering = Clustering::from_labels(&graph, |vertex| vertex.index() % 3);
        let graphml = written("graphml", |out| write_clustering(&clustering, out));
        prop_assert_eq!(&ReadOptions::new().read(graphml.as_bytes(), "-").unwrap().0, &graph);
        let rows = records(&written("csv", |out| write_clustering(&clustering, out)));
        let mut options = WriteOptions::new();
        options.part_order(PartOrder::Graph);
        let partition = written("part", |out| options.write_clustering(&clustering, out));
        prop_assert_eq!([rows.len(), partition.lines().count()], [graph.vertex_count(); 2]);
        let attributes = graphml.split("<data key=\"cluster\">").skip(1).map(|rest| rest.split('<').next().unwrap());
        for (((vertex, row), part), attribute) in graph.vertices().zip(&rows).zip(partition.lines()).zip(attributes) {
            let (name, cluster) = (graph.name(vertex), clustering.cluster_of(vertex).index().to_string());
            prop_assert!(&row[0] == name || row[0].strip_prefix('\'') == Some(name));
            prop_assert!(!row[0].trim_start().starts_with(['=', '+', '@']));
            prop_assert_eq!([&row[1], part, attribute], [&cluster; 3]);
        }
    }

    #[test]
    fn a_table_or_a_partition_reads_back_as_the_clustering(graph in awkward_graphs(), labels in any::<[u8; 8]>()) {
        let clustering = Clustering::from_labels(&graph, |vertex| labels[vertex.index()] % 3);
        let is_numbered = graph.vertices().all(|vertex| graph.name(vertex).parse::<u64>().is_ok());
        for format in [ClusteringFormat::Csv, ClusteringFormat::MetisPartition].into_iter().take(2 - usize::from(is_numbered)) {
            let mut file = Vec::new();
            format.write(&clustering, &mut file).unwrap();
            let labelled = ClusteringOptions::new().read(&graph, &file[..], "export").unwrap();
            prop_assert_eq!(labelled.clustering(), &clustering);
        }
    }

    #[test]
    fn a_tree_reads_back(graph in awkward_graphs()) {
        let (tree, mut expected) = (CutTree::new(&graph), GraphBuilder::new());
        for edge in tree.edges() {
            expected.add_edge(graph.name(edge.parent()), graph.name(edge.child()), edge.weight()).unwrap();
        }
        let expected = outline(&expected.build().unwrap());
        for format in ["csv", "graphml"] {
            let text = written(format, |out| write_tree(&tree, out));
            prop_assert_eq!(&read_with(&ReadOptions::new(), &text).0, &expected, "{:?}", text);
        }
    }

    #[test]
    fn each_column_of_a_hierarchy_is_its_level(graph in awkward_graphs()) {
        let hierarchy = Hierarchy::new(&graph);
        let rows = records(&written("csv", |out| write_hierarchy(&hierarchy, out)));
        prop_assert_eq!(rows[0].len(), 1 + hierarchy.level_count());
        for level in hierarchy.levels() {
            prop_assert_eq!(Clustering::from_labels(&graph, |vertex| &rows[vertex.index()][1 + level.index()]), level.clustering());
        }
    }
}

#[test]
fn a_formula_gets_a_guard_and_a_number_does_not() {
    let graph = graph_of(&[("=1+1", "-5", "1"), ("'@a", "-a", "1"), ("'tis", " #x;y", "1")]);
    let text = written("csv", |out| write_clustering(&Clustering::from_labels(&graph, |_| ()), out));
    assert_eq!(text, "vertex,cluster\n\"'=1+1\",0\n-5,0\n\"''@a\",0\n'-a,0\n'tis,0\n\" #x;y\",0\n");
}

#[test]
fn newick_joins_the_components_and_quotes_names() {
    let newick = |graph: &Graph| written("nwk", |out| write_hierarchy(&Hierarchy::new(graph), out));
    assert_eq!(
        newick(&graph_of(&[("a", "it's", "2"), ("x_y", "x_y", "1")])),
        "('x_y':2,(a:1,'it''s':1):1[&&NHX:cluster=3:level=1:alpha=0]);\n"
    );
    assert_eq!(newick(&graph_of(&[("a", "a", "1")])), "a;\n");
    assert_eq!(newick(&graph_of(&[])), ";\n");
}

#[test]
fn dot_escapes_ids_and_labels() {
    let graph = graph_of(&[("a\"\\", "&lt;\n", "0.5")]);
    let clustering = written("dot", |out| write_clustering(&Clustering::from_labels(&graph, |_| ()), out));
    for line in [
        r#""a\"\\" [label="a\"\\", cluster=0"#,
        r#""&lt;\n" [label="&amp;lt;\n""#,
        "subgraph cluster_0",
        r#""a\"\\" -- "&lt;\n" [weight=100, exact_weight="0.5"]"#,
    ] {
        assert!(clustering.contains(line), "{clustering}");
    }
    let tree = written("dot", |out| write_tree(&CutTree::new(&graph), out));
    assert!(
        tree.starts_with("digraph") && tree.contains("\" -> \"") && tree.contains("label=\"0.5\""),
        "{tree}"
    );
}

#[test]
fn dot_scales_fractions_that_graphviz_would_cut_to_zero() {
    let clustering = Clustering::from_labels(&graph_of(&[("a", "b", "0.25"), ("b", "c", "1")]), |_| ());
    let dot = written("dot", |out| write_clustering(&clustering, out));
    assert!(dot.contains(r#"[weight=25, exact_weight="0.25"]"#) && dot.contains("[weight=100,"), "{dot}");
}

#[test]
fn dot_scales_weights_that_would_overflow_in_graphviz() {
    let graph = graph_of(&[("a", "b", "2000000000"), ("b", "c", "1000000000"), ("c", "d", "0.5")]);
    let clustering = Clustering::from_labels(&graph, |_| ());
    let texts = [
        written("dot", |out| write_clustering(&clustering, out)),
        written("dot", |out| write_tree(&CutTree::new(&graph), out)),
    ];
    for (scaled, exact) in [(100, "2000000000"), (50, "1000000000"), (1, "0.5")] {
        let attributes = format!("[weight={scaled}, exact_weight=\"{exact}\"");
        assert!(texts.iter().all(|text| text.contains(&attributes)), "{texts:?}");
    }
}

#[test]
fn a_partition_has_line_i_for_vertex_i_or_a_note() {
    let part = |[a, b, c]: [&str; 3], order: Option<PartOrder>| {
        let graph = graph_of(&[(a, b, "1"), (b, c, "1")]);
        let clustering = Clustering::from_labels(&graph, |vertex| vertex.index() == 0);
        let mut options = WriteOptions::new();
        if let Some(order) = order {
            options.part_order(order);
        }
        let (lines, notes) = saved("part", |out| options.write_clustering(&clustering, out)).ok()?;
        Some((lines.replace('\n', ""), notes.len()))
    };
    for (names, order, lines, notes) in [
        (["1", "2", "3"], None, "100", 0),
        (["0", "1", "2"], None, "100", 0),
        (["c", "1", "2"], None, "100", 0),
        (["3", "1", "2"], None, "001", 0),
        (["1", "2", "5"], None, "100", 1),
        (["3", "1", "2"], Some(PartOrder::Graph), "100", 0),
        (["3", "1", "2"], Some(PartOrder::Numbers), "001", 0),
        (["10", "9", "2"], Some(PartOrder::Numbers), "001", 1),
    ] {
        assert_eq!(part(names, order), Some((lines.to_owned(), notes)), "{names:?} {order:?}");
    }
    assert_eq!(part(["c", "1", "2"], Some(PartOrder::Numbers)), None);
}

#[test]
fn a_deep_hierarchy_is_too_large_for_a_table_but_not_for_newick() {
    let hierarchy = Hierarchy::new(&path(20_002));
    assert_eq!(
        saved("csv", |out| write_hierarchy(&hierarchy, out)).unwrap_err().kind(),
        WriteErrorKind::TooLarge
    );
    let newick = written("nwk", |out| write_hierarchy(&hierarchy, out));
    assert_eq!(newick.matches('(').count(), hierarchy.nodes().len() - 20_002);
}

#[test]
fn the_extension_picks_the_format() {
    let (folder, graph) = (tempfile::tempdir().unwrap(), path(2));
    let (file, clustering) = (|name| folder.path().join(name), Clustering::from_labels(&graph, |_| ()));
    write_clustering(&clustering, file("a.graph.part.1")).unwrap();
    write_hierarchy(&Hierarchy::new(&graph), file("a.CSV")).unwrap();
    write_tree(&CutTree::new(&graph), file("a.gv")).unwrap();
    assert_eq!(fs::read_to_string(file("a.graph.part.1")).unwrap(), "0\n0\n");
    assert_eq!(fs::read_to_string(file("a.CSV")).unwrap(), "vertex,level_0,level_1\n0,0,2\n1,1,2\n");
    assert!(fs::read_to_string(file("a.gv")).unwrap().starts_with("digraph"));
    let error = write_clustering(&clustering, file("a.nwk")).unwrap_err();
    assert!(
        error.kind() == WriteErrorKind::UnknownExtension && error.to_string().contains(".graphml"),
        "{error}"
    );
}

#[test]
fn a_refused_export_leaves_the_old_file_whole() {
    let (folder, graph) = (tempfile::tempdir().unwrap(), graph_of(&[("a\u{1b}", "b", "1")]));
    let file = folder.path().join("old.graphml");
    fs::write(&file, "old").unwrap();
    let error = write_clustering(&Clustering::from_labels(&graph, |_| ()), &file).unwrap_err();
    assert!(
        error.kind() == WriteErrorKind::Unsupported && error.to_string().contains("old.graphml"),
        "{error}"
    );
    assert_eq!(
        (fs::read_to_string(&file).unwrap().as_str(), folder.path().read_dir().unwrap().count()),
        ("old", 1)
    );
}

#[test]
fn levels_are_named_columns_of_one_graph() {
    let (folder, graph) = (tempfile::tempdir().unwrap(), path(3));
    let [fine, coarse] = [1, 3].map(|size| Clustering::from_labels(&graph, |vertex| vertex.index() < size));
    let file = folder.path().join("levels.tsv");
    write_levels(&[("=fine".into(), &fine), ("coarse".into(), &coarse)], &file).unwrap();
    assert_eq!(fs::read_to_string(file).unwrap(), "vertex\t\"'=fine\"\tcoarse\n0\t1\t0\n1\t0\t0\n2\t0\t0\n");
    assert_eq!(LevelsFormat::from_path("levels.nwk").unwrap_err().kind(), WriteErrorKind::UnknownExtension);
    let other = Clustering::from_labels(&path(2), |_| ());
    let mixed = saved("csv", |out| write_levels(&[("a".into(), &fine), ("b".into(), &other)], out));
    assert_eq!(mixed.unwrap_err().kind(), WriteErrorKind::OtherGraph);
}
