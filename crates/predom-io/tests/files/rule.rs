//! The rule by which a table is read: what it takes, what it refuses, and that its advice works.

use fastrand::Rng;
use predom_io::{Note, ReadOptions};

use crate::advice::{assert_advises, assert_advises_with};
use crate::support::{assert_reads, outline, read_with};

const TRIANGLE: &str = "1-2:1 1-3:1 2-3:1";

/// `text` gives the `expected` graph with each separator, in any letter case of its header, and below a title.
#[track_caller]
fn assert_reads_in_any_dress(text: &str, expected: &str) {
    let (header, rows) = text.split_once('\n').unwrap();
    for header in [header.to_owned(), header.to_uppercase(), header.to_lowercase()] {
        for separator in [",", ";", "\t", "|", ", "] {
            for title in ["", "Our survey\n\n", "Our survey,,\n,,\n"] {
                assert_reads(&format!("{title}{header}\n\n{rows}\n,\n").replace(',', separator), expected);
            }
        }
    }
}

#[test]
fn the_ends_are_a_listed_pair_or_the_only_columns_that_can_be() {
    for text in [
        "id,u,v\n1,1,2\n2,2,3\n3,3,1",
        "time,i,j\n20,1,2\n20,2,3\n40,3,1",
        "Node1,Node2,Start,End\n1,2,2001,2005\n2,3,2003,2009\n3,1,2002,2010",
        "person1,person2,from,to\n1,2,2001-01-01,2005-01-01\n2,3,2005-01-01,2009-01-01\n3,1,2002-01-01,2003-01-01",
        "row,col,value\n1,2,1\n2,3,1\n3,1,1",
        "site,from_emp,to_emp\nx,1,2\ny,2,3\nx,3,1",
        "Source airport,Destination airport\n1,2\n2,3\n3,1",
        "GeneA,GeneB,System\n1,2,x\n2,3,y\n3,1,x",
        "user_id,friend_id\n1,2\n2,3\n3,1",
        "kind1,kind2,target,source\nx,y,1,2\ny,y,2,3\nx,x,3,1",
        "from,to,from_kind,to_kind\n1,2,x,y\n2,3,y,y\n3,1,y,x",
    ] {
        assert_reads_in_any_dress(text, TRIANGLE);
    }
    for text in [
        "year,who,whom\n2020,a,b\n2020,b,c",
        "id,Pupil_1,Pupil_2,Course\nab,a,b,CHM\nbc,b,c,ART",
        ",who,whom\n0,a,b\n1,b,c",
        "town,who,whom,n\nRome,a,b,1\nOslo,b,c,1",
    ] {
        assert_reads_in_any_dress(text, "a-b:1 b-c:1");
    }
    for text in [
        "a,likes,b\nb,knows,c",
        "a b friend\nb c foe",
        "a b 2024-01-05\nb c 2024-01-06",
        "a,b,1,1500000007\nb,c,1,1500000460",
    ] {
        assert_reads(text, "a-b:1 b-c:1");
    }
    assert_reads(
        "#Record ID\tGene Interactor A\tGene Interactor B\tSystem\n88\t1\t2\tx\n97\t2\t3\ty\n99\t3\t1\tx",
        TRIANGLE,
    );
    assert_reads("# u v time\n1 2 1500000007\n2 3 1500000460\n3 1 1500009000", TRIANGLE);
    assert_reads("user_id,movie_id\n1,8\n2,8\n1,9", "1-8:1 1-9:1 2-8:1");
}

#[test]
fn the_weight_has_a_listed_name_or_none() {
    for header in [
        "from,to,count",
        "Var1,Var2,Freq",
        "from,to,Score (km)",
        "from,to,edge_weight",
        "V1,V2,V3",
        "who,whom,value",
        "s,t,weight",
    ] {
        assert_reads_in_any_dress(&format!("{header}\na,b,2\nb,c,3\nc,a,0"), "a-b:2 b-c:3");
    }
    assert_reads("Report of the year\nwho whom weight\na b 2\nb c 3", "a-b:2 b-c:3");
    assert_reads("Report\nSaved today, by me\n\nwho,whom,weight\na,b,2\nb,c,3", "a-b:2 b-c:3");
    assert_reads("from,to,count,weight\na,b,7,2", "a-b:2");
    assert_reads("from,to,layer,paper_id,year\na,b,1,77,2001\nb,c,1,12,2007", "a-b:1 b-c:1");
    let gml = |edge: &str| format!("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 {edge} ] ]");
    assert_reads(&gml("Count 4 km 9"), "1-2:4");
    assert_reads(&gml("count 4 value 5 weight 6"), "1-2:6");
    assert_advises(&gml("count 4 value 5"), "\"value\" and \"count\"", "1-2:4");
}

