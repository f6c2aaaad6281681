//! Files that could pass for another graph. Each is read rightly, refused, or warned of.

use predom_io::ReadErrorKind::{Ambiguous, Malformed, Unsupported, Weight};
use predom_io::{Note, ReadOptions};

use crate::pack::gzip;
use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

fn suspicions(options: &ReadOptions, text: &str) -> String {
    let notes = read_with(options, text).1;
    notes.iter().filter(|note| matches!(note, Note::Suspicion(_))).map(Note::to_string).collect()
}

#[test]
fn a_split_name_is_not_taken_for_a_bad_weight() {
    let mut unweighted = ReadOptions::new();
    unweighted.unweighted(true);
    for text in ["Ada Li E1\nBo Wu E1", "(0, 0) (1, 0) {}", "New York Los Angeles 2"] {
        assert_refused(text, Weight, 1, "needs quotes");
        assert!(suspicions(&unweighted, text).contains("needs quotes"), "{text}");
    }
    assert!(suspicions(&unweighted, &("1 2 3\n".repeat(200) + "Bo Li 2x")).contains("line 201"));
    for text in ["a b -1", "a -> b", "a b {'weight': 1}", "from,to,kind\na,b,friend"] {
        assert_eq!(suspicions(&unweighted, text), "");
    }
    assert_eq!(suspicions(unweighted.source_column("1").target_column("2"), "a b friend"), "");
}

#[test]
fn an_ordinary_header_is_known_or_suspected() {
    for header in ["Person,Friend", "user_id,friend_id", "author,co-author", "winner,loser", "hero,comic"] {
        assert_reads(&format!("{header}\na,b"), "a-b:1");
    }
    assert_reads("teacher,student\nstudent,book", "book-student:1 student-teacher:1");
    let text = "Hund,Katze\na,b\nb,c\nc,a";
    let words = suspicions(&ReadOptions::new(), text);
    assert!(words.contains("\"Hund\", \"Katze\"") && words.contains("--header"), "{words}");
    assert_eq!(suspicions(ReadOptions::new().header(false), text), "");
    for text in ["a,b\nc,d\ne,f\ng,h", "x,a\na,b\nb,c\nc,a", "x,y,1\na,b,1\nb,c,1\nc,a,1"] {
        assert_eq!(suspicions(&ReadOptions::new(), text), "");
    }
}

#[test]
fn unclear_ends_are_a_question() {
    assert_reads("year,exporter,importer,amount\n2020,US,DE,5", "DE-US:1");
    let text = "town,who,whom,calls\nRome,a,b,5\nOslo,b,c,3";
    assert_refused(text, Ambiguous, 1, "--source-column");
    assert_refused_with(ReadOptions::new().source_column("who"), text, Ambiguous, Some(1), "--target-column");
    let notes = ReadOptions::new().read(&b"who,whom,how,calls\na,b,x,5\nb,c,y,3"[..], "-").unwrap().1;
    assert!(notes[0].to_string().ends_with("one of \"calls\")"), "{notes:?}");
    for (text, words) in [("source,target,weight\na,b,1", "column 1 (\"source\")"), ("1,2", "two columns")] {
        assert_refused_with(ReadOptions::new().weight("1"), text, Malformed, Some(1), words);
    }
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
    assert_refused("# index, name, _pos\n0,Ada,7\n1,Bo,7", Ambiguous, 2, "table of vertices");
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

#[test]
fn a_number_in_two_spellings_is_suspected() {
    let words = suspicions(&ReadOptions::new(), "source,target\n1.0,2\n2.0,10\n10.0,7");
    assert!(words.contains("\"2\" and \"2.0\"") && words.contains("2 such pairs"), "{words}");
    assert!(
        suspicions(&ReadOptions::new(), "from,to\n7,1e+05\n100000,8").contains("\"100000\" and \"1e+05\"")
    );
    assert_eq!(suspicions(&ReadOptions::new(), "1.0,2.0\n2.0,10\n1.5,1.50"), "");
}
