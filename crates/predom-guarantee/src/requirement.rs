//! A guarantee together with a least minimum cut.

use std::fmt;

use crate::guarantee::Guarantee;
use crate::least_cut::LeastCut;

/// What each cluster of two or more vertices has to meet: a [`Guarantee`], and perhaps a [`LeastCut`].
///
/// The default is [`Guarantee::Web`] alone.
///
/// ```
/// use predom_guarantee::{Guarantee, LeastCut, Requirement};
///
/// let requirement = Requirement::new(Guarantee::Connected).with_min_cut(LeastCut::LOG10);
/// assert_eq!(requirement.to_string(), "connected, with a min cut above log10 of the size");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Requirement {
    guarantee: Guarantee,
    min_cut: Option<LeastCut>,
}

impl Requirement {
    /// The guarantee alone.
    pub fn new(guarantee: Guarantee) -> Requirement {
        Requirement { guarantee, min_cut: None }
    }

    /// This requirement with a least minimum cut, or with `None`.
    #[must_use]
    pub fn with_min_cut(self, min_cut: impl Into<Option<LeastCut>>) -> Requirement {
        Requirement { min_cut: min_cut.into(), ..self }
    }

    /// The guarantee.
    pub fn guarantee(self) -> Guarantee {
        self.guarantee
    }

    /// The least minimum cut, if there is one.
    pub fn min_cut(self) -> Option<LeastCut> {
        self.min_cut
    }
}

impl From<Guarantee> for Requirement {
    fn from(guarantee: Guarantee) -> Requirement {
        Requirement::new(guarantee)
    }
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.min_cut.map(LeastCut::number) {
            None => write!(f, "{}", self.guarantee),
            Some(Some(number)) => write!(f, "{}, with a min cut of at least {number}", self.guarantee),
            Some(None) => write!(f, "{}, with a min cut above log10 of the size", self.guarantee),
        }
    }
}
