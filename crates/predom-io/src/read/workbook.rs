//! Excel workbooks. A sheet is written out as CSV, row for line, and read as any other table is.

use std::fmt::{Display, Write};
use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::draft::Draft;
use super::table;
use super::text::lines;
use crate::choices::{Delimiter, GraphFormat};
use crate::error::{Fault, ReadErrorKind};
use crate::limits::{MOST_COLUMNS, MOST_SHEET_ROWS, MOST_WORKBOOK_BYTES};
use crate::message;
use crate::options::ReadOptions;
use crate::quoted::{Quoted, quoted_list};
use crate::remedy::Remedy;

/// Starts what stands for a cell with no value to read. The rest says why. XML has no way to spell this character.
const FLAW: char = '\u{1}';

/// Words in the name of a sheet that holds the edges.
const EDGE_SHEETS: [&str; 6] = ["edge", "link", "tie", "relation", "interaction", "connection"];

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The `options`, for the text of a sheet.
pub(super) fn table_options(options: &ReadOptions) -> ReadOptions {
    ReadOptions { delimiter: Some(Delimiter::COMMA), ..options.clone() }
}

/// The sheet that the options pick, or else the likeliest, as CSV.
pub(super) fn sheet_as_text(bytes: &[u8], draft: &mut Draft<'_>) -> Result<String, Fault> {
    check_archive(bytes)?;
    // With overflow checks on, calamine panics at a cell whose address is too long.
    let read = AssertUnwindSafe(|| read_sheet(bytes, draft));
    catch_unwind(read).unwrap_or_else(|_| Err(damaged("a cell cannot be read")))
}

/// Why `cell`, which is read, has no value, if it has none. `text` is that of its sheet.
pub(super) fn flaw_of(cell: &str, text: &str) -> Option<Fault> {
    let flaw = &cell[cell.find(FLAW)?..];
    let flaw = flaw.split('"').next().unwrap_or(flaw);
    let mend = if flaw.contains('#') {
        "mend it, or remove the row"
    } else {
        "open the workbook in a spreadsheet program, and save it"
    };
    let at = text.find(&format!("{flaw}\""))?;
    Some(Fault::malformed(&text[at..], format!("there is {}; {mend}", &flaw[1..])).locate(text))
}

/// `fault`, or the flaw of a cell in its line if that may be its cause.
pub(super) fn explain(fault: Fault, text: &str) -> Fault {
    let line = fault
        .line()
        .filter(|_| fault.kind() == ReadErrorKind::Weight)
        .and_then(|line| lines(text).nth(line - 1));
    line.and_then(|line| flaw_of(line, text)).unwrap_or(fault)
}

/// Whether `cell` is the `#N/A` with which a lookup says that it has found nothing.
pub(super) fn is_not_available(cell: &str) -> bool {
    cell.starts_with(FLAW) && cell.contains("#N/A")
}

fn column_letters(column: u32) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    (column / 26).checked_sub(1).map(column_letters).unwrap_or_default() + letter.encode_utf8(&mut [0; 1])
}

fn read_sheet(bytes: &[u8], draft: &mut Draft<'_>) -> Result<String, Fault> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheet = match &draft.options.sheet {
        Some(wanted) => picked_sheet(&workbook.sheet_names(), wanted)?,
        None => likeliest_sheet(&mut workbook, draft)?,
    };
    draft.guess(format!("the sheet {} of a workbook", Quoted(&sheet)));
    write_rows(&mut workbook, &sheet, MOST_SHEET_ROWS + 1, draft.options.format == Some(GraphFormat::Matrix))
}

pub(super) fn damaged(error: impl Display) -> Fault {
    let message = format!("this spreadsheet or zip archive is damaged ({error}); save it again, or as CSV");
    Fault::new(ReadErrorKind::Malformed, message)
}

fn too_large(what: impl Display) -> Fault {
    Fault::new(ReadErrorKind::TooLarge, format!("{what}; save the sheet as CSV"))
}

