//! The ladder of guarantees.

use std::fmt;
use std::str::FromStr;

use crate::error::GuaranteeError;

/// What each cluster of two or more vertices has to be. A single vertex has every guarantee.
///
/// Each implies [`Connected`](Guarantee::Connected), and [`Extreme`](Guarantee::Extreme) implies all.
/// It prints and parses as its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guarantee {
    /// The cluster is connected.
    #[default]
    Connected,
    /// It is connected, and each member is tied more strongly to the rest than to the outside.
    Web,
    /// So is each subgroup that does not hold one chosen member, the source.
    Source,
    /// So is each subgroup.
    Extreme,
}

impl Guarantee {
    /// Every guarantee, the weakest first.
    pub const ALL: &'static [Guarantee] =
        &[Guarantee::Connected, Guarantee::Web, Guarantee::Source, Guarantee::Extreme];

    /// `connected`, `web`, `source` or `extreme`.
    pub fn name(self) -> &'static str {
        match self {
            Guarantee::Connected => "connected",
            Guarantee::Web => "web",
            Guarantee::Source => "source",
            Guarantee::Extreme => "extreme",
        }
    }
}

impl fmt::Display for Guarantee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Guarantee {
    type Err = GuaranteeError;

    fn from_str(text: &str) -> Result<Guarantee, GuaranteeError> {
        let is_named = |guarantee: &Guarantee| guarantee.name().eq_ignore_ascii_case(text.trim());
        let named = Guarantee::ALL.iter().copied().find(is_named);
        named.ok_or_else(|| GuaranteeError::UnknownGuarantee { text: text.to_owned() })
    }
}
