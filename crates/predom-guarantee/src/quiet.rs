//! An observer for the inner jobs of a larger one.

use predom_graph::Observer;

/// Passes a cancellation on, and keeps progress to itself.
#[derive(Clone, Copy)]
pub(crate) struct Quiet<'a>(pub(crate) &'a dyn Observer);

impl Observer for Quiet<'_> {
    fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}
