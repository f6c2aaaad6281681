//! A graph's adjacency arrays, with weights as integers on one decimal grid.

use std::ops::Range;

use prefetch_index::prefetch_index;

use crate::grid;
use crate::parallel::{self, ITEMS_A_TASK, ROWS_A_TASK};
use crate::pieces::converted;
use crate::weight::{MAX_EXPONENT, Weight};

/// The integer weight of each arc.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum Units {
    /// Every arc weighs one unit.
    Ones,
    Narrow(Vec<u64>),
    Wide(Vec<u128>),
}

/// The [`Units`] of [`Rows`], in the narrowest form that holds them all.
#[derive(Clone, Debug)]
enum Packed {
    Ones,
    Small(Vec<u32>),
    Narrow(Vec<u64>),
    Wide(Vec<u128>),
}

impl Packed {
    fn new(units: Units) -> Packed {
        match units {
            Units::Ones => Packed::Ones,
            Units::Narrow(units) => {
                let are_small = |units: &[u64]| units.iter().all(|&units| u32::try_from(units).is_ok());
                let is_small = !parallel::map(units.chunks(ITEMS_A_TASK), are_small).contains(&false);
                if is_small {
                    Packed::Small(converted(&units, |&units| units as u32))
                } else {
                    Packed::Narrow(units)
                }
            }
            Units::Wide(units) => Packed::Wide(units),
        }
    }

    #[inline]
    fn get(&self, arc: usize) -> u128 {
        match self {
            Packed::Ones => 1,
            Packed::Small(units) => units[arc].into(),
            Packed::Narrow(units) => units[arc].into(),
            Packed::Wide(units) => units[arc],
        }
    }
}

/// Adjacency arrays. Each edge is two arcs of one positive weight, and each row is sorted by head.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Rows {
    first: Vec<u32>,
    heads: Vec<u32>,
    units: Packed,
    exponent: i32,
    total: u128,
    /// The weight of each vertex's self-loop, or nothing if none has one. Only the objectives know of them.
    loops: Vec<u128>,
    total_with_loops: u128,
}

impl Rows {
    /// Row `v` is `heads[first[v]..first[v + 1]]`, and a unit is 10^`exponent`. The caller vouches
    /// that the rows are sorted, symmetric and free of loops, repeats and zeros.
    ///
    /// `None` if the weights are too large for exact arithmetic.
    pub fn new(first: Vec<u32>, heads: Vec<u32>, units: Units, exponent: i32) -> Option<Rows> {
        let twice = match &units {
            Units::Ones => heads.len() as u128,
            Units::Narrow(units) => units.iter().map(|&units| u128::from(units)).sum(),
            Units::Wide(units) => units.iter().try_fold(0u128, |sum, &units| sum.checked_add(units))?,
        };
        let fits = twice / 2 <= grid::most_total(first.len() - 1)
            && exponent.unsigned_abs() <= MAX_EXPONENT.unsigned_abs() + 100;
        let (total, loops) = (twice / 2, Vec::new());
        fits.then(|| Rows {
            first,
            heads,
            units: Packed::new(units),
            exponent,
            total,
            loops,
            total_with_loops: total,
        })
    }

    /// These rows with further `loops`, each a vertex and its units. `None` if one does not fit.
    pub fn with_loops(mut self, loops: &[(u32, u128)]) -> Option<Rows> {
        let most = grid::most_total(self.len());
        for &(vertex, units) in loops {
            self.loops.resize(self.len(), 0);
            self.total_with_loops =
                self.total_with_loops.checked_add(units).filter(|&total| total <= most)?;
            *self.loops.get_mut(vertex as usize)? += units;
        }
        Some(self)
    }

    /// These rows with weights so far rounded that their total is about `most` units or less, unless it is already. No edge is lost.
    pub fn rounded(&self, most: u128) -> Option<Rows> {
        let digits = (self.total_with_loops / most).checked_ilog10()? + 1;
        let factor = 1.0 / 10u128.pow(digits) as f64;
        let round = |units: u128| ((units as f64 * factor + 0.5) as u64).max(1);
        let units = Units::Narrow(parallel::tabulate(self.arc_count(), ITEMS_A_TASK, |arc| {
            round(self.units.get(arc))
        }));
        let loops = Vec::from_iter(self.loops().map(|(vertex, units)| (vertex, round(units).into())));
        Rows::new(self.first.clone(), self.heads.clone(), units, self.exponent + digits as i32)?
            .with_loops(&loops)
    }

