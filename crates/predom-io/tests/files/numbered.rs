//! METIS, Matrix Market and Pajek: the formats that number their vertices.

use predom_io::ReadErrorKind::{Malformed, Unsupported, Weight};
use predom_io::{GraphFormat, Note, ReadOptions};

use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

fn metis() -> ReadOptions {
    ReadOptions::new().format(GraphFormat::Metis).clone()
}

#[test]
fn metis_empty_lines_are_isolated_vertices() {
    assert_eq!(read_with(&metis(), "% note\n4 1\n\n3\n% note\n2\n\n\n\n"), ("2-3:1 1 4".into(), vec![]));
    assert_eq!(read_with(&metis(), "4 1\n2\n1"), ("1-2:1 3 4".into(), vec![Note::MissingVertexLines(2)]));
    assert_eq!(read_with(&metis(), "0 0").0, "");
}

#[test]
fn metis_vertex_weights_are_no_neighbours() {
    for text in
        ["2 1 10\n7 2\n7 1", "2 1 100\n7 2\n7 1", "2 1 010 2\n7 8 2\n7 8 1", "2 1 110 1\n7 8 2\n7 8 1"]
    {
        assert_eq!(read_with(&metis(), text).0, "1-2:1", "{text}");
    }
}

#[test]
fn metis_loops_zeros_and_repeats_follow_the_policy() {
    let notes = vec![Note::SelfLoops(1), Note::ZeroWeights(1), Note::RepeatsSummed(1)];
    assert_eq!(read_with(&metis(), "3 4 1\n1 9 2 1 2 2\n1 2 1 1 3 0\n2 0"), ("1-2:3 3".into(), notes));
}

#[test]
fn metis_faults_name_their_line() {
    let refused = |text, kind, line, words| assert_refused_with(&metis(), text, kind, Some(line), words);
    refused("2 1 1\n2 5\n% note\n1 6", Weight, 4, "5 on line 2");
    refused("2 1 1\n2 -5\n1 -5", Weight, 2, "negative");
    refused("2 1 1\n2 5\n1", Weight, 3, "missing");
    refused("3 2\n2 3\n1\n\n", Malformed, 2, "does not list it back");
    refused("2 1\n2\n0", Malformed, 3, "from 1 to 2");
    refused("2 2\n2\n1", Malformed, 1, "declares 2 edges");
    refused("2 1\n2\n1\n1", Malformed, 4, "one too many");
    refused("3 2\n2\n1 3", Malformed, 1, "cut off");
    refused("2 1 2\n2\n1", Malformed, 1, "fmt");
    assert_eq!(read_with(metis().unweighted(true), "2 1 1\n2 5\n1 6").0, "1-2:1");
}

#[test]
fn metis_is_told_from_an_edge_list_by_its_shape() {
    assert_reads("4 4\n2 4\n1 3\n2 4\n1 3", "1-2:1 1-4:1 2-3:1 3-4:1");
    assert_reads("3 1\n1 2\n2 4\n4 5", "1-2:1 1-3:1 2-4:1 4-5:1");
    assert_eq!(
        read_with(ReadOptions::new().format(GraphFormat::EdgeList), "3 3\n2 3\n1 3\n1 2").1,
        [Note::SelfLoops(1)]
    );
}

#[test]
fn matrix_market_kinds() {
    let file = |kind, body| format!("%%MatrixMarket matrix {kind}\n% note\n{body}");
    assert_reads(&file("coordinate pattern symmetric", "3 3 1\n2 1"), "1-2:1 3");
    assert_reads(&file("Coordinate Real General", "2 2 2\n1 2 1.5D+0\n2 1 2"), "1-2:3.5");
    assert_refused(file("array real general", "1 1\n1"), Unsupported, 1, "coordinate");
    assert_refused(file("coordinate complex general", "2 2 1\n1 2 1 1"), Weight, 1, "unweighted(true)");
    assert_refused(file("coordinate real skew-symmetric", "2 2 1\n2 1 1"), Weight, 1, "negative");
    assert_refused(file("coordinate pattern general", "2 3 1\n1 2"), Unsupported, 3, "two_mode(true)");
    assert_refused(file("coordinate pattern general", "2 2 2\n1 2"), Malformed, 3, "cut off");
    assert_refused(file("coordinate pattern general", "2 2 1\n1 3"), Malformed, 4, "from 1 to 2");
    assert_refused(file("coordinate pattern general", "2 2 1\n1 2 5"), Malformed, 4, "more numbers");
}

