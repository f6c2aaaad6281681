//! Node-link JSON.

use predom_io::ReadErrorKind::{Ambiguous, Malformed, Unsupported, Weight};
use predom_io::{Note, ReadOptions};

use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

/// A file with its links on line 2. Single quotes stand for double ones.
fn json(nodes: &str, links: &str) -> String {
    format!("{{'nodes': [{nodes}],\n'links': [{links}]}}").replace('\'', "\"")
}

const ABC: &str = "{'id': 'a'}, {'id': 'b'}, {'id': 'c'}";

#[test]
fn weights_are_exact_and_may_be_missing() {
    let links = "{'source': 'a', 'target': 'b', 'weight': 0.10000000000000000001, 'key': 0, 'age': NaN},\
                 {'source': 'b', 'target': 'c', 'weight': null}";
    let expected = ("a-b:0.10000000000000000001 b-c:1".into(), vec![Note::MissingWeights(1)]);
    assert_eq!(read_with(&ReadOptions::new(), json(ABC, links)), expected);
    for weight in ["NaN", "-1", "Infinity", "true", "[1]"] {
        let link = format!("{{'source': 'a', 'target': 'b', 'weight': {weight}}}");
        assert_refused(json(ABC, &link), Weight, 2, "unweighted(true)");
    }
}

#[test]
fn an_id_is_any_value() {
    assert_reads(
        &json("{'id': 1}, {'id': [0, 'x y']}", "{'source': 1.0, 'target': [0,'x y']}"),
        "1-[0,\"x y\"]:1",
    );
    assert_reads(&json(r"'\u00e9', 'b'", "{'source': 'é', 'target': 'b'}"), "b-é:1");
    assert_reads(&json("{'name': 'a'}, {'name': 'b'}", "{'source': 'a', 'target': 'b'}"), "a-b:1");
    assert_reads(&json(ABC, "{'source': {'id': 'a', 'x': 1}, 'target': {'id': 'c'}}"), "a-c:1 b");
}

#[test]
fn ends_are_positions_where_they_cannot_be_ids() {
    let read = |nodes| read_with(&ReadOptions::new(), json(nodes, "{'source': 0, 'target': 1}"));
    assert_eq!(read(ABC), ("a-b:1 c".into(), vec![]));
    assert_eq!(read("{}, {}, {}"), ("0-1:1 2".into(), vec![]));
    assert_eq!(read("{'id': 2}, {'id': 1}, {'id': 0}"), ("0-1:1 2".into(), vec![]));
    assert_eq!(read("{'name': '2'}, {'name': '1'}, {'name': '0'}"), ("1-2:1 0".into(), vec![]));
    let doubtful = json("{'id': 1}, {'id': 2}, {'id': 3}", "{'source': 0, 'target': 1}");
    assert_refused_with(&ReadOptions::new(), doubtful, Ambiguous, None, "positions");
}

#[test]
fn a_position_may_have_a_point_or_quotes() {
    assert_reads(&json(ABC, "{'source': 0.0, 'target': '2'}"), "a-c:1 b");
    let link = "{'source': '0', 'target': '1'}";
    assert_reads(&json("{'name': '2'}, {'name': '1'}, {'name': '0'}", link), "0-1:1 2");
    assert_refused(json("{'id': '1'}, {'id': '2'}", link), Malformed, 2, "no node has the id");
}

#[test]
fn any_field_that_holds_the_ends_may_be_the_id() {
    let read = |nodes, link| read_with(&ReadOptions::new(), json(nodes, link));
    let users = "{'age': 5, 'user': 'u', 'name': 'Ada'}, {'age': 6, 'user': 'v', 'name': 'Bo'}";
    assert_eq!(read(users, "{'source': 'u', 'target': 'v'}"), ("Ada-Bo:1".into(), vec![]));
    let link = "{'source': 0, 'target': 1}";
    assert_eq!(read("{'n': 0}, {'n': 1}, {'n': 2}", link), ("0-1:1 2".into(), vec![]));
    let doubtful = "{'n': 2, 'name': 'a'}, {'n': 0, 'name': 'b'}, {'n': 1, 'name': 'c'}";
    assert_refused_with(&ReadOptions::new(), json(doubtful, link), Ambiguous, None, "positions");
    assert_eq!(read(&doubtful.replace("'n'", "'id'"), link), ("b-c:1 a".into(), vec![]));
}

#[test]
fn an_own_field_beats_a_wrapped_one() {
    let link = "{'metadata': {'source': 'c'}, 'source': 'a', 'target': 'b'}";
    assert_reads(&json("{'data': {'id': 7}, 'id': 'a'}, 'b', 'c'", link), "a-b:1 c");
}

#[test]
fn related_layouts() {
    for text in [
        "{'edges': [{'from': 'a', 'to': 'b', 'value': 2}], 'nodes': [{'id': 'a'}, {'id': 'b'}]}",
        "{'elements': {'nodes': [{'data': {'id': 'a'}}, {'data': {'id': 'b'}}],
                       'edges': [{'data': {'source': 'a', 'target': 'b', 'weight': 2}}]}}",
        "{'nodes': [{'key': 'a'}, {'key': 'b'}], 'edges': [{'source': 'a', 'target': 'b', 'attributes': {'weight': 2}}]}",
        "[{'source': 'a', 'target': 'b', 'weight': '2'}]",
        "[{'data': {'id': 'a'}}, {'data': {'id': 'e', 'source': 'a', 'target': 'b', 'weight': 2}},
          {'group': 'nodes', 'data': {'id': 'b', 'source': 'census'}}]",
        "{'elements': [{'data': {'source': 'a', 'target': 'b', 'weight': 2}}]}",
        "{'Nodes': [{'Id': 'a'}, {'Id': 'b'}], 'edges': 1, 'Links': [{'Source': 'a', 'Target': 'b', 'Weight': 2}]}",
    ] {
        assert_reads(&text.replace('\'', "\""), "a-b:2");
    }
}

#[test]
fn faults_name_their_line() {
    assert_refused(json(ABC, "{'source': 'a', 'target': 'd'}"), Malformed, 2, "no node has the id \"d\"");
    assert_refused(json(ABC, "{'source': 0, 'target': 3}"), Malformed, 2, "no node has the id");
    assert_refused(json(ABC, "{'source': 'a'}"), Malformed, 2, "a target");
    assert_refused(json(ABC, "['a', 'b']"), Malformed, 2, "an object");
    assert_refused(json(ABC, "{'source': 'a' 'target': 'b'}"), Malformed, 2, "a comma");
    assert_refused(json(ABC, "{source: 'a'}"), Malformed, 2, "double quotes");
    assert_refused(json(ABC, "], 'edges': ["), Ambiguous, 2, "second list");
    assert_refused(json("{'id': 1}, {'id': '1'}", ""), Malformed, 1, "second node");
    assert_refused(json("{'id': 1}, {'x': 1}", ""), Malformed, 1, "needs an id");
    assert_refused(json(ABC, "") + "{}", Malformed, 2, "more follows");
    assert_refused("{\"nodes\": [", Malformed, 1, "cut off");
    assert_refused_with(
        &ReadOptions::new(),
        r#"{"nodes": [], "adjacency": []}"#,
        Unsupported,
        None,
        "\"adjacency\"",
    );
}
