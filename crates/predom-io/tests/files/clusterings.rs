//! Clusterings as other tools write them.

use predom_graph::Graph;
use predom_io::ReadErrorKind::{Ambiguous, Malformed};
use predom_io::{ClusteringOptions, LabelledClustering, Note, ReadOptions};

use crate::pack::gzip;

const NAMED: &str = "a b\nb c\nc d";
const NUMBERED: &str = "1 2\n2 3\n3 4";

fn graph(edges: &str) -> Graph {
    ReadOptions::new().read(edges.as_bytes(), "graph").unwrap().0
}

#[track_caller]
fn read(edges: &str, text: impl AsRef<[u8]>) -> LabelledClustering {
    let text = text.as_ref();
    let read = ClusteringOptions::new().read(&graph(edges), text, "input");
    read.unwrap_or_else(|error| panic!("{error} in {}", text.escape_ascii()))
}

/// The label of each vertex, or `_`.
fn outline(labelled: &LabelledClustering) -> String {
    let clustering = labelled.clustering();
    let label = |vertex| labelled.label(clustering.cluster_of(vertex)).unwrap_or("_");
    clustering.graph().vertices().map(label).collect()
}

#[test]
fn each_kind_of_file_gives_the_same_labels() {
    let named = [
        "vertex,cluster\na,0\nb,0\nc,1\nd,1",
        "vertex,club,\na,0,\nb,0,\nc,1,\nd,1,",
        "d\t1\nc\t1\nb\t0\na\t0\na\t0",
        "0 a\n0 b\n1 c\n1 d",
        "Results\ncommunity;node\n0;a\n0;b\n1;c\n1;d",
        "Id,Label,timeset,degree,modularity_class\n7,a,,1,0\n8,b,,2,0\n9,c,,2,1\n6,d,,1,1",
        ",0\na,0\nb,0\nc,1\nd,1",
        "0,1\na,0\nb,0\nc,1\nd,1",
        "\"\",\"x\"\n\"a\",0\n\"b\",0\n\"c\",1\n\"d\",1",
        "\"x\"\n\"a\" 0\n\"b\" 0\n\"c\" 1\n\"d\" 1",
        "person,team\na,0\nb,0.0\nc,1e+00\nd,1",
        "0\n0\n0\n1\n1\n",
        "0\n0\n1\n1\n",
        "leiden\n0\n0\n1\n1\n",
        "0 0 1 1",
        "*Partition p\r\n*Vertices 4\r\n 0\r\n 0\r\n 1\r\n 1\r\n",
        r#"{"modularity":0.1,"clusters":[{"label":"7","members":["a","b"]},{"label":"7","members":["c","d"]}]}"#,
        r#"[["a", "b"], ["d", "c"]]"#,
        r#"{"d": 1, "c": "1", "b": 0, "\u0061": 0}"#,
        "[0, 0, 1, 1]",
    ];
    let numbered = [
        "# v2.8.0\n# codelength 1.5 bits\n# node_id module flow\n3 1 0.3\n4 1 0.2\n1 0 0.2\n2 0 0.3",
        "3 1 0.3\n4 1 0.2\n1 0 0.2\n2 0 0.3",
        "\"\",\"node\",\"x\"\n\"1\",4,1\n\"2\",3,1\n\"3\",2,0\n\"4\",1,0",
        "[[1, 2], [3, 4]]",
    ];
    for (edges, text) in
        named.map(|text| (NAMED, text)).into_iter().chain(numbered.map(|text| (NUMBERED, text)))
    {
        let labelled = read(edges, text);
        assert_eq!(outline(&labelled), "0011", "{text}");
        assert!(matches!(labelled.notes(), [Note::Guessed(_)]), "{text}: {:?}", labelled.notes());
        assert_eq!(read(edges, gzip(text.as_bytes())), labelled);
    }
    assert_eq!(outline(&read(NAMED, "a\tb\td\nc")), "0010");
    let hierarchy = r#"{"vertices":["a","b","c","d"],"levels":[],"best":1,"clusters":[{"level":0,"parent":4},
        {"level":0,"parent":4},{"level":0,"parent":5},{"level":0,"parent":5},{"level":1,"parent":5},{"level":2,"parent":null}]}"#;
    assert_eq!(outline(&read(NAMED, hierarchy)), "4423");
}

