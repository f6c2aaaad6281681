//! The ways through the code that only some graphs take. Tests make sure that each is taken, and the
//! benchmark bars one after another, to see what it is worth.

use std::fmt::Debug;

/// A way that a [`Job`](crate::job::Job) can note or bar.
pub trait Way: Copy + Debug {
    /// Its bit. Those below [`FIRST_FREE_BIT`] are the sweep's.
    fn bit(self) -> u32;
}

/// A job that is built on sweeps has the bits from this one on for its own ways.
pub const FIRST_FREE_BIT: u32 = 1 << 24;

/// Defines a crate's `Shortcut`, a [`Way`] whose bits rise from the given one.
#[doc(hidden)]
#[macro_export]
macro_rules! shortcuts {
    (#[$doc:meta] from $first:tt: $(#[$about:meta] $name:ident,)*) => {
        #[$doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Shortcut { $(#[$about] $name,)* }

        impl Shortcut {
            /// Each of them.
            pub const ALL: &[Shortcut] = &[$(Shortcut::$name,)*];
        }

        impl $crate::internal::Way for Shortcut {
            #[inline]
            fn bit(self) -> u32 { $first << self as u32 }
        }
    };
}

shortcuts! {
    /// What a sweep could do without.
    from 1:
    /// A node needs no flow.
    TwoHops,
    /// Dominant edges are contracted.
    DominantEdges,
    /// Twins go as one node.
    Twins,
    /// A thin network is solved by tables.
    Elimination,
    /// Regions are swept alone, once flows have got long.
    Regions,
    /// Heights steer the flows.
    Heights,
    /// Several flows run against the same settled nodes.
    Batch,
    /// A chunk of a batch stops early.
    ShortChunk,
    /// A random node is taken out of turn.
    Interjection,
    /// The nodes are put in a new order by a rehearsal.
    Rehearsal,
    /// Flows run ahead of a first one.
    RanAhead,
    /// A first flow runs backwards.
    Backwards,
    /// Tasks go to other threads.
    Spawned,
}

/// What a sweep has to cope with now and then.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A flow went on after some of its sinks proved too cheap.
    Resumed,
    /// A flow of a batch was overtaken by another.
    Overtaken,
    /// Flows that ran ahead had to start again.
    Restart,
    /// Some nodes were beyond the greatest height.
    SaturatedHeights,
    /// The pivot changed.
    NewPivot,
    /// Push-relabel ran in a flow with drains.
    PushToDrains,
    /// A solver ran out of numbers for its searches.
    StampWrap,
}

impl Way for Event {
    #[inline]
    fn bit(self) -> u32 {
        FIRST_FREE_BIT >> (1 + self as u32)
    }
}
