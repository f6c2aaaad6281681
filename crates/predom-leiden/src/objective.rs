//! What a clustering is worth.

use predom_graph::Clustering;

use crate::resolution::Resolution;
use crate::scale::{Scale, Terms};

/// What a search makes as high as it can: the weight inside the clusters, less a cost for each pair of
/// vertices that share one.
///
/// The default is Newman's modularity, and a [`Resolution`] converts to modularity at that resolution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Objective {
    /// Each cluster adds (its inner weight / W) − γ·(the sum of its degrees / 2W)², where W is the graph's
    /// weight and γ the resolution.
    Modularity(Resolution),
    /// The Constant Potts Model of Traag, Van Dooren and Nesterov. Each cluster of n vertices adds its inner
    /// weight less R·n(n − 1)/2. The resolution R is in the units of the weights.
    Cpm(Resolution),
}

impl Objective {
    /// Its resolution.
    pub fn resolution(self) -> Resolution {
        let (Objective::Modularity(resolution) | Objective::Cpm(resolution)) = self;
        resolution
    }

    /// The same objective at another resolution.
    #[must_use]
    pub fn at(self, resolution: Resolution) -> Objective {
        match self {
            Objective::Modularity(_) => Objective::Modularity(resolution),
            Objective::Cpm(_) => Objective::Cpm(resolution),
        }
    }

    /// The value of `clustering`, computed exactly and then rounded. It takes one pass over the edges.
    pub fn value(self, clustering: &Clustering) -> f64 {
        let rows = clustering.graph().rows();
        let scale = Scale::new(self, rows);
        let terms = clustering.clusters().map(|cluster| {
            let members = || cluster.members().iter().map(|member| member.index() as u32);
            let volume: u128 = members().map(|member| rows.volume(member)).sum();
            let mass = members().map(|member| scale.mass(rows, member)).sum();
            scale.terms(volume - rows.units(cluster.cut()), mass)
        });
        terms.sum::<Terms>().value(self, rows)
    }
}

impl Default for Objective {
    fn default() -> Objective {
        Objective::Modularity(Resolution::ONE)
    }
}

impl From<Resolution> for Objective {
    fn from(resolution: Resolution) -> Objective {
        Objective::Modularity(resolution)
    }
}
