//! What can go wrong.

use predom_graph::{Cancelled, NumberError, Weight};

/// Why a [`Requirement`](crate::Requirement) cannot be read or applied, or a job did not end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GuaranteeError {
    /// The text names no [`Guarantee`](crate::Guarantee).
    #[error("{text:?} is no guarantee; use connected, web, source or extreme")]
    #[non_exhaustive]
    UnknownGuarantee {
        /// The text that was given.
        text: String,
    },
    /// The text names no [`Effort`](crate::Effort).
    #[error("{text:?} is no effort; use quick, normal or thorough")]
    #[non_exhaustive]
    UnknownEffort {
        /// The text that was given.
        text: String,
    },
    /// The text is no [`LeastCut`](crate::LeastCut).
    #[error("the min cut {text:?} is {reason}; use a number such as 2, 0.5 or 7/3, or log10")]
    #[non_exhaustive]
    BadLeastCut {
        /// The text that was given.
        text: String,
        /// Why it is no number.
        reason: NumberError,
    },
    /// The text is no [`LeastCohesion`](crate::LeastCohesion).
    #[error("the cohesion {text:?} is {reason}; use a number from 0 to 1 such as 0.4 or 1/3, or auto")]
    #[non_exhaustive]
    BadCohesion {
        /// The text that was given.
        text: String,
        /// Why it is no share.
        reason: NumberError,
    },
    /// The text is no [`Scaling`](crate::Scaling).
    #[error("the resolution {text:?} is {reason}; use a number such as 2, 0.5 or 7/3, or auto")]
    #[non_exhaustive]
    BadResolution {
        /// The text that was given.
        text: String,
        /// Why it is no number.
        reason: NumberError,
    },
    /// No cluster can have both sizes.
    #[error(
        "the least size {min_size} is above the largest size {max_size}; lower the one or raise the other"
    )]
    #[non_exhaustive]
    NoSizeFits {
        /// The least size.
        min_size: usize,
        /// The largest size.
        max_size: usize,
    },
    /// An [`AroundSearch`](crate::AroundSearch) was given no vertex.
    #[error("there is no seed; name at least one vertex")]
    NoSeed,
    /// It was given more vertices than its size.
    #[error("a size of {size} has no room for the seeds; give {seeds} or more")]
    #[non_exhaustive]
    TooManySeeds {
        /// The number of seeds.
        seeds: usize,
        /// The size.
        size: usize,
    },
    /// The log10 test counts edges, so it has no meaning for a weight that is no integer.
    #[error(
        "log10 needs integer weights, but the edge between {from:?} and {to:?} weighs {weight}; \
         give a number as the min cut, or ignore the weights"
    )]
    #[non_exhaustive]
    FractionalWeight {
        /// The name of one end of the first such edge.
        from: String,
        /// The name of its other end.
        to: String,
        /// Its weight.
        weight: Weight,
    },
    /// The observer stopped the job.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}
