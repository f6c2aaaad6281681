//! GML and GraphML.

use predom_io::ReadErrorKind::{Ambiguous, Malformed, Unsupported, Weight};
use predom_io::{Note, ReadOptions};

use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

/// A GML graph on the nodes 1, 2 and 3, with `body` on line 2.
fn gml(body: &str) -> String {
    format!("graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\n{body}\n]")
}

/// The same in GraphML.
fn graphml(keys: &str, body: &str) -> String {
    format!("<graphml>{keys}<graph><node id='1'/><node id='2'/><node id='3'/>\n{body}\n</graph></graphml>")
}

#[test]
fn the_weight_is_one_attribute_for_the_whole_file() {
    let text =
        gml("edge [ source 1 target 2 value -1 km 4 ] edge [ source 2 target 3 value 9 weight \"5\" km 6 ]");
    assert_eq!(read_with(&ReadOptions::new(), &text), ("1-2:1 2-3:5".into(), vec![Note::MissingWeights(1)]));
    assert_eq!(read_with(ReadOptions::new().weight("km"), &text).0, "1-2:4 2-3:6");
    assert_refused_with(ReadOptions::new().weight("miles"), &text, Malformed, None, "\"km\"");
}

#[test]
fn labels_are_the_names_only_if_unique() {
    let read = |nodes| read_with(&ReadOptions::new(), format!("graph [ {nodes} ]"));
    assert_eq!(
        read("node [ id 1 name \"x\" label \"a\" ] node [ id 2 name \"y\" label \"b\" ]"),
        ("a b".into(), vec![])
    );
    assert_eq!(
        read("node [ id 1 name \"x\" label \"a\" ] node [ id 2 name \"y\" label \"a\" ]"),
        ("x y".into(), vec![])
    );
    assert_eq!(
        read("node [ id 1 label \"a\" ] node [ id 2 label \"a\" ]"),
        ("1 2".into(), vec![Note::UnusableLabels(1)])
    );
    assert_eq!(
        read("node [ id A label \"a\" ] node [ id B ]"),
        ("A B".into(), vec![Note::UnusableLabels(1)])
    );
}

#[test]
fn gml_syntax() {
    assert_reads(
        "graph[node[id 1 label\"a ] #\"]node[id 2 label \"AT&T\"]edge[source 1 target 2]]",
        "AT&T-a ] #:1",
    );
    assert_reads(
        &gml("# edge [ source 1 target 3 ]\nedge [ source 1 graphics [ target 3 weight 9 ] target 2 ]"),
        "1-2:1 3",
    );
}

#[test]
fn gml_faults_name_their_line() {
    assert_refused(gml("edge [ source 1 target 4 ]"), Malformed, 2, "no node has the id \"4\"");
    assert_refused(gml("edge [ source 1 ]"), Malformed, 2, "a target");
    assert_refused(gml("edge [ source 1 target 2 target 3 ]"), Malformed, 2, "twice");
    assert_refused(gml("edge [ source 1 target 2 weight 1 weight 2 ]"), Malformed, 2, "twice");
    assert_refused(gml("edge [ source 1 target 2 weight [ x 1 ] ]"), Weight, 2, "not a number");
    assert_refused(gml("node [ id 1 ]"), Malformed, 2, "second node");
    assert_refused(gml("node [ id 4 node [ id 5 ] ]"), Malformed, 2, "inside a node");
    assert_refused(gml("node [ id 4 label \"a \"b\"\" ]"), Malformed, 2, "&quot;");
    assert_refused(gml("] graph ["), Unsupported, 2, "second graph");
    assert_refused("graph [\nnode [ id 1", Malformed, 2, "cut off");
}

#[test]
fn graphml_keys_and_defaults() {
    let edges = "<edge source='1' target='2'/><edge source='2' target='3'><data key='k'> 5 </data></edge>";
    assert_reads(&graphml("<key id='k' attr.name='weight'><default>2</default></key>", edges), "1-2:2 2-3:5");
    assert_reads(&graphml("<key id='k' for='edge' attr.name='value'/>", edges), "1-2:1 2-3:5");
    assert_reads(&graphml("<key id='k' for='edge' attr.name='year'/>", edges), "1-2:1 2-3:1");
    let for_nodes = "<key id='k' for='node' attr.name='weight'><default>2</default></key>";
    assert_reads(&graphml(for_nodes, edges), "1-2:1 2-3:1");
    let two_types = "<key id='j' for='edge' attr.name='weight'/><key id='k' for='edge' attr.name='weight'/>";
    let third = "<edge source='1' target='3'><data key='j'>0.5</data></edge>";
    assert_reads(&graphml(two_types, &format!("{edges}{third}")), "1-2:1 1-3:0.5 2-3:5");
}

#[test]
fn graphml_syntax() {
    let nested =
        "<node id='4'><graph><node id='4::1'/><edge source='4::1' target='1' weight='2'/></graph></node>";
    assert_reads(&graphml("", nested), "1-4::1:2 2 3 4");
    assert_reads(&graphml("", "<!-- <node id='5'/> --><data key='x'><node id='6'/></data>"), "1 2 3");
    let prefixed = "<?xml version='1.0'?><g:graphml xmlns:g='u'><g:key id='k' attr.name='name'/><g:graph>\
                    <g:node id='1'><g:data key='k'>\n  a &lt; b\n</g:data></g:node></g:graph></g:graphml>";
    assert_reads(prefixed, "a < b");
}

