//! A lower bound on the share that each member has inside its cluster.

use std::fmt;
use std::str::FromStr;

use predom_graph::Share;
use predom_graph::internal::share_in_units;

use crate::error::GuaranteeError;

/// The least share of its weight that each member must have inside its cluster.
///
/// It is a [`Share`], or [`LeastCohesion::AUTO`].
///
/// ```
/// use predom_guarantee::{LeastCohesion, Share};
///
/// assert_eq!("0.5".parse::<LeastCohesion>()?, Share::HALF.into());
/// assert_eq!("auto".parse::<LeastCohesion>()?, LeastCohesion::AUTO);
/// # Ok::<(), predom_guarantee::GuaranteeError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LeastCohesion(Option<Share>);

impl LeastCohesion {
    /// The highest cohesion at which a repair keeps 95% of the objective that the clustering has without it. If one
    /// cluster of everything has a positive objective, as at a resolution below 1, it is 95% of the gain over that.
    ///
    /// Where that objective is not positive, no share of it can be traded, and this asks for nothing.
    pub const AUTO: LeastCohesion = LeastCohesion(None);

    /// The share, unless this is [`LeastCohesion::AUTO`].
    pub fn share(self) -> Option<Share> {
        self.0
    }
}

impl From<Share> for LeastCohesion {
    fn from(share: Share) -> LeastCohesion {
        LeastCohesion(Some(share))
    }
}

impl FromStr for LeastCohesion {
    type Err = GuaranteeError;

    /// Reads `auto`, a decimal, or two decimals with a `/` between them.
    fn from_str(text: &str) -> Result<LeastCohesion, GuaranteeError> {
        if text.trim().eq_ignore_ascii_case("auto") {
            return Ok(LeastCohesion::AUTO);
        }
        let refuse = |reason| GuaranteeError::BadCohesion { text: text.to_owned(), reason };
        text.parse::<Share>().map(LeastCohesion::from).map_err(refuse)
    }
}

impl fmt::Display for LeastCohesion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(share) => fmt::Display::fmt(&share, f),
            None => f.pad("auto"),
        }
    }
}

impl fmt::Debug for LeastCohesion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The share that each member needs inside its cluster. Connected clusters, web communities and a least
/// cohesion differ in nothing else. The greater of two needs implies the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Need {
    share: Share,
    /// Whether a member needs more than that.
    is_strict: bool,
}

impl Need {
    /// Each member of a connected cluster has this.
    pub(crate) const CONNECTED: Need = Need::above(Share::ZERO);
    pub(crate) const WEB: Need = Need::above(Share::HALF);

    pub(crate) const fn above(share: Share) -> Need {
        Need { share, is_strict: true }
    }

    pub(crate) fn at_least(share: Share) -> Need {
        Need { share, is_strict: false }.max(Need::CONNECTED)
    }

    #[inline]
    pub(crate) fn admits(self, share: Share) -> bool {
        Need { share, is_strict: false } >= self
    }

    /// The least weight inside that meets this need, for a vertex of this `degree`.
    #[inline]
    pub(crate) fn in_units(self, degree: u128) -> u128 {
        let (units, is_exact) = share_in_units(self.share, degree);
        (units + u128::from(self.is_strict || !is_exact)).max(1)
    }
}
