//! The resolution parameter α, as users give it and as the algorithms use it.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::graph::Graph;
use crate::natural::Natural;
use crate::weight::{Fraction, NumberError, Weight};

/// The resolution of a cut clustering: an exact fraction that is not negative, in the units of the
/// graph's weights. A larger α gives smaller clusters.
///
/// It prints in lowest terms. A format's width and alignment apply, and its precision is ignored.
///
/// ```
/// use predom_graph::Alpha;
///
/// assert_eq!("14/6".parse::<Alpha>()?.to_string(), "7/3");
/// assert_eq!("0.25".parse::<Alpha>()?, "1/4".parse()?);
/// # Ok::<(), predom_graph::NumberError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Alpha {
    numerator: Weight,
    denominator: u128,
}

impl Alpha {
    /// The α at which the clusters are the connected components.
    pub const ZERO: Alpha = Alpha { numerator: Weight::ZERO, denominator: 1 };

    /// `numerator` / `denominator`, or an error if the denominator is zero.
    pub fn new(numerator: u64, denominator: u64) -> Result<Alpha, NumberError> {
        Alpha::quotient(numerator.into(), denominator.into())
    }

    fn quotient(numerator: Weight, denominator: Weight) -> Result<Alpha, NumberError> {
        if denominator == Weight::ZERO {
            return Err(NumberError::NotFinite);
        }
        if numerator.is_full() || denominator.is_full() {
            return Err(NumberError::OutOfRange);
        }
        let ((top, up), (bottom, down)) = (numerator.parts(), denominator.parts());
        Ok(Alpha { numerator: Weight::new(top, up - down), denominator: bottom })
    }

    /// An `f64` close to this α, for plots.
    pub fn to_f64(self) -> f64 {
        self.numerator.to_f64() / self.denominator as f64
    }

    /// The numerator of this α in lowest terms.
    pub fn numerator(self) -> Natural {
        self.fraction().lowest_terms().0
    }

    /// The denominator of this α in lowest terms.
    pub fn denominator(self) -> Natural {
        self.fraction().lowest_terms().1
    }

    fn fraction(self) -> Fraction {
        Fraction { numerator: self.numerator, denominator: self.denominator }
    }
}

impl From<Weight> for Alpha {
    fn from(numerator: Weight) -> Alpha {
        Alpha { numerator, denominator: 1 }
    }
}

impl FromStr for Alpha {
    type Err = NumberError;

    /// Reads a decimal, or two with a `/` between them.
    fn from_str(text: &str) -> Result<Alpha, NumberError> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        Alpha::quotient(numerator.trim().parse()?, denominator.trim().parse()?)
    }
}

impl fmt::Display for Alpha {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.fraction(), f)
    }
}

impl fmt::Debug for Alpha {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.fraction(), f)
    }
}

impl Ord for Alpha {
    fn cmp(&self, other: &Alpha) -> Ordering {
        let unit = self.numerator.parts().1;
        let ((a, b), (c, d)) = (self.fraction().in_units(unit), other.fraction().in_units(unit));
        (a * d).cmp(&(c * b))
    }
}

impl PartialOrd for Alpha {
    fn partial_cmp(&self, other: &Alpha) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Alpha {
    fn eq(&self, other: &Alpha) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Alpha {}

impl Hash for Alpha {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Equal values may have different fields, but a positive one is 2^a · 5^b · p/q in just one
        // way, with p, q and 10 pairwise coprime.
        let (mantissa, exponent) = self.numerator.parts();
        if mantissa == 0 {
            return mantissa.hash(state);
        }
        let common = mantissa.gcd(&self.denominator);
        let mut terms = [mantissa / common, self.denominator / common];
        for prime in [2, 5] {
            let mut power = exponent;
            for (term, step) in terms.iter_mut().zip([1, -1]) {
                while *term % prime == 0 {
                    *term /= prime;
                    power += step;
                }
            }
            power.hash(state);
        }
        terms.hash(state);
    }
}

/// An α in a graph's integer units.
///
/// The numerator is at most the graph's total weight and the denominator at most its vertex count,
/// so the products that compare two of them cannot overflow.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Ratio {
    pub numerator: u128,
    pub denominator: u32,
}

impl Ratio {
    pub const ZERO: Ratio = Ratio { numerator: 0, denominator: 1 };

    /// The largest ratio that is at most `alpha`. Every breakpoint of `graph` is such a ratio, so
    /// this one gives the same clustering as `alpha` does.
    pub fn at_most(alpha: Alpha, graph: &Graph) -> Ratio {
        let (p, q) = alpha.fraction().in_units(graph.rows().exponent());
        Ratio::floor(p, q, graph)
    }

    /// A ratio at or just below the geometric mean of two others.
    pub fn geometric_mean(self, other: Ratio, graph: &Graph) -> Ratio {
        let q = BigUint::from(u64::from(self.denominator) * u64::from(other.denominator));
        let square = (&q * self.numerator * other.numerator) << 64u8;
        Ratio::floor(square.sqrt(), q << 32u8, graph)
    }

    fn floor(p: BigUint, q: BigUint, graph: &Graph) -> Ratio {
        let most = [graph.rows().total(), graph.vertex_count().max(1) as u128];
        // Descend the Stern-Brocot tree, many steps at a time. `gaps` are the distances of the
        // bounds from p/q, times q and the bound's denominator.
        let mut bounds = [[0u128, 1], [1, 0]];
        let mut gaps = [p, q];
        while gaps[0] != BigUint::ZERO {
            let near = usize::from(gaps[0] < gaps[1]);
            let far = 1 - near;
            // The upper bound has to stay strictly above p/q.
            let wanted = (&gaps[near] - near) / &gaps[far];
            let room =
                (0..2).filter_map(|i| most[i].saturating_sub(bounds[near][i]).checked_div(bounds[far][i]));
            let steps = room.fold(u128::try_from(wanted).unwrap_or(u128::MAX), u128::min);
            if steps == 0 {
                break;
            }
            bounds[near] = [0, 1].map(|i| bounds[near][i] + steps * bounds[far][i]);
            gaps[near] = &gaps[near] - &gaps[far] * steps;
        }
        Ratio { numerator: bounds[0][0], denominator: bounds[0][1] as u32 }
    }

    /// This ratio in the units of the graph's input.
    pub fn to_alpha(self, graph: &Graph) -> Alpha {
        let common = self.numerator.gcd(&self.denominator.into());
        Alpha {
            numerator: graph.rows().weight(self.numerator / common),
            denominator: u128::from(self.denominator) / common,
        }
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Ratio) -> Ordering {
        (self.numerator * u128::from(other.denominator))
            .cmp(&(other.numerator * u128::from(self.denominator)))
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Ratio) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Ratio) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ratio {}
