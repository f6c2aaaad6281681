//! Files that list each vertex's neighbours: SIF is read, and the others are named.

use predom_io::ReadErrorKind::{Malformed, Unsupported};
use predom_io::{GraphFormat, ReadOptions};

use crate::support::{assert_reads, assert_refused_with, outline, read_with};

#[test]
fn sif_is_known_by_its_extension_or_its_kinds() {
    assert_reads("a pp b c\nd\n1 pd 2", "1-2:1 a-b:1 a-c:1 d");
    assert_reads("Ada Li\tinteracts with\tBo", "Ada Li-Bo:1");
    let (graph, _) =
        ReadOptions::new().read(&b"source interaction target\n1 7 2\n2 7 3"[..], "x.SIF").unwrap();
    assert_eq!(outline(&graph), "1-2:1 2-3:1");
    assert_refused_with(
        ReadOptions::new().format(GraphFormat::Sif),
        "a pp b\nb c",
        Malformed,
        Some(2),
        "none follows",
    );
    assert_reads("a pp 3\nb pd 1", "a-pp:3 b-pd:1");
}

#[test]
fn other_lists_are_named_whatever_the_extension() {
    for (text, words) in [
        ("# a\nb 2.5\nc 1\n# b\nc 3", "LGL"),
        ("# 1\n2\n3\n# 2\n3", "LGL"),
        ("DL\nN=2\nDATA:\n0 1\n1 0", "UCINET DL"),
        ("dl n = 2, format = edgelist1\ndata:\n1 2", "UCINET DL"),
        ("#-c\n# GMT Mon Jan  1 00:00:00 2024\n# \n1 2 3\n2 3", "adjacency list"),
        ("1 2 3 4\n2 3 4\n3 4\n4", "adjacency list"),
        ("a,b,c\nb,a\nc,a", "adjacency list"),
        ("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3", "adjacency list"),
        ("a 2\nb {}\nc {}\nb 0", "adjacency list"),
    ] {
        assert_refused_with(&ReadOptions::new(), text, Unsupported, None, words);
    }
    assert_reads("# 2019\n1 2\n# 2020\n2 3", "1-2:1 2-3:1");
    assert_reads("1 5 4\n2 6 3\n3 7 2\n4 8 1", "1-5:4 2-6:3 3-7:2 4-8:1");
    assert_reads("dl n\nn x", "dl-n:1 n-x:1");
    assert_eq!(
        read_with(ReadOptions::new().format(GraphFormat::EdgeList), "# 3\n1 2\n# 1\n3 4").0,
        "1-2:1 3-4:1"
    );
}
