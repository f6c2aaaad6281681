//! Damaged files give a graph or an error, and never a panic.

use fastrand::Rng;
use predom_io::{ClusteringOptions, GraphFormat, ReadOptions, Repeats};

use crate::support::sample_files;
use crate::workbooks::{parts, zipped};

const FORMATS: [GraphFormat; 10] = [
    GraphFormat::EdgeList,
    GraphFormat::Metis,
    GraphFormat::MatrixMarket,
    GraphFormat::Gml,
    GraphFormat::GraphMl,
    GraphFormat::Pajek,
    GraphFormat::Gexf,
    GraphFormat::NodeLink,
    GraphFormat::Matrix,
    GraphFormat::Sif,
];

#[rustfmt::skip]
const INSERTS: [&str; 28] = [
    "\n", "\r", " ", "\t", ",", ";", "\"", "'", "#", "%", "*", "[", "]", "<", ">", "/", "&", "{'", "}", "-", "0", ".", "e999",
    "4294967296", "99999999999999999999", "é", "\u{feff}", "🙂",
];

fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let start = rng.usize(..=bytes.len());
    let end = bytes.len().min(start + rng.usize(..24));
    match rng.u8(..8) {
        0 => bytes.truncate(start),
        1 if start < end => bytes[start] = rng.u8(..),
        2 if start < end => bytes[start] ^= 1 << rng.u8(..7),
        3 | 4 => drop(bytes.drain(start..end)),
        5 => {
            let (copy, at) = (bytes[start..end].to_vec(), rng.usize(..=bytes.len()));
            bytes.splice(at..at, copy);
        }
        _ => drop(bytes.splice(start..start, rng.choice(INSERTS).unwrap().bytes())),
    }
}

fn random_options(rng: &mut Rng) -> ReadOptions {
    let mut options = ReadOptions::new();
    match rng.u8(..18) {
        0 | 1 => options.format(rng.choice(FORMATS).unwrap()),
        2 => options.unweighted(true),
        3 => options.header(rng.bool()),
        4 => options.weight(rng.choice(["1", "4", "weight", ""]).unwrap()),
        5 => options.source_column("2"),
        6 => options.repeats(Repeats::Max),
        7 => options.delimiter(rng.choice([",", "space", "#", "{"]).unwrap().parse().unwrap()),
        8 => options.two_mode(true),
        9 => options.two_mode(true).format(GraphFormat::Matrix),
        10 => options.comments(rng.bool()),
        _ => &mut options,
    };
    options
}

fn rounds() -> usize {
    std::env::var("PROPTEST_CASES").map_or(1000, |cases| cases.parse().unwrap())
}

/// Whether `bytes` are read. They have to give a sound graph, or an error of one line.
fn is_read(bytes: &[u8], name: &str, options: &ReadOptions) -> bool {
    let case = || format!("{name} {options:?} {}", bytes.escape_ascii());
    let read = std::panic::catch_unwind(|| options.read_with_attributes(bytes, name));
    match read.unwrap_or_else(|_| panic!("{}", case())) {
        Ok((graph, _, notes)) => {
            assert!(notes.iter().all(|note| !note.to_string().contains(char::is_control)), "{}", case());
            for (from, to, weight) in graph.edges() {
                assert!(graph.neighbors(to).any(|arc| arc == (from, weight)), "{}", case());
                assert_eq!(graph.vertex(graph.name(from)), Ok(from), "{}", case());
            }
            true
        }
        Err(error) => {
            let message = error.to_string();
            assert!(message.starts_with(name) && !message.contains(char::is_control), "{}", case());
            false
        }
    }
}

#[test]
fn damaged_files_give_a_sound_graph_or_one_line() {
    let (mut rng, mut counts) = (Rng::with_seed(1), [0; 2]);
    for path in sample_files() {
        let (original, name) = (std::fs::read(&path).unwrap(), path.file_name().unwrap().to_str().unwrap());
        for _ in 0..rounds() {
            let mut bytes = original.clone();
            (0..rng.u8(1..6)).for_each(|_| mutate(&mut bytes, &mut rng));
            let (options, name) = (random_options(&mut rng), if rng.bool() { name } else { "-" });
            counts[usize::from(is_read(&bytes, name, &options))] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > rounds()), "refused and read: {counts:?}");
}

/// The checksums of the archive would catch most damage from outside.
#[test]
fn so_do_workbooks_that_are_damaged_inside() {
    let (mut rng, mut counts) = (Rng::with_seed(1), [0; 2]);
    let original = parts(&[("People", "Id|Label\n1|Ada"), ("Calls", "from|to|weight\na|b|1\nb|7|0.5")]);
    for _ in 0..5 * rounds() {
        let mut parts = original.clone();
        let part = &mut parts[rng.usize(..original.len())].1;
        (0..rng.u8(1..3)).for_each(|_| mutate(part, &mut rng));
        counts[usize::from(is_read(&zipped(&parts), "-", &random_options(&mut rng)))] += 1;
    }
    assert!(counts.iter().all(|&count| count > rounds() / 10), "refused and read: {counts:?}");
}

/// Small tables of the cells that the rule turns on, as a graph, as a clustering and as positions.
#[test]
fn so_do_tables_of_any_cells() {
    let cells = [
        "", "0", "0", "1", "1", "2", "3", "2.0", "0.5", "NA", "a", "b", "#a", "#", "from", "to", "weight",
        "x", "Ada:", "\"", "{}",
    ];
    let graph = ReadOptions::new().read("a b\nb 1\n1 0".as_bytes(), "-").unwrap().0;
    let (mut rng, mut counts) = (Rng::with_seed(1), [0; 2]);
    for _ in 0..5 * rounds() {
        let (width, separator) = (rng.usize(1..6), rng.choice([",", "\t", " "]).unwrap());
        let row = |_| {
            let width = if rng.u8(..5) == 0 { rng.usize(1..6) } else { width };
            Vec::from_iter((0..width).map(|_| rng.choice(cells).unwrap())).join(separator) + "\n"
        };
        let text = String::from_iter((0..=width).map(row));
        let text = String::from_iter(text.split_inclusive('\n').take(rng.usize(1..7)));
        counts[usize::from(is_read(text.as_bytes(), "-", &random_options(&mut rng)))] += 1;
        let others = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            let clustering = ClusteringOptions::new().read(&graph, text.as_bytes(), "-");
            (clustering.is_ok(), ReadOptions::new().read_positions(&graph, text.as_bytes(), "-").is_ok())
        }));
        assert!(others.is_ok(), "{text:?}");
    }
    assert!(counts.iter().all(|&count| count > rounds() / 2), "refused and read: {counts:?}");
}
