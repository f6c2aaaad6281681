//! How far two clusterings agree.

use predom_graph::internal::group_by_label;
use predom_leiden::internal::Tally;

/// Labels that are below `count`.
#[derive(Clone, Copy)]
pub(crate) struct Labels<'a> {
    pub(crate) labels: &'a [u32],
    pub(crate) count: usize,
}

impl Labels<'_> {
    pub(crate) fn sizes(self) -> Vec<u32> {
        let mut sizes = vec![0; self.count];
        self.labels.iter().for_each(|&label| sizes[label as usize] += 1);
        sizes
    }
}

/// Hubert and Arabie's adjusted Rand index, which is 1 for equal clusterings and about 0 for unrelated ones. Only
/// `tied` vertices have an edge. The others are alone in both, and are left out.
pub(crate) fn agreement(one: Labels<'_>, other: Labels<'_>, tied: usize) -> f64 {
    let pairs = |size: u32| u128::from(size) * u128::from(size.saturating_sub(1)) / 2;
    let (first, members) = group_by_label(one.labels, one.count);
    let (mut tally, mut left, mut both) = (Tally::<i32>::new(other.count), 0, 0);
    for ends in first.windows(2) {
        left += pairs(ends[1] - ends[0]);
        for &member in &members[ends[0] as usize..ends[1] as usize] {
            tally.add(other.labels[member as usize], 1);
        }
        tally.drain(|_, size| both += pairs(size as u32));
    }
    let (right, all) = (other.sizes().into_iter().map(pairs).sum::<u128>(), pairs(tied as u32));
    if both == left && both == right {
        return 1.0;
    }
    let excess = (both * all) as i128 - (left * right) as i128;
    2.0 * excess as f64 / ((left + right) * all - 2 * left * right) as f64
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(predom_testkit::config(256))]

        #[test]
        fn it_is_the_index_of_the_table_of_pairs(rows in prop::collection::vec((0..4u32, 0..5u32), 0..12)) {
            let mut table = [[0.0f64; 2]; 2];
            for (at, one) in rows.iter().enumerate() {
                for other in &rows[..at] {
                    table[usize::from(one.0 == other.0)][usize::from(one.1 == other.1)] += 1.0;
                }
            }
            let [[neither, right], [left, both]] = table;
            let expected = if left + right == 0.0 {
                1.0
            } else {
                2.0 * (both * neither - left * right)
                    / ((both + left) * (left + neither) + (both + right) * (right + neither))
            };
            let (one, other): (Vec<u32>, Vec<u32>) = rows.iter().copied().unzip();
            let index = agreement(Labels { labels: &one, count: 4 }, Labels { labels: &other, count: 5 }, rows.len());
            prop_assert!((index - expected).abs() < 1e-12, "{index} is not {expected}");
        }
    }
}
