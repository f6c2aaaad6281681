//! Which columns hold the ends and the weights.
//!
//! The [`Places`] give a first reading, and the [`Evidence`] for it is weighed against that for every
//! other pair of columns. A clear reading is taken, a doubtful one is taken with a warning, and a
//! plainly wrong one is refused.

use std::cmp::Reverse;

use super::column::Content;
use super::evidence::{Case, Evidence, Flaw, Kinship};
use super::head::Head;
use super::places::Places;
use super::vocabulary::{heads_vertex_table, is_measure, is_placeholder, is_row_id, is_time, usual_pairs};
use crate::error::{Fault, ReadErrorKind};
use crate::options::ReadOptions;
use crate::remedy::Remedy;
use crate::{Message, message};

/// The lead in points with which another pair casts doubt on the first reading, and with which it
/// replaces that reading if the names of the columns agree.
const DOUBTING_LEAD: i32 = 3;
const CLEAR_LEAD: i32 = 5;

/// The flaws that a column shows by itself, whatever the others hold.
const DISOWNING: [Flaw; 4] = [Flaw::Times, Flaw::NamedAsTime, Flaw::NamedAsId, Flaw::NamedAsMeasure];

/// Ends are sought among so many columns, and further weights among so many.
const MOST_END_COLUMNS: usize = 24;
const MOST_WEIGHT_COLUMNS: usize = 64;

pub(crate) struct Roles {
    pub(crate) ends: [usize; 2],
    pub(crate) weight: Option<usize>,
    /// The other columns of numbers that could be the weights.
    pub(crate) spare_weights: Vec<usize>,
    /// Whether the options pick both ends.
    pub(super) are_picked: bool,
    /// The warning that this reading needs.
    pub(crate) doubt: Option<Message>,
}

enum Verdict {
    Clear([usize; 2]),
    /// The first reading stands, with this warning.
    Doubtful(Message),
    Wrong(Message),
}

/// `is_fixed` says that the format puts the ends first, as KONECT does.
pub(crate) fn assign(evidence: &Evidence<'_>, options: &ReadOptions, is_fixed: bool) -> Result<Roles, Fault> {
    let head = evidence.head;
    let pairs = usual_pairs(&head.names);
    let named = pairs.iter().copied().find(|&pair| !evidence.is_period(pair));
    let places = Places::find(head, named.or(pairs.first().copied()), options)?;
    let judge = Judge { evidence, head, places: &places, options };
    let is_named = named.is_some_and(|ends| !ends.iter().all(|&end| is_placeholder(head.name(end))));
    let is_settled = places.are_picked() || is_named || is_fixed || head.has_dictionaries;
    let (ends, doubt) = match if is_settled { Verdict::Clear(places.ends) } else { judge.verdict() } {
        Verdict::Clear(ends) => (ends, None),
        Verdict::Doubtful(doubt) => (places.ends, Some(doubt)),
        Verdict::Wrong(words) => {
            return Err(Fault::new(ReadErrorKind::Ambiguous, message!("{}; {}", words, head.excerpt())));
        }
    };
    let weight = judge.weight(ends)?;
    let doubt = doubt.or_else(|| judge.doubt_on_weight(ends, weight?).filter(|_| !is_fixed));
    let is_spare =
        |&column: &usize| !ends.contains(&column) && weight != Some(column) && judge.may_weigh(column);
    let spare_weights = match options.unweighted || options.weight.is_some() {
        true => Vec::new(),
        false => places.open.iter().copied().take(MOST_WEIGHT_COLUMNS).filter(is_spare).collect(),
    };
    Ok(Roles { ends, weight, spare_weights, are_picked: places.are_picked(), doubt })
}

struct Judge<'j, 'a> {
    evidence: &'j Evidence<'a>,
    head: &'j Head<'a>,
    places: &'j Places,
    options: &'j ReadOptions,
}

