//! The shortcuts of the parametric search, and their thresholds.

use predom_sweep::internal::{FIRST_FREE_BIT, shortcuts};

shortcuts! {
    /// What the search could do without.
    from FIRST_FREE_BIT:
    /// It sweeps at a geometric mean.
    GeometricMean,
    /// It sweeps below the crossing.
    Lookahead,
}

/// These change the speed, and which source a cluster names.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// A part with fewer pieces is swept at its crossing, since a second sweep of it costs little.
    pub lookahead_pieces: usize,
    /// The most pieces whose sides are looked at before a sweep.
    pub lookahead_flows: usize,
    /// A round *stalls* if it takes less than this fraction off a part.
    pub stall_share: usize,
    /// After so many stalls in a row, the next sweep is at a geometric mean.
    pub stalls: u8,
    /// Unless the part has fewer pieces than this, and will soon be done anyway.
    pub stall_pieces: usize,
}

impl Default for Tuning {
    fn default() -> Tuning {
        Tuning { lookahead_pieces: 512, lookahead_flows: 8, stall_share: 8, stalls: 2, stall_pieces: 32 }
    }
}
