//! Strategies for random graphs.

use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::Sample;

/// A seeded configuration. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override it for longer runs.
pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 500,
        ..ProptestConfig::default()
    }
}

/// Turns a random word into a weight, and gives the power of ten on all weights.
type Weights = (fn(u64) -> i128, i32);

fn weights() -> impl Strategy<Value = Weights> {
    let kinds: [Weights; 8] = [
        (|_| 1, 0),
        (|_| 1, 0),
        (|word| (word % 2 + 1).into(), 0),
        (|word| (word % 4 + 1).into(), -1),
        (|word| 1 << (word % 5), 2),
        (|word| (word % 1000 + 1).into(), -2),
        // Too wide for 32 bits.
        (|word| i128::from(word % 3) * 10i128.pow(10) + i128::from(word / 3 % 2 + 1), 0),
        // Near ties that only 128 bits tell apart.
        (|word| i128::from(word % 3) * 10i128.pow(22) + i128::from(word / 3 % 2 + 1), -20),
    ];
    proptest::sample::select(kinds.to_vec())
}

/// Graphs of up to nine vertices: sparse and dense, often disconnected, and full of ties.
pub fn small_graphs() -> impl Strategy<Value = Sample> {
    let size = prop_oneof![1 => 1..6usize, 4 => 6..10usize];
    (size, weights(), 1..5usize).prop_flat_map(|(n, (weight, exponent), density)| {
        vec((0..n, 0..n, any::<u64>()), n / 2..=n * density).prop_map(move |edges| {
            Sample::new(n, edges.into_iter().map(|(u, v, word)| (u, v, weight(word))).collect(), exponent)
        })
    })
}

/// Small graphs whose total weight is the greatest that `i32` or `i64` is used for, or one more. The
/// bound is on four times the total, and on that times the number of vertices for a job with an α.
pub fn bounding_graphs() -> impl Strategy<Value = Sample> {
    let most = proptest::sample::select(vec![i128::from(i32::MAX), i128::from(i64::MAX)]);
    let shape = (2..9usize).prop_flat_map(|n| (Just(n), vec((0..n, 1..n, 0..4u32), 1..3 * n)));
    (shape, most, any::<[bool; 2]>()).prop_map(|((n, ends), most, [has_alpha, is_over])| {
        let total = most / (4 * if has_alpha { n as i128 } else { 1 }) + i128::from(is_over);
        let unit = total / ends.iter().map(|end| 8i128.pow(end.2)).sum::<i128>();
        let mut edges =
            Vec::from_iter(ends.iter().map(|&(u, step, power)| (u, (u + step) % n, unit * 8i128.pow(power))));
        edges[0].2 += total - edges.iter().map(|edge| edge.2).sum::<i128>();
        Sample::new(n, edges, 0)
    })
}

/// Graphs of up to a few hundred vertices, in shapes with deep trees and many levels.
pub fn medium_graphs() -> impl Strategy<Value = Sample> {
    prop_oneof![3 => shaped_graphs(10..=40), 1 => shaped_graphs(100..=300)]
}

/// Graphs that are large enough for flows to run in parallel batches.
pub fn large_graphs() -> impl Strategy<Value = Sample> {
    shaped_graphs(2500..=4000)
}

fn shaped_graphs(sizes: RangeInclusive<usize>) -> impl Strategy<Value = Sample> {
    (sizes, weights(), 0..7u8, any::<u64>()).prop_perturb(
        |(n, (weight, exponent), shape, word), mut random| {
            let mut below = |bound: usize| random.next_u64() as usize % bound;
            let width = if shape == 1 { 2 } else { n.isqrt() };
            let group = 3 + word as usize % 4;
            let mut ends = Vec::new();
            for v in 0..n {
                let start = v / group * group;
                match shape {
                    // Sparse and random.
                    0 => ends.extend((0..1 + below(2)).map(|_| (v, below(n)))),
                    // A ladder, and a grid with gaps.
                    1 | 2 => {
                        let steps = [(v + 1, (v + 1) % width > 0), (v + width, true)];
                        let kept =
                            steps.into_iter().filter(|&(u, ok)| ok && u < n && (shape == 1 || below(4) > 0));
                        ends.extend(kept.map(|(u, _)| (v, u)));
                    }
                    // A ring of cliques.
                    3 => ends.extend(
                        (start..v).map(|u| (u, v)).chain((v == start).then_some((v, (v + n - 1) % n))),
                    ),
                    // Cliques with a few edges between them.
                    4 => {
                        ends.extend((start..v).map(|u| (u, v)).chain((below(2) == 0).then(|| (v, below(n)))))
                    }
                    // A chain with short chords.
                    5 => ends.extend((0..1 + below(2)).map(|_| (v, v.saturating_sub(1 + below(3))))),
                    // Cycles that hang off earlier vertices.
                    _ => {
                        ends.push((v, if v == start { below(v + 1) } else { v - 1 }));
                        ends.extend((v + 1 == start + group).then(|| (v, below(start + 1))));
                    }
                }
            }
            Sample::new(
                n,
                ends.into_iter().map(|(u, v)| (u, v, weight(random.next_u64()))).collect(),
                exponent,
            )
        },
    )
}

/// Graphs of up to `most` vertices, many of which are twins: they have the same edges to all others.
pub fn twin_graphs(most: usize) -> impl Strategy<Value = Sample> {
    (4..=most, 1..4i128, any::<u64>()).prop_map(|(n, heaviest, seed)| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut kinds = Vec::new();
        while kinds.len() < n {
            kinds.extend(std::iter::repeat_n(kinds.len(), [1, 1, 1, 2, 3, 3, 4][random.usize(..7)]));
        }
        kinds.truncate(n);
        random.shuffle(&mut kinds);
        let density = random.usize(3..=9);
        let weight = |_| if random.usize(..n.max(10)) < density { random.i128(1..=heaviest) } else { 0 };
        let weights = Vec::from_iter((0..n * n).map(weight));
        let edge =
            |(u, v): (usize, usize)| (u, v, weights[kinds[u].min(kinds[v]) * n + kinds[u].max(kinds[v])]);
        let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
        Sample::new(n, pairs.map(edge).filter(|edge| edge.2 > 0).collect(), 0)
    })
}