#[test]
fn what_the_rule_leaves_open_is_refused_with_advice_that_works() {
    for (text, words, expected) in [
        ("dept,from_emp,to_emp\n7,1,2\n8,2,3\n7,3,1", "[1] \"dept\" = \"7\", \"8\"", TRIANGLE),
        ("row,col,data\n0,1,4\n1,2,5", "\"data\"", "0-1:4 1-2:5"),
        ("from,to,count,score\na,b,1,2", "may each hold", "a-b:2"),
        ("1 1 2 1\n1 2 3 1\n2 3 1 1\n2 1 2 0\n3 2 3 0\n3 3 1 0", "not clear", TRIANGLE),
        ("1,50,60\n2,60,70\n3,70,50\n4,70,80", "number rows", "50-60:1 50-70:1 60-70:1 70-80:1"),
        ("20 11 12\n20 13 14\n40 11 12\n60 12 13", "times", "11-12:1 12-13:1 13-14:1"),
        (
            "1500000007 11 12\n1500000460 12 13\n1500000460 13 11",
            "[1] \"1500000007\"",
            "11-12:1 11-13:1 12-13:1",
        ),
        ("20\t11\t12\tA\tA\n20\t13\t14\tB\tB\n40\t12\t13\tA\tB", "not clear", "11-12:1 12-13:1 13-14:1"),
        ("1 2 1500000007\n2 3 1500000460", "times", "1-2:1 2-3:1"),
        ("1 2 1.500000007e+09\n2 3 0\n3 4 1.50000046e+09", "times", "1-2:1 2-3:1 3-4:1"),
        ("a,b,20240105\nb,c,20240211", "dates", "a-b:1 b-c:1"),
        ("a,b,1999\nb,c,2004\nc,d,2001", "dates", "a-b:1 b-c:1 c-d:1"),
        ("a,b,701,802\nb,c,802,903\nc,a,903,701", "not clear", "a-b:1 a-c:1 b-c:1"),
        (
            "X,90,a,1001,b,1002,,0\nX,90,b,1002,c,1003,,0\nY,91,c,1003,a,1001,Y,0",
            "[5] \"b\"",
            "a-b:1 a-c:1 b-c:1",
        ),
        ("nr,wer,wen\n1,2,3\n2,3,1\n3,1,2", "wen", "1-2:3 1-3:2 2-3:1"),
        ("name,friend1,friend2\na,b,c\nb,c,d\nc,d,a\nd,a,b", "more than two", "a-b:1 a-d:1 b-c:1 c-d:1"),
        ("ID,Friend1,Friend2\n1,2,3\n2,3,4\n3,4,1\n4,1,2", "more than two", "1-2:1 1-4:1 2-3:1 3-4:1"),
        ("office,giver,taker,weight\n70,1,2,1\n70,2,3,1\n80,3,1,1", "first column", TRIANGLE),
        ("level_0,level_1,0\nAda,Bo,2\nBo,Cy,3", "header or an edge", "Ada-Bo:2 Bo-Cy:3"),
        ("home,away,goals1,goals2\na,b,1,0\nb,c,2,1", "more than two", "a-b:1 b-c:1"),
        ("id1,id2,name1,name2\n1,2,a,b\n2,3,b,c", "more than two", "a-b:1 b-c:1"),
        ("shop,brand\n1,1\n1,2", "two kinds", "L1-R1:1 L1-R2:1"),
        ("userId,itemId,rating\n1,2,5\n2,3,4\n1,3,4", "two kinds", "L1-R2:5 L1-R3:4 L2-R3:4"),
        ("home_id,away_id\n1,2\n2,3\n1,3", "two_mode(false)", TRIANGLE),
        ("Id,Faction\n7,red\n8,red", "table of vertices", "7-red:1 8-red:1"),
        ("name,group\nAda,red\nBo,red", "table of vertices", "Ada-red:1 Bo-red:1"),
        ("vertex,cluster\n0,1\n1,0\n2,0", "table of vertices", "0-1:2 0-2:1"),
        ("0,Ada,7\n1,Bo,7\n2,Cy,9", "list vertices", "0-Ada:7 1-Bo:7 2-Cy:9"),
        ("a,0.5\nb,0.25", "not clear", "0.25-b:1 0.5-a:1"),
        (",x,y,z\nAda,1,0,2\nBo,0,3,0", "matrix", "LAda-Rx:1 LAda-Rz:2 LBo-Ry:3"),
        (",x,y\nAda,1,5\nBo,0,7", "matrix", "LAda-Rx:1 LAda-Ry:5 LBo-Ry:7"),
        (
            "0,1,2,3,4\n1,0,1,2,3\n2,1,0,1,2\n3,2,1,0,1\n4,3,2,1,0",
            "names or entries",
            "1-2:1 1-3:2 1-4:3 2-3:1 2-4:2 3-4:1",
        ),
        ("Hund,Katze\na,b\nb,c\nc,a", "header or an edge", "a-b:1 a-c:1 b-c:1"),
        ("gene1 gene2 1\na b 0.5\nb c 2", "header or an edge", "a-b:0.5 b-c:2"),
        (
            "tag,account\n#rain,u1\n#snow,u1\n#rain,u2",
            "header or an edge",
            "#rain-u1:1 #rain-u2:1 #snow-u1:1",
        ),
        ("#tea milk\nmilk sugar\nsugar salt", "comment or an edge", "#tea-milk:1 milk-sugar:1 salt-sugar:1"),
        ("1 2\n2 3\n# 3 1", "comment or an edge", "1-2:1 2-3:1"),
        ("#a b\n#c d", "comment or an edge", "#a-b:1 #c-d:1"),
        ("a;b;1.234", "thousands", "a-b:1234"),
    ] {
        assert_advises(text, words, expected);
    }
    let text = "a,1001,b,1002\nb,1002,c,1003\nc,1003,a,1001";
    assert_advises_with(
        ReadOptions::new().source_column("1").target_column("3"),
        text,
        "weights",
        "a-b:1 a-c:1 b-c:1",
    );
    let text = "town,who,whom\nRome,a,b\nOslo,c,d";
    assert_advises_with(ReadOptions::new().source_column("who"), text, "other ends", "a-b:1 c-d:1");
}

