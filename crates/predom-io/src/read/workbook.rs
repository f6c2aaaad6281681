//! Excel workbooks. A sheet is written out as CSV, row for line, and read as any other table is.

use std::fmt::Display;
use std::io::{self, Cursor, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::archive::{self, Archive, damaged};
use super::draft::Draft;
use super::rule::TOP_ROWS;
use super::table;
use super::text::lines;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::{
    MOST_COLUMNS, MOST_SHEET_BYTES, MOST_SHEET_ROWS, MOST_STRING_BYTES, MOST_WORKBOOK_BYTES,
};
use crate::message;
use crate::quoted::{Quoted, quoted_list};
use crate::remedy::Remedy;

/// Starts what stands for a cell with no value to read. The rest says why. XML has no way to spell this character.
pub(super) const FLAW: char = '\u{1}';

/// Words in the name of a sheet that holds the edges.
const EDGE_SHEETS: [&str; 6] = ["edge", "link", "tie", "relation", "interaction", "connection"];

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheet that the options pick, or else the likeliest, as CSV.
pub(super) fn sheet_as_text(bytes: &[u8], draft: &mut Draft<'_>) -> Result<String, Fault> {
    check_archive(bytes)?;
    // With overflow checks on, calamine panics at a cell whose address is too long.
    let mut read = |bytes| {
        catch_unwind(AssertUnwindSafe(|| read_sheet(bytes, draft)))
            .unwrap_or_else(|_| Err(damaged("a cell cannot be read")))
    };
    match read(bytes) {
        Err(fault) if fault.kind() == ReadErrorKind::Unsupported => read(&with_errors_as_text(bytes)?),
        outcome => outcome,
    }
}

/// calamine stops at an error that it does not know, such as `#SPILL!`, but passes on the text of a date as it is.
fn with_errors_as_text(bytes: &[u8]) -> Result<Vec<u8>, Fault> {
    let (mut archive, mut copy) =
        (Archive::new(Cursor::new(bytes)).map_err(damaged)?, ZipWriter::new(Cursor::new(Vec::new())));
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(1));
    let names = archive
        .file_names()
        .map(|name| Ok(name.map_err(damaged)?.to_string()))
        .collect::<Result<Vec<_>, Fault>>()?;
    for (index, name) in names.into_iter().enumerate() {
        let mut part = Vec::new();
        archive::open(&mut archive, index)?.read_to_end(&mut part)?;
        Vec::from_iter(memchr::memmem::find_iter(&part, b" t=\"e\""))
            .into_iter()
            .for_each(|at| part[at + 4] = b'd');
        copy.start_file(name, options).map_err(damaged)?;
        copy.write_all(&part)?;
    }
    Ok(copy.finish().map_err(damaged)?.into_inner())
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
    let text = write_rows(&mut workbook, &sheet, usize::MAX, true)?;
    draft.guess(format!("the sheet {} of a workbook", Quoted(&sheet)));
    Ok(text)
}

fn too_large(what: impl Display) -> Fault {
    Fault::new(ReadErrorKind::TooLarge, format!("{what}; save the sheet as CSV"))
}

/// Unpacks each part once into nothing, since calamine trusts the sizes that a workbook claims.
fn check_archive(bytes: &[u8]) -> Result<(), Fault> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        let message = "this is a zip archive within another; unpack it";
        return Err(Fault::new(ReadErrorKind::Unsupported, message));
    }
    let is_of_strings = |name: &str| name.to_ascii_lowercase().ends_with("sharedstrings.xml");
    let (mut room, of_strings) = (
        MOST_WORKBOOK_BYTES,
        Vec::from_iter(archive.file_names().map(|name| name.is_ok_and(|name| is_of_strings(&name)))),
    );
    for (index, has_strings) in of_strings.into_iter().enumerate() {
        let (mut part, mut start) = (archive::open(&mut archive, index)?.take(room + 1), Vec::new());
        part.by_ref().take(1 << 12).read_to_end(&mut start).map_err(damaged)?;
        let size = start.len() as u64 + io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(|| {
            too_large(format_args!("the workbook unpacks to over {} MiB", MOST_WORKBOOK_BYTES >> 20))
        })?;
        // No string takes fewer bytes than `<si/>`.
        if claimed_strings(&start).is_some_and(|count| count > size / 5) {
            return Err(damaged("it claims more strings than it could hold"));
        } else if has_strings && size > MOST_STRING_BYTES {
            return Err(too_large(format_args!(
                "the workbook has over {} MiB of shared strings",
                MOST_STRING_BYTES >> 20
            )));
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
            let top = write_rows(workbook, &sheet.name, TOP_ROWS, true)?;
            filled.extend((!top.is_empty()).then_some((sheet.name, top)));
        }
    }
    let by_name = |(name, _): &&(String, String)| {
        let name = name.to_lowercase();
        name.split(|c: char| !c.is_alphabetic())
            .any(|word| EDGE_SHEETS.iter().any(|start| word.starts_with(start)))
    };
    let by_header = |(_, top): &&(String, String)| table::names_its_ends(top);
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

