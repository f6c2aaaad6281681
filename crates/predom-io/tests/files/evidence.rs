//! The three outcomes of weighing which columns hold the ends and the weights.

use fastrand::Rng;
use predom_io::ReadErrorKind::Ambiguous;
use predom_io::{Note, ReadOptions};

use crate::support::{outline, read_with};

/// Each run of flags in a message, as options.
fn advice(message: &str) -> Vec<ReadOptions> {
    let (mut runs, mut run) = (Vec::new(), None::<ReadOptions>);
    let mut words = message.split(' ');
    while let Some(word) = words.next() {
        if !word.starts_with("--") {
            runs.extend(run.take());
            continue;
        }
        let options = run.get_or_insert_default();
        let mut value = || words.next().unwrap().trim_end_matches([',', ';']);
        match word.trim_end_matches([',', ';']) {
            "--source-column" => options.source_column(value()),
            "--target-column" => options.target_column(value()),
            "--weight" => options.weight(value()),
            "--format" => options.format(value().parse().unwrap()),
            "--unweighted" => options.unweighted(true),
            "--two-mode" => options.two_mode(true),
            "--one-mode" => options.two_mode(false),
            "--header" => options.header(true),
            "--no-header" => options.header(false),
            flag => panic!("{flag} in {message}"),
        };
    }
    runs.extend(run);
    runs
}

#[track_caller]
fn read_clearly(options: &ReadOptions, text: &str) -> String {
    let (graph, notes) = read_with(options, text);
    assert!(!notes.iter().any(Note::is_warning), "{text:.300}\n{notes:?}");
    graph
}

/// Follows each piece of advice in `message`. All have to settle the matter, and one gives the `expected` graph.
#[track_caller]
fn follow(message: &str, text: &str, expected: &str) {
    let graphs: Vec<_> = advice(message).iter().map(|options| read_clearly(options, text)).collect();
    assert!(graphs.iter().any(|graph| graph == expected), "{message}\n{graphs:?}");
}

#[test]
fn clear_evidence_is_followed() {
    for text in [
        "id,u,v\n1,1,2\n2,2,3\n3,3,1",
        "time,i,j\n20,1,2\n20,2,3\n40,3,1",
        "#Record ID\tGene Interactor A\tGene Interactor B\tSystem\n88\t1\t2\tx\n97\t2\t3\ty\n99\t3\t1\tx",
        "Node1,Node2,Start,End\n1,2,2001,2005\n2,3,2003,2009\n3,1,2002,2010",
        "person1,person2,from,to\n1,2,2001-01-01,2005-01-01\n2,3,2005-01-01,2009-01-01\n3,1,2002-01-01,2003-01-01",
        "start,end,node1,node2\n0,5,1,2\n0,9,2,3\n4,7,3,1",
        "From,To,Person A,Person B\n2001-01-01,2005-01-01,1,2\n2005-01-01,2009-01-01,2,3\n2002-01-01,2003-01-01,3,1",
        "count,u,v\n5,1,2\n5,2,3\n7,3,1",
        "id,parent,depth\n1,2,1\n2,3,2\n3,1,3",
        "1 2 2024-01-05\n2 3 2024-01-06\n3 1 2024-02-11",
        "# u v time\n1 2 1500000007\n2 3 1500000460\n3 1 1500009000",
        "row,col,value\n1,2,1\n2,3,1\n3,1,1",
    ] {
        assert_eq!(read_clearly(&ReadOptions::new(), text), "1-2:1 1-3:1 2-3:1", "{text}");
    }
    assert_eq!(read_clearly(&ReadOptions::new(), "year,who,whom\n2020,a,b\n2020,b,c"), "a-b:1 b-c:1");
}