#[test]
fn pajek_sections() {
    assert_reads("% note\n*vertices 4\n*Arcslist\n1 2 3\n4\n*Edgeslist\n2 3", "1-2:1 1-3:1 2-3:1 4");
    assert_reads("*Vertices 3\n*Arcs\n*Edges\n1 2 c Red\n2: 2 3 0.5 l \"x y\"", "1-2:1 2-3:0.5");
    assert_reads("*Vertices 3 1\n*Matrix\n0\n2", "1-3:2 2");
    assert_refused("*Vertices 2\n*Matrix\n0 1\n1", Malformed, 2, "2 rows of 2");
    assert_refused("*Vertices 2\n*Edges\n0 1", Malformed, 3, "from 1 to 2");
    assert_refused("*Vertices 2\n*Ties\n1 2", Malformed, 2, "*Ties");
    assert_refused("*Vertices 3\n1 2\n1 3", Malformed, 3, "*Edges");
    assert_refused("*Network a\n*Vertices 1\n*Network b\n*Vertices 1", Unsupported, 3, "second graph");
}

#[test]
fn pajek_passes_over_what_stands_before_the_network() {
    let partition = "*Partition sides\n*Vertices 3\n1\n1\n2\n";
    for before in ["Class survey\n", "*** 2024 ***\n", "*Network a\nby hand\n", partition, "*Cluster c\n1\n"]
    {
        assert_reads(&format!("{before}*Vertices 3\n1 a\n*Arcs\n1 2"), "2-a:1 3");
    }
    assert_reads(&format!("{partition}*Network a\n*Vertices 2\n*Edges\n1 2\n{partition}"), "1-2:1");
    assert_refused(
        format!("*Vertices 2\n{partition}*Vertices 2\n*Edges\n1 2"),
        Unsupported,
        7,
        "second graph",
    );
    assert_reads("1 2\n*vertices 3", "*vertices-3:1 1-2:1");
}

#[test]
fn pajek_signs_and_parameters() {
    assert_reads("*Vertices 3\n*Arcslist\n1 -2 +3\n*Edges\n-2 3 4", "1-2:1 1-3:1 2-3:4");
    let edge = |rest: &str| format!("*Vertices 2\n*Edges\n1 2 {rest}");
    for rest in ["type \"x\"", "year 1999", "l \"a weight 5\"", "w 3"] {
        assert_reads(&edge(rest), "1-2:1");
    }
    assert_reads(&edge("c Red weight 5"), "1-2:5");
    for rest in ["heavy", "NaN c Red", "-1 c Red"] {
        assert_refused(edge(rest), Weight, 3, "unweighted(true)");
    }
}

#[test]
fn pajek_labels() {
    assert_reads(
        "*Vertices 3\n3 \"a \"b\" c\" 0.0 0.0 ic \"Dark Red\"\n1 R&D 0.0\n*Edges\n1 3",
        "R&D-a \"b\" c:1 2",
    );
    let repeated = read_with(&ReadOptions::new(), "*Vertices 2\n1 a\n2 a\n*Edges\n1 2");
    assert_eq!(repeated, ("1-2:1".into(), vec![Note::UnusableLabels(1)]));
    assert_refused("*Vertices 1\n1 \"a", Malformed, 2, "quote");
}

#[test]
fn pajek_as_infomap_writes_it() {
    assert_reads("*Vertices 2\n*Links\n1 2", "1-2:1");
    assert_reads("# v2\n*Vertices\n#id name\n0 \"a\" 1\n70 \"b\" 1\n*Links\n0 70 0.5\n70 3", "3-b:1 a-b:0.5");
    assert_refused("*Vertices\n*Edges\n1 x", Malformed, 3, "number is missing");
}
