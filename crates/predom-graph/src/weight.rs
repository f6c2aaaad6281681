//! Exact decimal weights.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::str::FromStr;

use num_bigint::BigUint;
use num_integer::Integer;

use self::sealed::Sealed;
use crate::natural::Natural;

/// The largest power of ten, positive or negative, in a number that is read.
pub(crate) const MAX_EXPONENT: i32 = 1000;

/// Two results of one formula in 32-bit floats differ by less than one part in so many.
const PARTS_OF_ROUNDING: u128 = 100_000;

/// A mantissa below this has room for one more digit.
const ROOM: u128 = 10u128.pow(37);

/// An exact decimal that is not negative: the weight of an edge, or the cost of a cut.
///
/// It prints as a decimal, or through [`Weight::fraction`] in lowest terms. A format's width and
/// alignment apply, and its precision is ignored: to round, print [`Weight::to_f64`].
///
/// Text is read exactly up to 38 significant digits. A graph holds fewer than that, so a longer
/// number always ends up [rounded](crate::Graph::rounded_to), and the graph says so.
///
/// ```
/// use predom_graph::Weight;
///
/// let weight: Weight = "6e-1".parse()?;
/// assert_eq!(weight.to_string(), "0.6");
/// assert_eq!(weight.fraction().to_string(), "3/5");
/// assert!(weight < Weight::from(2u32));
/// # Ok::<(), predom_graph::NumberError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Weight {
    // No trailing zero, and zero has exponent 0: equal numbers have equal fields.
    mantissa: u128,
    exponent: i32,
}

/// Why a value is no [`Weight`], [`Alpha`](crate::Alpha) or [`Share`](crate::Share).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text is no number.
    #[error("not a number")]
    Malformed,
    /// The number is below zero.
    #[error("negative")]
    Negative,
    /// NaN, an infinity, or a fraction over zero.
    #[error("not finite")]
    NotFinite,
    /// The number is beyond 10^±1000, is a fraction of more than 37 significant digits, or is a share above 1.
    #[error("out of range")]
    OutOfRange,
}

impl Weight {
    /// The weight of no edge.
    pub const ZERO: Weight = Weight { mantissa: 0, exponent: 0 };
    /// The weight of an edge in an unweighted graph.
    pub const ONE: Weight = Weight { mantissa: 1, exponent: 0 };

    /// `mantissa` × 10^`exponent`.
    #[inline]
    pub(crate) fn new(mut mantissa: u128, mut exponent: i32) -> Weight {
        // Most mantissas fit a word, where division is far cheaper.
        while mantissa > u128::from(u64::MAX) && mantissa.is_multiple_of(10) {
            (mantissa, exponent) = (mantissa / 10, exponent + 1);
        }
        match u64::try_from(mantissa) {
            Ok(0) => Weight::ZERO,
            Ok(mut word) => {
                while word.is_multiple_of(10) {
                    (word, exponent) = (word / 10, exponent + 1);
                }
                Weight { mantissa: word.into(), exponent }
            }
            Err(_) => Weight { mantissa, exponent },
        }
    }

    /// The weight that has these [`parts`](Weight::parts).
    #[inline]
    pub(crate) fn from_parts(mantissa: u128, exponent: i32) -> Weight {
        Weight { mantissa, exponent }
    }

    /// The mantissa and the power of ten.
    pub(crate) fn parts(self) -> (u128, i32) {
        (self.mantissa, self.exponent)
    }

    /// Whether this is the sum of the `terms`, but for the rounding of floats.
    #[doc(hidden)]
    pub fn is_about_the_sum_of(self, terms: &[Weight]) -> bool {
        // Twenty digits of this weight leave room for any number of terms that are no larger.
        let grid = self.exponent + self.mantissa.max(1).ilog10() as i32 - 20;
        let units = |term: &Weight| match 10u128.checked_pow(term.exponent.abs_diff(grid)) {
            power if term.exponent >= grid => power?.checked_mul(term.mantissa),
            power => Some(power.map_or(0, |power| term.mantissa / power)),
        };
        let sum = terms.iter().try_fold(0u128, |sum, term| {
            sum.checked_add(if *term == Weight::ZERO { 0 } else { units(term)? })
        });
        sum.zip(units(&self)).is_some_and(|(sum, total)| sum.abs_diff(total) <= total / PARTS_OF_ROUNDING)
    }

    /// Whether reading may have dropped digits of this number.
    pub(crate) fn is_full(self) -> bool {
        self.mantissa >= ROOM
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        // Where an f64 holds both the mantissa and the power of ten, one operation rounds rightly.
        if self.mantissa < 1 << f64::MANTISSA_DIGITS && self.exponent.unsigned_abs() <= 19 {
            let (mantissa, power) = (self.mantissa as f64, 10u64.pow(self.exponent.unsigned_abs()) as f64);
            return if self.exponent < 0 { mantissa / power } else { mantissa * power };
        }
        format!("{}e{}", self.mantissa, self.exponent).parse().unwrap_or(f64::NAN)
    }

