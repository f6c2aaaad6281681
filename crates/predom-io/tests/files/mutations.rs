//! Damaged files give a graph or an error, and never a panic.

use fastrand::Rng;
use predom_io::{GraphFormat, ReadOptions, Repeats};

use crate::support::sample_files;

const FORMATS: [GraphFormat; 8] = [
    GraphFormat::EdgeList,
    GraphFormat::Metis,
    GraphFormat::MatrixMarket,
    GraphFormat::Gml,
    GraphFormat::GraphMl,
    GraphFormat::Pajek,
    GraphFormat::Gexf,
    GraphFormat::NodeLink,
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
    match rng.u8(..14) {
        0 | 1 => options.format(rng.choice(FORMATS).unwrap()),
        2 => options.unweighted(true),
        3 => options.header(rng.bool()),
        4 => options.weight(rng.choice(["1", "4", "weight", ""]).unwrap()),
        5 => options.source_column("2"),
        6 => options.repeats(Repeats::Max),
        7 => options.delimiter(rng.choice([",", "space", "#", "{"]).unwrap().parse().unwrap()),
        _ => &mut options,
    };
    options
}

#[test]
fn damaged_files_give_a_sound_graph_or_one_line() {
    let rounds = std::env::var("PROPTEST_CASES").map_or(1000, |cases| cases.parse().unwrap());
    let (mut rng, mut read, mut refused) = (Rng::with_seed(1), 0, 0);
    for path in sample_files() {
        let (original, name) = (std::fs::read(&path).unwrap(), path.file_name().unwrap().to_str().unwrap());
        for _ in 0..rounds {
            let mut bytes = original.clone();
            (0..rng.u8(1..6)).for_each(|_| mutate(&mut bytes, &mut rng));
            let (options, name) = (random_options(&mut rng), if rng.bool() { name } else { "-" });
            let case = || format!("{name} {options:?} {}", bytes.escape_ascii());
            match std::panic::catch_unwind(|| options.read_with_attributes(&bytes[..], name))
                .unwrap_or_else(|_| panic!("{}", case()))
            {
                Ok((graph, _, notes)) => {
                    read += 1;
                    assert!(
                        notes.iter().all(|note| !note.to_string().contains(char::is_control)),
                        "{}",
                        case()
                    );
                    for (from, to, weight) in graph.edges() {
                        assert!(graph.neighbors(to).any(|arc| arc == (from, weight)), "{}", case());
                        assert_eq!(graph.vertex(graph.name(from)), Ok(from), "{}", case());
                    }
                }
                Err(error) => {
                    refused += 1;
                    let message = error.to_string();
                    assert!(message.starts_with(name) && !message.contains(char::is_control), "{}", case());
                }
            }
        }
    }
    assert!(read > rounds && refused > rounds, "{read} were read and {refused} refused");
}