impl Judge<'_, '_> {
    /// The verdict on ends that neither the options nor usual names settle.
    fn verdict(&self) -> Verdict {
        let Judge { evidence, head, .. } = self;
        let own = evidence.case(self.places.ends, self.lead());
        let heading = if head.names.is_empty() { &head.first_row } else { &head.names };
        let headings = [&heading[..], heading.get(self.lead()..).unwrap_or_default()];
        if self.options.header != Some(false) && headings.into_iter().any(heads_vertex_table) {
            return Verdict::Wrong(message!(
                "this looks like a table of vertices, not of edges; give the file with the edges, or if this is it pass {}",
                self.remedies(own.ends)
            ));
        }
        let has_no_basis = self.has_no_basis(&own);
        let Some(rival) = self.rival(&own) else {
            return match has_no_basis {
                true => Verdict::Wrong(message!(
                    "it is not clear which columns are the ends of the edges; pick them, for instance with {}",
                    self.remedies(own.ends)
                )),
                false => self.doubt_on_ends(&own).map_or(Verdict::Clear(own.ends), Verdict::Doubtful),
            };
        };
        let is_disowned = own.flaw.is_some_and(|(flaw, _)| flaw != Flaw::Rises) && !head.names.is_empty();
        if is_disowned
            && rival.points() - own.points() >= CLEAR_LEAD
            && (rival.is_named || rival.kinship == Kinship::Close && own.has_flaw(&DISOWNING))
        {
            return Verdict::Clear(rival.ends);
        }
        let flaw = own.flaw.map(|(flaw, column)| format!("{} {}, and ", head.title(column), flaw.phrase()));
        let reason = format!("{}{} look more like the ends", flaw.unwrap_or_default(), self.both(rival.ends));
        let mend =
            message!("pass {} for those, or else {}", self.remedies(rival.ends), self.remedies(own.ends));
        if has_no_basis || own.has_flaw(&[Flaw::Times]) || self.has_words_for_weights(own.ends) {
            Verdict::Wrong(message!(
                "the edges are not clear: {reason} than {}; {}",
                self.both(own.ends),
                mend
            ))
        } else {
            Verdict::Doubtful(message!("took {} as the ends, but {reason}; {}", self.both(own.ends), mend))
        }
    }

    fn lead(&self) -> usize {
        self.places.open.first().copied().unwrap_or(0)
    }

    /// The best other pair, and among equals the first with no gaps, if it leads far enough to matter.
    fn rival(&self, own: &Case) -> Option<Case> {
        if self.places.picked_ends != [None; 2] {
            return None;
        }
        let may_be_end = |&column: &usize| {
            let values = self.evidence.column(column);
            !is_measure(self.head.name(column)) && 4 * values.gaps() <= values.cells.len()
        };
        let open = self.places.open.iter().copied().take(MOST_END_COLUMNS);
        let columns: Vec<_> = open.filter(may_be_end).collect();
        let pairs = columns
            .iter()
            .enumerate()
            .flat_map(|(at, &one)| columns[at + 1..].iter().map(move |&other| [one, other]));
        // Among small numbers no pair can show much, so little is asked where the first is plainly amiss.
        let least = |case: &Case| {
            let has_fewer_loops = own.has_flaw(&[Flaw::CountsUp]) && own.has_loops && !case.has_loops;
            if own.has_flaw(&DISOWNING) || has_fewer_loops { Kinship::Faint } else { Kinship::Fair }
        };
        // Where two columns count up, one is no likelier a row id than the other.
        let counts_too = |case: &Case| {
            own.has_flaw(&[Flaw::CountsUp])
                && !case.is_named
                && case.ends.iter().any(|&end| self.evidence.column(end).counts_up())
        };
        pairs
            .map(|pair| self.evidence.case(pair, self.lead()))
            .filter(|case| {
                case.points() >= (least(case) as i32).max(own.points() + DOUBTING_LEAD) && !counts_too(case)
            })
            .min_by_key(|case| {
                (Reverse(case.points()), case.ends.iter().any(|&end| self.evidence.column(end).gaps() > 0))
            })
    }

    /// Whether nothing but their place speaks for the ends, though a further column holds words.
    fn has_no_basis(&self, own: &Case) -> bool {
        let holds_words = |column: &usize| {
            !own.ends.contains(column) && self.evidence.column(*column).content == Content::Words
        };
        let is_sound = own.flaw.is_none_or(|(flaw, _)| flaw == Flaw::Rises);
        let next = own.ends[0].max(own.ends[1]) + 1;
        (self.head.has_header || !self.head.names.is_empty() && holds_words(&next))
            && usual_pairs(&self.head.names).is_empty()
            && !self.evidence.share_a_word(own.ends)
            && !(is_sound && (own.has_twin_names || own.kinship >= Kinship::Fair))
            && self.places.open.iter().take(MOST_WEIGHT_COLUMNS).any(holds_words)
    }

    /// What is amiss with ends that have no rival.
    fn doubt_on_ends(&self, own: &Case) -> Option<Message> {
        let as_matrix = vec![Remedy::FORMAT.to("matrix"), Remedy::TWO_MODE];
        let doubt = match own.flaw {
            _ if self.evidence.may_be_matrix() => {
                message!("the table may be a matrix, whose rows and columns {} reads", as_matrix)
            }
            _ if self.evidence.may_list_vertices(own) => {
                "this may be a table of vertices, not of edges".into()
            }
            // Beside one other column, a long number is more likely an id.
            Some((Flaw::Times, column))
                if self.head.width == 2 && self.evidence.column(column).is_numeric() =>
            {
                return None;
            }
            Some((flaw @ (Flaw::Times | Flaw::Fractions | Flaw::NamedAsMeasure), column)) => {
                message!("{} {}", self.head.title(column), flaw.phrase())
            }
            _ => return None,
        };
        let (ends, remedies) = (self.both(own.ends), self.remedies(own.ends));
        Some(message!("took {ends} as the ends, but {}; if they are right, pass {}", doubt, remedies))
    }

