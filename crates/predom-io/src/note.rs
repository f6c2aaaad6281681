//! What a reader guessed, and which rules it applied.

use std::fmt;

use predom_graph::Weight;

use crate::quoted::counted;

/// Something that the person who gave the file should hear. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// All that was guessed about the file, in words. There is at most one, and it comes first.
    Guessed(String),
    /// A sign that the file was misread, in words, with the option that settles it.
    Suspicion(String),
    /// So many lines were skipped as comments although they look like edges.
    CommentedEdges(usize),
    /// A METIS file ends before the lines of so many vertices, which have no edge.
    MissingVertexLines(usize),
    /// So many vertices have no label or repeat one, so ids are the names.
    UnusableLabels(usize),
    /// So many edges have no weight, unlike others, and weigh 1.
    MissingWeights(usize),
    /// So many self-loops were dropped.
    SelfLoops(usize),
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
    Adapted(String),
}

impl Note {
    /// Whether the result may not be what the file means. Show such a note even where others are hidden.
    pub fn is_warning(&self) -> bool {
        matches!(self, Note::Suspicion(_) | Note::CommentedEdges(_) | Note::Rounded(_))
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges = |count| counted(count, "edge", "edges");
        let vertices = |count| counted(count, "vertex", "vertices");
        let repeats = |count| counted(count, "repeated or opposite edge", "repeated or opposite edges");
        match *self {
            Note::Guessed(ref words) | Note::Suspicion(ref words) | Note::Adapted(ref words) => {
                f.write_str(words)
            }
            Note::CommentedEdges(count) => write!(
                f,
                "skipped {} like an edge; put a name in quotes if it starts with # or %",
                counted(count, "comment that looks", "comments that look")
            ),
            Note::MissingVertexLines(count) => {
                write!(f, "the file ends early, so took {} with no line as isolated", vertices(count))
            }
            Note::UnusableLabels(count) => {
                write!(
                    f,
                    "named the vertices by their ids: {} with a missing or repeated label",
                    vertices(count)
                )
            }
            Note::MissingWeights(count) => write!(f, "gave weight 1 to {} with no weight", edges(count)),
            Note::Unlabelled(count) => write!(f, "left {} with no label unclustered", vertices(count)),
            Note::SelfLoops(count) => write!(f, "dropped {}", counted(count, "self-loop", "self-loops")),
            Note::ZeroWeights(count) => write!(f, "dropped {} of weight zero", edges(count)),
            Note::Mirrored(count) => write!(
                f,
                "every edge is written both ways, so dropped {} (--repeats sum adds them)",
                counted(count, "mirror image", "mirror images")
            ),
            Note::RepeatsSummed(count) => {
                write!(f, "added up {} (--repeats max keeps the heaviest)", repeats(count))
            }
            Note::RepeatsDropped(count) => write!(f, "dropped {} (--repeats sum adds them)", repeats(count)),
            Note::Rounded(step) => write!(
                f,
                "the weights span too many digits, so rounded them to multiples of {step} (--no-rounding refuses instead)"
            ),
        }
    }
}
