//! The library's remedies, spelled as this command's flags.

use std::error::Error;

use predom::errors::WriteError;
use predom::files::{Message, Setting};
use predom::{ReadError, Remedy};

/// The words of `message`, with flags for its remedies.
pub fn spelled(message: &Message) -> String {
    message.spelled(|remedies| Vec::from_iter(remedies.iter().map(flag)).join(" "))
}

/// The same for any `error` that has such a message.
pub fn told(error: &(dyn Error + 'static)) -> String {
    let message = (error.downcast_ref().map(ReadError::message))
        .or_else(|| error.downcast_ref().map(WriteError::message));
    message.map_or_else(|| error.to_string(), |message| spelled(&message))
}

fn flag(remedy: &Remedy) -> String {
    let name = match (remedy.option(), remedy.setting()) {
        (option @ ("header" | "comments"), Setting::Switch(false)) => format!("no-{option}"),
        ("two_mode", Setting::Switch(false)) => "one-mode".to_owned(),
        ("forbid_rounding", _) => "no-rounding".to_owned(),
        ("matching", _) => "match".to_owned(),
        (option, _) => option.replace('_', "-"),
    };
    match remedy.setting() {
        Setting::Number(number) => format!("--{name} {number}"),
        Setting::Word(word) => format!("--{name} {word}"),
        _ => format!("--{name}"),
    }
}