    /// This weight in lowest terms, such as `6` or `3/5`.
    pub fn fraction(self) -> impl fmt::Display {
        Fraction { numerator: self, denominator: 1 }
    }

    /// The numerator of this weight in lowest terms.
    pub fn numerator(self) -> Natural {
        Fraction { numerator: self, denominator: 1 }.lowest_terms().0
    }

    /// The denominator of this weight in lowest terms.
    pub fn denominator(self) -> Natural {
        Fraction { numerator: self, denominator: 1 }.lowest_terms().1
    }
}

/// A decimal over an integer, which prints in lowest terms.
pub(crate) struct Fraction {
    pub(crate) numerator: Weight,
    pub(crate) denominator: u128,
}

impl Fraction {
    /// Numerator and denominator as integers, in units of 10^`unit`.
    pub(crate) fn in_units(&self, unit: i32) -> (BigUint, BigUint) {
        let shift = self.numerator.exponent - unit;
        let power = BigUint::from(10u8).pow(shift.unsigned_abs());
        if shift >= 0 {
            (power * self.numerator.mantissa, self.denominator.into())
        } else {
            (self.numerator.mantissa.into(), power * self.denominator)
        }
    }

    pub(crate) fn lowest_terms(&self) -> (Natural, Natural) {
        let (p, q) = self.in_units(0);
        let common = p.gcd(&q);
        (Natural(p / &common), Natural(q / common))
    }

    fn small(&self) -> Option<(u128, u128)> {
        let Weight { mantissa, exponent } = self.numerator;
        let power = 10u128.checked_pow(exponent.unsigned_abs())?;
        if exponent >= 0 {
            Some((mantissa.checked_mul(power)?, self.denominator))
        } else {
            Some((mantissa, self.denominator.checked_mul(power)?))
        }
    }
}

/// [`fmt::Formatter::pad`] for ASCII `text`, but deaf to a precision, which would cut 820 to `82`.
pub(crate) fn pad(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let room = f.width().unwrap_or(0).saturating_sub(text.len());
    let before = match f.align() {
        None | Some(fmt::Alignment::Left) => 0,
        Some(fmt::Alignment::Center) => room / 2,
        Some(fmt::Alignment::Right) => room,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(text)?;
    (before..room).try_for_each(|_| f.write_char(fill))
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn lowest<T: Integer + Clone + fmt::Display>((p, q): (T, T)) -> String {
            if q.is_one() {
                return p.to_string();
            }
            let common = p.gcd(&q);
            let (p, q) = (p / common.clone(), q / common);
            if q.is_one() { p.to_string() } else { format!("{p}/{q}") }
        }
        pad(f, &self.small().map_or_else(|| lowest(self.in_units(0)), lowest))
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.mantissa);
        let point = digits.len() as i32 + self.exponent;
        let zeros = |count: i32| "0".repeat(count as usize);
        match self.exponent {
            0 => pad(f, digits),
            1..=20 => pad(f, &format!("{digits}{}", zeros(self.exponent))),
            ..0 if point > 0 => {
                let (whole, part) = digits.split_at(point as usize);
                pad(f, &format!("{whole}.{part}"))
            }
            ..0 if point > -20 => pad(f, &format!("0.{}{digits}", zeros(-point))),
            exponent => pad(f, &format!("{digits}e{exponent}")),
        }
    }
}

impl fmt::Debug for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for Weight {
    fn cmp(&self, other: &Weight) -> Ordering {
        if self.mantissa == 0 || other.mantissa == 0 {
            return self.mantissa.cmp(&other.mantissa);
        }
        // A mantissa that overflows on the finer grid is the larger one.
        let against = |coarse: &Weight, fine: &Weight| {
            10u128
                .checked_pow(coarse.exponent.abs_diff(fine.exponent))
                .and_then(|power| coarse.mantissa.checked_mul(power))
                .map_or(Ordering::Greater, |scaled| scaled.cmp(&fine.mantissa))
        };
        if self.exponent >= other.exponent { against(self, other) } else { against(other, self).reverse() }
    }
}

impl PartialOrd for Weight {
    fn partial_cmp(&self, other: &Weight) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! weight_from_unsigned {
    ($($unsigned:ty)*) => {$(
        impl From<$unsigned> for Weight {
            #[inline]
            fn from(value: $unsigned) -> Weight {
                Weight::new(value.into(), 0)
            }
        }
    )*};
}
weight_from_unsigned!(u8 u16 u32 u64);

impl FromStr for Weight {
    type Err = NumberError;

