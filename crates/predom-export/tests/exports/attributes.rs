//! Ids, labels and attributes, from the input into the export.

use predom_cuttree::CutTree;
use predom_export::{WriteErrorKind, WriteOptions};
use predom_graph::{Clustering, Graph};
use predom_io::ReadErrorKind::Malformed;
use predom_io::{Attributes, Naming, Note, ReadOptions};

use crate::support::{assert_refused_with, read_with, sample_files};
use crate::{graph_of, saved, written};

fn read(text: impl AsRef<[u8]>) -> (Graph, Attributes) {
    let (graph, attributes, _) = ReadOptions::new().read_with_attributes(text.as_ref(), "input").unwrap();
    (graph, attributes)
}

/// The GraphML export of one cluster, and its notes.
fn exported(attributes: &Attributes) -> (String, Vec<Note>) {
    let clustering = Clustering::from_labels(attributes.graph(), |_| ());
    saved("graphml", |out| WriteOptions::new().attributes(attributes).write_clustering(&clustering, out))
        .unwrap()
}

/// Two nodes whose labels are each other's ids. The first has the club 7, and the second has it by default.
const SWAPPED: [&str; 4] = [
    r#"graph [ node [ id 1 label "2" club 7 ] node [ club 7 label "1" id 2 ] ]"#,
    "<graphml><key id='c' for='node' attr.name='club' attr.type='int'><default>7</default></key><graph>
     <node id='1'><data key='label'>2</data><data key='c'> 7 </data></node>
     <node id='2'><data key='label'>1</data></node></graph></graphml>",
    "<gexf><graph><attributes class='node'><attribute id='c' title='club' type='integer'><default>7</default>
     </attribute></attributes><nodes><node id='1' label='2'><attvalues><attvalue for='c' value='7'/></attvalues></node>
     <node id='2' label='1'/></nodes></graph></gexf>",
    r#"{"nodes": [{"id": 1, "label": "2", "club": 7}, {"id": 2, "label": "1", "club": 7}], "links": []}"#,
];

#[test]
fn labels_replace_ids_with_a_note_and_on_request() {
    for text in SWAPPED.into_iter().chain(["*Vertices 2\n1 2\n2 1"]) {
        let first = |options: &ReadOptions| {
            let (graph, notes) = options.read(text.as_bytes(), "input").unwrap();
            let has_note = notes.iter().any(|note| note.to_string().contains("names(id)"));
            (graph.name(graph.vertex_at(0).unwrap()).to_owned(), has_note)
        };
        assert_eq!(first(&ReadOptions::new()), ("2".into(), true), "{text}");
        assert_eq!(first(ReadOptions::new().names(Naming::Label)), ("2".into(), false));
        assert_eq!(first(ReadOptions::new().names(Naming::Id)), ("1".into(), false));
    }
    let repeated = r#"graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]"#;
    assert_refused_with(ReadOptions::new().names(Naming::Label), repeated, Malformed, None, "names(id)");
    assert_eq!(read_with(ReadOptions::new().names(Naming::Id), repeated), ("1 2".into(), vec![]));
}

