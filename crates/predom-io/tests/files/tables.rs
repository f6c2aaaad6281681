//! Edge lists as people type and save them.

use predom_io::ReadErrorKind::{Ambiguous, Malformed, Unsupported, Weight};
use predom_io::{DecimalMark, Delimiter, Note, ReadOptions};

use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

#[test]
fn a_name_is_text() {
    assert_reads("007 7\nNA 12345678901234567890\n7.0 x7", "007-7:1 12345678901234567890-NA:1 7.0-x7:1");
    assert_reads("4000000000,999999999", "4000000000-999999999:1");
    assert_reads(
        "from,to\n\"a, b\",\"say \"\"hi\"\"\"\n\"Weird Al\" Y,\" c\"",
        " c-\"Weird Al\" Y:1 a, b-say \"hi\":1",
    );
}

#[test]
fn names_keep_their_identity_through_a_long_file() {
    let name = |at: usize| [format!("{at}"), format!("0{at}"), format!("v{at}")][at % 3].clone();
    let text: String =
        (0..6000).map(|at| format!("{},{}\n", name(at % 3000), name((at + 1) % 3000))).collect();
    let graph = ReadOptions::new().read(text.as_bytes(), "ring.csv").unwrap().0;
    assert!(graph.vertices().map(|vertex| graph.name(vertex)).eq((0..3000).map(name)));
    assert!(
        graph
            .vertices()
            .all(|vertex| graph.neighbors(vertex).len() == 2 && graph.weighted_degree(vertex) == 4u32.into())
    );
}

#[test]
fn delimiters_are_found() {
    for text in [
        "a,b,2",
        "a;b;2",
        "a\tb\t2",
        "  a   b  2 ",
        "a|b|2",
        "a,\tb,\t2",
        "sep=:\na:b:2",
        "a -> b 2",
        "a,b,2,,",
    ] {
        assert_reads(text, "a-b:2");
    }
    for text in ["a b\t2\nb c\t3", "a b 2\nb\tc\t3", "a\tb 2\nb\tc\t3", "a\t\tb\t2\nb\tc\t3"] {
        assert_reads(text, "a-b:2 b-c:3");
    }
    assert_reads("Ada Li\t1\nBo Wu\t1", "1-Ada Li:1 1-Bo Wu:1");
    assert_reads("My friends\na\tb\nb\tc", "a-b:1 b-c:1");
    assert_reads("\"Ada\" \"Li, Bo\" 2", "Ada-Li, Bo:2");
    assert_reads("New York\tBoston", "Boston-New York:1");
    assert_reads("Doe, J;Roe, R;0,5", "Doe, J-Roe, R:0.5");
    assert_eq!(read_with(ReadOptions::new().delimiter(Delimiter::SPACE), "a,1 b,2").0, "a,1-b,2:1");
}

#[test]
fn headers_titles_and_index_columns_are_no_edges() {
    let tables = [
        "Target,Weight,SOURCE\nb,2,a\nc,3,b",
        "from_id;to_id;value\na;b;2\nb;c;3",
        "Friends, 2024\n\nsource,target,weight\na,b,2\n,,\nb,c,3",
        "u,v,w\na,b,2\nb,c,3",
        "My friendship graph [2024]\nfrom,to,weight\na,b,2\nb,c,3",
        "0,1,2\na,b,2\nb,c,3",
        ",0,1,2\n0,a,b,2\n1,b,c,3",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",2\n\"2\",\"b\",\"c\",3",
        "id,x,y,weight\n8,a,b,2\n9,b,c,3",
        "# weight source target\n2 a b\n3 b c",
        "source,target,weight\na,b,2\nsource,target,weight\nb,c,3",
    ];
    tables.iter().for_each(|text| assert_reads(text, "a-b:2 b-c:3"));
    assert_reads("0,1\na,b", "a-b:1");
    assert_reads("source,target\nsource,a", "a-source:1");
    assert_reads("source,target", "");
}

#[test]
fn edges_that_look_like_headers_are_edges() {
    assert_reads("node1,node2\nnode2,node3", "node1-node2:1 node2-node3:1");
    assert_reads("source,sink,3", "sink-source:3");
    assert_reads("start end\nend x", "end-start:1 end-x:1");
    assert_reads("a,source\nsource,target", "a-source:1 source-target:1");
    assert_eq!(read_with(ReadOptions::new().header(false), "from,to").0, "from-to:1");
    assert_eq!(read_with(ReadOptions::new().header(true), "x,y\na,b").0, "a-b:1");
}

#[test]
fn columns_are_picked_by_name_or_number() {
    let text = "year,who,whom,calls\n2024,a,b,3";
    assert_eq!(
        read_with(ReadOptions::new().source_column("WHO").target_column("3").weight("calls"), text).0,
        "a-b:3"
    );
    assert_refused_with(ReadOptions::new().weight("minutes"), text, Malformed, Some(1), "\"calls\"");
    assert_reads("source,target,year\na,b,2024", "a-b:1");
    assert_refused("source,target,weight,Weight\na,b,1,2", Ambiguous, 1, "weight(");
    assert_refused("target,weight\na,1\nb,2", Ambiguous, 1, "two columns of names");
}