#[test]
fn graphml_faults_name_their_line() {
    assert_refused(graphml("", "<edge source='1' target='4'/>"), Malformed, 2, "no node has the id \"4\"");
    assert_refused(graphml("", "<node/>"), Malformed, 2, "an id");
    assert_refused(graphml("", "<node id='4'></edge>"), Malformed, 2, "well-formed");
    assert_refused(graphml("", "<hyperedge/>"), Unsupported, 2, "hyperedge");
    assert_refused(graphml("", "</graph><graph>"), Unsupported, 2, "second graph");
    assert_refused("<graphml>\n<graph><node id='1'/>", Malformed, 2, "cut off");
    assert_refused("<?xml version='1.0'?>\n<svg/>", Unsupported, 2, "\"svg\"");
}

#[test]
fn a_document_s_own_entities_are_not_expanded() {
    let body = graphml("", "<node id='4'><data key='label'>&twice;</data></node>");
    assert_refused(
        format!("<!DOCTYPE graphml [<!ENTITY twice 'aa'>]>{body}"),
        Malformed,
        2,
        "entity \"twice\"",
    );
}

#[test]
fn gml_ids_are_integers() {
    assert_reads(&gml("edge [ source 01 target +2 ]"), "1-2:1 3");
    assert_reads(&gml("node [ id 007 ] node [ id -0 ] edge [ source 7 target 0 ]"), "-0-007:1 1 2 3");
    assert_reads(&gml("node [ id \"01\" ] edge [ source \"01\" target \"1\" ]"), "01-1:1 2 3");
    assert_refused(gml("node [ id 01 ]"), Malformed, 2, "second node");
}

#[test]
fn an_isolated_gml_node_needs_no_id() {
    assert_reads(
        &gml("node [ label \"alone\" ] node [ ] node [ label \"2\" ] node [ ]"),
        "1 2 2_6 3 alone node node_7",
    );
    assert_reads("graph [ node [ label \"a\" ] node [ id 0 label \"b\" ] ]", "a b");
    assert_refused(gml("node [ label \"a\" ] edge [ source 1 target \"a\" ]"), Malformed, 2, "no node has");
    assert_refused(gml("] node [ id 4"), Malformed, 2, "outside the graph");
}

#[test]
fn graphml_minds_namespaces() {
    let foreign =
        "<x:node xmlns:x='urn:x' id='4'/><edge xmlns='urn:x' source='1' target='2'/><y:node id='5'/>";
    assert_reads(&graphml("", &format!("{foreign}<edge source='2' target='3'/>")), "2-3:1 1");
    let key = "<x:key xmlns:x='urn:x' id='k' attr.name='weight'/>";
    assert_reads(&graphml(key, "<edge source='1' target='2'><data key='k'>5</data></edge>"), "1-2:1 3");
    assert_reads(
        "<g:graphml xmlns:g='u'><g:graph><h:node xmlns:h='u' id='a'/><node id='b'/></g:graph></g:graphml>",
        "a b",
    );
    assert_reads("<a> <b>\n<b> <c>", "<a>-<b>:1 <b>-<c>:1");
}

#[test]
fn graphml_that_is_elsewhere_or_hidden_is_refused() {
    assert_refused(graphml("", "<locator href='part.graphml'/>"), Unsupported, 2, "locator");
    assert_refused(graphml("", "<node id='4'><locator href='a'/></node>"), Unsupported, 2, "locator");
    let include = "<i:include xmlns:i='http://www.w3.org/2001/XInclude' href='a'/>";
    assert_refused(graphml("", include), Unsupported, 2, "XInclude");
    assert_refused(graphml("", "<edges><edge source='1' target='2'/></edges>"), Malformed, 2, "not directly");
}

#[test]
fn a_graphml_weight_in_a_child_element_is_read_or_flagged() {
    let edge = |inside: &str| graphml("", &format!("<edge source='1' target='2'>{inside}</edge>"));
    for inside in [
        "<data key='weight'> <s:Double xmlns:s='urn:s'>5</s:Double> </data>",
        "<data key='weight'>5<unit>kg</unit></data>",
        "<data key='weight' value='5'/>",
        "<weight>5</weight>",
    ] {
        assert_reads(&edge(inside), "1-2:5 3");
    }
    assert_reads(
        &graphml("<key id='weight'><default><v>5</v></default></key>", "<edge source='1' target='2'/>"),
        "1-2:5 3",
    );
    for inside in ["<v n='5'/>", "<v>1</v><v>2</v>"] {
        assert_refused(edge(&format!("<data key='weight'>{inside}</data>")), Weight, 2, "unweighted(true)");
    }
    let foreign = edge("<x:weight xmlns:x='urn:x'>5</x:weight>");
    assert_refused(&foreign, Ambiguous, 2, "another namespace");
    assert_eq!(read_with(ReadOptions::new().unweighted(true), &foreign).1, []);
}

#[test]
fn an_encoding_that_is_not_known_does_not_pass_in_silence() {
    let file = |id: &[u8]| {
        [b"<?xml version='1.0' encoding='IBM850'?><graphml><graph><node id='", id, b"'/></graph></graphml>"]
            .concat()
    };
    assert_refused(file(b"\x82"), Unsupported, 1, "\"IBM850\"");
    assert_refused(file("é".as_bytes()), Unsupported, 1, "encoding(utf-8)");
    assert_eq!(read_with(&ReadOptions::new(), file(b"e")).0, "e");
    let converted = read_with(ReadOptions::new().encoding("utf-8".parse().unwrap()), file("é".as_bytes()));
    assert_eq!(converted, ("é".into(), vec![]));
}
