//! The scales on which the page opens.

use predom_graph::{Cancelled, Clustering, Observer};
use predom_guarantee::{Audit, Guarantee};
use predom_scales::{Level, Resolution, Scales, Verdict};
use rayon::prelude::*;
use serde::Serialize;

use crate::given::Given;

/// The scales, with an audit of each level.
#[derive(Clone, Debug)]
pub(crate) struct Audited {
    scales: Scales,
    audits: Vec<Audit>,
}

/// The rungs and the levels, finest first.
#[derive(Serialize)]
pub(crate) struct Ladder {
    ladder: Vec<Rung>,
    levels: Vec<Rung>,
    best: usize,
}

#[derive(Serialize)]
struct Rung {
    resolution: String,
    /// log₂ of the resolution. The components, whose resolution is 0, have none.
    magnitude: Option<f64>,
    stability: Option<f64>,
    modularity: f64,
}

impl Rung {
    fn new(resolution: Resolution, stability: Option<f64>, modularity: f64) -> Rung {
        let magnitude = Some(resolution.to_f64().log2()).filter(|magnitude| magnitude.is_finite());
        Rung {
            resolution: resolution.to_string(),
            magnitude,
            stability: magnitude.and(stability),
            modularity,
        }
    }
}

impl Audited {
    pub(crate) fn new(scales: Scales, observer: &dyn Observer) -> Result<Audited, Cancelled> {
        let audits = scales.levels().iter().map(|level| Audit::with_observer(level.clustering(), observer));
        Ok(Audited { audits: audits.collect::<Result<_, _>>()?, scales })
    }

    pub(crate) fn verdict(&self) -> Verdict {
        self.scales.verdict()
    }

    /// The levels, finest first.
    pub(crate) fn clusterings(&self) -> Vec<&Clustering> {
        self.scales.levels().iter().map(Level::clustering).collect()
    }

    pub(crate) fn given(&self) -> Vec<Given<'static>> {
        let given = |(at, (level, audit)): (usize, (&Level, &Audit))| {
            let name = match self.verdict() {
                Verdict::None if at == self.scales.best_index() => "Connected components".to_owned(),
                _ => format!("Level {at}, at resolution {}", level.resolution()),
            };
            Given::new(audit, name, &[], Some(Guarantee::Connected))
        };
        self.scales.levels().par_iter().zip(&self.audits).enumerate().map(given).collect()
    }

    pub(crate) fn ladder(&self) -> Ladder {
        let rungs = self.scales.ladder();
        let level =
            |level: &Level| Rung::new(level.resolution(), level.stability(), level.clustering().modularity());
        Ladder {
            ladder: rungs
                .map(|rung| Rung::new(rung.resolution(), Some(rung.stability()), rung.modularity()))
                .collect(),
            levels: self.scales.levels().iter().map(level).collect(),
            best: self.scales.best_index(),
        }
    }
}