#[test]
fn a_column_that_varies_only_far_down_is_not_constant() {
    let rows = String::from_iter(
        (0..9000).map(|at| format!("{at},{},{}\n", at + 1, if at == 1234 { 9 } else { 1 })),
    );
    let error = ReadOptions::new().read(format!("from,to,calls\n{rows}").as_bytes(), "-").unwrap_err();
    assert!(error.line() == Some(1236) && error.to_string().contains("weight(3)"), "{error}");
}

#[test]
fn a_first_row_that_stands_apart_is_a_header_above_enough_others() {
    let ring =
        |count: usize| String::from_iter((0..count).map(|at| format!("p{at},p{}\n", (at + 1) % count)));
    let edges =
        |text: String| ReadOptions::new().read(text.as_bytes(), "-").map(|read| read.0.edge_count()).ok();
    assert_eq!(edges(format!("desde,hasta\n{}", ring(20))), Some(20));
    assert_eq!(edges(format!("desde,hasta\n{}", ring(19))), None);
    assert_eq!(edges(format!("Ada,Bo\n{}Cy,Di", ring(20))), None);
    // Its name comes again only past all that is sampled.
    assert_eq!(edges(format!("BRCA1,BRCA2\n{}p0,BRCA2\n{}", ring(1500), ring(9000))), Some(9003));
    for (text, count) in [("a,b\nc,d\ne,f", 3), ("n1,n2\nn3,n4", 2), ("Ada,Bo", 1), ("Ada,Bo,1\nCy,Di,2", 2)]
    {
        assert_eq!(edges(text.to_owned()), Some(count), "{text}");
    }
}

#[test]
fn among_numbers_each_has_one_name() {
    assert_reads("from,to\n7,8.0\n7.0,1e+05\n100000,007\n8e+00,-2.0", "-2-8:1 007-100000:1 100000-7:1 7-8:1");
    assert_reads("from,to\n7,7.0\n7.0,x", "7-7.0:1 7.0-x:1");
    assert_reads(",1.0,2.0\n1,0,3\n2,3,0", "1-2:3");
    // The one word is past all that is sampled.
    let rows = |name| {
        String::from_iter(
            (0..9000).map(|at| if at == 1234 { format!("{name},1\n") } else { format!("{at}.0,{at}\n") }),
        )
    };
    let count = |name| {
        ReadOptions::new().read(format!("from,to\n{}", rows(name)).as_bytes(), "-").unwrap().0.vertex_count()
    };
    assert_eq!([count("5"), count("x")], [8999, 17_999]);
}

