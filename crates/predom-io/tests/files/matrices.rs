//! Square matrices, as pandas, R, numpy and spreadsheets write them.

use predom_io::ReadErrorKind::{Malformed, Weight};
use predom_io::{GraphFormat, Note, ReadOptions};

use crate::advice::assert_advises;
use crate::support::{assert_reads, assert_refused, assert_refused_with, read_with};

#[test]
fn names_may_head_the_rows_the_columns_or_both() {
    for text in [
        ",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0",
        "name;a;b;c\na;1;2,0;0\nb;2,0;1;3\nc;0;3;1",
        "\"a\" \"b\" \"c\"\n\"a\" NA 2 0\n\"b\" 2 NA 3\n\"c\" 0 3 NA",
        "Ties\n\ta\tb\tc\nc\t\t3\t-\na\t-\t2\t\nb\t2\t-\t3",
        "0,a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0",
        "b,a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0",
        "a,b,c\n0,2,0\n2,0,3\n0,3,0",
        ",a,b,c\n0,0,2,0\n1,2,0,3\n2,0,3,0",
        "a 9 2 0\nb 2 8 3\nc 0 3 7",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"a\",0,2,0\n\"b\",2,0,3\n\"c\",0,3,0",
    ] {
        assert_reads(text, "a-b:2 b-c:3");
    }
    assert_reads(",a,b\na,0,1\nb,1,0", "a-b:1");
    assert_reads(",7,Bo.Li,c\n7,0,2,0\nBo Li,2,0,3\nc,0,3,0", "7-Bo Li:2 Bo Li-c:3");
    assert_reads("'0','2','3'\n'2','0','0'\n'3','0','0'".replace('\'', "\"").as_str(), "1-2:2 1-3:3");
    assert_reads(",a,b,c\na,False,True,False\nb,True,False,True\nc,False,True,False", "a-b:1 b-c:1");
    assert_reads("70,50,90,60\n0,4,7,0\n4,0,0,0\n7,0,0,2\n0,0,2,0", "50-70:4 60-90:2 70-90:7");
    assert_reads("0,1,2,3,4\n1,0,4,0,0\n2,4,0,0,0\n3,0,0,0,2\n4,0,0,2,0", "1-2:4 3-4:2");
    assert_refused(",a,B.,cc\na,0,2,0\nb,2,0,3\nc,0,3,0", Malformed, 3, "no column of this matrix");
    assert_reads("3\n0 2 0\n2 0 3\n0 3 0", "1-2:2 2-3:3");
    assert_reads("0,1,2\n0,2,0\n2,0,0\n0,0,0", "0-1:2 2");
}

#[test]
fn one_triangle_is_enough() {
    for text in [
        ",1,2,3,4\n1,0,,,\n2,2,0,,\n3,0,3,0,\n4,5,0,4,0",
        ",1,2,3,4\n1,,2,0,5\n2,,,3,0\n3,,,,4\n4,,,,",
        ",1,2,3,4\n1,0,2,0,5\n2,0,0,3,0\n3,0,0,0,4\n4,0,0,0,0",
        "  1 2 3\n2 2\n3 0 3\n4 5 0 4",
        "1\n2 1\n0 3 1\n5 0 4 1",
        "2\n0,3\n5,0,4",
        ",,,\n2,,,\n0,3,,\n5,0,4,",
        "0 2 0 5\n0 3 0\n0 4\n0",
        "2 0 5\n3 0\n4",
        ",2,0,5\n,,3,0\n,,,4\n,,,",
        "7 2 0 5\n0 8 3 0\n0 0 9 4\n0 0 0 6",
    ] {
        assert_reads(text, "1-2:2 1-4:5 2-3:3 3-4:4");
    }
    assert_reads("a\nb 2\nc 0 3", "a-b:2 b-c:3");
}

#[test]
fn the_policy_holds() {
    let read = |text| read_with(&ReadOptions::new(), text);
    let notes = vec![Note::Diagonal(3), Note::Mirrored(2)];
    assert_eq!(read("1,0.5,0\n0.5,1,0.25\n0,0.25,1"), ("1-2:0.5 2-3:0.25".into(), notes));
    assert_eq!(read("0 1 0\n2 0 4\n0 0 0"), ("1-2:3 2-3:4".into(), vec![Note::RepeatsSummed(1)]));
    let negative = ",a,b\na,-1,-2\nb,-2,-1";
    assert_refused(negative, Weight, 2, "\"-2\" is negative");
    assert_eq!(read_with(ReadOptions::new().unweighted(true), negative).0, "a-b:1");
}

#[test]
fn a_few_edges_that_form_a_square_stay_edges() {
    assert_reads("0 1\n1 0", "0-1:1");
    assert_advises("1 2 1 5\n2 1 1 6\n3 4 1 7\n4 3 1 1", "format(matrix)", "1-2:1 3-4:1");
    assert_reads("a,b,weight\n0,1,1\n1,0,1\n1,2,0", "0-1:1 2");
    assert_reads("1 2 3\n2 3 1\n3 1 2", "1-2:3 1-3:2 2-3:1");
    assert_reads("1,2,3\n2,1,5\n3,2,1", "1-2:8 2-3:1");
    assert_advises("1 2 1 70\n2 3 1 80\n3 4 2 90\n4 1 1 95", "format(matrix)", "1-2:1 1-4:1 2-3:1 3-4:2");
    assert_reads("from,to,weight\n0,1,1\n1,0,1\n2,1,0", "0-1:1 2");
    assert_reads(",from,to,weight\n0,0,1,1\n1,1,0,1\n2,2,1,0", "0-1:1 2");
    assert_eq!(read_with(ReadOptions::new().format(GraphFormat::EdgeList), "0 1 1\n1 0 1\n1 1 0").0, "0-1:1");
}

#[test]
fn faults_past_the_first_rows_have_their_line() {
    let matrix = |last: &str| format!("{}{last}", format!("{}\n", ["1"; 150].join(",")).repeat(149));
    assert_refused(matrix("1,1"), Malformed, 150, "2 entries");
    assert_refused(matrix(&["one"; 150].join(",")), Weight, 150, "not a number");
    let mut stated = ReadOptions::new();
    assert_refused_with(
        stated.format(GraphFormat::Matrix),
        "1 2 3 4\n5 6 7 8",
        Malformed,
        Some(1),
        "two_mode(true)",
    );
    assert_eq!(read_with(stated.two_mode(true), "1 0 0\n0 0 6").0, "L1-R1:1 L2-R3:6 R2");
}
