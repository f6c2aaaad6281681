//! Modularity at a resolution, in integers.

use super::resolution::Resolution;
use super::width::{Integer, Units};

/// Prices, and factors on the resolution, are counted in parts of which this many make one.
pub(super) const PARTS: u32 = 16;

/// Modularity at the resolution p/q, times `PARTS`·q·(2W)², where W is the graph's total weight.
#[derive(Clone, Copy, Debug)]
pub(super) struct Objective<U: Units> {
    /// q·2W: what one part of a unit of weight is worth within a cluster.
    part: U::Gain,
    /// `PARTS`·p: what the square of a cluster's volume costs.
    crowding: U::Gain,
    /// What one part of the resolution adds to that.
    step: U::Gain,
}

impl<U: Units> Objective<U> {
    pub(super) fn new(total: u128, resolution: Resolution) -> Objective<U> {
        let of = U::Gain::of;
        let numerator = of(resolution.numerator);
        let part = of(resolution.denominator) * of(2 * total);
        Objective { part, crowding: numerator * of(PARTS.into()), step: numerator }
    }

    /// The objective at `parts`/`PARTS` times the user's resolution.
    pub(super) fn scaled(self, parts: u32) -> Objective<U> {
        Objective { crowding: self.step * U::Gain::of(parts.into()), ..self }
    }

    /// The share of a cluster whose members have the weight `inside` within it, each edge twice.
    #[inline]
    pub(super) fn cluster(&self, inside: U, volume: U) -> U::Gain {
        self.union(inside, volume, volume)
    }

    /// Half the gain from uniting two sets with these volumes, and with `weight` between them.
    #[inline]
    pub(super) fn union(&self, weight: U, one: U, other: U) -> U::Gain {
        self.union_with_bonus(weight, U::ZERO, one, other)
    }

    /// The same, with `bonus` parts of a unit added to the weight.
    #[inline]
    pub(super) fn union_with_bonus(&self, weight: U, bonus: U, one: U, other: U) -> U::Gain {
        self.part * (weight * U::of(PARTS.into()) + bonus).widen()
            - self.crowding * (one.widen() * other.widen())
    }
}
