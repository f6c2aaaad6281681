//! Graph files as particular tools write them.

use predom_io::ReadErrorKind::Weight;
use predom_io::{GraphFormat, Note, Phrase, ReadOptions, Setting};

use crate::support::{assert_reads, assert_refused, read_with};

fn notes(text: &str) -> Vec<Note> {
    read_with(&ReadOptions::new(), text).1
}

#[test]
fn a_remedy_is_a_value_and_the_user_s_words_are_none() {
    let error =
        ReadOptions::new().read("from to weight\na b --header".as_bytes(), "run--header.csv").unwrap_err();
    let words = error.message().spelled(|remedies| format!("<{}>", remedies.len()));
    assert!(
        words.starts_with("run--header.csv, line 2")
            && words.contains("\"--header\"")
            && words.contains("<3>"),
        "{words}"
    );

    let message =
        ReadOptions::new().read("user_id,movie_id\n1,1\n1,2".as_bytes(), "-").unwrap_err().message();
    let is_two_mode = |phrase: &Phrase| matches!(phrase, Phrase::Remedies(set) if (set[0].option(), set[0].setting()) == ("two_mode", &Setting::Switch(true)));
    assert!(message.phrases().iter().any(is_two_mode));
}

#[test]
fn directions_are_dropped_with_a_note() {
    let nodes = r#"<node id="a"/><node id="b"/>"#;
    let files = [
        "graph [ directed 1 node [id 1] node [id 2] edge [source 1 target 2] ]".to_owned(),
        format!(
            r#"<graphml><graph edgedefault="directed">{nodes}<edge source="a" target="b"/></graph></graphml>"#
        ),
        format!(r#"<gexf><graph>{nodes}<edge source="a" target="b" type="directed"/></graph></gexf>"#),
        r#"{"directed": true, "links": [{"source": 1, "target": 2}]}"#.to_owned(),
        "*Vertices 2\n*Arcs\n1 2".to_owned(),
        "% asym unweighted\n1 2".to_owned(),
        ",a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0".to_owned(),
    ];
    for file in files {
        assert_eq!(notes(&file), [Note::Directed], "{file}");
    }
    for file in ["*Vertices 2\n*Arcs\n*Edges\n1 2", ",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0"] {
        assert_eq!(notes(file), [], "{file}");
    }
}

#[test]
fn weights_that_differ_in_the_last_digits_are_mirrored() {
    let read = |text| read_with(&ReadOptions::new(), text);
    assert_eq!(
        read("a b 0.3\nb a 0.30000000000000004\nb c 2\nc b 2"),
        ("a-b:0.3 b-c:2".into(), vec![Note::NearlyMirrored(2)])
    );
    assert_eq!(read("a b 0.3\nb a 0.301").0, "a-b:0.601");
    assert_eq!(read("a b 10000000\nb a 10000001").0, "a-b:20000001");
    assert_eq!(read("a b 0.3\na b 0.30000001").0, "a-b:0.60000001");
}

#[test]
fn a_matrix_may_have_totals_or_a_word() {
    for text in [
        "x,a,b,c\na,0,2,1\nb,2,0,3\nc,1,3,0\nSum,3,5,4",
        "x,a,b,c,Sum\na,0,2,1,3\nb,2,0,3,5\nc,1,3,0,4",
        "\"\",a,b,c,All\na,0,2,\"1\",3\nb,2,0,3,5\nc,1,3,0,4\nAll,3,5,4,12\n",
        "x,a,b,c\na,n/a,2,1\nb,2,self,3\nc,1,3,0",
    ] {
        assert_reads(text, "a-b:2 a-c:1 b-c:3");
    }
    assert_reads(",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0", "a-b:1 a-c:1 b-c:1");
    assert_refused("x,a,b,c\na,0,2,1\nb,2,0,three\nc,1,3,0", Weight, 3, "the entry \"three\"");
    let mut two_mode = ReadOptions::new();
    let table = ",x,y,All\na,1,2,3\nb,4,0,4\nAll,5,2,7";
    assert_eq!(
        read_with(two_mode.format(GraphFormat::Matrix).two_mode(true), table).0,
        "La-Rx:1 La-Ry:2 Lb-Rx:4"
    );
}

#[test]
fn two_rows_may_have_an_edge_in_each_column() {
    assert_reads("0 1 1 2 2 3 3 4\n1 0 2 1 3 2 4 3", "0-1:1 1-2:1 2-3:1 3-4:1");
    assert_reads("0,1,1,2,2,3,3,4\n1,0,2,1,3,2,4,3\n5,5,6,6,7,7,8,8", "0-1:5 1-2:6 2-3:7 3-4:8");
    assert_reads("from,to,a,b,c,d,e,f\n1,2,3,4,5,6,7,8", "1-2:1");
}

#[test]
fn a_sif_header_names_columns() {
    let mut sif = ReadOptions::new();
    let text = "source\ttype\ttarget\tlab\tweight\na\tpp\tb\t\t3\nb\tpp\tc\tOslo\t2";
    assert_eq!(read_with(sif.format(GraphFormat::Sif), text).0, "a-b:3 b-c:2");
}

#[test]
fn a_graphology_node_goes_by_its_key() {
    let nodes = r#"[{"key": "0", "attributes": {"id": 1}}, {"key": "1", "attributes": {"id": 2}}, {"key": "2", "attributes": {"id": 0}}]"#;
    assert_reads(&format!(r#"{{"nodes": {nodes}, "edges": [{{"source": "0", "target": "1"}}]}}"#), "0-1:1 2");
}

#[test]
fn gexf_has_weights_over_time_and_attributes_with_ids() {
    let file = r#"<gexf><graph mode="dynamic">
        <attributes class="node"><attribute id="mod" title="Modularity Class"/></attributes>
        <attributes class="edge"><attribute id="w" title="Weight"/><attribute id="km" title="Length"/></attributes>
        <node id="a"><attvalue for="mod" value="7"/></node><node id="b"/>
        <edge source="a" target="b"><attvalue for="w" value="2" start="1"/><attvalue for="w" value="5" start="2"/>
        <attvalue for="w" value="3" start="3"/><attvalue for="km" value="9"/></edge></graph></gexf>"#;
    assert_reads(file, "a-b:5");
    assert_reads(&file.replace(r#"target="b""#, r#"target="b" weight="9""#), "a-b:5");
    assert_eq!(read_with(ReadOptions::new().weight("km"), file).0, "a-b:9");
    let (_, attributes, _) = ReadOptions::new().read_with_attributes(file.as_bytes(), "-").unwrap();
    assert_eq!(attributes.clustering("mod"), attributes.clustering("Modularity Class"));
}

#[test]
fn positions_find_their_vertices() {
    let graph = ReadOptions::new().read("2 1".as_bytes(), "graph").unwrap().0;
    let read = |text: &str| ReadOptions::new().read_positions(&graph, text.as_bytes(), "input");
    for text in [
        "1 0.5 -3\n2 4 5\n7 0 0",
        ",0,1\n1,0.5,-3\n2,4,5",
        "UMAP\nnode;kind;y;x\n1;9;-3;0,5\n2;9;5;4",
        "\"x\" \"y\"\n\"1\" 0.5 -3\n\"2\" 4 5",
        "4e0,5\n0.5,-3",
    ] {
        assert_eq!(read(text).unwrap().0, [[4.0, 5.0], [0.5, -3.0]], "{text}");
    }
    for (text, words) in [
        ("1 0 0\n2 NaN 1", "line 2"),
        ("1 0 0", "first \"2\""),
        ("1 0 0\n1 1 1", "second position"),
        ("node,size,x,y\n1,7,,3\n2,8,4,5", "line 2"),
        ("node,UMAP_1,UMAP_2,size\n1,NA,3,7\n2,4,5,8", "line 2"),
        ("a b", "coordinates"),
        ("vertex,x\n1,0.5\n2,4", "coordinates"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(words), "{text}");
    }
}

#[test]
fn sif_loses_no_first_line_and_takes_no_table_of_nodes() {
    let read = |text| read_with(ReadOptions::new().format(GraphFormat::Sif), text).0;
    assert_eq!(read("node1 typeX node2\nnode2 typeX node3"), "node1-node2:1 node2-node3:1");
    assert_eq!(read("node1 interaction node2\nnode3 interaction node4"), "node1-node2:1 node3-node4:1");
    let extended = "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\nA\tbinds\tB\tx\n\n\
                    PARTICIPANT\tPARTICIPANT_TYPE\tPARTICIPANT_NAME\nA\tProtein\tAlpha";
    assert_reads(extended, "A-B:1");
}

#[test]
fn matrix_market_has_duplicates_stored_zeros_and_two_modes() {
    let file = |kind: &str, entries: &str| format!("%%MatrixMarket matrix coordinate real {kind}\n{entries}");
    assert_reads(&file("general", "2 2 3\n1 2 1\n2 1 3\n1 2 2"), "1-2:3");
    let zero = file("general", "3 3 2\n1 2 -1\n1 3 0.0");
    assert_eq!(read_with(ReadOptions::new().unweighted(true), zero).0, "1-2:1 3");
    let read = |text: String| read_with(ReadOptions::new().two_mode(true), text).0;
    assert_eq!(read(file("general", "1 3 2\n1 1 4\n1 3 5")), "L1-R1:4 L1-R3:5 R2");
    assert_eq!(read(file("symmetric", "2 2 2\n1 1 4\n2 1 5")), "L1-R1:4 L1-R2:5 L2-R1:5");
}

#[test]
fn gml_has_cases_infomap_two_sides_and_dimacs_multigraphs() {
    let gml = r#"graph [ node [ id 0 ID 7 Label "x" label "a" ] node [ id 1 label "b" ] Node [ id 2 ]
                 edge [ source 0 target 1 Source "db" ] ]"#;
    assert_reads(gml, "a-b:1");
    assert_reads("Graph [ Node [ ID 1 ] Node [ ID 2 ] Edge [ Source 1 Target 2 ] ]", "1-2:1");
    for count in ["", "3"] {
        assert_reads(&format!("*Vertices {count}\n1 a\n2 b\n3 c\n*Bipartite 3\n1 3 2\n2 3 1"), "a-c:2 b-c:1");
    }
    let error = ReadOptions::new().read("2 2 100\n2 2\n1 1".as_bytes(), "two.graph").unwrap_err();
    assert!(error.to_string().contains("multigraph"), "{error}");
}
