//! The right label on the right vertex, whichever tool wrote the clustering.

use predom_graph::Clustering;
use predom_io::{
    ClusteringOptions, Entries, LabelledClustering, Matching, Note, ReadError, ReadOptions, Setting,
};

use crate::advice::remedies;

/// The vertices of a ring of three cliques of four, in the order of the cliques.
const NUMBERS: [&str; 12] = ["1", "4", "7", "10", "2", "5", "8", "11", "3", "6", "9", "12"];
const WORDS: [&str; 12] = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"];

fn ring(names: [&str; 12]) -> String {
    let pairs = (0..12).flat_map(|one| (one + 1..one / 4 * 4 + 4).map(move |other| (one, other)));
    pairs
        .chain([(3, 4), (7, 8), (11, 0)])
        .map(|(one, other)| format!("{} {}\n", names[one], names[other]))
        .collect()
}

/// A line for each vertex of the ring, from its position.
fn lines(line: impl Fn(usize) -> String) -> String {
    (0..12).map(|at| line(at) + "\n").collect()
}

fn read(graph: &str, text: &str, options: &ClusteringOptions) -> Result<LabelledClustering, ReadError> {
    let (graph, attributes, _) = ReadOptions::new().read_with_attributes(graph.as_bytes(), "graph").unwrap();
    options.clone().attributes(&attributes).read(&graph, text.as_bytes(), "input")
}

#[track_caller]
fn assert_finds_the_cliques(graph: &str, text: &str, options: &ClusteringOptions) {
    let read = read(graph, text, options).unwrap_or_else(|error| panic!("{error} in {text}"));
    let cliques = Clustering::from_labels(read.clustering().graph(), |vertex| vertex.index() / 4);
    assert!(*read.clustering() == cliques, "{text}: {:?}", read.notes());
}

/// Follows the first advice on `text`, which has to name `option` and to lead to the cliques.
#[track_caller]
fn assert_advises(graph: &str, text: &str, option: &str) {
    let mut options = ClusteringOptions::new();
    let message = read(graph, text, &options).expect_err(text).message();
    let remedies = &remedies(&message)[0];
    assert_eq!(remedies[0].option(), option, "{message:?}");
    for remedy in remedies {
        match remedy.setting() {
            Setting::Word(way) => options.matching(way.parse().unwrap()),
            Setting::Number(column) => options.cluster_column(column.to_string()),
            _ => options.skip_unknown(true),
        };
    }
    assert_finds_the_cliques(graph, text, &options);
}

#[test]
fn another_way_that_fits_better_is_named() {
    let by_position = |first: usize| lines(|at| format!("{} {}", at + first, at / 4));
    let positions = Vec::from_iter((1..=12).map(|number| number.to_string()));
    let edges = ring(std::array::from_fn(|at| positions[at].as_str()));
    for labels in [NUMBERS, WORDS] {
        let pajek =
            format!("*Vertices 12\n{}*Edges\n{edges}", lines(|at| format!("{} \"{}\"", at + 1, labels[at])));
        assert_advises(&pajek, &by_position(1), "matching");
        assert_advises(&ring(labels), &by_position(0), "matching");
        assert_advises(&ring(labels), "0 1 2 3\n4 5 6 7\n8 9 10 11", "matching");
    }
    let from_zero = lines(|at| format!("{} {}", NUMBERS[at].parse::<usize>().unwrap() - 1, at / 4));
    assert_advises(&ring(NUMBERS), &from_zero, "matching");
    assert_advises(&edges, &lines(|at| format!("CELL-{},{}", WORDS[at], at / 4 + 1)), "matching");
}

#[test]
fn vertices_that_an_edge_list_lacks_can_be_skipped() {
    let (graph, table) = (ring(WORDS), lines(|at| format!("{},{}", WORDS[at], at / 4)) + "m,0\nn,3");
    assert_advises(&graph, &table, "skip_unknown");
    let skipped = read(&graph, &table, ClusteringOptions::new().skip_unknown(true)).unwrap();
    assert!(skipped.notes().contains(&Note::UnknownSkipped(2)));
    assert!(read(&graph, "x,1\ny,1", ClusteringOptions::new().skip_unknown(true)).is_err());
    let few = read(&graph, "a,1\nx,1\ny,1", &ClusteringOptions::new()).unwrap_err();
    assert!(!few.to_string().contains("skip_unknown(true)"), "{few}");
    // A label for each number from 0, of which no edge has the first.
    assert_advises(&ring(NUMBERS), &format!("9\n{}", lines(|at| (at % 3).to_string())), "skip_unknown");
}