    /// The column that follows the `ends`, if no header says that it is something other than weights.
    fn weight_by_place(&self, ends: [usize; 2]) -> Option<usize> {
        let next = ends[0].max(ends[1]) + 1;
        let is_open = match self.head.has_header {
            true => self.head.names.get(next).is_some_and(|name| is_placeholder(name.raw)),
            false => self.head.names.is_empty() || ends == self.places.ends,
        };
        (is_open
            && self.reads_weights()
            && self.places.picked_weight.is_none()
            && self.named_weights(ends).is_empty())
        .then_some(next)
    }

    fn reads_weights(&self) -> bool {
        !self.options.unweighted && !self.head.has_dictionaries
    }

    fn named_weights(&self, ends: [usize; 2]) -> Vec<usize> {
        self.places.named_weights.iter().copied().filter(|column| !ends.contains(column)).collect()
    }

    fn has_words_for_weights(&self, ends: [usize; 2]) -> bool {
        self.weight_by_place(ends)
            .is_some_and(|column| self.evidence.column(column).content == Content::Words)
    }

    fn weight(&self, ends: [usize; 2]) -> Result<Option<usize>, Fault> {
        if self.places.picked_weight.is_some() || !self.reads_weights() {
            return Ok(self.places.picked_weight);
        }
        // Where nothing vouches for the ends, words after them may be the rest of a name.
        let is_vouched = self.places.are_picked() || !self.head.names.is_empty();
        let is_other = |&column: &usize| match self.evidence.column(column).content {
            Content::Dates => true,
            Content::Words => is_vouched && !self.evidence.column(column).has_a_number(),
            Content::Times | Content::Years => is_time(self.head.name(column)),
            _ => false,
        };
        match self.named_weights(ends)[..] {
            [] => Ok(self.weight_by_place(ends).filter(|column| !is_other(column))),
            [only] => Ok(Some(only)),
            [one, other, ..] => {
                let (both, [one, other]) =
                    (self.both([one, other]), [one, other].map(|at| Remedy::WEIGHT.at(at)));
                let message = message!("{both} both hold weights; pass {} or {}", one, other);
                Err(Fault::new(ReadErrorKind::Ambiguous, message))
            }
        }
    }

    /// Why `column`, which only its place suggests, may hold no weights.
    fn flaw_of_weight(&self, ends: [usize; 2], column: usize) -> Option<&'static str> {
        let (evidence, name) = (self.evidence, self.head.name(column));
        if evidence.column(column).holds_times() || is_time(name) || evidence.is_log(ends, column) {
            Some("dates or times")
        } else {
            let is_other = !(name.is_empty() || is_measure(name) || is_placeholder(name));
            let is_serial = is_other && evidence.column(column).is_like_serial_numbers();
            (is_row_id(name) || is_serial || evidence.holds_ids(column, ends)).then_some("ids")
        }
    }

    fn doubt_on_weight(&self, ends: [usize; 2], column: usize) -> Option<Message> {
        let flaw = self.flaw_of_weight(ends, self.weight_by_place(ends)?)?;
        Some(message!(
            "took {} as the weights, but it seems to hold {flaw}; pass {} to leave it unread, or else {}",
            self.head.title(column),
            Remedy::UNWEIGHTED,
            Remedy::WEIGHT.at(column)
        ))
    }

    fn may_weigh(&self, column: usize) -> bool {
        let values = self.evidence.column(column);
        values.is_numeric() && !(values.holds_times() && is_time(self.head.name(column)))
    }

    fn both(&self, ends: [usize; 2]) -> String {
        ends.map(|end| self.head.title(end)).join(" and ")
    }

    /// The options that read the table with these `ends` and no warning.
    fn remedies(&self, ends: [usize; 2]) -> Vec<Remedy> {
        let next = ends[0].max(ends[1]) + 1;
        let is_open = !self.head.has_header || is_placeholder(self.head.name(next));
        let is_unfit = self.reads_weights()
            && self.places.picked_weight.is_none()
            && self.named_weights(ends).is_empty()
            && is_open
            && next < self.head.width
            && (!self.evidence.column(next).is_numeric() || self.flaw_of_weight(ends, next).is_some());
        Remedy::ends(ends, is_unfit)
    }
}
