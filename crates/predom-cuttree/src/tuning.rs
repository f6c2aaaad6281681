//! The shortcuts of the tree and of its opposite communities, and their thresholds.

use predom_sweep::internal::{FIRST_FREE_BIT, shortcuts};

shortcuts! {
    /// What they could do without.
    from FIRST_FREE_BIT:
    /// The tree's flow finds the largest side of a child too.
    Widened,
    /// A flow above a parent is the same as an earlier one.
    SameAnswer,
}

/// These change the speed, and which of several right trees is given.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// A side that has all but this fraction of the nodes it was cut from starts with a random node.
    pub creep_share: usize,
    /// The children and the edges of the families that are swept together, unless one family has more.
    pub family_items: usize,
}

impl Default for Tuning {
    fn default() -> Tuning {
        Tuning { creep_share: 4, family_items: 1 << 13 }
    }
}
