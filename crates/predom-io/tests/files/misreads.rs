//! Files that could pass for another graph. Each is read rightly, or refused.

use predom_io::ReadErrorKind::{Ambiguous, Malformed, Unsupported};
use predom_io::ReadOptions;

use crate::pack::gzip;
use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

#[test]
fn a_split_name_makes_no_graph_of_half_names() {
    for text in [
        "Ada Li E1\nBo Wu E1",
        "(0, 0) (1, 0) {}",
        "New York Los Angeles 2",
        &("1 2 3\n".repeat(200) + "Bo Li Wu 2"),
    ] {
        for unweighted in [false, true] {
            assert!(ReadOptions::new().unweighted(unweighted).read(text.as_bytes(), "-").is_err(), "{text}");
        }
    }
}

#[test]
fn a_column_has_one_role() {
    for text in ["source,target,weight\na,b,1", "1,2"] {
        assert!(ReadOptions::new().weight("1").read(text.as_bytes(), "-").is_err(), "{text}");
    }
    assert_refused_with(
        ReadOptions::new().source_column("1").target_column("1"),
        "a,b",
        Malformed,
        Some(1),
        "twice",
    );
}

#[test]
fn a_table_of_vertices_is_refused() {
    for text in [
        "Id,Label\n1,Ada",
        ",id,name\n0,7,Ada",
        "Id,Label\nAda,Ada",
        "vertex,cluster\na,0",
        "vertex,level_0,level_1\na,0,2",
    ] {
        assert_refused(text, Ambiguous, 1, "table of vertices");
    }
    assert_refused("# index, name, _pos\n0,Ada,7\n1,Bo,7", Ambiguous, 1, "table of vertices");
    assert_reads("Id,Label,Source,Target\n0,x,a,b", "a-b:1");
    let mut picked = ReadOptions::new();
    picked.source_column("vertex").target_column("cluster");
    assert_eq!(read_with(&picked, "vertex,cluster\na,0").0, "0-a:1");
}

#[test]
fn other_formats_do_not_pass_for_edge_lists() {
    for (text, words) in [
        ("/* Created by\nigraph */\n// more\ngraph {\n0 -- 1\n}", "DOT"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12", "LFS"),
        ("a: b c\nb: a c\nd:", "adjacency list"),
        ("1:2,3\n2:1,3", "adjacency list"),
    ] {
        assert_refused_with(&ReadOptions::new(), text, Unsupported, None, words);
    }
    assert_refused_with(&ReadOptions::new(), gzip(b"\x89PREDOM\n"), Unsupported, None, "gunzip");
    assert_reads("GO:1 GO:2", "GO:1-GO:2:1");
    assert_eq!(read_with(ReadOptions::new().delimiter(":".parse().unwrap()), "a: b").0, "a-b:1");
    for start in ["%", "% ", "% A remark\n%%"] {
        assert_reads(
            &format!("{start}MatrixMarket matrix coordinate pattern general\n3 3 1\n2 1"),
            "1-2:1 3",
        );
    }
}
