//! The ladder of guarantees.

use crate::error::GuaranteeError;

/// What each cluster of two or more vertices has to be. A single vertex has every guarantee.
///
/// Each implies [`Connected`](Guarantee::Connected), and [`Extreme`](Guarantee::Extreme) implies all.
/// It prints and parses as its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = GuaranteeError, parse_err_fn = unknown)]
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
}

fn unknown(text: &str) -> GuaranteeError {
    GuaranteeError::UnknownGuarantee { text: text.to_owned() }
}
