//! Random graphs, and answers found straight from the definitions, for the tests of the other crates.
//!
//! Nothing here shares code with the algorithms under test.
//!
//! ```
//! use predom_testkit::Sample;
//!
//! let path = Sample::new(3, vec![(0, 1, 2), (1, 2, 1)], 0);
//! assert_eq!(path.exhaustive().least_side(0b001, 0b100), (1, 0b011));
//! ```

mod exhaustive;
mod generate;
mod observed;
mod plain_flow;
mod random;
mod sample;
mod shapes;

pub use exhaustive::{Exhaustive, Mask, mask_of, members_of};
pub use generate::{Family, Generated, Weights};
pub use observed::assert_observable;
pub use plain_flow::PlainFlow;
pub use random::{bounding_graphs, config, large_graphs, medium_graphs, small_graphs, twin_graphs};
pub use sample::{Sample, karate, lesmis};
