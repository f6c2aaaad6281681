//! An objective in a graph's own integers.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub, SubAssign};

use bnum::cast::As;
use bnum::types::{I256, I512};
use predom_graph::internal::Rows;

use crate::objective::Objective;
use crate::tuning::RESOLUTION_BITS;

/// An objective times a positive constant. Any graph's fits, with room for small factors.
pub type Score = I512;

/// The two sums that make up an objective, for some clusters or for a change to them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terms {
    /// The weight within the clusters, with each edge and each self-loop twice.
    pub inside: i128,
    /// The products of the masses, over the ordered pairs within the clusters.
    pub pairs: I256,
}

/// An objective on one graph: `weight`·inside − `crowding`·pairs. Modularity is the CPM with degrees as
/// masses, so to unite two sets gains twice `weight`·(the weight between them) − `crowding`·(the product of
/// their masses) under both.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub(crate) weight: Score,
    pub(crate) crowding: Score,
    /// Whether each mass is 1, and no vertex pairs with itself.
    is_cpm: bool,
}

impl Scale {
    pub fn new(objective: Objective, rows: &Rows) -> Scale {
        let resolution = objective.resolution();
        let [mut crowding, mut weight] = [resolution.numerator, resolution.denominator].map(Score::from);
        if let Objective::Modularity(_) = objective {
            return Scale {
                weight: weight * Score::from(2 * rows.total_with_loops()),
                crowding,
                is_cpm: false,
            };
        }
        // The resolution goes into the graph's units. Once one pair costs more than all edges weigh, or
        // all pairs cost far less than one unit, further powers of ten change no comparison.
        for _ in 0..rows.exponent().unsigned_abs() {
            if rows.exponent() < 0 && crowding < weight << 128 {
                crowding *= Score::TEN;
            } else if rows.exponent() > 0 && weight < crowding << 128 {
                weight *= Score::TEN;
            }
        }
        Scale { weight, crowding, is_cpm: true }
    }

    /// The objective at `numerator`/`denominator` times the resolution.
    #[must_use]
    pub fn times(self, (numerator, denominator): (u16, u16)) -> Scale {
        let (weight, crowding) =
            (self.weight * Score::from(denominator), self.crowding * Score::from(numerator));
        Scale { weight, crowding, ..self }
    }

    /// Nearly the same objective in smaller numbers, where those are enough for a resolution that is right to a part in a
    /// thousand. The gains of a large graph at a high resolution then fit narrower integers.
    #[must_use]
    pub fn shortened(self) -> Scale {
        let spare =
            (self.crowding.bits().saturating_sub(1)).min(self.weight.bits().saturating_sub(RESOLUTION_BITS));
        let spare = spare.min(self.crowding.trailing_zeros());
        Scale { weight: self.weight >> spare, crowding: self.crowding >> spare, ..self }
    }

    #[inline]
    pub fn mass(&self, rows: &Rows, vertex: u32) -> u128 {
        if self.is_cpm { 1 } else { rows.volume(vertex) }
    }

    /// The mass of all vertices.
    pub(crate) fn total_mass(&self, rows: &Rows) -> u128 {
        if self.is_cpm { rows.len() as u128 } else { 2 * rows.total_with_loops() }
    }

    /// The mass at which a cluster of average vertices gains nothing, even if no edge leaves it. It is rounded.
    pub(crate) fn breaking_mass(&self, rows: &Rows) -> f64 {
        let (worth, cost) = (
            self.weight * Score::from(2 * rows.total_with_loops()),
            self.crowding * Score::from(self.total_mass(rows)),
        );
        worth.as_::<f64>() / cost.as_::<f64>()
    }

    /// The terms of the clustering in which each vertex is alone.
    pub fn alone(&self, rows: &Rows) -> Terms {
        rows.sum_vertices(|vertex| self.single(rows, vertex))
    }

    /// The terms of the cluster that has only `vertex`.
    pub fn single(&self, rows: &Rows, vertex: u32) -> Terms {
        self.terms(rows.loop_volume(vertex), self.mass(rows, vertex))
    }

    /// The terms of one cluster, whose members have the weight `inside` within it.
    #[inline]
    pub fn terms(&self, inside: u128, mass: u128) -> Terms {
        let partners = mass.saturating_sub(self.is_cpm.into());
        let pairs = match u64::try_from(mass) {
            Ok(mass) => I256::from(u128::from(mass) * u128::from(partners as u64)),
            Err(_) => I256::from(mass) * I256::from(partners),
        };
        Terms { inside: inside as i128, pairs }
    }

    /// The terms of one cluster of all vertices.
    pub fn together(&self, rows: &Rows) -> Terms {
        self.terms(2 * rows.total_with_loops(), self.total_mass(rows))
    }

    /// The objective of these `terms` as a part of the graph's weight, rounded. That is how modularity is stated.
    pub fn relative(&self, terms: Terms, rows: &Rows) -> f64 {
        let whole = self.weight * Score::from(2 * rows.total_with_loops());
        if rows.total_with_loops() == 0 { 0.0 } else { self.score(terms).as_::<f64>() / whole.as_::<f64>() }
    }

    pub fn score(&self, Terms { inside, pairs }: Terms) -> Score {
        self.weight * Score::from(inside) - self.crowding * pairs.as_::<Score>()
    }
}

impl Terms {
    /// The share of the weight that lies inside, less that of the pairs, rounded. `all` are the terms of one cluster.
    pub fn beyond_chance(self, all: Terms) -> f64 {
        match all.inside {
            0 => 0.0,
            _ => self.inside as f64 / all.inside as f64 - self.pairs.as_::<f64>() / all.pairs.as_::<f64>(),
        }
    }

    /// The value of `objective` that has these terms, rounded.
    pub fn value(self, objective: Objective, rows: &Rows) -> f64 {
        match objective {
            Objective::Modularity(_) => Scale::new(objective, rows).relative(self, rows),
            Objective::Cpm(resolution) => {
                rows.weight(self.inside as u128 / 2).to_f64()
                    - resolution.to_f64() * self.pairs.as_::<f64>() / 2.0
            }
        }
    }
}

impl Add for Terms {
    type Output = Terms;

    #[inline]
    fn add(self, other: Terms) -> Terms {
        Terms { inside: self.inside + other.inside, pairs: self.pairs + other.pairs }
    }
}

impl Sub for Terms {
    type Output = Terms;

    #[inline]
    fn sub(self, other: Terms) -> Terms {
        Terms { inside: self.inside - other.inside, pairs: self.pairs - other.pairs }
    }
}

impl AddAssign for Terms {
    #[inline]
    fn add_assign(&mut self, other: Terms) {
        *self = *self + other;
    }
}

impl SubAssign for Terms {
    #[inline]
    fn sub_assign(&mut self, other: Terms) {
        *self = *self - other;
    }
}

impl Sum for Terms {
    fn sum<I: Iterator<Item = Terms>>(terms: I) -> Terms {
        terms.fold(Terms::default(), Add::add)
    }
}
