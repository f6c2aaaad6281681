//! Notes and messages, whose remedies cross as values for `predom._notes` to spell as keywords.

use predom::files::Message;
use predom::{Note, Remedy};
use pyo3::prelude::*;

#[derive(IntoPyObject)]
pub(crate) enum Setting {
    Switch(bool),
    Number(usize),
    Word(String),
}

#[derive(IntoPyObject)]
pub(crate) enum Phrase {
    Text(String),
    Remedies(Vec<(&'static str, Option<Setting>)>),
}

/// A list of texts, and of lists of options with their settings.
#[derive(IntoPyObject)]
pub(crate) struct Phrases(Vec<Phrase>);

impl From<Message> for Phrases {
    fn from(message: Message) -> Phrases {
        let remedy = |remedy: &Remedy| {
            let setting = match remedy.setting() {
                predom::files::Setting::Switch(is_on) => Some(Setting::Switch(*is_on)),
                predom::files::Setting::Number(number) => Some(Setting::Number(*number)),
                predom::files::Setting::Word(word) => Some(Setting::Word(word.clone())),
                _ => None,
            };
            (remedy.option(), setting)
        };
        let phrase = |phrase: &predom::files::Phrase| match phrase {
            predom::files::Phrase::Text(text) => Phrase::Text(text.clone()),
            predom::files::Phrase::Remedies(remedies) => {
                Phrase::Remedies(remedies.iter().map(remedy).collect())
            }
        };
        Phrases(message.phrases().iter().map(phrase).collect())
    }
}

/// Each note's words, with its kind: `rule` if the graph means something else than its input, and otherwise `guess`,
/// `mirrored` or `fact`.
pub(crate) type Told = Vec<(&'static str, Phrases)>;

pub(crate) fn told(notes: &[Note]) -> Told {
    let kind = |note: &Note| match note {
        Note::Guessed(_) => "guess",
        Note::Mirrored(_) => "mirrored",
        Note::SelfLoops(_)
        | Note::Diagonal(_)
        | Note::ZeroWeights(_)
        | Note::NearlyMirrored(_)
        | Note::Rounded(_) => "fact",
        _ => "rule",
    };
    notes.iter().map(|note| (kind(note), note.message().into())).collect()
}
