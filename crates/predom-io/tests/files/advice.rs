//! Following the advice of a refusal.

use predom_io::{Message, Phrase, ReadErrorKind, ReadOptions, Remedy, Setting};

use crate::support::read_with;

/// Each set of remedies in `message`.
pub fn remedies(message: &Message) -> Vec<Vec<Remedy>> {
    let sets = message
        .phrases()
        .iter()
        .filter_map(|phrase| if let Phrase::Remedies(set) = phrase { Some(set.clone()) } else { None });
    sets.collect()
}

fn with(options: &ReadOptions, remedies: &[Remedy]) -> ReadOptions {
    let mut options = options.clone();
    for remedy in remedies {
        let (word, is_on) = match remedy.setting() {
            Setting::Number(number) => (number.to_string(), true),
            Setting::Word(word) => (word.clone(), true),
            Setting::Switch(is_on) => (String::new(), *is_on),
            open => panic!("{open:?} in {remedies:?}"),
        };
        match remedy.option() {
            "source_column" => options.source_column(word),
            "target_column" => options.target_column(word),
            "weight" => options.weight(word),
            "format" => options.format(word.parse().unwrap()),
            "decimal_mark" => options.decimal_mark(word.parse().unwrap()),
            "unweighted" => options.unweighted(is_on),
            "two_mode" => options.two_mode(is_on),
            "header" => options.header(is_on),
            "comments" => options.comments(is_on),
            option => panic!("{option} in {remedies:?}"),
        };
    }
    options
}

/// `text` is refused as ambiguous with these `words`. Each piece of advice works, and one gives the `expected` graph.
#[track_caller]
pub fn assert_advises_with(options: &ReadOptions, text: &str, words: &str, expected: &str) {
    let error = options.read(text.as_bytes(), "input").expect_err(text);
    assert!(error.kind() == ReadErrorKind::Ambiguous && error.to_string().contains(words), "{text}\n{error}");
    let graphs =
        Vec::from_iter(remedies(&error.message()).iter().map(|set| read_with(&with(options, set), text).0));
    assert!(graphs.iter().any(|graph| graph == expected), "{text}\n{error}\n{graphs:?}");
}

#[track_caller]
pub fn assert_advises(text: &str, words: &str, expected: &str) {
    assert_advises_with(&ReadOptions::new(), text, words, expected);
}