#[test]
fn an_attribute_serves_as_a_clustering() {
    for text in SWAPPED {
        let (graph, attributes) = read(text);
        assert_eq!(attributes.id(graph.vertex("2").unwrap()), "1");
        let clubs = attributes.clustering("Club").unwrap();
        assert_eq!(Vec::from_iter(clubs.clustering().clusters().map(|club| clubs.label(club))), [Some("7")]);
        assert!(attributes.clustering("party").unwrap_err().to_string().contains("\"club\""));
        assert!(exported(&attributes).0.contains(r#"attr.name="club" attr.type="int""#));
    }
    assert!(read("a,b").1.clustering("club").unwrap_err().to_string().contains("GraphML"));
}

#[test]
fn an_export_reads_back_with_the_ids_and_attributes_of_the_input() {
    let samples = sample_files().into_iter().map(|path| std::fs::read(path).unwrap());
    for file in samples.chain(SWAPPED.map(Vec::from)) {
        let (graph, attributes) = read(file);
        let tree = written("graphml", |out| {
            WriteOptions::new().attributes(&attributes).write_tree(&CutTree::new(&graph), out)
        });
        let (again, of_clustering) = read(exported(&attributes).0);
        assert_eq!(again, graph);
        for kept in [of_clustering, read(tree).1] {
            for vertex in graph.vertices() {
                assert_eq!(kept.id(vertex), attributes.id(vertex));
                assert!(
                    attributes.names().all(|name| kept.value(vertex, name) == attributes.value(vertex, name))
                );
            }
        }
    }
}

#[test]
fn the_drawing_gets_the_names_that_gephi_reads() {
    let values = |text: &str, names: [&str; 3]| {
        let (graph, attributes) = read(text);
        names.map(|name| attributes.value(graph.vertex_at(0).unwrap(), name).unwrap().to_owned())
    };
    let gexf = "<gexf xmlns:v='v'><graph><nodes><node id='1'><attvalue for='size' value='big'/>\
                <v:position x='1.5'/><v:size value='2'/></node></nodes></graph></gexf>";
    assert_eq!(values(gexf, ["x", "size", "size.value"]), ["1.5", "big", "2"]);
    let gml = "graph [ node [ id 1 tag 1 tag 2 graphics [ x 1.5 h 3 ] ] ]";
    assert_eq!(values(gml, ["x", "graphics.h", "tag"]), ["1.5", "3", "1, 2"]);
    let nested = "graph [ node [ id 1 a [ b [ c 1 d [ e 2 ] ] f 3 ] ] ]";
    assert_eq!(values(nested, ["a.b.c", "a.b.d.e", "a.f"]), ["1", "2", "3"]);
    let cytoscape = r#"[{"data": {"id": "a", "tags": [1, 2]}, "position": {"x": 1.5, "y": 2}}]"#;
    assert_eq!(values(cytoscape, ["x", "y", "tags"]), ["1.5", "2", "[1,2]"]);
    let yed = "<graphml xmlns:y='y'><graph><node id='1' kind='hub'><desc>the first</desc><data key='d'><y:ShapeNode>\
               <y:Geometry x='10' y='0' width='5' height='2'/><y:Fill color='#FFCC00'/><y:NodeLabel>A</y:NodeLabel>\
               </y:ShapeNode></data></node></graph></graphml>";
    assert_eq!(values(yed, ["x", "size", "color"]), ["10", "5", "#FFCC00"]);
    assert_eq!(values(yed, ["label", "kind", "desc"]), ["A", "hub", "the first"]);
}

#[test]
fn an_export_loses_no_attribute_to_its_own_and_keeps_what_merged_edges_share() {
    let gml = r#"graph [ node [ id 1 cluster "<old>" n 1 ] node [ id 2 n 2.5 ]
                 edge [ source 1 target 2 km 1 weight 8 road "A1" ] edge [ source 2 target 1 km 2 weight 8 road "A1" ] ]"#;
    let (graph, attributes, _) =
        ReadOptions::new().weight("km").read_with_attributes(gml.as_bytes(), "-").unwrap();
    let (text, notes) = exported(&attributes);
    assert!(matches!(notes[..], [Note::Adapted(_), Note::Adapted(_)]), "{notes:?}");
    let edge = r#"<data key="weight">3</data><data key="edge1">8</data><data key="edge2">A1</data></edge>"#;
    for part in [edge, r#"attr.name="input_weight""#, r#"attr.name="n" attr.type="double""#] {
        assert!(text.contains(part), "{text}");
    }
    let (first, kept) = (graph.vertex("1").unwrap(), read(text).1);
    assert_eq!(
        [kept.value(first, "cluster"), kept.value(first, "input_cluster")],
        [Some("0"), Some("<old>")]
    );

    let other = Clustering::from_labels(&graph_of(&[("a", "b", "1")]), |_| ());
    let outcome =
        saved("graphml", |out| WriteOptions::new().attributes(&attributes).write_clustering(&other, out));
    assert_eq!(outcome.unwrap_err().kind(), WriteErrorKind::OtherGraph);
}