    /// Reads `12`, `0.5`, `.5`, `+1.` or `3e-1`.
    fn from_str(text: &str) -> Result<Weight, NumberError> {
        if let Some(weight) = parse_short(text) {
            return Ok(weight);
        }
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (mut mantissa, mut exponent) = (0u128, 0i64);
        let (mut seen_digit, mut seen_point) = (false, false);
        for (at, byte) in unsigned.bytes().enumerate() {
            match byte {
                b'0'..=b'9' => {
                    seen_digit = true;
                    if mantissa < ROOM {
                        mantissa = mantissa * 10 + u128::from(byte - b'0');
                        exponent -= i64::from(seen_point);
                    } else {
                        // An odd last digit records that something was dropped.
                        mantissa |= u128::from(byte != b'0');
                        exponent += i64::from(!seen_point);
                    }
                }
                b'.' if !seen_point => seen_point = true,
                b'e' | b'E' if seen_digit => {
                    exponent += i64::from(parse_exponent(&unsigned[at + 1..])?);
                    break;
                }
                _ if ["nan", "inf", "infinity"].iter().any(|word| unsigned.eq_ignore_ascii_case(word)) => {
                    return Err(NumberError::NotFinite);
                }
                _ => return Err(NumberError::Malformed),
            }
        }
        match mantissa.checked_ilog10() {
            _ if !seen_digit => Err(NumberError::Malformed),
            None => Ok(Weight::ZERO),
            Some(_) if text.starts_with('-') => Err(NumberError::Negative),
            Some(digits) if (exponent + i64::from(digits)).abs() > MAX_EXPONENT.into() => {
                Err(NumberError::OutOfRange)
            }
            Some(_) => Ok(Weight::new(mantissa, exponent as i32)),
        }
    }
}

/// Reads digits with at most a point among them, if a word is sure to hold them: nearly every
/// weight of a file.
#[inline]
fn parse_short(text: &str) -> Option<Weight> {
    if text.len() > 19 || matches!(text, "" | ".") {
        return None;
    }
    let (mut mantissa, mut decimals) = (0u64, None);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => mantissa = mantissa * 10 + u64::from(byte - b'0'),
            b'.' if decimals.is_none() => decimals = Some(text.len() - 1 - at),
            _ => return None,
        }
    }
    Some(Weight::new(mantissa.into(), -(decimals.unwrap_or(0) as i32)))
}

fn parse_exponent(text: &str) -> Result<i32, NumberError> {
    use std::num::IntErrorKind::{NegOverflow, PosOverflow};
    text.parse().map_err(|error: std::num::ParseIntError| match error.kind() {
        PosOverflow | NegOverflow => NumberError::OutOfRange,
        _ => NumberError::Malformed,
    })
}

/// A value that can stand for a [`Weight`]: an integer, decimal text, or a float.
///
/// A float means its shortest decimal spelling, so `0.1` is exactly one tenth.
///
/// The trait is sealed. Convert a type of your own to text or to a [`Weight`] first.
pub trait ToWeight: Sealed {
    /// The exact weight, or why there is none.
    fn to_weight(&self) -> Result<Weight, NumberError>;
}

mod sealed {
    pub trait Sealed {}
}

impl Sealed for Weight {}
impl Sealed for str {}
impl Sealed for String {}
impl<T: Sealed + ?Sized> Sealed for &T {}

impl ToWeight for Weight {
    fn to_weight(&self) -> Result<Weight, NumberError> {
        Ok(*self)
    }
}

impl ToWeight for str {
    fn to_weight(&self) -> Result<Weight, NumberError> {
        self.parse()
    }
}

impl ToWeight for String {
    fn to_weight(&self) -> Result<Weight, NumberError> {
        self.parse()
    }
}

impl<T: ToWeight + ?Sized> ToWeight for &T {
    fn to_weight(&self) -> Result<Weight, NumberError> {
        (**self).to_weight()
    }
}

macro_rules! integers_to_weight {
    ($($integer:ty)*) => {$(
        impl Sealed for $integer {}

        impl ToWeight for $integer {
            fn to_weight(&self) -> Result<Weight, NumberError> {
                u128::try_from(*self).map(|value| Weight::new(value, 0)).map_err(|_| NumberError::Negative)
            }
        }
    )*};
}
integers_to_weight!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! floats_to_weight {
    ($($float:ty)*) => {$(
        impl Sealed for $float {}

        impl ToWeight for $float {
            fn to_weight(&self) -> Result<Weight, NumberError> {
                // Where floats are at most 1 apart, a whole number is its own shortest spelling.
                let whole = *self as u64;
                if whole as $float == *self && whole < 1 << <$float>::MANTISSA_DIGITS {
                    return Ok(whole.into());
                }
                format!("{self:e}").parse()
            }
        }
    )*};
}
floats_to_weight!(f32 f64);