#[test]
fn vertices_with_no_label_are_counted_and_stay_apart() {
    for text in [
        "a,x\nb,NA\nc,-1",
        "a,x\nb,\nc,NaN\nd,-1.0",
        "x\n-1\n18446744073709551615\nNA",
        r#"{"a":"x","b":null,"c":-1}"#,
    ] {
        let labelled = read(NAMED, text);
        assert_eq!((outline(&labelled), labelled.clustering().cluster_count()), ("x___".into(), 4), "{text}");
        assert_eq!(labelled.notes()[1..], [Note::Unlabelled(3)], "{text}");
    }
}

#[test]
fn faults_have_their_line() {
    let cases = [
        ("z,1\na,1\nb,2", Malformed, 1, "no vertex \"z\""),
        ("node,cluster\na,1\n\nbb,2", Malformed, 4, "\"b\""),
        ("aa,x\nb,y\nc,y\nd,y", Malformed, 1, "no vertex \"aa\""),
        ("0,1\na,c\nb,d", Ambiguous, 1, "each column"),
        ("a,x\nb,y\nc,x;y", Malformed, 3, "overlap"),
        ("a,1\nb,1\na,2", Malformed, 3, "\"1\" on line 1"),
        ("a,1\nb,1\nc,1,5", Malformed, 3, "3 cells"),
        ("{\"clusters\": [\n{\"members\": [\"a\",\n\"z\"]}]}", Malformed, 3, "no vertex"),
        ("{\"a\": 1,\n\"a\": 2}", Malformed, 2, "two labels"),
        ("{\"clusters\": [\n{\"size\": 2}]}", Malformed, 2, "members"),
        ("0\n1\n1", Malformed, 3, "3 labels for the graph's 4"),
        ("vertex,level_0,level_1\na,0,4\nb,1,4", Ambiguous, 1, "cluster_column("),
    ];
    for (text, kind, line, words) in cases {
        let error = ClusteringOptions::new().read(&graph(NAMED), text.as_bytes(), "input").unwrap_err();
        assert_eq!((error.kind(), error.line()), (kind, Some(line)), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
    assert!(ClusteringOptions::new().read(&graph(NAMED), &b""[..], "input").is_err());
}

#[test]
fn columns_can_be_picked() {
    let text = "Id,Label,level_0,level_1\n1,2,p,x\n2,1,q,y\n3,4,r,x\n4,3,s,y";
    let read =
        |options: &ClusteringOptions| options.read(&graph(NUMBERED), text.as_bytes(), "input").unwrap();
    let mut options = ClusteringOptions::new();
    let error =
        options.cluster_column("level_1").read(&graph(NUMBERED), text.as_bytes(), "input").unwrap_err();
    assert!(error.to_string().contains("vertex_column(1), or vertex_column(2)"), "{error}");
    assert_eq!(outline(&read(options.vertex_column("2"))), "yxyx");
}

#[test]
fn a_partition_is_read_in_the_order_that_fits_the_edges() {
    let edges = "3 4\n4 5\n3 5\n1 2\n2 6\n1 6\n6 3";
    for (text, order) in [("0\n0\n0\n1\n1\n1", "graph's"), ("1\n1\n0\n0\n0\n1", "numbers")] {
        let labelled = read(edges, text);
        assert_eq!(outline(&labelled), "000111");
        assert!(matches!(labelled.notes(), [note] if note.to_string().contains(order)));
    }
    let close =
        ClusteringOptions::new().read(&graph("2 1 5\n1 3 4\n3 2 5"), &b"0\n1\n0"[..], "input").unwrap_err();
    assert!(close.kind() == Ambiguous && close.to_string().contains("matching(order)"), "{close}");
}

#[test]
fn a_header_of_other_names_stands_above_a_row_for_each_vertex() {
    assert_eq!(outline(&read(NAMED, "Teams\nperson,team\na,x\nb,x\nc,y\nd,y")), "xxyy");
}

#[test]
fn a_row_may_list_every_vertex() {
    let edges = String::from_iter((0..25_000).map(|at| format!("v{at} v{}\n", at + 1)));
    for separator in ["\t", " ", ","] {
        let members = Vec::from_iter((2..=25_000).map(|at| format!("v{at}"))).join(separator);
        for text in [format!("{members}\nv0{separator}v1"), format!("v0{separator}v1\n{members}")] {
            assert_eq!(read(&edges, text).clustering().cluster_count(), 2);
        }
    }
}
