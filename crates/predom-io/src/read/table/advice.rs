//! The advice of a refusal: for each reading that is plausible, all the options that it needs.
//!
//! A part of the rule offers only what settles its own doubt. Each such choice is tried here. One that meets another
//! doubt is extended by that one's choices, and one that meets an error is dropped.

use crate::Message;
use crate::error::Fault;
use crate::options::ReadOptions;
use crate::read::draft::Draft;
use crate::read::text::{lines, offset_in};
use crate::remedy::Remedy;

/// No more readings than this are tried, and no more than this are offered for one of the first choices.
const MOST_TRIALS: usize = 64;
const MOST_VARIANTS: usize = 4;

/// An edge list is tried on so many lines.
const TRIED_LINES: usize = 100_000;

type Reader<'r> = &'r dyn Fn(&str, &mut Draft<'_>) -> Result<(), Fault>;

/// `fault`, which `read` had with `text` and these `options`, with choices that work.
pub(super) fn complete(mut fault: Fault, text: &str, options: &ReadOptions, read: Reader<'_>) -> Fault {
    let Some((cause, choices)) = fault.take_doubt() else { return fault };
    let top = lines(text).nth(TRIED_LINES).map_or(text, |line| &text[..offset_in(text, line)]);
    let mut trials = Trials { top, text, options, read, causes: vec![cause], left: MOST_TRIALS };
    let readings = Vec::from_iter(
        choices.iter().flat_map(|choice| trials.readings(choice.clone()).into_iter().take(MOST_VARIANTS)),
    );
    // If none works, the file has a fault besides, which any of the choices leads to.
    fault.with_doubt(trials.causes, if readings.is_empty() { choices } else { readings })
}

struct Trials<'t> {
    top: &'t str,
    text: &'t str,
    options: &'t ReadOptions,
    read: Reader<'t>,
    causes: Vec<Message>,
    left: usize,
}

impl Trials<'_> {
    /// The sets of remedies that start with this `choice` and work.
    fn readings(&mut self, choice: Vec<Remedy>) -> Vec<Vec<Remedy>> {
        let Some(left) = self.left.checked_sub(1) else { return Vec::new() };
        self.left = left;
        let options = self.options.with(&choice);
        let text = if options.format == self.options.format { self.top } else { self.text };
        let Err(mut fault) = (self.read)(text, &mut Draft::new(&options)) else { return vec![choice] };
        let Some((cause, further)) = fault.take_doubt() else { return Vec::new() };
        // Only the doubts on the way to the likeliest reading are told.
        if self.causes.len() == MOST_TRIALS - left {
            self.causes.push(cause);
        }
        let further = further.into_iter().filter(|more| !more.iter().any(|remedy| choice.contains(remedy)));
        further.flat_map(|more| self.readings([&choice[..], &more].concat())).collect()
    }
}
