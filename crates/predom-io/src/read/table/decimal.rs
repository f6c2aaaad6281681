//! Weights as spreadsheets write them, with decimal commas and grouped thousands.

use std::ops::Range;
use std::sync::OnceLock;

use predom_graph::{NumberError, Weight};

use super::cells::Rows;
use crate::choices::{DecimalMark, Delimiter};
use crate::error::{Fault, ReadErrorKind};
use crate::message;
use crate::quoted::Quoted;
use crate::read::draft::{Draft, SIDES, bad_weight};
use crate::read::text::is_digits;
use crate::remedy::Remedy;

/// Signs that group thousands and never mark decimals.
const GROUPING: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// Whether `word` is meant as a number, fit for a weight or not.
pub(crate) fn looks_numeric(word: &str) -> bool {
    is_digits(word)
        || word.starts_with(|c: char| c.is_ascii_digit() || "+-−.,iInN".contains(c))
            && [DecimalMark::Point, DecimalMark::Comma]
                .into_iter()
                .any(|mark| parse(word, mark) != Err(NumberError::Malformed))
}

fn parse(word: &str, mark: DecimalMark) -> Result<Weight, NumberError> {
    let (point, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = word.split_once(point).unwrap_or((word, ""));
    let is_separator = |c: char| c == other || GROUPING.contains(&c);
    let mut groups = whole.trim_start_matches(['+', '-']).split(is_separator);
    let leading = groups.next().unwrap_or_default();
    let well_grouped = !whole.contains(is_separator)
        || is_digits(leading)
            && leading.len() <= 3
            && !leading.starts_with('0')
            && groups.all(|group| is_digits(group) && group.len() == 3);
    if !well_grouped || fraction.contains(is_separator) {
        return Err(NumberError::Malformed);
    }
    word.replace(is_separator, "").replace(point, ".").parse()
}

/// Whether `word` is like `1.234`, found without parsing it twice.
fn fits_both_marks(word: &str) -> bool {
    matches!(word.as_bytes(), [b'1'..=b'9', whole @ .., b'.' | b',', a, b, c]
        if whole.len() <= 2 && whole.iter().chain([a, b, c]).all(u8::is_ascii_digit))
}

/// Reads the weights of a table, all with the same decimal mark.
pub(super) struct Decimals<'a> {
    /// The mark, which is looked for once a weight needs it. There is none if no weight has one.
    mark: OnceLock<Result<Option<DecimalMark>, Fault>>,
    rows: Rows<'a>,
    columns: Range<usize>,
}

impl<'a> Decimals<'a> {
    /// The weights are in these `columns` of the `rows`.
    pub(super) fn new(stated: Option<DecimalMark>, rows: Rows<'a>, columns: Range<usize>) -> Decimals<'a> {
        Decimals { mark: stated.map_or_else(OnceLock::new, |mark| Ok(Some(mark)).into()), rows, columns }
    }

    /// The mark that was stated, or that the weights so far have needed.
    #[inline]
    fn mark(&self) -> Option<DecimalMark> {
        *self.mark.get()?.as_ref().ok()?
    }

    /// Notes how the cells were read.
    pub(super) fn describe(&self, is_two_mode: bool, draft: &mut Draft<'_>) {
        draft.guess_if(self.mark() == Some(DecimalMark::Comma), "decimal commas");
        draft.guess_if(
            is_two_mode,
            format!("two-mode, with {} before the names of the two sides", SIDES.join(" and ")),
        );
    }

    #[inline]
    pub(super) fn weight(&self, word: &str) -> Result<Weight, Fault> {
        if (self.mark() == Some(DecimalMark::Point) || !word.contains('.'))
            && let Ok(weight) = word.parse()
        {
            return Ok(weight);
        }
        let mark = match word.contains(['.', ',']) && (self.mark().is_some() || looks_numeric(word)) {
            true => self.mark.get_or_init(|| self.find_mark()).clone()?,
            false => None,
        };
        parse(word, mark.unwrap_or(DecimalMark::Point)).map_err(|error| {
            let mend = match error {
                NumberError::Malformed if looks_numeric(word) => {
                    "has another decimal mark than the rest; use one throughout".into()
                }
                NumberError::Malformed => message!(
                    "is not a number; mend it, or pick the columns with {}, or pass {}",
                    vec![Remedy::SOURCE_COLUMN, Remedy::TARGET_COLUMN, Remedy::WEIGHT],
                    Remedy::UNWEIGHTED
                ),
                _ => return bad_weight(word, error).at(word),
            };
            Fault::new(ReadErrorKind::Weight, message!("the weight {} {}", Quoted(word), mend)).at(word)
        })
    }

    /// The mark of the first weight that only one mark can explain. If all are like `1.234`, the
    /// delimiter's custom has to agree with reading them as fractions.
    #[cold]
    fn find_mark(&self) -> Result<Option<DecimalMark>, Fault> {
        let (mut rows, mut cells, mut first) = (self.rows.clone(), Vec::new(), None);
        while rows.next(&mut cells)? {
            let words = cells.iter().take(self.columns.end).skip(self.columns.start).map(|cell| cell.raw);
            for word in words.filter(|word| word.contains(['.', ','])) {
                let fits = |mark| fits_both_marks(word) || parse(word, mark) != Err(NumberError::Malformed);
                match (fits(DecimalMark::Point), fits(DecimalMark::Comma)) {
                    (true, false) => return Ok(Some(DecimalMark::Point)),
                    (false, true) => return Ok(Some(DecimalMark::Comma)),
                    (true, true) => first = first.or(Some(word)),
                    (false, false) => {}
                }
            }
        }
        let Some(word) = first else { return Ok(None) };
        match (self.rows.delimiter == Delimiter::SEMICOLON, word.contains(',')) {
            (true, true) => Ok(Some(DecimalMark::Comma)),
            (false, false) => Ok(Some(DecimalMark::Point)),
            _ => {
                let choices = ["point", "comma"].map(|mark| vec![Remedy::DECIMAL_MARK.to(mark)]);
                Err(Fault::doubt(
                    format!("the weight {} may have decimals or thousands", Quoted(word)),
                    choices,
                )
                .at(word))
            }
        }
    }
}
