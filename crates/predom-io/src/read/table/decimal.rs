//! Weights as spreadsheets write them, with decimal commas and grouped thousands.

use predom_graph::{NumberError, Weight};

use super::cells::Rows;
use crate::choices::{DecimalMark, Delimiter};
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::Quoted;
use crate::read::draft::bad_weight;
use crate::read::text::is_digits;

/// Signs that group thousands and never mark decimals.
const GROUPING: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// Whether `word` is meant as a number, fit for a weight or not.
pub(crate) fn looks_numeric(word: &str) -> bool {
    [DecimalMark::Point, DecimalMark::Comma]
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

/// Whether `word` is like `12` or `1.234`, found without parsing it twice.
fn fits_both_marks(word: &str) -> bool {
    match word.as_bytes() {
        [b'1'..=b'9', whole @ .., b'.' | b',', a, b, c] if whole.len() <= 2 => {
            whole.iter().chain([a, b, c]).all(u8::is_ascii_digit)
        }
        _ => is_digits(word),
    }
}

/// Reads the weights of one column, all with the same decimal mark.
pub(crate) struct Decimals<'a> {
    pub(crate) mark: Option<DecimalMark>,
    /// The whole table, in which to look for the mark once a weight needs it.
    pub(crate) rows: Rows<'a>,
    pub(crate) column: usize,
}

impl Decimals<'_> {
    #[inline]
    pub(crate) fn weight(&mut self, word: &str) -> Result<Weight, Fault> {
        if (self.mark == Some(DecimalMark::Point) || !word.contains('.'))
            && let Ok(weight) = word.parse()
        {
            return Ok(weight);
        }
        if self.mark.is_none() && word.contains(['.', ',']) && looks_numeric(word) {
            self.mark = Some(self.find_mark(word)?);
        }
        parse(word, self.mark.unwrap_or(DecimalMark::Point)).map_err(|error| {
            let mend = match error {
                NumberError::Malformed if looks_numeric(word) => "has another decimal mark than the rest; use one throughout",
                NumberError::Malformed => {
                    "is not a number; mend it, or pick the columns with --source-column, --target-column and --weight, or pass --unweighted"
                }
                _ => return bad_weight(word, error).at(word),
            };
            Fault::new(ReadErrorKind::Weight, format!("the weight {} {mend}", Quoted(word))).at(word)
        })
    }

    /// The mark of the first weight that only one mark can explain. If all are like `word`, that is
    /// like `1.234`, the delimiter's custom has to agree with reading them as fractions.
    #[cold]
    fn find_mark(&self, word: &str) -> Result<DecimalMark, Fault> {
        let (mut rows, mut cells) = (self.rows.clone(), Vec::new());
        while rows.next(&mut cells)? {
            let Some(cell) = cells.get(self.column).filter(|cell| !fits_both_marks(cell.raw)) else {
                continue;
            };
            let fits = |mark| parse(cell.raw, mark) != Err(NumberError::Malformed);
            match (fits(DecimalMark::Point), fits(DecimalMark::Comma)) {
                (true, false) => return Ok(DecimalMark::Point),
                (false, true) => return Ok(DecimalMark::Comma),
                _ => {}
            }
        }
        match (self.rows.delimiter == Delimiter::SEMICOLON, word.contains(',')) {
            (true, true) => Ok(DecimalMark::Comma),
            (false, false) => Ok(DecimalMark::Point),
            _ => {
                let message = format!(
                    "the weight {} may have decimals or thousands; say which with --decimal-mark point or --decimal-mark comma",
                    Quoted(word)
                );
                Err(Fault::new(ReadErrorKind::Ambiguous, message).at(word))
            }
        }
    }
}
