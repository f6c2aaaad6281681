use std::path::{Path, PathBuf};

use predom_graph::{Graph, GraphBuilder};
use predom_io::{Note, ReadErrorKind, ReadOptions};
use proptest::prelude::*;

/// The edges as `a-b:weight`, then the isolated vertices, whatever the order of the vertices.
pub fn outline(graph: &Graph) -> String {
    let mut edges: Vec<_> = graph
        .edges()
        .map(|(from, to, weight)| {
            let (from, to) = (graph.name(from), graph.name(to));
            format!("{}-{}:{weight}", from.min(to), from.max(to))
        })
        .collect();
    let isolated = graph.vertices().filter(|&vertex| graph.neighbors(vertex).len() == 0);
    let mut isolated: Vec<_> = isolated.map(|vertex| graph.name(vertex).to_owned()).collect();
    edges.sort();
    isolated.sort();
    [edges, isolated].concat().join(" ")
}

/// The outline of what `text` reads as, and the notes other than the guess.
#[track_caller]
pub fn read_with(options: &ReadOptions, text: impl AsRef<[u8]>) -> (String, Vec<Note>) {
    let (graph, mut notes) = options
        .read(text.as_ref(), "input")
        .unwrap_or_else(|error| panic!("{error} in {}", text.as_ref().escape_ascii()));
    notes.retain(|note| !matches!(note, Note::Guessed(_)));
    (outline(&graph), notes)
}

#[track_caller]
pub fn assert_reads(text: &str, expected: &str) {
    assert_eq!(read_with(&ReadOptions::new(), text).0, expected, "{text:?}");
}

#[track_caller]
pub fn assert_refused_with(
    options: &ReadOptions,
    text: impl AsRef<[u8]>,
    kind: ReadErrorKind,
    line: Option<usize>,
    words: &str,
) {
    let error = options.read(text.as_ref(), "input").expect_err("the file is read");
    assert_eq!((error.kind(), error.line()), (kind, line), "{error}");
    assert!(error.to_string().starts_with("input") && error.to_string().contains(words), "{error}");
}

#[track_caller]
pub fn assert_refused(text: impl AsRef<[u8]>, kind: ReadErrorKind, line: usize, words: &str) {
    assert_refused_with(&ReadOptions::new(), text, kind, Some(line), words);
}

pub fn sample_files() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testdata/formats");
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension != "md"));
    paths.sort();
    assert!(paths.len() > 20);
    paths
}

#[rustfmt::skip]
const FRAGMENTS: [&str; 44] = [
    "a", "B", "007", "7", "NA", "nan", "1e3", "12345678901234567890", "source", "target", "weight", "graph", " ", "\t",
    "\n", "\r", ",", ";", "|", "\"", "'", "\\", "#", "%", "*", "=", "+", "-", "@", "<b>", "&", "&amp;", "&#34;", "]]>",
    "[", "]", "(", ":", "{'", "}", "_", "é", "名", "🙂",
];

/// Graphs whose names are made of what the formats use as syntax. No vertex is isolated.
pub fn awkward_graphs() -> impl Strategy<Value = Graph> {
    let name =
        prop::collection::vec(prop::sample::select(&FRAGMENTS[..]), 1..4).prop_map(|parts| parts.concat());
    let weight = (1..100_000u32, -6..4).prop_map(|(digits, exponent)| format!("{digits}e{exponent}"));
    let edges =
        prop::collection::vec((any::<prop::sample::Index>(), any::<prop::sample::Index>(), weight), 1..16);
    (prop::collection::btree_set(name, 2..9), edges).prop_map(|(names, edges)| {
        let (names, mut builder) = (Vec::from_iter(names), GraphBuilder::new());
        for (from, step, weight) in edges {
            let from = from.index(names.len());
            let to = (from + 1 + step.index(names.len() - 1)) % names.len();
            builder.add_edge(&names[from], &names[to], weight).unwrap();
        }
        builder.build().unwrap()
    })
}