#[test]
fn a_row_with_one_end_missing_gives_a_vertex() {
    for text in [
        "from,to,weight\n1,2,5\n3,,",
        "from,to,weight\n,3,1\n1,2,5",
        "from to weight\n1 2 5\n3 NA NA",
        "from,to,weight\n1,2.0,5\n3,NULL,1",
        "1\t2\t5\n\\N\t3\t1",
    ] {
        assert_eq!(
            read_with(&ReadOptions::new(), text),
            ("1-2:5 3".into(), vec![Note::LoneEnds(1)]),
            "{text}"
        );
    }
    assert_reads("\"from\",\"to\"\n\"a\",\"NA\"\n\"b\",NA", "NA-a:1 b");
    assert_reads("1,2.0\n2,nan\n3,-", "1-2:1 3");
    assert!(ReadOptions::new().read("from,to\na,\nb,".as_bytes(), "-").is_err());
    assert_reads("from,to\nEU,NA", "EU-NA:1");
    assert_eq!(read_with(ReadOptions::new().two_mode(true), "from,to\n1,1\n,2").0, "L1-R1:1 R2");
    assert_eq!(read_with(&ReadOptions::new(), "from,to,weight\n1,2,5\n,,7").1, [Note::EndlessRows(1)]);
    assert_reads("from,to,weight\na,b,2\nb,c,3.5\nTotal,,5.5", "a-b:2 b-c:3.5");
}

#[test]
fn a_marked_line_is_data_under_a_header_or_where_its_vertex_is_known() {
    assert_reads("from,to,weight\n% Rye,z,2\n# prose\n#a,b,1", "#a-b:1 % Rye-z:2");
    assert_reads("from to\n# prose\n#a b", "#a-b:1");
    assert_reads("#b,c\nc,#b\nc,d", "#b-c:2 c-d:1");
    assert_reads("#,c,2\n# prose\nb,#,1", "#-b:1 #-c:2");
    assert_eq!(read_with(ReadOptions::new().comments(true), "from,to\n#a,b\nb,c").0, "b-c:1");
    for comment in [
        "# my karate club",
        "# u v count",
        "# weight is distance",
        "# 3 2",
        "#nodes 2",
        "# Nodes: 3 Edges: 2",
    ] {
        assert_reads(&format!("{comment}\n1\t2\t5\n2\t3\t7\n# the end"), "1-2:5 2-3:7");
    }
    assert_reads("# prose\na b # why\n% more", "a-b:1");
}

#[test]
fn the_note_names_the_columns_that_could_be_the_weight() {
    let note =
        ReadOptions::new().read("from,to,km,weight\nx,y,5,1".as_bytes(), "input").unwrap().1[0].to_string();
    assert!(note.ends_with("(weight(…) picks one of \"km\")"), "{note}");
}

#[test]
fn plain_lists_of_numbers_need_no_flag() {
    type Shape = fn(u32, u32, &mut Rng) -> [u32; 2];
    let shapes: [Shape; 6] = [
        |at, _, _| [at, at + 1],
        |at, _, _| [0, at + 1],
        |at, _, rng| [rng.u32(0..=at), at + 1],
        |_, count, rng| [rng.u32(..count / 3), rng.u32(..count / 3)],
        |_, _, rng| [rng.u32(..), rng.u32(..)],
        |_, count, rng| [5000 + rng.u32(..count / 3), 1 + rng.u32(..count / 2)],
    ];
    let weights: [fn(&mut Rng) -> String; 3] =
        [|_| String::new(), |rng| format!(" {}", rng.u32(1..4)), |rng| format!(" 0.{}", rng.u32(1..1000))];
    let mut rng = Rng::with_seed(1);
    for (shape, weight) in shapes.iter().flat_map(|shape| weights.map(|weight| (shape, weight))) {
        for count in [21, 300, 4000] {
            let mut edges = Vec::from_iter((0..count).map(|at| shape(at, count, &mut rng)));
            edges.sort_unstable_by_key(|&[from, to]| [to, from]);
            let text = String::from_iter(
                edges.iter().map(|[from, to]| format!("{from} {to}{}\n", weight(&mut rng))),
            );
            let read = |text: &str| outline(&ReadOptions::new().read(text.as_bytes(), "-").unwrap().0);
            let header = if text.lines().next().unwrap().split(' ').count() == 3 {
                "from to weight"
            } else {
                "from to"
            };
            assert_eq!(read(&text), read(&format!("{header}\n{text}")));
        }
    }
}

#[test]
fn a_table_of_two_modes_is_never_taken_for_metis() {
    assert_eq!(read_with(ReadOptions::default().two_mode(true), "1 1\n1 2").0, "L1-R1:1 L1-R2:1");
}

#[test]
fn each_name_that_the_manual_lists_is_taken() {
    let manual = include_str!("../../../../docs/formats.md");
    let list = |name: &str| {
        let row = manual.lines().find_map(|line| line.strip_prefix(&format!("| {name} | "))).unwrap();
        Vec::from_iter(row.trim_end_matches(" |").split(", "))
    };
    let (pairs, weights) = (list("pairs"), list("weights"));
    assert_eq!([pairs.len(), weights.len()], [30, 15]);
    for (pair, weight) in pairs.iter().zip(weights.iter().cycle()) {
        assert_reads(&format!("{weight},site,{}\n2,7,1,2\n3,8,2,3", pair.replace('/', ",")), "1-2:2 2-3:3");
    }
}
