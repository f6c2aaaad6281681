//! Files that are read in many parts give what one pass over their edges gives, on any number of threads.

use std::collections::{BTreeMap, HashMap};

use fastrand::Rng;
use predom_io::ReadErrorKind::{Malformed, Weight};
use predom_io::{Graph, GraphFormat, ReadOptions, Repeats};

use crate::support::{assert_refused, assert_refused_with};

const EDGES: usize = 100_000;

fn read_on(threads: usize, options: &ReadOptions, text: &str) -> Graph {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| options.read(text.as_bytes(), "input").unwrap().0)
}

fn edges_of(graph: &Graph) -> BTreeMap<[usize; 2], u64> {
    graph.edges().map(|(from, to, weight)| ([from.index(), to.index()], weight.to_f64() as u64)).collect()
}

#[test]
fn an_edge_list_keeps_the_order_of_first_mention_and_the_policy() {
    let mut rng = Rng::with_seed(1);
    // Lines inside quotes look like rows to a task that starts there.
    let name = |number: u32| match number % 5 {
        0 => format!("v{number}"),
        1 => format!("{number}\n1,2,3\n4,5,x\n"),
        2 => format!("{number}000"),
        _ => number.to_string(),
    };
    let weight = |rng: &mut Rng| if rng.u8(..) == 0 { (1 << 57) + 1 } else { rng.u64(0..4) };
    let mut edges: Vec<_> =
        (0..EDGES).map(|_| ([rng.u32(..300), rng.u32(..40_000)].map(name), weight(&mut rng))).collect();
    for (repeats, is_mirrored) in [(Repeats::Auto, false), (Repeats::Max, false), (Repeats::Auto, true)] {
        let mut rows = edges.clone();
        rows.extend(
            edges
                .iter()
                .filter(|_| is_mirrored)
                .map(|([from, to], weight)| ([to.clone(), from.clone()], *weight)),
        );
        let (mut text, mut order, mut vertices) = ("from,to,weight\n".to_owned(), Vec::new(), HashMap::new());
        let mut expected = BTreeMap::<_, u128>::new();
        for (at, (names, weight)) in rows.iter().enumerate() {
            let [from, to] =
                names.clone().map(|name| if name.contains('\n') { format!("\"{name}\"") } else { name });
            text += &format!("{from},{to},{weight}\n");
            let [from, to] = names.each_ref().map(|name| {
                *vertices.entry(name).or_insert_with(|| {
                    order.push(name.as_str());
                    order.len() - 1
                })
            });
            if from != to && *weight > 0 && at < EDGES {
                let (sum, weight) =
                    (expected.entry([from.min(to), from.max(to)]).or_default(), u128::from(*weight));
                *sum = if repeats == Repeats::Max { weight.max(*sum) } else { *sum + weight };
            }
        }
        let graph = read_on(1, ReadOptions::new().repeats(repeats), &text);
        assert!(graph.vertices().map(|vertex| graph.name(vertex)).eq(order));
        let found = graph.edges().map(|(from, to, weight)| ([from.index(), to.index()], weight.to_string()));
        assert!(found.eq(expected.into_iter().map(|(ends, weight)| (ends, weight.to_string()))));
        assert!(graph.edges().all(|(from, to, weight)| graph.neighbors(to).len() > 20
            || graph.neighbors(to).any(|arc| arc == (from, weight))));
        assert_eq!(read_on(5, ReadOptions::new().repeats(repeats), &text), graph);
        rng.shuffle(&mut edges);
    }
}

#[test]
fn the_first_fault_is_the_one_reported() {
    let row = |at: usize| format!("{at} {} {}\n", at + 1, if at % 40_000 == 39_999 { "-1" } else { "1" });
    assert_refused((0..EDGES).map(row).collect::<String>(), Weight, 40_000, "negative");
}

#[test]
fn metis_rows_keep_their_numbers() {
    let weight = |lower: usize| lower as u64 % 7 + 1;
    let row = |vertex: usize| {
        let [before, after] = [(vertex + EDGES - 1) % EDGES, (vertex + 1) % EDGES];
        format!("% a comment\r\n{} {} {} {}\r\n", after + 1, weight(vertex), before + 1, weight(before))
    };
    let text = format!("{EDGES} {EDGES} 1\n{}", (0..EDGES).map(row).collect::<String>());
    let mut metis = ReadOptions::new();
    metis.format(GraphFormat::Metis);
    let ring = (0..EDGES)
        .map(|vertex| (if vertex + 1 < EDGES { [vertex, vertex + 1] } else { [0, vertex] }, weight(vertex)));
    assert!(edges_of(&read_on(3, &metis, &text)) == ring.collect());
    assert_refused_with(
        &metis,
        text.replace("\n90001 ", "\n90002 "),
        Malformed,
        Some(180_001),
        "does not list it back",
    );
}

#[test]
fn a_file_on_disk_gives_what_its_bytes_give() {
    let mut text: String = (0..2 * EDGES).map(|at| format!("v{at} v{}\n", at / 3)).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    // It is loaded a MiB at a time, so the second file has nothing left over.
    for length in [text.len(), text.len().next_multiple_of(1 << 20)] {
        text += &"\n".repeat(length - text.len());
        std::fs::write(&file, &text).unwrap();
        assert_eq!(predom_io::read(&file).unwrap(), read_on(1, &ReadOptions::new(), &text));
    }
}
