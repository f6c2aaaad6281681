//! What a user should know about a result.

use std::fmt;

use predom_graph::Clustering;
use predom_graph::internal::Rows;
use predom_leiden::internal::{Scale, Score, Terms};
use predom_leiden::{Objective, Resolution};

use crate::requirement::Requirement;

/// Web communities cost too much if they keep under so many hundredths of the objective.
const LEAST_PERCENT: u8 = 80;

/// Why a repair or a search may not have given what its caller hoped for. It prints as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// Web communities keep under 80% of the objective that is reached without them, or leave over half of the
    /// vertices unclustered. [`LeastCohesion::AUTO`](crate::LeastCohesion::AUTO) gives a guarantee that costs less.
    #[non_exhaustive]
    CostlyWeb {
        /// Their further conditions and what they cost, in words.
        cost: String,
    },
    /// An automatic cohesion asked for nothing, since the objective is not positive without it.
    NothingToTrade,
    /// The requirement leaves little of the best scale, so the result is from the ladder's origin.
    #[non_exhaustive]
    OtherScale {
        /// The resolution of the best scale, which the verdict and the stability are about.
        best: Resolution,
    },
}

impl Advice {
    /// For the web communities `found`, which have the terms `kept` of those of a `free` clustering.
    pub(crate) fn on_web(
        found: &Clustering,
        requirement: Requirement,
        objective: Objective,
        kept: Terms,
        free: Terms,
    ) -> Option<Advice> {
        let (rows, unclustered) = (found.graph().rows(), found.unclustered_count());
        let left = (2 * unclustered > rows.len())
            .then(|| format!("leave {unclustered} of the {} vertices unclustered", rows.len()));
        let conditions =
            requirement.conditions().map(|conditions| format!("with {conditions} ")).unwrap_or_default();
        let costs = Vec::from_iter(loss(rows, objective, kept, free).into_iter().chain(left));
        (!costs.is_empty() && kept != free)
            .then(|| Advice::CostlyWeb { cost: conditions + &costs.join(", and ") })
    }
}

fn loss(rows: &Rows, objective: Objective, kept: Terms, free: Terms) -> Option<String> {
    let scale = Scale::new(objective, rows);
    let (kept, free) = (scale.score(kept).max(Score::ZERO), scale.score(free));
    let percent = free.is_positive().then(|| kept * Score::from(100u8) / free)?;
    let name = if matches!(objective, Objective::Modularity(_)) { "modularity" } else { "CPM's value" };
    (percent < Score::from(LEAST_PERCENT)).then(|| format!("keep {percent}% of the unconstrained {name}"))
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Advice::CostlyWeb { cost } => write!(f, "web communities {cost}"),
            Advice::OtherScale { best } => write!(
                f,
                "the verdict is about the best scale, at resolution {best}; the requirement leaves little of that, so these clusters are from another"
            ),
            Advice::NothingToTrade => f.write_str(
                "the objective is not positive, so none of it can be traded, and no cohesion was asked for",
            ),
        }
    }
}