/// The first `row_count` rows of a `sheet` that have cells, each on the line of its number.
///
/// The cells are streamed, since a range of them takes room for every empty one between its corners. The table's
/// edges are those of its first rows, and unless it `is_trimmed`, its left edge is the sheet's.
fn write_rows(
    workbook: &mut Workbook<'_>,
    sheet: &str,
    row_count: usize,
    is_trimmed: bool,
) -> Result<String, Fault> {
    let (mut left, mut right) = (if is_trimmed { u32::MAX } else { 0 }, 0);
    each_cell(workbook, sheet, TOP_ROWS, &mut |(_, column), _| {
        (left, right) = (left.min(column), right.max(column));
        Ok(())
    })?;
    let (mut csv, mut last, mut is_cut, mut padded) = (String::new(), None, false, 0);
    // The first rows show the table's width. A stray cell far to the right must not pad all the others too.
    let mut pad = |csv: &mut String, column: u32| {
        padded += 1;
        csv.extend(std::iter::repeat_n(
            ',',
            right.saturating_sub(column).min(if padded > TOP_ROWS { 1 } else { u32::MAX }) as usize,
        ));
    };
    each_cell(workbook, sheet, row_count, &mut |(row, column), text| {
        is_cut |= column < left;
        let gap = match last.replace((row, column)) {
            Some(before) if (row, column) <= before => return Err(damaged("its cells are out of order")),
            Some(before) if row == before.0 => column - before.1,
            before => {
                before.inspect(|before| pad(&mut csv, before.1));
                csv.extend(std::iter::repeat_n('\n', (row - before.map_or(0, |before| before.0)) as usize));
                column.saturating_sub(left)
            }
        };
        if csv.len() + text.len() > MOST_SHEET_BYTES {
            return Err(too_large(format_args!("the sheet has over {} MiB of text", MOST_SHEET_BYTES >> 20)));
        }
        csv.extend(std::iter::repeat_n(",", gap as usize).chain([text]));
        Ok(())
    })?;
    last.inspect(|last| pad(&mut csv, last.1));
    if is_cut { write_rows(workbook, sheet, row_count, false) } else { Ok(csv) }
}

type Visit<'v> = &'v mut dyn FnMut((u32, u32), &str) -> Result<(), Fault>;

/// Calls `visit` with the place and the CSV of each cell in the first `row_count` rows that have any.
fn each_cell(
    workbook: &mut Workbook<'_>,
    sheet: &str,
    mut row_count: usize,
    visit: Visit<'_>,
) -> Result<(), Fault> {
    let (mut cells, mut last_row) = (workbook.worksheet_cells_reader(sheet).map_err(damaged)?, None);
    let explain = |error| match error {
        XlsxError::CellError(_) => {
            Fault::new(ReadErrorKind::Unsupported, "a cell has an error of an unknown kind; mend it")
        }
        error => damaged(error),
    };
    let quoted = |text: &str| {
        if text.trim().is_empty() {
            String::new()
        } else {
            format!("\"{}\"", text.trim().replace('"', "\"\""))
        }
    };
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(explain)? {
        let (row, column) = cell.pos;
        if row >= MOST_SHEET_ROWS || column as usize >= MOST_COLUMNS {
            return Err(too_large(format_args!(
                "a cell is past row {MOST_SHEET_ROWS} or column {MOST_COLUMNS}"
            )));
        }
        let flaw = |cause: &str| quoted(&format!("{FLAW}{cause} in {}{}", column_letters(column), row + 1));
        let text = match cell.value {
            DataRef::Error(error) => flaw(&format!("the error {error}")),
            DataRef::DateTimeIso(error) if error.starts_with('#') => flaw(&format!("the error {error}")),
            DataRef::Empty if cell.formula.is_some() => flaw("a formula with no saved value"),
            DataRef::Empty => continue,
            DataRef::Int(number) => number.to_string(),
            DataRef::Float(number) => number.to_string(),
            DataRef::Bool(truth) => u8::from(truth).to_string(),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => quoted(&text),
            DataRef::SharedString(text) => quoted(text),
            DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
                (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
                (year, month, day, hour, minute, second, _) => {
                    format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
                }
            },
        };
        if text.is_empty() {
            continue;
        } else if last_row.replace(row) != Some(row) {
            let Some(left) = row_count.checked_sub(1) else { break };
            row_count = left;
        }
        visit((row, column), &text)?;
    }
    Ok(())
}
