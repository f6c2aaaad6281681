//! What is past a limit is refused, and what is just inside is read.

use std::io::{self, ErrorKind};

use predom_io::ReadErrorKind::{Io, TooLarge};
use predom_io::{ClusteringOptions, GraphFormat, ReadOptions};

use crate::pack::gzip;
use crate::support::{assert_reads, assert_refused, assert_refused_with};

#[test]
fn a_header_cannot_claim_more_than_its_file_could_hold() {
    for count in ["4000000000", "1999999999", "99999999999999999999999"] {
        assert_refused_with(
            ReadOptions::new().format(GraphFormat::Metis),
            format!("{count} 0"),
            TooLarge,
            Some(1),
            "limit",
        );
        assert_refused(format!("*Vertices {count}"), TooLarge, 1, "limit");
        assert_refused(
            format!("%%MatrixMarket matrix coordinate pattern general\n{count} {count} 0"),
            TooLarge,
            2,
            "limit",
        );
    }
    assert_refused_with(
        ReadOptions::new().format(GraphFormat::Metis),
        "2 4000000000\n2\n1",
        TooLarge,
        Some(1),
        "limit",
    );
}

#[test]
fn nesting() {
    let gml =
        |depth: usize| format!("graph [ node [ id 1 ] {}{}", "x [ ".repeat(depth - 1), "]".repeat(depth));
    let xml = |depth: usize| {
        format!(
            "<graphml><graph><node id='1'/></graph>{}{}</graphml>",
            "<x>".repeat(depth - 1),
            "</x>".repeat(depth - 1)
        )
    };
    let gexf = |depth: usize| xml(depth).replace("graphml", "gexf");
    let json = |depth: usize| {
        format!(r#"{{"nodes": [1], "links": [], "x": {}{}}}"#, "[".repeat(depth - 1), "]".repeat(depth - 1))
    };
    for file in [&gml as &dyn Fn(usize) -> String, &xml, &gexf, &json] {
        assert_reads(&file(1000), "1");
        assert_refused(file(1001), TooLarge, 1, "1000 deep");
    }
}

#[test]
fn columns() {
    assert_reads(&format!("a,b{}", ",".repeat(19_998)), "a-b:1");
    assert_refused(format!("a,b\nb,c{}", ",".repeat(19_999)), TooLarge, 2, "20000 cells");
    for delimiter in [",", ";", "\t", " "] {
        let row = format!("0{delimiter}").repeat(20_001);
        assert_refused(format!("{row}\n{row}"), TooLarge, 1, "20000 cells");
    }
}

#[test]
fn an_endless_line_is_cut_off() {
    let error = ReadOptions::new().read(io::repeat(b'a'), "-").unwrap_err();
    assert_eq!((error.kind(), error.line()), (TooLarge, Some(1)));
}

#[test]
fn gzip_data_that_expands_without_measure_is_cut_off() {
    let zipped = gzip(&vec![b'\n'; 1 << 20]).repeat(2000);
    assert_refused_with(&ReadOptions::new(), zipped, TooLarge, None, "unpack it");
}

#[test]
fn unreadable_bytes_are_an_error() {
    let zipped = gzip(b"a,b\nb,c\n");
    assert_refused_with(
        &ReadOptions::new(),
        &zipped[..zipped.len() - 4],
        Io(ErrorKind::UnexpectedEof),
        None,
        "cut off",
    );
    let error = predom_io::read("no such file.csv").unwrap_err();
    assert!(error.kind() == Io(ErrorKind::NotFound) && error.to_string().starts_with("no such file.csv: "));
}

#[test]
fn a_file_about_few_vertices_may_not_expand_far() {
    let graph = ReadOptions::new().read("a b".as_bytes(), "-").unwrap().0;
    for line in ["\n", "0"] {
        let zipped = gzip(line.repeat(1 << 20).as_bytes()).repeat(100);
        assert_eq!(ClusteringOptions::new().read(&graph, &zipped[..], "-").unwrap_err().kind(), TooLarge);
        assert_eq!(ReadOptions::new().read_positions(&graph, &zipped[..], "-").unwrap_err().kind(), TooLarge);
    }
}
