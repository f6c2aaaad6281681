//! A guarantee together with its further conditions.

use std::fmt;

use predom_graph::Share;

use crate::cohesion::LeastCohesion;
use crate::guarantee::Guarantee;
use crate::least_cut::LeastCut;

/// What each cluster of two or more vertices has to meet: a [`Guarantee`], and perhaps a
/// [`LeastCohesion`], a [`LeastCut`] and a least size.
///
/// The default is [`Guarantee::Connected`] alone.
///
/// ```
/// use predom_guarantee::{Guarantee, LeastCut, Requirement, Share};
///
/// let requirement = Requirement::new(Guarantee::Connected).with_min_cut(LeastCut::LOG10);
/// assert_eq!(requirement.to_string(), "connected, with a min cut above log10 of the size");
///
/// let graded = Requirement::from(Share::new(1, 3)?).with_min_size(5);
/// assert_eq!(graded.to_string(), "connected, with a cohesion of at least 1/3 and at least 5 members");
/// # Ok::<(), predom_guarantee::NumberError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Requirement {
    guarantee: Guarantee,
    cohesion: Option<LeastCohesion>,
    min_cut: Option<LeastCut>,
    min_size: usize,
}

impl Requirement {
    /// The guarantee alone.
    pub fn new(guarantee: Guarantee) -> Requirement {
        Requirement { guarantee, cohesion: None, min_cut: None, min_size: 2 }
    }

    /// What a search asks for, of a user who has named just these. The guarantee is `connected` unless it is named.
    pub fn for_search(
        guarantee: Option<Guarantee>,
        cohesion: Option<LeastCohesion>,
        min_cut: Option<LeastCut>,
        min_size: Option<usize>,
    ) -> Requirement {
        let requirement = Requirement::new(guarantee.unwrap_or_default());
        requirement.with_cohesion(cohesion).with_min_cut(min_cut).with_min_size(min_size.unwrap_or(0))
    }

    /// The same for a repair. With nothing named, it asks for [`LeastCohesion::AUTO`].
    pub fn for_repair(
        guarantee: Option<Guarantee>,
        cohesion: Option<LeastCohesion>,
        min_cut: Option<LeastCut>,
        min_size: Option<usize>,
    ) -> Requirement {
        match (guarantee, cohesion, min_cut, min_size) {
            (None, None, None, None) => LeastCohesion::AUTO.into(),
            _ => Requirement::for_search(guarantee, cohesion, min_cut, min_size),
        }
    }

    /// This requirement with a least cohesion, or with `None`.
    #[must_use]
    pub fn with_cohesion(self, cohesion: impl Into<Option<LeastCohesion>>) -> Requirement {
        Requirement { cohesion: cohesion.into(), ..self }
    }

    /// This requirement with a least minimum cut, or with `None`.
    #[must_use]
    pub fn with_min_cut(self, min_cut: impl Into<Option<LeastCut>>) -> Requirement {
        Requirement { min_cut: min_cut.into(), ..self }
    }

    /// This requirement with a least size. Smaller clusters become single vertices.
    #[must_use]
    pub fn with_min_size(self, min_size: usize) -> Requirement {
        Requirement { min_size: min_size.max(2), ..self }
    }

    /// The guarantee.
    pub fn guarantee(self) -> Guarantee {
        self.guarantee
    }

    /// The least cohesion, if there is one.
    pub fn cohesion(self) -> Option<LeastCohesion> {
        self.cohesion
    }

    /// The least minimum cut, if there is one.
    pub fn min_cut(self) -> Option<LeastCut> {
        self.min_cut
    }

    /// The least size of a cluster that is no single vertex. It is 2 unless more was asked for.
    pub fn min_size(self) -> usize {
        self.min_size
    }

    /// The conditions beside the guarantee in words, such as `a min cut of at least 2`, if there is one.
    pub fn conditions(self) -> Option<String> {
        let cohesion = self.cohesion.map(|cohesion| match cohesion.share() {
            Some(share) => format!("a cohesion of at least {share}"),
            None => "an automatic cohesion".to_owned(),
        });
        let min_cut = self.min_cut.map(|min_cut| match min_cut.number() {
            Some(number) => format!("a min cut of at least {number}"),
            None => "a min cut above log10 of the size".to_owned(),
        });
        let min_size = (self.min_size > 2).then(|| format!("at least {} members", self.min_size));
        let mut conditions = Vec::from_iter([cohesion, min_cut, min_size].into_iter().flatten());
        let last = conditions.pop()?;
        Some(if conditions.is_empty() { last } else { format!("{} and {last}", conditions.join(", ")) })
    }
}

impl Default for Requirement {
    fn default() -> Requirement {
        Requirement::new(Guarantee::default())
    }
}

impl From<Guarantee> for Requirement {
    fn from(guarantee: Guarantee) -> Requirement {
        Requirement::new(guarantee)
    }
}

/// Connected clusters of this cohesion.
impl From<LeastCohesion> for Requirement {
    fn from(cohesion: LeastCohesion) -> Requirement {
        Requirement::new(Guarantee::Connected).with_cohesion(cohesion)
    }
}

/// Connected clusters of this cohesion.
impl From<Share> for Requirement {
    fn from(cohesion: Share) -> Requirement {
        LeastCohesion::from(cohesion).into()
    }
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.guarantee)?;
        self.conditions().map_or(Ok(()), |conditions| write!(f, ", with {conditions}"))
    }
}