    /// Each vertex that has a self-loop, with its weight.
    pub fn loops(&self) -> impl Iterator<Item = (u32, u128)> + '_ {
        (0..).zip(self.loops.iter().copied()).filter(|&(_, units)| units > 0)
    }

    /// What its self-loop adds to the volume of `vertex`, which is twice its weight.
    #[inline]
    pub fn loop_volume(&self, vertex: u32) -> u128 {
        self.loops.get(vertex as usize).map_or(0, |units| 2 * units)
    }

    /// The degree as modularity counts it, with a self-loop twice.
    #[inline]
    pub fn volume(&self, vertex: u32) -> u128 {
        self.degree(vertex) + self.loop_volume(vertex)
    }

    /// The graph's weight as modularity counts it.
    pub fn total_with_loops(&self) -> u128 {
        self.total_with_loops
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.first.len() - 1
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn arc_count(&self) -> usize {
        self.heads.len()
    }

    #[inline]
    fn range(&self, vertex: u32) -> Range<usize> {
        self.first[vertex as usize] as usize..self.first[vertex as usize + 1] as usize
    }

    #[inline]
    pub fn heads(&self, vertex: u32) -> &[u32] {
        &self.heads[self.range(vertex)]
    }

    /// The head and the weight of each arc that leaves `vertex`.
    #[inline]
    pub fn arcs(&self, vertex: u32) -> impl ExactSizeIterator<Item = (u32, u128)> + '_ {
        self.range(vertex).map(|arc| (self.heads[arc], self.units.get(arc)))
    }

    /// `make` of each vertex, in tasks that are worth a thread where each scans its row.
    pub fn map_vertices<T: Clone + Default + Send>(&self, make: impl Fn(u32) -> T + Sync) -> Vec<T> {
        parallel::tabulate(self.len(), ROWS_A_TASK, |vertex| make(vertex as u32))
    }

    /// The sum of `term` over the vertices, in such tasks.
    pub fn sum_vertices<T: Send + std::iter::Sum>(&self, term: impl Fn(u32) -> T + Sync) -> T {
        let sum = |vertices: Range<usize>| vertices.map(|vertex| term(vertex as u32)).sum::<T>();
        parallel::map(parallel::lots(self.len(), ROWS_A_TASK), sum).into_iter().sum()
    }

    pub(crate) fn for_each_vertex(&self, visit: impl Fn(u32) + Sync) {
        parallel::for_each(self.len(), ROWS_A_TASK, |vertex| visit(vertex as u32));
    }

    /// Each edge once, lower end first.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32, u128)> + '_ {
        (0..self.len() as u32).flat_map(|tail| {
            self.arcs(tail)
                .filter(move |&(head, _)| tail < head)
                .map(move |(head, units)| (tail, head, units))
        })
    }

    #[inline]
    pub fn degree(&self, vertex: u32) -> u128 {
        match self.units {
            Packed::Ones => self.range(vertex).len() as u128,
            _ => self.arcs(vertex).map(|(_, units)| units).sum(),
        }
    }

    /// The weight of the edges from `vertex` to the neighbours that are `chosen`.
    #[inline]
    pub fn weight_to(&self, vertex: u32, chosen: impl Fn(u32) -> bool) -> u128 {
        match self.units {
            Packed::Ones => self.heads(vertex).iter().filter(|&&head| chosen(head)).count() as u128,
            _ => self.arcs(vertex).map(|(head, units)| if chosen(head) { units } else { 0 }).sum(),
        }
    }

    /// Asks for the memory that the scans of the `coming` vertices will read, each step after what it depends on:
    /// their rows, their neighbours' `places`, and what `ask` finds by such a place.
    #[inline]
    pub fn prefetch<T: Copy>(&self, coming: &[u32], places: &[T], ask: impl Fn(T)) {
        let &[_, _, near, _, middle, _, _, _, far, _, _, _, farthest, ..] = coming else { return };
        prefetch_index(&self.first, farthest as usize);
        let start = self.first[far as usize] as usize;
        prefetch_index(&self.heads, start);
        match &self.units {
            Packed::Ones => {}
            Packed::Small(units) => prefetch_index(units, start),
            Packed::Narrow(units) => prefetch_index(units, start),
            Packed::Wide(units) => (0..3).for_each(|line| prefetch_index(units, start + 4 * line)),
        }
        self.heads(middle).iter().for_each(|&head| prefetch_index(places, head as usize));
        self.heads(near).iter().for_each(|&head| ask(places[head as usize]));
    }

    /// Where each row starts, and the heads of all rows.
    pub fn arrays(&self) -> (&[u32], &[u32]) {
        (&self.first, &self.heads)
    }

    /// The weights of all arcs as `convert` gives them, or none if each is one unit.
    pub fn converted<T: Clone + Default + Send>(&self, convert: impl Fn(u128) -> T + Sync) -> Vec<T> {
        match self.units {
            Packed::Ones => Vec::new(),
            _ => parallel::tabulate(self.arc_count(), ITEMS_A_TASK, |arc| convert(self.units.get(arc))),
        }
    }

    /// The sum of the edge weights.
    pub fn total(&self) -> u128 {
        self.total
    }

    /// The power of ten that one unit stands for.
    pub fn exponent(&self) -> i32 {
        self.exponent
    }

    /// `units` in the units of the input.
    pub fn weight(&self, units: u128) -> Weight {
        Weight::new(units, self.exponent)
    }

    /// The units in `weight`, which is a sum of this graph's weights.
    pub fn units(&self, weight: Weight) -> u128 {
        match weight.parts() {
            (0, _) => 0,
            (mantissa, exponent) => mantissa * 10u128.pow(exponent.abs_diff(self.exponent)),
        }
    }
}
