//! What a reader guessed, and which rules it applied.

use std::fmt;

use predom_graph::Weight;

use crate::quoted::counted;
use crate::remedy::Remedy;
use crate::{Message, message};

/// Something that the person who gave the file should hear. It prints as one line, with the flags of the
/// `predom` command for its remedies.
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
    /// The edges have directions, which were ignored. No note on opposite edges tells of that.
    Directed,
    /// As [`Mirrored`](Note::Mirrored), but some pairs differ in their last digits, and the lighter counts.
    NearlyMirrored(usize),
    /// So many entries of a clustering or of a table of positions are for no vertex of the graph, and were passed over.
    UnknownSkipped(usize),
    /// In place of [`Guessed`](Note::Guessed), for options that [keep remedies](crate::ReadOptions::keep_remedies).
    Guess(Message),
    /// In place of [`Suspicion`](Note::Suspicion), for such options.
    Doubt(Message),
}

impl Note {
    /// Whether the result may not be what the file means. Show such a note even where others are hidden.
    pub fn is_warning(&self) -> bool {
        matches!(self, Note::Suspicion(_) | Note::Doubt(_) | Note::CommentedEdges(_) | Note::Rounded(_))
    }

    /// Its words. Those of a note that holds a `String` have no remedy as a value.
    pub fn message(&self) -> Message {
        let edges = |count| counted(count, "edge", "edges");
        let vertices = |count| counted(count, "vertex", "vertices");
        let repeats = |count| counted(count, "repeated or opposite edge", "repeated or opposite edges");
        let images = |count| counted(count, "mirror image", "mirror images");
        let sum = Remedy::REPEATS.to("sum");
        match *self {
            Note::Guessed(ref words) | Note::Suspicion(ref words) | Note::Adapted(ref words) => {
                words.clone().into()
            }
            Note::Guess(ref message) | Note::Doubt(ref message) => message.clone(),
            Note::CommentedEdges(count) => message!(
                "skipped {} like an edge; put a name in quotes if it starts with # or %",
                counted(count, "comment that looks", "comments that look")
            ),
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
            Note::SelfLoops(count) => message!("dropped {}", counted(count, "self-loop", "self-loops")),
            Note::ZeroWeights(count) => message!("dropped {} of weight zero", edges(count)),
            Note::Directed => "the edges are directed, and their directions were ignored".into(),
            Note::Mirrored(count) => {
                message!("every edge is written both ways, so dropped {} ({} adds them)", images(count), sum)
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
        f.write_str(&self.message().with_flags())
    }
}

/// The `notes` in the form that the caller has asked for.
pub fn delivered(notes: Vec<Note>, keeps_remedies: bool) -> Vec<Note> {
    let deliver = |note| match note {
        Note::Guess(message) if !keeps_remedies => Note::Guessed(message.with_flags()),
        Note::Doubt(message) if !keeps_remedies => Note::Suspicion(message.with_flags()),
        note => note,
    };
    notes.into_iter().map(deliver).collect()
}
