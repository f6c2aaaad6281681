//! The attribute of one edge that may turn out to be its weight.

use predom_graph::{NumberError, Weight};

use crate::error::Fault;
use crate::message;
use crate::quoted::Quoted;
use crate::read::draft::bad_weight;
use crate::read::weights::WeightChoice;
use crate::remedy::Remedy;

/// The best of an edge's attributes so far, with its rank. Whether it is the weight shows only at
/// the end of the file, where a bad value becomes an error.
#[derive(Clone, Default)]
pub(super) struct Candidate(Option<(usize, Result<Weight, Fault>)>);

impl Candidate {
    /// `place` is the slice of the text that an error about `value` points to.
    pub(super) fn offer(&mut self, choice: &mut WeightChoice<'_>, attribute: &str, value: &str, place: &str) {
        let weight = value.trim().parse::<Weight>();
        if weight == Err(NumberError::Malformed) && !choice.wants(attribute) {
            return;
        }
        let Some(rank) = choice.offer(attribute) else { return };
        let weight = match (self.0.take().filter(|(earlier, _)| *earlier == rank), weight) {
            (Some((_, Err(fault))), _) => Err(fault),
            (_, Err(error)) => Err(bad_weight(value.trim(), error).at(place)),
            (Some((_, Ok(earlier))), Ok(weight)) if earlier != weight => Err(Fault::malformed(
                place,
                message!(
                    "the edge has {} twice, as {earlier} and {weight}; keep one, or ignore all weights with {}",
                    Quoted(attribute),
                    Remedy::UNWEIGHTED
                ),
            )),
            (_, Ok(weight)) => Ok(weight),
        };
        self.0 = Some((rank, weight));
    }

    /// Takes in an `other` value of an attribute that changes over time, and tells whether it does change.
    pub(super) fn keep_heavier(&mut self, other: Candidate) -> bool {
        match (&mut self.0, other.0) {
            (Some((rank, Ok(own))), Some((same, Ok(weight)))) if *rank == same => {
                let changes = *own != weight;
                *own = weight.max(*own);
                return changes;
            }
            (Some((rank, Err(_))), Some((same, _))) if *rank == same => {}
            (_, None) => {}
            (own, other) => *own = other,
        }
        false
    }

    /// This candidate, or the `default` if that is of a better attribute.
    pub(super) fn or(self, default: &Candidate) -> Candidate {
        match (&self.0, &default.0) {
            (Some((own, _)), Some((other, _))) if own <= other => self,
            (_, Some(_)) => default.clone(),
            (_, None) => self,
        }
    }

    /// The weight, if this is of the attribute with the `chosen` rank.
    pub(super) fn into_weight(self, chosen: Option<usize>) -> Result<Option<Weight>, Fault> {
        self.0.filter(|(rank, _)| Some(*rank) == chosen).map(|(_, weight)| weight).transpose()
    }
}