#[test]
fn pandas_s_header_never_shifts_the_labels() {
    let numbers = Vec::from_iter((0..12).map(|number| number.to_string()));
    let (graph, labels) =
        (ring(std::array::from_fn(|at| numbers[at].as_str())), lines(|at| (at / 4).to_string()));
    for skips in [false, true] {
        assert_finds_the_cliques(
            &graph,
            &format!("0\n{labels}"),
            ClusteringOptions::new().skip_unknown(skips),
        );
    }
    assert_advises(&graph, &format!("{labels}7"), "skip_unknown");
    let weak = read(
        &graph,
        &format!("0\n{}", lines(|at| (at * at % 5).to_string())),
        ClusteringOptions::new().skip_unknown(true),
    );
    assert!(weak.unwrap_err().to_string().contains("header"));
}

#[test]
fn the_column_that_is_most_surely_named_holds_the_clusters() {
    let table =
        |header: &str| format!("{header}\n{}", lines(|at| format!("{},{},{}", WORDS[at], at % 2, at / 4)));
    for header in [
        "cell,group,seurat_clusters",
        ",RNA_snn_res.0.5,seurat_clusters",
        ",group,RNA_snn_res.0.5",
        "node,sample,cluster",
        "node,cluster_size,group",
    ] {
        assert_finds_the_cliques(&ring(WORDS), &table(header), &ClusteringOptions::new());
    }
    let swapped = lines(|at| format!("{},{},{}", WORDS[at], at / 4, at % 2));
    assert_advises(&ring(WORDS), &format!("cell,leiden_1,leiden_2\n{swapped}"), "cluster_column");
    let string = lines(|at| format!("MCL\t{}\t4\t{}\tP{at}", at / 4, WORDS[at]));
    let string =
        format!("#clustering method\tcluster number\tgene count\tprotein name\tidentifier\n{string}");
    assert_finds_the_cliques(&ring(WORDS), &string, &ClusteringOptions::new());
}

