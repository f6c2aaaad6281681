//! A lower bound on each cluster's own minimum cut.

use std::fmt;
use std::str::FromStr;

use predom_graph::internal::vertex_id;
use predom_graph::{Alpha, Graph, Weight};

use crate::error::GuaranteeError;

/// The least that it must cost to split a cluster in two, counting only the edges within it.
///
/// It is an exact number in the units of the weights, or [`LeastCut::LOG10`].
///
/// ```
/// use predom_guarantee::LeastCut;
///
/// assert_eq!("4/2".parse::<LeastCut>()?, LeastCut::from(2));
/// assert_eq!("2.5".parse::<LeastCut>()?.to_string(), "5/2");
/// assert_eq!("log10".parse::<LeastCut>()?, LeastCut::LOG10);
/// # Ok::<(), predom_guarantee::GuaranteeError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LeastCut(Option<Alpha>);

impl LeastCut {
    /// A cluster of n vertices needs a minimum cut above log10 n. That is what Park et al. call *well
    /// connected*. It is refused for a graph with a weight that is no integer.
    pub const LOG10: LeastCut = LeastCut(None);

    /// The number, unless this is [`LeastCut::LOG10`].
    pub fn number(self) -> Option<Alpha> {
        self.0
    }
}

/// The least whole min cut that passes the log10 test in a cluster of `size`: 10^cut > size.
pub(crate) fn least_log10_cut(size: usize) -> u32 {
    size.ilog10() + 1
}

/// An error unless every weight is an integer, as the log10 test needs.
pub(crate) fn check_integer_weights(graph: &Graph) -> Result<(), GuaranteeError> {
    let rows = graph.rows();
    if rows.exponent() >= 0 {
        return Ok(());
    }
    let one = 10u128.checked_pow(rows.exponent().unsigned_abs());
    match rows.edges().find(|&(_, _, units)| one.is_none_or(|one| units % one != 0)) {
        None => Ok(()),
        Some((from, to, units)) => {
            let [from, to] = [from, to].map(|end| graph.name(vertex_id(end)).to_owned());
            Err(GuaranteeError::FractionalWeight { from, to, weight: rows.weight(units) })
        }
    }
}

impl From<Alpha> for LeastCut {
    fn from(fraction: Alpha) -> LeastCut {
        LeastCut(Some(fraction))
    }
}

impl From<Weight> for LeastCut {
    fn from(weight: Weight) -> LeastCut {
        Alpha::from(weight).into()
    }
}

impl From<u64> for LeastCut {
    fn from(number: u64) -> LeastCut {
        Weight::from(number).into()
    }
}

impl FromStr for LeastCut {
    type Err = GuaranteeError;

    /// Reads `log10`, a decimal, or two decimals with a `/` between them.
    fn from_str(text: &str) -> Result<LeastCut, GuaranteeError> {
        if text.trim().eq_ignore_ascii_case("log10") {
            return Ok(LeastCut::LOG10);
        }
        let number = text.parse::<Alpha>();
        number
            .map(LeastCut::from)
            .map_err(|reason| GuaranteeError::BadLeastCut { text: text.to_owned(), reason })
    }
}

impl fmt::Display for LeastCut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(number) => fmt::Display::fmt(&number, f),
            None => f.pad("log10"),
        }
    }
}

impl fmt::Debug for LeastCut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
