//! GEXF.

use predom_io::ReadErrorKind::{Malformed, Unsupported, Weight};
use predom_io::{GraphFormat, ReadOptions};

use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

/// A graph on the nodes 1, 2 and 3, with `body` on line 2.
fn gexf(body: &str) -> String {
    format!("<gexf><graph><nodes><node id='1'/><node id='2'/><node id='3'/></nodes>\n{body}\n</graph></gexf>")
}

/// The same with the edge from 1 to 2, which has these `values` for the attribute 0.
fn with_values(title: &str, values: &[&str]) -> String {
    let values: String =
        values.iter().map(|value| format!("<attvalue for='0' value='{value}' start='1'/>")).collect();
    gexf(&format!(
        "<edges><edge source='1' target='2'><attvalues>{values}</attvalues></edge></edges>\
         <attributes class='edge'><attribute id='0' title='{title}'><default>7</default></attribute></attributes>"
    ))
}

#[test]
fn the_weight_is_on_the_edge_or_among_its_values() {
    assert_reads(
        &gexf("<edges><edge id='9' source='1' target='2' weight='0.5' start='3'/></edges>"),
        "1-2:0.5 3",
    );
    assert_reads(&with_values("weight", &["4"]), "1-2:4 3");
    assert_reads(&with_values("weight", &[]), "1-2:7 3");
    assert_reads(&with_values("km", &["4"]), "1-2:1 3");
    assert_eq!(read_with(ReadOptions::new().weight("km"), with_values("km", &["4"])).0, "1-2:4 3");
    assert_refused(with_values("weight", &["-4"]), Weight, 2, "negative");
}

#[test]
fn a_weight_that_changes_over_time_counts_as_its_heaviest() {
    assert_reads(&with_values("weight", &["4", "4.0"]), "1-2:4 3");
    let changing = with_values("weight", &["4", "5"]);
    assert_reads(&changing, "1-2:5 3");
    assert_refused(changing.replace("start=", "note="), Malformed, 2, "unweighted(true)");
    assert_eq!(read_with(ReadOptions::new().unweighted(true), &changing).0, "1-2:1 3");
}

#[test]
fn a_hierarchy_is_flattened_and_other_namespaces_are_passed_over() {
    let nested = "<nodes><node id='4'><nodes><node id='5'/></nodes><edges><edge source='5' target='1'/></edges>\
                  </node><x:node xmlns:x='urn:x' id='6'/></nodes>";
    assert_reads(&gexf(nested), "1-5:1 2 3 4");
    assert_reads(
        "<g:gexf xmlns:g='u'><g:graph><g:nodes><g:node id='1' label='a'/></g:nodes></g:graph></g:gexf>",
        "a",
    );
}

#[test]
fn faults_name_their_line() {
    assert_refused(
        gexf("<edges><edge source='1' target='4'/></edges>"),
        Malformed,
        2,
        "no node has the id \"4\"",
    );
    assert_refused(gexf("<edges><edge source='1'/></edges>"), Malformed, 2, "a target");
    assert_refused(gexf("<nodes><node id='1'/></nodes>"), Malformed, 2, "second node");
    assert_refused(gexf("</graph><graph>"), Unsupported, 2, "second graph");
    assert_refused("<gexf>\n<graph><nodes>", Malformed, 2, "cut off");
    assert_refused("<gexf/>", Malformed, 1, "no <graph>");
    assert_refused_with(
        ReadOptions::new().format(GraphFormat::GraphMl),
        gexf(""),
        Unsupported,
        Some(1),
        "format(gexf)",
    );
}
