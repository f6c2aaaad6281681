//! The terms of exact fractions.

use std::fmt;

use num_bigint::BigUint;

/// A whole number of any size: a numerator or denominator of a [`Weight`](crate::Weight) or an
/// [`Alpha`](crate::Alpha). A weight such as 1e-300 has terms that no primitive integer holds.
///
/// ```
/// use predom_graph::{Alpha, Weight};
///
/// let alpha: Alpha = "1.4/0.6".parse()?;
/// assert_eq!((alpha.numerator().to_u128(), alpha.denominator().to_u128()), (Some(7), Some(3)));
/// assert_eq!("1e-300".parse::<Weight>()?.denominator().to_string().len(), 301);
/// # Ok::<(), predom_graph::NumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(pub(crate) BigUint);

impl Natural {
    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }

    /// The digits in base 256, the least significant first, as big-integer libraries take them.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_bytes_le()
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
