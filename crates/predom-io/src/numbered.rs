//! The order in which METIS's tools list the vertices.

use predom_graph::internal::Names;

/// The vertices with the numbers that their `names` are, least first, or else one whose name is no number.
pub fn by_number(names: &Names) -> Result<Vec<(u64, u32)>, u32> {
    let numbered = names.iter().zip(0..).map(|(name, vertex)| Ok((name.parse().or(Err(vertex))?, vertex)));
    let mut numbered = numbered.collect::<Result<Vec<_>, u32>>()?;
    numbered.sort_unstable();
    Ok(numbered)
}

/// Whether these numbers count up from 0 or from 1.
pub fn has_no_gaps(numbered: &[(u64, u32)]) -> bool {
    let first = numbered.first().map_or(0, |&(number, _)| number.min(1));
    numbered.iter().zip(first..).all(|(&(number, _), expected)| number == expected)
}
