//! The integers of a flow, and the choice of their width.

use std::fmt::Debug;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

use predom_graph::internal::Rows;

/// The integers that flows are computed in: `narrowest!` picks one of them for a job.
pub trait Capacity:
    Copy
    + Debug
    + Default
    + Ord
    + Send
    + Sync
    + Sum
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + AddAssign
    + SubAssign
    + 'static
{
    /// 0.
    const ZERO: Self;
    /// 1.
    const ONE: Self;
    /// More than any flow.
    const MAX: Self;

    /// The caller has proved that `units` fits.
    fn from_units(units: u128) -> Self;
    /// For a value that is not negative.
    fn units(self) -> u128;
    /// The product, or [`Capacity::MAX`] if that is less.
    fn saturating_mul(self, other: Self) -> Self;

    /// A count as a factor. The caller has proved that it fits.
    #[inline]
    fn of(count: u32) -> Self {
        Self::from_units(count.into())
    }
}

macro_rules! capacities {
    ($($integer:ty)*) => {$(
        impl Capacity for $integer {
            const ZERO: Self = 0;
            const ONE: Self = 1;
            const MAX: Self = <$integer>::MAX;

            #[inline]
            fn from_units(units: u128) -> Self {
                debug_assert!(Self::try_from(units).is_ok());
                units as Self
            }

            #[inline]
            fn units(self) -> u128 {
                debug_assert!(self >= 0);
                self as u128
            }

            #[inline]
            fn saturating_mul(self, other: Self) -> Self {
                <$integer>::saturating_mul(self, other)
            }
        }
    )*};
}
capacities!(i32 i64 i128);

/// One of the types of [`Capacity`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    /// `i32`.
    I32,
    /// `i64`.
    I64,
    /// `i128`, which holds the flows of any graph.
    I128,
}

impl Width {
    /// The narrowest width for flows in `rows` whose capacities are multiplied by up to `scale`. No
    /// number in such a flow exceeds four times the scaled total weight.
    pub fn of(rows: &Rows, scale: usize) -> Width {
        match rows.total().saturating_mul(4 * scale.max(1) as u128) {
            most if most <= i32::MAX.units() => Width::I32,
            most if most <= i64::MAX.units() => Width::I64,
            _ => Width::I128,
        }
    }
}

/// `narrowest!(rows, scale, function)` is the instance of `function::<C>` for [`Width::of`] those two.
#[doc(hidden)]
#[macro_export]
macro_rules! narrowest {
    ($rows:expr, $scale:expr, $($function:ident)::+) => {
        match $crate::internal::Width::of($rows, $scale) {
            $crate::internal::Width::I32 => $($function)::+::<i32>,
            $crate::internal::Width::I64 => $($function)::+::<i64>,
            $crate::internal::Width::I128 => $($function)::+::<i128>,
        }
    };
}
