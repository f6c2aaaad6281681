//! The highest cohesion that a clustering can afford.
//!
//! The objective need not fall as the cohesion rises, since a cluster may gain by falling apart. So no
//! cohesion is ruled out by the failure of a lower one.

use std::rc::Rc;

use predom_graph::internal::{NONE, Rows, share_of};
use predom_graph::{Cancelled, Observer, Share};
use predom_leiden::internal::{Scale, Score, Terms};

use super::repairer::{Parts, Repairer};
use crate::cohesion::Need;
use crate::grades::{Peeling, Profile};
use crate::partition::Partition;

/// An automatic cohesion keeps so many hundredths of what the objective gains over one cluster.
const KEPT_PERCENT: u8 = 95;

/// The least score that a repair has to keep.
#[derive(Clone, Copy)]
pub(crate) struct Floor<'a> {
    scale: &'a Scale,
    hundredfold: Score,
}

impl<'a> Floor<'a> {
    /// For a clustering with these `terms`, unless its objective is not positive.
    ///
    /// At a low resolution, one cluster of everything has nearly all of the objective, and any cohesion. So only the
    /// gain over that cluster is traded.
    pub(crate) fn of(terms: Terms, scale: &'a Scale, rows: &Rows) -> Option<Floor<'a>> {
        let score = scale.score(terms);
        let gain = (score - scale.score(scale.together(rows)).max(Score::ZERO)).max(Score::ZERO);
        let hundredfold = score * Score::from(100u8) - gain * Score::from(100 - KEPT_PERCENT);
        score.is_positive().then_some(Floor { scale, hundredfold })
    }

    pub(crate) fn score(self) -> Score {
        self.hundredfold / Score::from(100u8)
    }

    pub(crate) fn is_kept_by(self, terms: Terms) -> bool {
        self.scale.score(terms) * Score::from(100u8) >= self.hundredfold
    }
}

/// A repair, with its terms and the least cohesion of a part, if it has a part.
struct Probe {
    parts: Parts,
    terms: Terms,
    cohesion: Option<Share>,
}

impl Repairer {
    /// The highest cohesion at which the repair of `labels` keeps the `floor`, and that repair. Their clusters
    /// meet the requirement, and `NONE` is a vertex alone.
    pub(crate) fn strongest(
        &self,
        labels: &[u32],
        floor: Floor<'_>,
        observer: &dyn Observer,
    ) -> Result<Option<(Share, Parts)>, Cancelled> {
        let _span = tracing::info_span!("cohesion").entered();
        if self.takes_cuts() {
            return self.branch_and_bound(labels, floor, observer);
        }
        let rows = self.graph.rows();
        let peeling = Peeling::new(rows, labels, rows.len(), observer)?;
        let profile = Profile::new(rows, &peeling, floor.scale, self.requirement.min_size());
        let repair =
            |cohesion| Ok((cohesion, self.with_need(Need::at_least(cohesion)).repair(labels, observer)?));
        profile
            .steps
            .iter()
            .find(|step| floor.is_kept_by(step.1.terms))
            .map(|step| repair(step.0))
            .transpose()
    }

    /// Where repairs take flows, only a few can be afforded. Each one refines those for lower cohesions, which
    /// takes weight out of the clusters, and pairs too. So no repair between two others beats the inner weight
    /// of the lower together with the pairs of the higher.
    fn branch_and_bound(
        &self,
        labels: &[u32],
        floor: Floor<'_>,
        observer: &dyn Observer,
    ) -> Result<Option<(Share, Parts)>, Cancelled> {
        let rows = self.graph.rows();
        let probe = |parts: Parts| {
            let terms = Partition::new(rows, floor.scale, parts.labels.clone()).terms;
            Rc::new(Probe { cohesion: least_share(rows, &parts.labels), terms, parts })
        };
        let (lowest, alone) = (
            probe(self.repair(labels, observer)?),
            Partition::new(rows, floor.scale, vec![NONE; rows.len()]),
        );
        let mut best = floor.is_kept_by(lowest.terms).then(|| Rc::clone(&lowest));
        // Each range has the cohesions above that of a repair and below a need, with the pairs at that need.
        let mut ranges = vec![(lowest, Need::above(Share::ONE), alone.terms.pairs)];
        while let Some((low, limit, pairs)) = ranges.pop() {
            let Some(least) = low.cohesion.filter(|&least| Need::above(least) < limit) else { continue };
            let is_beaten =
                best.as_ref().and_then(|best| best.cohesion).is_some_and(|best| limit.admits(best));
            if is_beaten || !floor.is_kept_by(Terms { pairs, ..low.terms }) {
                continue;
            }
            let peeling = Peeling::new(rows, &low.parts.labels, rows.len(), observer)?;
            let mut within =
                Vec::from_iter(peeling.cohesions().filter(|&one| one > least && !limit.admits(one)));
            within.sort_unstable();
            let need =
                within.get(within.len() / 2).map_or(Need::above(least), |&middle| Need::at_least(middle));
            let middle = probe(self.with_need(need).repair(&low.parts.labels, observer)?);
            if floor.is_kept_by(middle.terms)
                && middle.cohesion > best.as_ref().and_then(|best| best.cohesion)
            {
                best = Some(Rc::clone(&middle));
            }
            ranges.extend([(low, need, middle.terms.pairs), (middle, limit, pairs)]);
        }
        Ok(best.and_then(|best| Some((best.cohesion?, best.parts.clone()))))
    }
}

fn least_share(rows: &Rows, labels: &[u32]) -> Option<Share> {
    let members = labels.iter().zip(0..).filter(|&(&label, _)| label != NONE);
    let share = |(&own, member)| {
        share_of(rows.weight_to(member, |head| labels[head as usize] == own), rows.degree(member))
    };
    members.map(share).min()
}
