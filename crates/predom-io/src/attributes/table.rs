//! The attributes of nodes or of edges, as a sparse table of text.

use std::collections::HashMap;
use std::ops::Range;

/// What stands between the values of an attribute that a node or an edge has several times.
const SEPARATOR: &str = ", ";

/// The type of an attribute. Each kind of number holds those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Boolean,
    Int,
    Long,
    Double,
    Text,
}

impl Kind {
    /// The kind that GraphML or GEXF calls `name`.
    pub fn named(name: &str) -> Kind {
        match name {
            "boolean" => Kind::Boolean,
            "int" | "integer" | "short" | "byte" => Kind::Int,
            "long" => Kind::Long,
            "float" | "double" => Kind::Double,
            _ => Kind::Text,
        }
    }

    /// Its name in GraphML.
    pub fn name(self) -> &'static str {
        ["boolean", "int", "long", "double", "string"][self as usize]
    }

    /// The first kind from this one on that holds `value`.
    fn holding(self, value: &str) -> Kind {
        let is_boolean = || ["true", "false", "0", "1"].iter().any(|word| word.eq_ignore_ascii_case(value));
        match self {
            Kind::Boolean if is_boolean() => Kind::Boolean,
            Kind::Int if value.parse::<i32>().is_ok() => Kind::Int,
            Kind::Int | Kind::Long if value.parse::<i64>().is_ok() => Kind::Long,
            // As a double, a longer integer would lose digits.
            Kind::Int | Kind::Long if !value.contains(|c: char| !c.is_ascii_digit() && c != '-') => {
                Kind::Text
            }
            Kind::Int | Kind::Long | Kind::Double if value.parse::<f64>().is_ok() => Kind::Double,
            _ => Kind::Text,
        }
    }

    fn joined(self, other: Kind) -> Kind {
        if (self == Kind::Boolean) == (other == Kind::Boolean) { self.max(other) } else { Kind::Text }
    }
}

pub struct Column {
    pub name: String,
    /// It holds every value, whatever the file declares.
    pub kind: Kind,
    pub default: Option<String>,
}

struct Cell {
    row: u32,
    column: u32,
    text: Range<usize>,
}

/// It is filled in any order, and can be read once it is [finished](Table::finish).
#[derive(Default)]
pub struct Table {
    columns: Vec<Column>,
    by_name: HashMap<String, u32>,
    /// The names of the columns by the ids that the file has for them.
    aliases: HashMap<String, String>,
    cells: Vec<Cell>,
    text: String,
}

impl Table {
    pub fn set(&mut self, row: u32, name: &str, kind: Kind, value: &str) {
        let Some((column, value)) = self.admit(name, kind, value) else { return };
        self.text.push_str(value);
        self.cells.push(Cell { row, column, text: self.text.len() - value.len()..self.text.len() });
    }

    pub fn set_default(&mut self, name: &str, kind: Kind, value: &str) {
        if let Some((column, value)) = self.admit(name, kind, value) {
            self.columns[column as usize].default.get_or_insert_with(|| value.to_owned());
        }
    }

    /// Makes a column that can hold `value`, and gives both. Only text can be empty or have spaces round it.
    fn admit<'v>(&mut self, name: &str, kind: Kind, value: &'v str) -> Option<(u32, &'v str)> {
        let value = if kind == Kind::Text { value } else { value.trim() };
        if value.is_empty() && kind != Kind::Text {
            return None;
        }
        let kind = kind.holding(value);
        if let Some(column) = self.find(name) {
            let known = &mut self.columns[column as usize].kind;
            *known = known.joined(kind);
            return Some((column, value));
        }
        let column = self.columns.len() as u32;
        self.columns.push(Column { name: name.to_owned(), kind, default: None });
        self.by_name.insert(name.to_owned(), column);
        Some((column, value))
    }

    /// Renames a column, unless the new name is taken.
    pub fn rename(&mut self, old: &str, new: &str) {
        if self.find(new).is_none()
            && let Some(column) = self.by_name.remove(old)
        {
            self.by_name.insert(new.to_owned(), column);
            self.columns[column as usize].name = new.to_owned();
        }
    }

    /// Sorts the cells, and makes one list of the values that share a cell.
    pub fn finish(&mut self) {
        self.cells.sort_unstable_by_key(|cell| (cell.row, cell.column, cell.text.start));
        for cells in self.cells.chunk_by_mut(|a, b| (a.row, a.column) == (b.row, b.column)) {
            let value = |cell: &Cell| &self.text[cell.text.clone()];
            if cells[1..].iter().all(|cell| value(cell) == value(&cells[0])) {
                continue;
            }
            let start = self.text.len();
            for cell in &*cells {
                self.text.extend_from_within(cell.text.clone());
                self.text.push_str(SEPARATOR);
            }
            cells[0].text = start..self.text.len() - SEPARATOR.len();
            self.columns[cells[0].column as usize].kind = Kind::Text;
        }
        self.cells.dedup_by_key(|cell| (cell.row, cell.column));
    }

    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.by_name.get(name).copied()
    }

    pub fn add_alias(&mut self, id: &str, name: &str) {
        self.aliases.insert(id.to_owned(), name.to_owned());
    }

    /// The column with this name, or else with this id.
    pub fn find_or_alias(&self, name: &str) -> Option<u32> {
        self.find(name).or_else(|| self.find(self.aliases.get(name)?))
    }

    /// Whether a column has this name, in any case.
    pub fn has_any_case(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.name.eq_ignore_ascii_case(name))
    }

    /// The value in a cell, or else the default of its column.
    pub fn value(&self, row: u32, column: u32) -> Option<&str> {
        match self.cells.binary_search_by_key(&(row, column), |cell| (cell.row, cell.column)) {
            Ok(at) => Some(&self.text[self.cells[at].text.clone()]),
            Err(_) => self.columns[column as usize].default.as_deref(),
        }
    }

    /// The columns in which `row` has a value of its own, with those values.
    pub fn row(&self, row: u32) -> impl Iterator<Item = (u32, &str)> {
        let cells = self.cells[self.cells.partition_point(|cell| cell.row < row)..].iter();
        cells.take_while(move |cell| cell.row == row).map(|cell| (cell.column, &self.text[cell.text.clone()]))
    }
}