#[test]
fn a_doubtful_reading_has_a_warning_whose_advice_works() {
    for (text, words, expected) in [
        ("1,50,60\n2,60,70\n3,70,50\n4,70,80", "number the rows", "50-60:1 50-70:1 60-70:1 70-80:1"),
        ("20 11 12\n20 13 14\n40 11 12\n60 12 13", "column 2 and column 3", "11-12:2 12-13:1 13-14:1"),
        ("1 2 1500000007\n2 3 1500000460", "times", "1-2:1 2-3:1"),
        ("20\t11\t12\tA\tA\n20\t13\t14\tB\tB\n40\t12\t13\tA\tB", "times", "11-12:1 12-13:1 13-14:1"),
        ("nr,wer,wen\n1,2,3\n2,3,1\n3,1,2", "number the rows", "1-2:1 1-3:1 2-3:1"),
        ("1 2 1.500000007e+09\n2 3 0\n3 4 1.50000046e+09", "times", "1-2:1 2-3:1 3-4:1"),
        ("a b 0\nb c 2797\na b 3304\nc d 4523", "times", "a-b:1 b-c:1 c-d:1"),
        ("#protA\tprotB\tpubmed_id\na\tb\t9006895", "ids", "a-b:1"),
        ("a,b,701,802\nb,c,802,903\nc,a,903,701", "ids", "a-b:1 a-c:1 b-c:1"),
        ("10 20 40\n20 10 30\n30 20 40\n40 10 30", "adjacency list", "10-20:70 10-40:30 20-30:40"),
        ("# 1\n2 3\n4 5\n# 2\n3 4", "LGL", "2-3:1 3-4:1 4-5:1"),
        ("shop_id,brand_id\n1,1\n1,2", "--two-mode", "L1-R1:1 L1-R2:1"),
        ("Id,Faction\n7,red\n8,red", "table of vertices", "7-red:1 8-red:1"),
        ("user,age\nAda,30\nBo,41", "amounts", "30-Ada:1 41-Bo:1"),
        ("member_no,group_no\n1,2\n2,2", "--two-mode", "L1-R2:1 L2-R2:1"),
        ("a,b,20240105\nb,c,20240211", "dates", "a-b:1 b-c:1"),
        ("a,b,1999\nb,c,2004\nc,d,2001", "dates", "a-b:1 b-c:1 c-d:1"),
        ("a,0.5\nb,0.25", "fractions", "0.25-b:1 0.5-a:1"),
        ("2024-01-05,Ada\n2024-01-06,Ada", "times", "2024-01-05-Ada:1 2024-01-06-Ada:1"),
        ("user_id,movie_id\n1,1\n1,2\n2,1", "--two-mode", "L1-R1:1 L1-R2:1 L2-R1:1"),
        ("userId,itemId,rating\n1,2,5\n2,3,4", "--two-mode", "L1-R2:1 L2-R3:1"),
        ("name,group\nAda,1\nBo,1", "table of vertices", "1-Ada:1 1-Bo:1"),
        ("0,Ada,7\n1,Bo,7\n2,Cy,9", "table of vertices", "0-Ada:7 1-Bo:7 2-Cy:9"),
        (",x,y,z\nAda,1,0,2\nBo,0,3,0", "matrix", "LAda-Rx:1 LAda-Rz:2 LBo-Ry:3"),
        ("1 2 0\n2 1 3\n0 3 1", "--format matrix", "1-2:2 2-3:3"),
        ("Hund,Katze\na,b\nb,c\nc,a", "--header", "a-b:1 a-c:1 b-c:1"),
    ] {
        let notes = read_with(&ReadOptions::new(), text).1;
        let message = notes.iter().find(|note| note.is_warning()).expect(text).to_string();
        assert!(message.contains(words), "{message}");
        follow(&message, text, expected);
    }
}

#[test]
fn a_wrong_reading_is_refused_with_the_rows_and_advice_that_works() {
    for (text, shown, expected) in [
        (
            "1500000007 11 12\n1500000460 12 13\n1500000460 13 11",
            "[1] \"1500000007\"",
            "11-12:1 11-13:1 12-13:1",
        ),
        (
            "X,90,a,1001,b,1002,,0\nX,90,b,1002,c,1003,,0\nY,91,c,1003,a,1001,Y,0",
            "[5] \"b\"",
            "a-b:1 a-c:1 b-c:1",
        ),
        ("town,who,whom,n\nRome,a,b,5\nOslo,b,c,3", "[2] \"who\" = \"a\"", "a-b:1 b-c:1"),
        ("a,likes,b\nb,knows,c", "[3] \"b\", \"c\"", "a-b:1 b-c:1"),
    ] {
        let error = ReadOptions::new().read(text.as_bytes(), "input").expect_err(text);
        assert!(error.kind() == Ambiguous && error.to_string().contains(shown), "{error}");
        follow(&error.to_string(), text, expected);
    }
    let text = "a b friend\nb c foe";
    follow(&ReadOptions::new().read(text.as_bytes(), "input").unwrap_err().to_string(), text, "a-b:1 b-c:1");
}

