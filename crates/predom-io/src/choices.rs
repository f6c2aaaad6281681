//! The values that options take. Each parses from, and prints as, its word on the command line.

use std::fmt;
use std::str::FromStr;

use crate::quoted::Quoted;

/// A word that names none of an option's values. It prints those that there are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not known; expected {expected}", Quoted(.given))]
pub struct UnknownChoice {
    given: String,
    expected: String,
}

impl UnknownChoice {
    fn new(given: &str, expected: &str) -> UnknownChoice {
        UnknownChoice { given: given.to_owned(), expected: expected.to_owned() }
    }

    #[doc(hidden)]
    pub fn among<Choice: strum::VariantNames>(given: &str) -> UnknownChoice {
        UnknownChoice::new(given, &format!("one of {}", Choice::VARIANTS.join(", ")))
    }
}

/// A format that graphs are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = UnknownChoice, parse_err_fn = UnknownChoice::among::<GraphFormat>)]
#[non_exhaustive]
pub enum GraphFormat {
    /// `edgelist`: a table with an edge a row, as in CSV, TSV, SNAP, KONECT and networkx files.
    #[strum(to_string = "edgelist", serialize = "edge-list", serialize = "edges", serialize = "csv")]
    #[strum(serialize = "tsv", serialize = "snap", serialize = "konect", serialize = "ncol")]
    EdgeList,
    /// `metis`: a line of neighbours for each vertex.
    #[strum(to_string = "metis", serialize = "graph", serialize = "chaco")]
    Metis,
    /// `mtx`: a square Matrix Market coordinate matrix.
    #[strum(to_string = "mtx", serialize = "matrix-market", serialize = "matrixmarket")]
    MatrixMarket,
    /// `gml`: the Graph Modelling Language.
    Gml,
    /// `graphml`: GraphML.
    GraphMl,
    /// `pajek`: a Pajek network.
    #[strum(to_string = "pajek", serialize = "net", serialize = "paj")]
    Pajek,
    /// `gexf`: GEXF, as Gephi writes it.
    Gexf,
    /// `json`: node-link JSON, as networkx and d3 write it.
    #[strum(to_string = "json", serialize = "node-link")]
    NodeLink,
    /// `matrix`: a table that is an adjacency or similarity matrix.
    Matrix,
    /// `sif`: Cytoscape's simple interaction format.
    Sif,
}

/// What names the vertices, in a format whose nodes have both ids and labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = UnknownChoice, parse_err_fn = UnknownChoice::among::<Naming>)]
#[non_exhaustive]
pub enum Naming {
    /// `id`: the ids, which in a Pajek file are the numbers.
    #[strum(to_string = "id", serialize = "ids")]
    Id,
    /// `label`: the attribute `label`, or else `name`. It is an error unless each node has its own.
    #[strum(to_string = "label", serialize = "labels")]
    Label,
}

/// How the entries of a clustering find their vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = UnknownChoice, parse_err_fn = UnknownChoice::among::<Matching>)]
#[non_exhaustive]
pub enum Matching {
    /// `names`: each has its vertex's name.
    Names,
    /// `ids`: each has the id that its vertex has in the graph's file. With no ids there, a number may be a
    /// position in the graph's order, as in igraph.
    Ids,
    /// `order`: they follow the order of [`Graph::vertices`](crate::Graph::vertices).
    Order,
    /// `numbers`: they follow the order of the numbers that the vertices' names are.
    Numbers,
}

/// What becomes of several edges between the same two vertices, in either direction.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::Display, strum::EnumString, strum::VariantNames,
)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = UnknownChoice, parse_err_fn = UnknownChoice::among::<Repeats>)]
#[non_exhaustive]
pub enum Repeats {
    /// `auto`: they add up, but a file in which every edge has its mirror image, of equal weight,
    /// counts once. With [`unweighted`](crate::ReadOptions::unweighted) they are one edge of weight 1.
    #[default]
    Auto,
    /// `sum`: they always add up.
    Sum,
    /// `max`: the heaviest stands for them all.
    Max,
}

/// The sign between the whole and the fractional part of an edge list's weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = UnknownChoice, parse_err_fn = UnknownChoice::among::<DecimalMark>)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `point`, as in `1,234.5`.
    #[strum(to_string = "point", serialize = ".")]
    Point,
    /// `comma`, as in `1.234,5`.
    #[strum(to_string = "comma", serialize = ",")]
    Comma,
}

/// What stands between the cells of an edge list.
///
/// It parses from `comma`, `semicolon`, `tab` or `space`, or from one ASCII punctuation mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Delimiter(pub(crate) u8);

impl Delimiter {
    /// A comma.
    pub const COMMA: Delimiter = Delimiter(b',');
    /// A semicolon.
    pub const SEMICOLON: Delimiter = Delimiter(b';');
    /// One tab.
    pub const TAB: Delimiter = Delimiter(b'\t');
    /// Any run of spaces and tabs.
    pub const SPACE: Delimiter = Delimiter(b' ');

    const NAMED: [(&str, Delimiter); 4] =
        [("comma", Self::COMMA), ("semicolon", Self::SEMICOLON), ("tab", Self::TAB), ("space", Self::SPACE)];
}

impl FromStr for Delimiter {
    type Err = UnknownChoice;

    fn from_str(word: &str) -> Result<Delimiter, UnknownChoice> {
        match *word.as_bytes() {
            [b'\t'] | [b'\\', b't'] => Ok(Delimiter::TAB),
            [byte] if byte == b' ' || byte.is_ascii_punctuation() && byte != b'"' => Ok(Delimiter(byte)),
            _ => Self::NAMED
                .into_iter()
                .find_map(|(name, delimiter)| name.eq_ignore_ascii_case(word).then_some(delimiter))
                .ok_or_else(|| {
                    UnknownChoice::new(word, "comma, semicolon, tab, space or one punctuation mark")
                }),
        }
    }
}

impl fmt::Display for Delimiter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Self::NAMED.iter().find(|(_, delimiter)| delimiter == self) {
            Some((name, _)) => f.pad(name),
            None => char::from(self.0).fmt(f),
        }
    }
}

/// A text encoding. It parses from any label of the WHATWG Encoding Standard, such as `utf-8`,
/// `utf-16le`, `windows-1251` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = UnknownChoice;

    fn from_str(label: &str) -> Result<Encoding, UnknownChoice> {
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .map(Encoding)
            .ok_or_else(|| UnknownChoice::new(label, "an encoding such as utf-8, windows-1250 or shift_jis"))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}
