//! The integers that gains are computed in.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

use bnum::cast::As;
use bnum::types::{I256, I512};
use predom_graph::internal::Rows;

use crate::scale::{Scale, Score};

/// A signed integer of fixed width.
pub trait Integer:
    Copy
    + Debug
    + Default
    + Ord
    + Send
    + Sync
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + AddAssign
    + SubAssign
    + 'static
{
    const ZERO: Self;

    /// The caller has proved that `value` fits.
    fn of(value: u128) -> Self;

    /// The inverse of [`Integer::of`].
    fn units(self) -> u128;

    /// The same as [`Integer::of`] for a score that is not negative.
    fn of_score(score: Score) -> Self {
        let (words, base) = (score.to_bits(), Self::of(1 << 16));
        let digits = (0..score.bits().div_ceil(16)).rev().map(|at| (words >> (16 * at)).as_::<u16>());
        digits.fold(Self::ZERO, |value, digit| value * base + Self::of(digit.into()))
    }
}

/// The integers for weights and masses, with wider ones for their products.
pub trait Units: Integer {
    type Gain: Integer;

    fn widen(self) -> Self::Gain;
}

macro_rules! integers {
    ($($integer:ty: $zero:expr, $of:expr, $units:expr;)*) => {$(
        impl Integer for $integer {
            const ZERO: Self = $zero;

            #[inline]
            fn of(value: u128) -> Self {
                $of(value)
            }

            #[inline]
            fn units(self) -> u128 {
                $units(self)
            }
        }
    )*};
}

integers! {
    i32: 0, |value| value as i32, |value| value as u128;
    i64: 0, |value| value as i64, |value| value as u128;
    i128: 0, |value| value as i128, |value| value as u128;
    I256: I256::ZERO, As::as_, As::as_;
    I512: I512::ZERO, As::as_, As::as_;
}

macro_rules! units {
    ($($units:ty => $gain:ty),*) => {$(
        impl Units for $units {
            type Gain = $gain;

            #[inline]
            fn widen(self) -> $gain {
                self.into()
            }
        }
    )*};
}

units!(i32 => i64, i64 => i128, i128 => I256, I512 => I512);

/// One of the types of [`Units`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    I32,
    I64,
    I128,
    /// It holds any score.
    I512,
}

impl Width {
    /// The narrowest width for the gains of `scale`, with room for `bonus` more units of weight in them.
    pub fn of(rows: &Rows, scale: &Scale, bonus: Score) -> Width {
        let [volume, mass] =
            [2 * rows.total_with_loops(), scale.total_mass(rows)].map(|sum| Score::from(sum.max(1)));
        let gain = scale.weight * (volume + bonus) + scale.crowding * mass * mass;
        // One bit is the sign, and two are for differences and doubled gains.
        match (volume.max(mass).bits() + 3, gain.bits() + 3) {
            (..=32, ..=64) => Width::I32,
            (..=64, ..=128) => Width::I64,
            (..=128, ..=256) => Width::I128,
            _ => Width::I512,
        }
    }
}

/// `in_width!(width, function)` is the instance of `function::<U>` for that [`Width`].
#[doc(hidden)]
#[macro_export]
macro_rules! in_width {
    ($width:expr, $function:ident) => {
        match $width {
            $crate::internal::Width::I32 => $function::<i32>,
            $crate::internal::Width::I64 => $function::<i64>,
            $crate::internal::Width::I128 => $function::<i128>,
            $crate::internal::Width::I512 => $function::<$crate::internal::Score>,
        }
    };
}

/// A [`Scale`] in one width.
#[derive(Clone, Copy, Debug)]
pub struct Gains<U: Units> {
    /// What a unit of weight is worth within a cluster.
    pub weight: U::Gain,
    crowding: U::Gain,
}

impl<U: Units> Gains<U> {
    pub fn new(scale: &Scale) -> Gains<U> {
        Gains { weight: U::Gain::of_score(scale.weight), crowding: U::Gain::of_score(scale.crowding) }
    }

    /// Half the gain from uniting two sets of these masses, with `weight` between them. It is linear in `weight`
    /// and `other`, so it also gives the gain of a move from their differences.
    #[inline]
    pub fn union(&self, weight: U, one: U, other: U) -> U::Gain {
        self.weight * weight.widen() - self.crowding * one.widen() * other.widen()
    }
}
