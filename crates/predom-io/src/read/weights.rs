//! Which of the edges' attributes is the weight.

use super::draft::Draft;
use super::table::names::weight_rank;
use crate::error::{Fault, ReadErrorKind};
use crate::options::ReadOptions;
use crate::quoted::{Quoted, quoted_list};
use crate::remedy::Remedy;
use crate::{Message, message};

/// Enough names for a message; keeping all would make a file with very many quadratic.
const MOST_REMEMBERED: usize = 10;

/// Chooses among the names that it is offered as among a table's columns: the one that the options give, else
/// `weight`, else the only listed one. A lower rank is better, and an exact match beats one in another case.
pub(super) struct WeightChoice<'a> {
    options: &'a ReadOptions,
    best: Option<(usize, String)>,
    /// Another listed name than that of the best.
    rival: Option<String>,
    others: Vec<String>,
}

impl<'a> WeightChoice<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        WeightChoice { options, best: None, rival: None, others: Vec::new() }
    }

    fn rank_of(&self, name: &str) -> Option<usize> {
        match &self.options.weight {
            _ if self.options.unweighted => None,
            Some(wanted) => wanted.eq_ignore_ascii_case(name).then(|| usize::from(wanted != name)),
            None if self.best.as_ref().is_some_and(|best| best.1 == name) => self.rank(),
            None => Some(
                2 * weight_rank(name)? + usize::from(!name.bytes().all(|byte| byte.is_ascii_lowercase())),
            ),
        }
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
        if let Some((best, other)) = &self.best
            && best / 2 != rank / 2
        {
            self.rival.get_or_insert_with(|| if rank < *best { other.clone() } else { name.to_owned() });
        }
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
        self.options.unweighted || self.rank() == Some(0)
    }

    /// The chosen name. It is an error if the options name an attribute that no edge has, or if two are listed.
    pub(super) fn finish(self, draft: &mut Draft<'_>) -> Result<Option<String>, Fault> {
        let others = quoted_list(&self.others);
        match (&self.best, &self.options.weight, &self.rival) {
            _ if self.options.unweighted => {}
            (None, Some(name), _) => {
                let mend = if others.is_empty() {
                    message!("leave out {}", Remedy::WEIGHT)
                } else {
                    message!("there are {others}")
                };
                let message = message!("no edge has the attribute {}; {}", Quoted(name), mend);
                return Err(Fault::new(ReadErrorKind::Malformed, message));
            }
            (Some((2.., name)), _, Some(rival)) => {
                let choices = [Remedy::WEIGHT.to(name), Remedy::WEIGHT.to(rival), Remedy::UNWEIGHTED];
                let cause = format!(
                    "the attributes {} and {} may each hold the weights",
                    Quoted(name),
                    Quoted(rival)
                );
                return Err(Fault::doubt(cause, choices.map(|remedy| vec![remedy])));
            }
            (None, None, _) if !others.is_empty() => draft.guess(offering("unweighted".to_owned(), others)),
            (Some((2.., name)), ..) => draft.guess(format!("weighted by {}", Quoted(name))),
            _ => {}
        }
        Ok(self.best.map(|(_, name)| name))
    }
}

/// The phrase on the `weights`, with the `others` that could be picked in their place.
pub(super) fn offering(weights: String, others: String) -> Message {
    if others.is_empty() {
        weights.into()
    } else {
        message!("{weights} ({} picks one of {others})", Remedy::WEIGHT)
    }
}
