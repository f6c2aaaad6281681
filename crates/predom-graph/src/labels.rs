//! Indices, sorted by a label.

/// No vertex, node or label.
pub const NONE: u32 = u32::MAX;

/// Sorts indices by their label, which is below `count` or `NONE` for an index to leave out. Those
/// with label `l` are `indices[first[l]..first[l + 1]]`, rising. Returns `(first, indices)`.
pub fn group_by_label(labels: &[u32], count: usize) -> (Vec<u32>, Vec<u32>) {
    let labelled = || labels.iter().enumerate().filter(|&(_, &label)| label != NONE);
    let mut first = vec![0u32; count + 2];
    labelled().for_each(|(_, &label)| first[label as usize + 2] += 1);
    (2..count + 2).for_each(|at| first[at] += first[at - 1]);
    let mut indices = vec![0; first[count + 1] as usize];
    for (index, &label) in labelled() {
        indices[first[label as usize + 1] as usize] = index as u32;
        first[label as usize + 1] += 1;
    }
    first.pop();
    (first, indices)
}

/// Numbers the labels from 0 by their first members, and returns their count. Each `NONE` gets its own.
pub fn renumber(labels: &mut [u32]) -> usize {
    let bound = labels.iter().map(|label| label.wrapping_add(1)).max().unwrap_or(0);
    let (mut numbers, mut count) = (vec![NONE; bound as usize], 0);
    for label in labels {
        let mut own = NONE;
        let number = numbers.get_mut(*label as usize).unwrap_or(&mut own);
        if *number == NONE {
            *number = count;
            count += 1;
        }
        *label = *number;
    }
    count as usize
}