/// Unpacks each part once into nothing, since calamine trusts the sizes that a workbook claims.
fn check_archive(bytes: &[u8]) -> Result<(), Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        let message = "this is a zip archive within another; unpack it";
        return Err(Fault::new(ReadErrorKind::Unsupported, message));
    }
    let mut room = MOST_WORKBOOK_BYTES;
    for index in 0..archive.len() {
        let (mut part, mut start) = (archive.by_index(index).map_err(damaged)?.take(room + 1), Vec::new());
        part.by_ref().take(1 << 12).read_to_end(&mut start).map_err(damaged)?;
        let size = start.len() as u64 + io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(|| {
            too_large(format_args!("the workbook unpacks to over {} MiB", MOST_WORKBOOK_BYTES >> 20))
        })?;
        if claimed_strings(&start).is_some_and(|count| count > size) {
            return Err(damaged("it claims more strings than it could hold"));
        }
    }
    Ok(())
}

/// The number of shared strings that the `start` of a part declares, if it is that part.
fn claimed_strings(start: &[u8]) -> Option<u64> {
    let start = String::from_utf8_lossy(start);
    start.split_once("uniqueCount")?.1.split(['"', '\'']).nth(1)?.parse().ok()
}

fn picked_sheet(names: &[String], wanted: &str) -> Result<String, Fault> {
    let named = |test: fn(&str, &str) -> bool| names.iter().find(|name| test(name, wanted));
    let numbered = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    named(|name, wanted| name == wanted)
        .or_else(|| named(str::eq_ignore_ascii_case))
        .or_else(numbered)
        .cloned()
        .ok_or_else(|| {
            let message =
                format!("there is no sheet {}; the sheets are {}", Quoted(wanted), quoted_list(names));
            Fault::new(ReadErrorKind::Malformed, message)
        })
}

/// The only visible sheet with cells, or else the only one whose name or header tells of edges.
fn likeliest_sheet(workbook: &mut Workbook<'_>, draft: &mut Draft<'_>) -> Result<String, Fault> {
    let mut filled = Vec::new();
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible {
            let top = write_rows(workbook, &sheet.name, table::cells::Rows::SAMPLE_SIZE as u32, false)?;
            filled.extend((!top.is_empty()).then_some((sheet.name, top)));
        }
    }
    let by_name = |(name, _): &&(String, String)| {
        let name = name.to_lowercase();
        name.split(|c: char| !c.is_alphabetic())
            .any(|word| EDGE_SHEETS.iter().any(|start| word.starts_with(start)))
    };
    let by_header = |(_, top): &&(String, String)| table::names_its_ends(top, Delimiter::COMMA);
    let choices: [Vec<_>; 3] = [
        filled.iter().collect(),
        filled.iter().filter(by_header).collect(),
        filled.iter().filter(by_name).collect(),
    ];
    let names = quoted_list(filled.iter().map(|(name, _)| name));
    match choices.iter().find(|sheets| sheets.len() == 1) {
        Some(only) => {
            if filled.len() > 1 {
                draft.guess(message!("one of {names} ({} picks another)", Remedy::SHEET));
            }
            Ok(only[0].0.clone())
        }
        None if filled.is_empty() => Err(Fault::new(
            ReadErrorKind::Malformed,
            message!(
                "the workbook has no visible sheet with cells; fill one in, or name one with {}",
                Remedy::SHEET
            ),
        )),
        None => Err(Fault::new(
            ReadErrorKind::Ambiguous,
            message!(
                "it is not clear which of the sheets {names} has the edges; pick one by name or number, as with {}",
                Remedy::SHEET.at(0)
            ),
        )),
    }
}

/// The first `row_count` rows of a `sheet` that have cells.
///
/// The cells are streamed, since a range of them takes room for every empty one between its corners.
fn write_rows(
    workbook: &mut Workbook<'_>,
    sheet: &str,
    row_count: u32,
    is_matrix: bool,
) -> Result<String, Fault> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut csv = Csv::default();
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let (row, column) = cell.pos;
        if row >= MOST_SHEET_ROWS || column as usize >= MOST_COLUMNS {
            return Err(too_large(format_args!(
                "a cell is past row {MOST_SHEET_ROWS} or column {MOST_COLUMNS}"
            )));
        }
        if csv.lines.len() >= row_count as usize {
            break;
        }
        let flaw =
            |cause: &dyn Display| Some(format!("\"{FLAW}{cause} in {}{}\"", column_letters(column), row + 1));
        let text = match cell.value {
            DataRef::Error(error) => flaw(&format_args!("the error {error}")),
            DataRef::Empty if cell.formula.is_some() => flaw(&"a formula with no saved value"),
            value => spelled(&value),
        };
        text.map_or(Ok(()), |text| csv.push(row, column as usize, &text))?;
    }
    csv.finish(is_matrix)
}

