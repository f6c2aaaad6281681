//! Personalised PageRank by pushes, after Andersen, Chung and Lang.
//!
//! Each push scans a vertex's edges, and settles at least `RESTART · TOLERANCE` of the walk for each. So a walk costs at
//! most a million scanned edges beyond its seed's own, on any graph.

use std::collections::VecDeque;

use predom_graph::internal::Rows;
use prefetch_index::prefetch_index;

/// The chance that a step of the walk returns to the seed.
const RESTART: f32 = 0.1;
/// A vertex is pushed while it holds more of the walk than this, for each of its edges.
const TOLERANCE: f32 = 1e-5;

/// Work arrays for walks on one graph. They are zero between walks, and only the pages in use are ever touched.
#[derive(Debug)]
pub(super) struct Walker {
    /// By vertex, what has yet to be pushed on. It is negative while the vertex waits in the queue.
    residuals: Vec<f32>,
    /// By vertex, what has come to rest.
    settled: Vec<f32>,
    touched: Vec<u32>,
    queue: VecDeque<u32>,
}

impl Walker {
    pub(super) fn new(count: usize) -> Walker {
        Walker {
            residuals: vec![0.0; count],
            settled: vec![0.0; count],
            touched: Vec::new(),
            queue: VecDeque::new(),
        }
    }

    /// The vertices that the walk from `seed` has pushed, each with its PageRank over its degree.
    pub(super) fn walk(&mut self, rows: &Rows, seed: u32) -> Vec<(u32, f64)> {
        let Walker { residuals, settled, touched, queue } = self;
        let mut pushed = Vec::new();
        if !rows.heads(seed).is_empty() {
            residuals[seed as usize] = -1.0;
            queue.push_back(seed);
        }
        while let Some(vertex) = queue.pop_front() {
            rows.prefetch(queue.as_slices().0, residuals, |_| ());
            queue.get(1).inspect(|&&coming| prefetch_index(&settled[..], coming as usize));
            let (amount, degree) =
                (-std::mem::take(&mut residuals[vertex as usize]), to_f32(rows.degree(vertex)));
            if settled[vertex as usize] == 0.0 {
                pushed.push((vertex, f64::from(degree)));
            }
            settled[vertex as usize] += RESTART * amount;
            for (head, units) in rows.arcs(vertex) {
                let (residual, part) =
                    (&mut residuals[head as usize], (1.0 - RESTART) * amount * (to_f32(units) / degree));
                if *residual == 0.0 {
                    touched.push(head);
                }
                *residual += part.copysign(*residual);
                // Most vertices fail the first test, which spares a look at their rows.
                if *residual > TOLERANCE && *residual > TOLERANCE * rows.heads(head).len() as f32 {
                    *residual = -*residual;
                    queue.push_back(head);
                }
            }
        }
        touched.drain(..).for_each(|vertex| residuals[vertex as usize] = 0.0);
        for (vertex, degree) in &mut pushed {
            *degree = f64::from(std::mem::take(&mut settled[*vertex as usize])) / *degree;
        }
        pushed
    }
}

/// The conversion from 128 bits is a slow call, which few weights need.
#[inline]
fn to_f32(units: u128) -> f32 {
    #[cold]
    fn wide(units: u128) -> f32 {
        units as f32
    }
    i64::try_from(units).map_or_else(|_| wide(units), |units| units as f32)
}

#[cfg(test)]
mod tests {
    use predom_testkit::{config, medium_graphs};
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(config(40))]

        #[test]
        fn it_falls_short_of_pagerank_by_no_more_than_is_left_unpushed(sample in medium_graphs(), seed in 0..1000u32) {
            let rows = sample.graph.rows();
            let seed = seed % rows.len() as u32;
            prop_assume!(!rows.heads(seed).is_empty());
            let mut exact = vec![0.0; rows.len()];
            for _ in 0..200 {
                let share = |head: u32, units: u128| 0.9 * exact[head as usize] * units as f64 / rows.degree(head) as f64;
                let step = |vertex| rows.arcs(vertex).map(|(head, units)| share(head, units)).sum::<f64>();
                exact = (0..rows.len() as u32).map(|vertex| step(vertex) + if vertex == seed { 0.1 } else { 0.0 }).collect();
            }
            let mut walker = Walker::new(rows.len());
            let pushed = walker.walk(rows, seed);
            prop_assert_eq!(&walker.walk(rows, seed), &pushed);
            for (vertex, score) in pushed {
                exact[vertex as usize] -= score * rows.degree(vertex) as f64;
            }
            prop_assert!(exact.iter().all(|&lack| lack > -1e-5));
            prop_assert!(exact.iter().sum::<f64>() < 1e-5 * (rows.arc_count() + 2) as f64);
        }
    }
}