#[test]
fn the_decimal_mark_is_never_a_silent_guess() {
    assert_reads("a;b;1.234\nb;c;0,5", "a-b:1234 b-c:0.5");
    assert_reads("a;b;1.234\nb;c;0.5", "a-b:1.234 b-c:0.5");
    assert_reads("a,b,\"1,234.5\"", "a-b:1234.5");
    assert_refused("a;b;1.234", Ambiguous, 1, "decimal_mark(");
    assert_refused("a,b,\"1,234\"", Ambiguous, 1, "decimal_mark(");
    assert_refused("a;b;0,5\nb;c;0.5", Weight, 2, "another decimal mark");
    assert_eq!(read_with(ReadOptions::new().decimal_mark(DecimalMark::Comma), "a;b;1.234").0, "a-b:1234");
}

#[test]
fn a_row_that_does_not_fit_is_refused() {
    assert_refused("source,target,weight\na,b,1\na,b,1,5", Malformed, 3, "4 cells");
    assert_refused("source,target,weight\na,b,1\nb,c,", Weight, 3, "missing");
    assert_refused("a,b\r\nb,c\r\nd\r\ne,f", Malformed, 3, "two names");
    assert_refused("a,b\n\"c,d\ne,f", Malformed, 2, "quote");
    assert_refused("Bo Li a {'weight': 1}\na b {'weight': 2}", Malformed, 1, "a name with a space");
}

#[test]
fn brackets_round_each_row_are_no_part_of_a_name() {
    for text in [
        "(a, b, 2)\n(b, c, 3)",
        "[a,b,2],\n[b,c,3]",
        "<a,b,2>\n<b,c,3>",
        "(a, b): 2\n(b, c): 3",
        "(('a', 'b'), 2)\n(('b', 'c'), 3)",
        "\"('a', 'b')\",2\n\"('b', 'c')\",3",
        "from,to,weight\n('a', 'b', 2)\n('b', \"c\", 3)",
        "[('a', 'b', {'weight': 2}),\n ('b', 'c', {'day': 1, 'weight': 3})]",
    ] {
        assert_reads(text, "a-b:2 b-c:3");
    }
    assert_reads("('Li, Bo', \"O'Neil\")", "Li, Bo-O'Neil:1");
    assert_reads("(a),(b)\n(b),(c)", "(a)-(b):1 (b)-(c):1");
    assert_refused("(a, b, 2)\n(b, c, -3)", Weight, 2, "negative");
    assert_reads("from,to,tags,weight,more\na,b,{},3,{}", "a-b:3");
}

#[test]
fn networkx_dictionaries_and_konect_files() {
    let text = "a b {'note': 'x, y}', 'weight': np.float64(0.5), 'value': 7}\nb c {}";
    assert_eq!(read_with(&ReadOptions::new(), text), ("a-b:0.5 b-c:1".into(), vec![Note::MissingWeights(1)]));
    assert_eq!(read_with(ReadOptions::new().weight("value"), text).0, "a-b:7 b-c:1");
    assert_refused("% sym dynamic\n1 2 1 5\n1 2 -1 9", Unsupported, 1, "dynamic KONECT");
    assert_reads("% bip unweighted\n1 1\n1 2", "L1-R1:1 L1-R2:1");
}

#[test]
fn a_first_row_of_counts_is_a_question() {
    let text = format!("21 20\n{}", (1..=20).map(|at| format!("0 {at}\n")).collect::<String>());
    assert_refused(&text, Ambiguous, 1, "header(false)");
    let edge_count =
        |header| ReadOptions::new().header(header).read(text.as_bytes(), "-").unwrap().0.edge_count();
    assert_eq!((edge_count(true), edge_count(false)), (20, 21));
    assert_eq!(read_with(ReadOptions::new().header(true), "2,1\n2,1").0, "1-2:1");
}

#[test]
fn encodings_are_stated_or_detected() {
    for (encoding, names) in [
        ("gbk", ["张三", "李四", "王五"]),
        ("shift_jis", ["さくら", "たなか", "山田"]),
        ("windows-1251", ["Анна", "Борис", "Вера"]),
    ] {
        let text = format!("Source,Target\n{0},{1}\n{1},{2}\n{2},{0}", names[0], names[1], names[2]);
        let bytes = encoding_rs::Encoding::for_label(encoding.as_bytes()).unwrap().encode(&text).0;
        assert_eq!(
            read_with(&ReadOptions::new(), bytes),
            read_with(&ReadOptions::new(), &text),
            "{encoding}"
        );
    }
    assert_eq!(read_with(&ReadOptions::new(), b"Zo\xeb,a").0, "Zoë-a:1");
    assert_eq!(read_with(ReadOptions::new().encoding("windows-1251".parse().unwrap()), b"\xdf,a").0, "a-Я:1");
    assert_refused(b"Zo\xc3\xab,a\nZo\xeb,b", Malformed, 2, "encoding(");
}

#[test]
fn other_kinds_of_file_are_named() {
    let files: [(&[u8], &str); 6] = [
        (b"\x89PREDOM\n\x01\x00", "saved index"),
        (b"\xd0\xcf\x11\xe0", "Excel"),
        (b"graph {\na -- b\n}", "DOT"),
        (b"{\"nodes\": []}", "JSON"),
        (b"c note\np edge 2 1\ne 1 2", "DIMACS"),
        (&[0; 64], "binary"),
    ];
    for (bytes, words) in files {
        assert_refused_with(&ReadOptions::new(), bytes, Unsupported, None, words);
    }
}