#[derive(Default)]
struct Csv {
    text: String,
    lines: Vec<CsvLine>,
}

struct CsvLine {
    row: u32,
    /// The first and the last column with a cell.
    columns: [usize; 2],
    /// Where its cells start in the text.
    start: usize,
}

impl Csv {
    fn push(&mut self, row: u32, column: usize, cell: &str) -> Result<(), Fault> {
        let gap = match self.lines.last_mut() {
            Some(line) if (row, column) <= (line.row, line.columns[1]) => {
                return Err(damaged("its cells are out of order"));
            }
            Some(line) if row == line.row => column - std::mem::replace(&mut line.columns[1], column),
            _ => {
                self.lines.try_reserve(1)?;
                self.lines.push(CsvLine { row, columns: [column; 2], start: self.text.len() });
                0
            }
        };
        append(&mut self.text, &[&",".repeat(gap), cell])
    }

    /// The lines in the places of their rows, less the columns that are empty throughout at either side.
    ///
    /// The first lines show the table's width, so they are padded to the widest. Later ones may stop at their last
    /// cell, unless they are those of a matrix.
    fn finish(self, is_matrix: bool) -> Result<String, Fault> {
        let left = self.lines.iter().map(|line| line.columns[0]).min().unwrap_or(0);
        let right = self.lines.iter().map(|line| line.columns[1]).max().unwrap_or(0);
        let ends = self.lines.iter().skip(1).map(|line| line.start).chain([self.text.len()]);
        let (mut csv, mut row) = (String::new(), 0);
        let is_square = self.lines.len().abs_diff(right - left) <= table::header::MOST_TITLE_ROWS;
        let padded = if is_matrix || is_square { usize::MAX } else { table::cells::Rows::SAMPLE_SIZE };
        for (at, (line, end)) in self.lines.iter().zip(ends).enumerate() {
            let after = if at < padded { right - line.columns[1] } else { 0 };
            let [before, after] = [line.columns[0] - left, after].map(|gap| ",".repeat(gap));
            append(
                &mut csv,
                &[&"\n".repeat((line.row - row) as usize), &before, &self.text[line.start..end], &after],
            )?;
            row = line.row;
        }
        Ok(csv)
    }
}

fn append(text: &mut String, pieces: &[&str]) -> Result<(), Fault> {
    let length: usize = pieces.iter().map(|piece| piece.len()).sum();
    if (text.len() + length) as u64 > MOST_WORKBOOK_BYTES {
        return Err(too_large(format_args!("the sheet has over {} MiB of text", MOST_WORKBOOK_BYTES >> 20)));
    }
    text.try_reserve(length)?;
    text.extend(pieces.iter().copied());
    Ok(())
}

/// `value` as a cell of a CSV file, unless it is empty.
fn spelled(value: &DataRef<'_>) -> Option<String> {
    let quoted = |text: &str| {
        Some(text.trim())
            .filter(|text| !text.is_empty())
            .map(|text| format!("\"{}\"", text.replace('"', "\"\"")))
    };
    match value {
        DataRef::Empty | DataRef::Error(_) => None,
        DataRef::Int(number) => Some(number.to_string()),
        DataRef::Float(number) => Some(number.to_string()),
        DataRef::Bool(truth) => Some(u8::from(*truth).to_string()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => quoted(text),
        DataRef::SharedString(text) => quoted(text),
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let mut date = format!("{year:04}-{month:02}-{day:02}");
            if (hour, minute, second) != (0, 0, 0) {
                write!(date, " {hour:02}:{minute:02}:{second:02}").ok()?;
            }
            Some(date)
        }
    }
}
