//! The bounds on the results that are exported.

use predom_cuttree::CutTree;
use predom_hierarchy::Hierarchy;

/// What a [`HierarchyFormat`](crate::HierarchyFormat) writes: a [`Hierarchy`].
///
/// The trait is sealed. It serves as a bound, and has no public method.
pub trait WritableHierarchy: Is<Hierarchy> {}

impl WritableHierarchy for Hierarchy {}

/// What a [`TreeFormat`](crate::TreeFormat) writes: a [`CutTree`].
///
/// The trait is sealed. It serves as a bound, and has no public method.
pub trait WritableTree: Is<CutTree> {}

impl WritableTree for CutTree {}

/// No other crate can name this, which seals the two traits.
pub trait Is<T> {
    fn itself(&self) -> &T;
}

impl<T> Is<T> for T {
    fn itself(&self) -> &T {
        self
    }
}
