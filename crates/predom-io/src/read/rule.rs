//! The lists and the numbers of the rule by which a table is read. `docs/formats.md` states the rule.

use std::ops::RangeInclusive;

use super::text::as_integer;

/// The words that name the two ends of an edge, alone or within two names that are otherwise the same.
pub(crate) const END_PAIRS: &str = "source/target from/to src/dst src/tgt src/dest source/destination \
    origin/destination start/end tail/head u/v i/j row/col row/column sender/receiver sender/recipient parent/child \
    ego/alter citing/cited caller/callee follower/followee winner/loser exporter/importer user/friend person/friend \
    employee/manager node/neighbor von/nach quelle/ziel origen/destino source/cible";

/// Marks that do the same, each with the one that would make a series of the pair.
pub(crate) const END_MARKS: [[&str; 3]; 2] = [["1", "2", "3"], ["a", "b", "c"]];

/// A single letter tells two names apart as a word of its own, or at the end of a stem of this length.
pub(crate) const SHORTEST_STEM: usize = 4;

/// The names of a weight. The first beats the others.
pub(crate) const WEIGHT_NAMES: &str =
    "weight weights edgeweight value count counts freq frequency score strength n w gewicht poids peso";

/// The names of a column of times, and the last words of such names.
pub(crate) const TIME_NAMES: &str = "time t ts datetime day week month start end";
pub(crate) const TIME_ENDINGS: &str = "date year timestamp";

/// The names of a column that numbers the rows. A name whose last word is `id` is an id too.
pub(crate) const INDEX_NAMES: &str = "unnamed0 index key rowid edgeid";

/// What programs put before a column's number for want of a name.
pub(crate) const PLACEHOLDERS: [&str; 6] = ["", "v", "x", "var", "col", "column"];

/// What people type between the ends of an edge.
pub(crate) const ARROWS: [&str; 5] = ["->", "--", "<->", "-->", "→"];

/// How R, pandas, spreadsheets and SQL leave a cell without a value.
pub(crate) const MISSING_VALUES: [&str; 11] =
    ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "None", "null", "NULL", "\\N"];

/// The names of a clustering's columns, which may end in `id` or `label`. The last set yields to any other.
pub(crate) const VERTEX_NAMES: &str = "vertex node id name label vertexname nodename sharedname cell barcode";
pub(crate) const CLUSTER_NAMES: &str = "cluster clusters community communities comm module modularityclass partition membership leiden louvain infomap";
pub(crate) const GROUP_NAMES: &str = "class group part block";

/// The years 1985 to 2039 in seconds since 1970.
pub(crate) const UNIX_TIMES: RangeInclusive<u64> = 480_000_000..=2_200_000_000;
pub(crate) const YEARS: RangeInclusive<u64> = 1900..=2100;

/// The delimiter and the header are found in so many rows, of which so many may be titles.
pub(crate) const TOP_ROWS: usize = 100;
pub(crate) const MOST_TITLE_ROWS: usize = 20;

/// The columns are judged on the first so many rows, and on so many runs of so many from the rest.
pub(crate) const SPREAD: (usize, usize, usize) = (1000, 20, 50);

/// So many columns are judged. Others can only be picked. Shared values are sought among fewer.
pub(crate) const JUDGED_COLUMNS: usize = 256;
pub(crate) const COMPARED_COLUMNS: usize = 24;

/// In fewer rows than this, counting up or being a year is chance.
pub(crate) const FEWEST_ROWS: usize = 3;

/// Smaller numbers than this say nothing by their size, since ends and weights alike have them.
pub(crate) const LEAST_TELLING_NUMBER: u64 = 10;

/// Above this many rows, of which none is an edge that touches no other, such a first row is a header.
pub(crate) const ROWS_FOR_HEADER: usize = 20;

/// Above more edges than this, a first row that counts them is no chance.
pub(crate) const MOST_EDGES_BY_CHANCE: usize = 12;

/// A square of numbers of this size is a matrix whatever it holds, and two rows of this length are ends.
pub(crate) const EVIDENT_SIZE: usize = 8;

/// Totals are checked in so many columns.
pub(crate) const TOTALLED_COLUMNS: usize = 20;

/// A total may have been rounded by one part in so many.
pub(crate) const PARTS_OF_ROUNDING: f64 = 1e5;

/// Weights are rounded unasked only while the lightest keeps this many digits.
pub(crate) const KEPT_DIGITS: u32 = 9;

/// Whether `cell` is how a missing end is written, which BioGRID does with a dash.
pub(crate) fn marks_no_end(cell: &str) -> bool {
    MISSING_VALUES.contains(&cell) || cell == "-"
}

/// Whether a table of numbers would not give `name` back as it stands.
pub fn is_changed_among_numbers(name: &str) -> bool {
    marks_no_end(name) || as_integer(name).is_some()
}

/// Whether `word` is one of the `words`, which have spaces between them.
pub(crate) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|other| other == word)
}
