//! Self-loops, which stay apart from the rows.

use crate::column::WeightColumn;
use crate::parallel::{self, ITEMS_A_TASK};
use crate::pieces::bounds;
use crate::rows::Units;
use crate::weight::Weight;

/// The loops of positive weight, by vertex and then by weight.
pub(super) struct Loops(Vec<(u32, Weight)>);

impl Loops {
    pub(super) fn among(ends: &[Vec<[u32; 2]>], weights: &WeightColumn) -> Loops {
        let lots = || ends.iter().flat_map(|ends| ends.chunks(ITEMS_A_TASK));
        let find = |(ends, start): (&[[u32; 2]], usize)| {
            let loops =
                ends.iter().zip(start..).filter(|&(ends, edge)| ends[0] == ends[1] && !weights.is_zero(edge));
            Vec::from_iter(loops.map(|(ends, edge)| (ends[0], weights.get(edge))))
        };
        let mut loops = parallel::map(lots().zip(bounds(lots().map(<[_]>::len))), find).concat();
        loops.sort_unstable();
        Loops(loops)
    }

    pub(super) fn keep_heaviest(&mut self) {
        self.0 = self.0.chunk_by(|one, next| one.0 == next.0).map(|alike| alike[alike.len() - 1]).collect();
    }

    /// Puts two arcs for each loop after the `weights` of the others, so that one grid holds them all.
    pub(super) fn append_to(&self, weights: &mut WeightColumn) {
        self.0.iter().flat_map(|one| [one.1; 2]).for_each(|weight| weights.push(weight));
    }

    /// Takes those arcs off again, and gives each loop's vertex and units.
    pub(super) fn take_from(self, units: &mut Units) -> Vec<(u32, u128)> {
        let arcs = 2 * self.0.len();
        let taken: Vec<u128> = match units {
            Units::Ones => vec![1; arcs],
            Units::Narrow(units) => units.drain(units.len() - arcs..).map(u128::from).collect(),
            Units::Wide(units) => units.split_off(units.len() - arcs),
        };
        self.0.into_iter().map(|one| one.0).zip(taken.into_iter().step_by(2)).collect()
    }
}
