//! How a reader took a file, and which rules it applied. A doubt is never a note, but an error.

use std::fmt;

use predom_graph::Weight;

use crate::quoted::counted;
use crate::remedy::Remedy;
use crate::{Message, message};

/// Something that the person who gave the file should hear. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// How the file was read, in words. There is at most one, and it comes first.
    Guessed(Message),
    /// So many rows of a table lack one end, and gave a vertex with no edge.
    LoneEnds(usize),
    /// So many rows of a table lack both ends, and were passed over.
    EndlessRows(usize),
    /// A METIS file ends before the lines of so many vertices, which have no edge.
    MissingVertexLines(usize),
    /// So many vertices have no label or repeat one, so ids are the names.
    UnusableLabels(usize),
    /// So many edges have no weight, unlike others, and weigh 1.
    MissingWeights(usize),
    /// There are so many [self-loops](predom_graph::Graph::self_loops), which count only in modularity and the CPM.
    SelfLoops(usize),
    /// So many entries on the diagonal of a matrix were ignored.
    Diagonal(usize),
    /// So many edges of weight zero were dropped.
    ZeroWeights(usize),
    /// Each of so many edges came with its mirror image, and was counted once.
    Mirrored(usize),
    /// So many repeated or opposite edges were added to an earlier one.
    RepeatsSummed(usize),
    /// So many repeated or opposite edges were dropped for one that is at least as heavy.
    RepeatsDropped(usize),
    /// The weights were [rounded](predom_graph::Graph::rounded_to) to multiples of this step.
    Rounded(Weight),
    /// A clustering gives no label to so many vertices, which are left unclustered.
    Unlabelled(usize),
    /// How an export was fitted to its format, in words.
    Adapted(Message),
    /// The edges have directions, which were ignored. No note on opposite edges tells of that.
    Directed,
    /// As [`Mirrored`](Note::Mirrored), but some pairs differ in their last digits, and the lighter counts.
    NearlyMirrored(usize),
    /// So many entries of a clustering or of a table of positions are for no vertex of the graph, and were passed over.
    UnknownSkipped(usize),
}

impl Note {
    /// Its words, with the remedies as values.
    pub fn message(&self) -> Message {
        let edges = |count| counted(count, "edge", "edges");
        let vertices = |count| counted(count, "vertex", "vertices");
        let repeats = |count| counted(count, "repeated or opposite edge", "repeated or opposite edges");
        let images = |count| counted(count, "mirror image", "mirror images");
        let sum = Remedy::REPEATS.to("sum");
        match *self {
            Note::Guessed(ref message) | Note::Adapted(ref message) => message.clone(),
            Note::LoneEnds(count) => {
                message!(
                    "took {} with one end missing for a vertex with no edge",
                    counted(count, "row", "rows")
                )
            }
            Note::EndlessRows(count) => {
                message!("passed over {} with both ends missing", counted(count, "row", "rows"))
            }
            Note::MissingVertexLines(count) => {
                message!("the file ends early, so took {} with no line as isolated", vertices(count))
            }
            Note::UnusableLabels(count) => {
                message!(
                    "named the vertices by their ids: {} with a missing or repeated label",
                    vertices(count)
                )
            }
            Note::MissingWeights(count) => message!("gave weight 1 to {} with no weight", edges(count)),
            Note::Unlabelled(count) => message!("left {} with no label unclustered", vertices(count)),
            Note::UnknownSkipped(count) => {
                message!("passed over {} that the graph lacks", vertices(count))
            }
            Note::SelfLoops(count) => message!(
                "kept {}, for modularity and the CPM alone",
                counted(count, "self-loop", "self-loops")
            ),
            Note::Diagonal(count) => {
                message!("ignored {} on the diagonal", counted(count, "entry", "entries"))
            }
            Note::ZeroWeights(count) => message!("dropped {} of weight zero", edges(count)),
            Note::Directed => "the edges are directed, and their directions were ignored".into(),
            Note::Mirrored(count) => {
                message!("the edges are written both ways, so dropped {} ({} adds them)", images(count), sum)
            }
            Note::NearlyMirrored(count) => message!(
                "the weights are symmetric but for their last digits, so kept the lighter of each pair and dropped {} ({} adds them)",
                images(count),
                sum
            ),
            Note::RepeatsSummed(count) => {
                message!("added up {} ({} keeps the heaviest)", repeats(count), Remedy::REPEATS.to("max"))
            }
            Note::RepeatsDropped(count) => message!("dropped {} ({} adds them)", repeats(count), sum),
            Note::Rounded(step) => message!(
                "the weights span too many digits, so rounded them to multiples of {step} ({} refuses instead)",
                Remedy::NO_ROUNDING
            ),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().with_calls())
    }
}
