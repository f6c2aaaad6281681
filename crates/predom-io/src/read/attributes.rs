//! Which of the edges' attributes is the weight.

use super::draft::Draft;
use crate::error::{Fault, ReadErrorKind};
use crate::options::ReadOptions;
use crate::quoted::{Quoted, quoted_list};
use crate::remedy::Remedy;
use crate::{Message, message};

/// Enough names for a message; keeping all would make a file with very many quadratic.
const MOST_REMEMBERED: usize = 10;

/// Chooses among the names that it is offered: the one that the options give, else `weight`, else
/// `value`. A lower rank is better, and an exact match beats one in another case.
pub(super) struct WeightChoice<'a> {
    wanted: Vec<&'a str>,
    best: Option<(usize, String)>,
    others: Vec<String>,
}

impl<'a> WeightChoice<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        let wanted = match options.weight.as_deref() {
            _ if options.unweighted => Vec::new(),
            Some(name) => vec![name],
            None => vec!["weight", "value"],
        };
        WeightChoice { wanted, best: None, others: Vec::new() }
    }

    fn rank_of(&self, name: &str) -> Option<usize> {
        let place = self.wanted.iter().position(|wanted| wanted.eq_ignore_ascii_case(name))?;
        Some(2 * place + usize::from(self.wanted[place] != name))
    }

    pub(super) fn wants(&self, name: &str) -> bool {
        self.rank_of(name).is_some()
    }

    /// The rank of `name`, if no name so far is better.
    pub(super) fn offer(&mut self, name: &str) -> Option<usize> {
        let Some(rank) = self.rank_of(name) else {
            if self.others.len() < MOST_REMEMBERED && self.others.iter().all(|other| other != name) {
                self.others.push(name.to_owned());
            }
            return None;
        };
        if self.rank().is_none_or(|best| rank < best) {
            self.best = Some((rank, name.to_owned()));
        }
        self.rank().filter(|&best| best == rank)
    }

    /// The rank of the best name so far.
    pub(super) fn rank(&self) -> Option<usize> {
        self.best.as_ref().map(|(rank, _)| *rank)
    }

    /// Whether no further offer can change the choice.
    pub(super) fn is_settled(&self) -> bool {
        self.wanted.is_empty() || self.rank() == Some(0)
    }

    /// The chosen name. It is an error if the options name an attribute that no edge has.
    pub(super) fn finish(self, draft: &mut Draft<'_>) -> Result<Option<String>, Fault> {
        let others = quoted_list(&self.others);
        match (&self.best, &draft.options.weight) {
            _ if self.wanted.is_empty() => {}
            (None, Some(name)) => {
                let mend = if others.is_empty() {
                    message!("leave out {}", Remedy::WEIGHT)
                } else {
                    message!("there are {others}")
                };
                let message = message!("no edge has the attribute {}; {}", Quoted(name), mend);
                return Err(Fault::new(ReadErrorKind::Malformed, message));
            }
            (None, None) if !others.is_empty() => {
                draft.guess(offering("unweighted".to_owned(), [others].into_iter()))
            }
            (Some((2.., name)), None) => draft.guess(format!("weighted by {}", Quoted(name))),
            _ => {}
        }
        Ok(self.best.map(|(_, name)| name))
    }
}

/// The phrase on the `weights`, with the `others` that could be picked in their place.
pub(super) fn offering(weights: String, others: impl Iterator<Item = String>) -> Message {
    match Vec::from_iter(others).join(", ") {
        others if others.is_empty() => weights.into(),
        others => message!("{weights} ({} picks one of {others})", Remedy::WEIGHT),
    }
}
