//! The integers that the search computes in.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use bnum::cast::As;
use bnum::types::I512;
use ethnum::I256;

/// A signed integer of fixed width.
pub(super) trait Integer:
    Copy
    + Debug
    + Ord
    + Send
    + Sync
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + AddAssign
    + SubAssign
{
    const ZERO: Self;
    /// The bits beside the sign.
    const BITS: u32;

    /// The caller has proved that `value` fits.
    fn of(value: u128) -> Self;
}

/// The integers for weights, with wider ones for the products that make up a modularity.
pub(super) trait Units: Integer {
    type Gain: Integer;

    fn widen(self) -> Self::Gain;
}

macro_rules! integers {
    ($($integer:ty: $zero:expr, $of:expr;)*) => {$(
        impl Integer for $integer {
            const ZERO: Self = $zero;
            const BITS: u32 = <$integer>::BITS - 1;

            #[inline]
            fn of(value: u128) -> Self {
                $of(value)
            }
        }
    )*};
}

integers! {
    i64: 0, |value| value as i64;
    i128: 0, |value| value as i128;
    I256: I256::ZERO, I256::from;
    I512: I512::ZERO, As::as_;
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

units!(i64 => i128, i128 => I256, I512 => I512);

/// Room above the sum of the degrees, for the prices and the factors on the resolution.
const HEADROOM: u32 = 18;

/// Whether `U` holds every number of a search on a graph whose degrees sum to `volume`, at a resolution
/// with no term above `term`. The widest type always does: 2·(124 + 1) + 128 + 18 is less than 511.
pub(super) fn fits<U: Units>(volume: u128, term: u128) -> bool {
    let bits = |value: u128| u128::BITS - value.leading_zeros();
    bits(volume) + HEADROOM <= U::BITS && 2 * bits(volume) + bits(term) + HEADROOM <= U::Gain::BITS
}