#[test]
fn each_tool_s_file_gives_the_cliques() {
    for names in [NUMBERS, WORDS] {
        let quoted = |quote: &str| names.map(|name| format!("{quote}{name}{quote}"));
        let clusters = |quote: &str, between: &str, row: &dyn Fn(usize, String) -> String| {
            Vec::from_iter(
                quoted(quote).chunks(4).enumerate().map(|(at, members)| row(at, members.join(between))),
            )
        };
        let records = |record: &dyn Fn(usize) -> String| Vec::from_iter((0..12).map(record));
        let files = [
            format!(
                "Cluster,Size,Members\n{}",
                clusters("", " ", &|at, all| format!("{at},4,\"{all}\"")).join("\n")
            ),
            clusters("", "\t", &|at, all| format!("SET_{at}\tsome words\t{all}")).join("\n"),
            clusters("", " ", &|at, all| format!("{at}: {all}")).join("\n"),
            clusters("", "\t", &|at, all| format!("{}\tna\t{all}", at + 1)).join("\n"),
            clusters("", ", ", &|at, all| format!("Community {}: {all}", at + 1)).join("\n"),
            clusters("", ",", &|at, all| format!("C{at}:{all}")).join("\n"),
            clusters("", ", ", &|at, all| format!("Community {at}: [{all}]")).join("\n"),
            clusters("'", ", ", &|at, all| format!("Cluster {at} (4 nodes): frozenset({{{all}}})"))
                .join("\n"),
            "Found these\n".to_owned()
                + &clusters("'", ", ", &|at, all| format!("c{at}: {{{all}}}")).join("\n"),
            clusters("'", ", ", &|_, all| format!("[{all}]")).join("\n"),
            format!("[{}]", clusters("'", ", ", &|_, all| format!("frozenset({{{all}}})")).join(", ")),
            format!("{{{}}}", records(&|at| format!("'{}': np.int64({})", names[at], at / 4)).join(", ")),
            format!("{{{}}}", clusters("\"", ",", &|at, all| format!("\"c{at}\": [{all}]")).join(",")),
            format!(
                "[{}]",
                clusters("\"", ",", &|at, all| format!(r#"{{"label": {at}, "nodes": [{all}]}}"#)).join(",")
            ),
            records(&|at| format!(r#"{{"id": "{}", "community": [{}]}}"#, names[at], at / 4)).join("\n"),
            format!(
                r#"{{"nodes": [{}]}}"#,
                records(&|at| format!(
                    r#"{{"path": [{}, {at}], "name": "{}", "id": {at}}}"#,
                    at / 4,
                    names[at]
                ))
                .join(",")
            ),
            format!(
                "# path flow name id\n{}*Links directed\n1 2 0.5",
                lines(|at| format!("{}:1:{at} 0.1 \"{}\" {at}", at / 4, names[at]))
            ),
            format!(
                "path,flow,name,node_id\n{}",
                lines(|at| format!("{}:{at},0.1,\"{}\",{at}", at / 4, names[at]))
            ),
        ];
        files.iter().for_each(|file| assert_finds_the_cliques(&ring(names), file, &ClusteringOptions::new()));
    }
    let floats = lines(|at| format!("{}.000e+00 {}.000e+00", NUMBERS[at], at / 4));
    assert_finds_the_cliques(&ring(NUMBERS), &floats, &ClusteringOptions::new());
}

#[test]
fn an_overlap_is_refused_by_that_name() {
    let lfr = |last: &str| {
        format!("{}12\t{last} \n", lines(|at| format!("{}\t{} ", at % 11 + 1, at % 11 / 4)).repeat(10))
    };
    let files = [
        "1\t1 \n2\t1 2 \n3\t2 \n4\t2 ".to_owned(),
        lfr("2 1"),
        "1 2 3 4 5\n3 4 5 6\n1 2 5 6 7 8".to_owned(),
        "A\tna\t1\t2\t3\nB\tna\t3\t4".to_owned(),
        r#"{"1": [0], "2": [0, 1], "3": [1]}"#.to_owned(),
    ];
    for file in files {
        let error = read(&ring(NUMBERS), &file, &ClusteringOptions::new()).unwrap_err();
        assert!(error.to_string().contains("overlap") && error.line().is_some(), "{error}");
    }
}

#[test]
fn numbers_as_labels_have_several_spellings() {
    let notes = |text| read("a b\nb c", text, &ClusteringOptions::new()).unwrap().notes()[1..].to_vec();
    assert_eq!(notes("-1.000e+00\n0.000e+00\n0.000e+00"), [Note::Unlabelled(1)]);
    let count =
        |text| read("a b\nb c", text, &ClusteringOptions::new()).unwrap().clustering().cluster_count();
    assert_eq!(
        ["a,1\nb,1.0\nc,2\na,1e+00", "a,1.1\nb,1.10\nc,1", "a,1\nb,1.0\nc,x", "a,7\nb,007\nc,7"].map(count),
        [2, 3, 3, 2]
    );
}

#[test]
fn labels_at_random_are_seldom_refused() {
    let (mut random, mut refusals) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..500 {
        let count = random.usize(6..60);
        let edges = String::from_iter(
            (0..3 * count).map(|_| format!("{} {}\n", random.usize(..count), random.usize(..count))),
        );
        let graph = ReadOptions::new()
            .format(predom_io::GraphFormat::EdgeList)
            .read(edges.as_bytes(), "-")
            .unwrap()
            .0;
        let entries =
            Entries::labels(graph.vertices().map(|_| Some(random.u32(..3)))).usually(Matching::Order);
        refusals += usize::from(ClusteringOptions::new().find_vertices(&graph, &entries).is_err());
    }
    assert!(refusals <= 5, "{refusals}");
}
