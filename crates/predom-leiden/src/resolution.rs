//! The resolution of an objective.

use std::fmt;
use std::str::FromStr;

use predom_graph::{Alpha, NumberError};

/// The factor on what an [`Objective`](crate::Objective) charges for the pairs within a cluster: an exact fraction
/// that is not negative. Newman's modularity has 1. A larger one gives smaller clusters.
///
/// It prints in lowest terms.
///
/// ```
/// use predom_leiden::Resolution;
///
/// assert_eq!("0.5".parse::<Resolution>()?, Resolution::new(2, 4)?);
/// assert_eq!("1.5".parse::<Resolution>()?.to_string(), "3/2");
/// # Ok::<(), predom_leiden::NumberError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Resolution {
    pub(crate) numerator: u128,
    pub(crate) denominator: u128,
}

impl Resolution {
    /// The resolution of Newman's modularity, and the default.
    pub const ONE: Resolution = Resolution { numerator: 1, denominator: 1 };

    /// The resolution at which the connected components are the best clusters.
    pub const ZERO: Resolution = Resolution { numerator: 0, denominator: 1 };

    /// 2 to the power of `exponent`, where −128 stands for −127.
    pub fn power_of_two(exponent: i8) -> Resolution {
        Resolution { numerator: 1 << exponent.max(0), denominator: 1 << -exponent.clamp(-127, 0) }
    }

    /// `numerator` / `denominator`, or an error if the denominator is zero.
    pub fn new(numerator: u64, denominator: u64) -> Result<Resolution, NumberError> {
        Resolution::from_fraction(Alpha::new(numerator, denominator)?)
    }

    fn from_fraction(fraction: Alpha) -> Result<Resolution, NumberError> {
        let terms = fraction.numerator().to_u128().zip(fraction.denominator().to_u128());
        let (numerator, denominator) = terms.ok_or(NumberError::OutOfRange)?;
        Ok(Resolution { numerator, denominator })
    }

    /// An `f64` close to this resolution.
    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }
}

impl Default for Resolution {
    fn default() -> Resolution {
        Resolution::ONE
    }
}

impl FromStr for Resolution {
    type Err = NumberError;

    /// Reads a decimal, or two with a `/` between them. In lowest terms, each must be below 2^128.
    fn from_str(text: &str) -> Result<Resolution, NumberError> {
        Resolution::from_fraction(text.parse()?)
    }
}

impl fmt::Display for Resolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => fmt::Display::fmt(&self.numerator, f),
            denominator => f.pad_integral(true, "", &format!("{}/{denominator}", self.numerator)),
        }
    }
}

impl fmt::Debug for Resolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