#[test]
fn picked_ends_do_not_make_weights_of_their_ids() {
    let text = "a,1001,b,1002\nb,1002,c,1003\nc,1003,a,1001";
    let notes = read_with(ReadOptions::new().source_column("1").target_column("3"), text).1;
    assert!(notes[0].is_warning() && notes[0].to_string().contains("ids"), "{notes:?}");
    let text = "20 1 2 A B\n40 1 2 A B";
    assert_eq!(read_clearly(ReadOptions::new().source_column("2").target_column("3"), text), "1-2:2");
}

#[test]
fn the_note_names_each_column_that_could_be_the_weight() {
    let names: Vec<_> = (b'a'..=b'l').map(|letter| format!("score_{}", char::from(letter))).collect();
    let text = format!("#node1\tnode2\t{}\nx\ty{}", names.join("\t"), "\t0.5".repeat(names.len()));
    let note = ReadOptions::new().read(text.as_bytes(), "input").unwrap().1[0].to_string();
    assert!(names.iter().all(|name| note.contains(name)), "{note}");
    assert_eq!(read_clearly(ReadOptions::new().weight("score_l"), &text), "x-y:0.5");
}

#[test]
fn prose_in_a_comment_changes_nothing() {
    for comment in
        ["# my karate club", "# u v count", "# weight is distance", "#one\ttwo\tthree", "# i j time"]
    {
        let (graph, _) =
            ReadOptions::new().read(format!("{comment}\n1\t2\t5\n2\t3\t7").as_bytes(), "-").unwrap();
        assert_eq!(outline(&graph), "1-2:5 2-3:7", "{comment}");
    }
}

#[test]
fn one_kind_of_vertex_is_no_second_mode() {
    for header in [
        "user_id,friend_id",
        "from_id,to_id",
        "employee_id,manager_id",
        "paper_id,cited_paper_id",
        "id1,id2",
        "home_id,away_id",
        "user_id,blocked_id",
        "node,adjacent",
    ] {
        assert_eq!(read_clearly(&ReadOptions::new(), &format!("{header}\n1,2\n2,3")), "1-2:1 2-3:1");
    }
    assert_eq!(read_clearly(&ReadOptions::new(), "user_id,movie_id\n1,8\n2,8"), "1-8:1 2-8:1");
}

#[test]
fn good_files_get_no_warning() {
    type Shape = fn(u32, u32, &mut Rng) -> [u32; 2];
    let shapes: [(&str, Shape); 6] = [
        ("path", |at, _, _| [at, at + 1]),
        ("star", |at, _, _| [0, at + 1]),
        ("tree", |at, _, rng| [at + 1, rng.u32(0..=at)]),
        ("random", |_, count, rng| [rng.u32(..count / 3), rng.u32(..count / 3)]),
        ("sparse", |_, _, rng| [rng.u32(..), rng.u32(..)]),
        ("two-mode", |_, count, rng| [5000 + rng.u32(..count / 3), 1 + rng.u32(..count / 2)]),
    ];
    let weights: [fn(u32, &mut Rng) -> String; 5] = [
        |_, _| String::new(),
        |_, rng| format!(" {}", rng.u32(1..6)),
        |_, rng| format!(" {}", 1 + 1000 / rng.u32(1..1000)),
        |_, rng| format!(" 0.{}", rng.u32(1..1000)),
        |at, _| format!(" {}", at + 1),
    ];
    let mut rng = Rng::with_seed(1);
    for ((name, shape), (kind, weight)) in
        shapes.iter().flat_map(|shape| weights.iter().enumerate().map(move |weight| (shape, weight)))
    {
        for (count, is_sorted) in
            [20, 300, 4000].into_iter().flat_map(|count| [(count, false), (count, true)])
        {
            let mut edges: Vec<_> = (0..count).map(|at| shape(at, count, &mut rng)).collect();
            if is_sorted {
                edges.sort_unstable();
            }
            let rows = edges
                .iter()
                .zip(0..)
                .map(|([from, to], at)| format!("{from} {to}{}\n", weight(at, &mut rng)));
            let notes = read_with(&ReadOptions::new(), rows.collect::<String>()).1;
            assert!(!notes.iter().any(Note::is_warning), "{name} {kind} {count} {is_sorted} {notes:?}");
        }
    }
}

#[test]
fn a_table_of_two_modes_is_never_taken_for_metis() {
    assert_eq!(read_with(ReadOptions::default().two_mode(true), "1 1\n1 2").0, "L1-R1:1 L1-R2:1");
}
