//! Keeping a spreadsheet from running a name in a CSV file as a formula.
//!
//! The guard is one apostrophe before the name. A name that looks guarded gets one too, so the
//! guard can always be taken off again.

const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// The header of an exported cut tree, whose names have guards.
pub const TREE_COLUMNS: [&str; 3] = ["parent", "child", "weight"];

/// Whether a spreadsheet would run `name`, or it looks guarded.
pub fn needs_guard(name: &str) -> bool {
    let name = name.trim_start_matches(|c: char| c == '\'' || c.is_whitespace());
    let is_integer = name.strip_prefix('-').is_some_and(crate::read::is_digits);
    name.starts_with(FORMULA_STARTS) && !is_integer
}

pub(crate) fn without_guard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell)
}
