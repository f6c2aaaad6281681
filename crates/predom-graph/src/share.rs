//! Exact fractions from 0 to 1.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use bnum::cast::As;
use bnum::types::U256;
use num_integer::Integer;

use crate::alpha::Alpha;
use crate::weight::{NumberError, pad};

/// An exact fraction from 0 to 1, such as the part of a vertex's weight that lies inside its cluster.
///
/// It prints in lowest terms. With a precision of up to 38 it prints as a decimal, rounded down, so that it is still a
/// lower bound.
///
/// ```
/// use predom_graph::Share;
///
/// assert_eq!("0.75".parse::<Share>()?, Share::new(6, 8)?);
/// assert_eq!(Share::new(6, 14)?.to_string(), "3/7");
/// assert_eq!(format!("{:.3}", Share::new(2, 3)?), "0.666");
/// assert!("3/2".parse::<Share>().is_err());
/// # Ok::<(), predom_graph::NumberError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Share {
    // Not in lowest terms, since most shares are only compared. `whole` is positive.
    part: u128,
    whole: u128,
}

/// `part` of `whole`, which is no less. Of nothing, it is 0.
#[inline]
pub const fn share_of(part: u128, whole: u128) -> Share {
    debug_assert!(part <= whole);
    Share { part, whole: if whole == 0 { 1 } else { whole } }
}

/// The whole number at or just below `share` of `amount`, and whether nothing was rounded off.
#[inline]
pub fn share_in_units(Share { part, whole }: Share, amount: u128) -> (u128, bool) {
    if (part | whole | amount) >> u32::BITS == 0 {
        let (units, rest) = (part as u64 * amount as u64).div_rem(&(whole as u64));
        return (units.into(), rest == 0);
    }
    let (product, whole) = (U256::from(part) * U256::from(amount), U256::from(whole));
    ((product / whole).as_(), (product % whole).is_zero())
}

impl Share {
    /// Nothing.
    pub const ZERO: Share = share_of(0, 1);
    /// One half.
    pub const HALF: Share = share_of(1, 2);
    /// All.
    pub const ONE: Share = share_of(1, 1);

    /// `numerator` / `denominator`, or an error if that is above 1 or the denominator is zero.
    pub fn new(numerator: u128, denominator: u128) -> Result<Share, NumberError> {
        match denominator {
            0 => Err(NumberError::NotFinite),
            _ if numerator > denominator => Err(NumberError::OutOfRange),
            _ => Ok(share_of(numerator, denominator)),
        }
    }

    /// The numerator of this share in lowest terms.
    pub fn numerator(self) -> u128 {
        self.lowest_terms().0
    }

    /// The denominator of this share in lowest terms.
    pub fn denominator(self) -> u128 {
        self.lowest_terms().1
    }

    /// An `f64` close to this share. Equal shares give the same one.
    pub fn to_f64(self) -> f64 {
        let is_exact = self.whole >> f64::MANTISSA_DIGITS == 0;
        let (part, whole) = if is_exact { (self.part, self.whole) } else { self.lowest_terms() };
        part as f64 / whole as f64
    }

    fn lowest_terms(self) -> (u128, u128) {
        let common = self.part.gcd(&self.whole);
        (self.part / common, self.whole / common)
    }
}

impl FromStr for Share {
    type Err = NumberError;

    /// Reads a decimal, or two with a `/` between them. In lowest terms, each must be below 2^128.
    fn from_str(text: &str) -> Result<Share, NumberError> {
        let fraction: Alpha = text.parse()?;
        let terms = fraction.numerator().to_u128().zip(fraction.denominator().to_u128());
        terms.map_or(Err(NumberError::OutOfRange), |(part, whole)| Share::new(part, whole))
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(digits @ 1..) = f.precision().map(|digits| digits.min(38)) {
            let one = 10u128.pow(digits as u32);
            let (whole, decimals) = share_in_units(*self, one).0.div_rem(&one);
            return pad(f, &format!("{whole}.{decimals:0digits$}"));
        }
        match self.lowest_terms() {
            (part, 1) => pad(f, &part.to_string()),
            (part, whole) => pad(f, &format!("{part}/{whole}")),
        }
    }
}

impl fmt::Debug for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for Share {
    #[inline]
    fn cmp(&self, other: &Share) -> Ordering {
        if (self.whole | other.whole) >> u64::BITS == 0 {
            let product = |one: u128, other: u128| u128::from(one as u64) * u128::from(other as u64);
            return product(self.part, other.whole).cmp(&product(other.part, self.whole));
        }
        (U256::from(self.part) * U256::from(other.whole))
            .cmp(&(U256::from(other.part) * U256::from(self.whole)))
    }
}

impl PartialOrd for Share {
    #[inline]
    fn partial_cmp(&self, other: &Share) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Share {
    #[inline]
    fn eq(&self, other: &Share) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Share {}

impl Hash for Share {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.lowest_terms().hash(state);
    }
}
