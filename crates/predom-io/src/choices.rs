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
    #[doc(hidden)]
    pub fn new(given: &str, expected: &str) -> UnknownChoice {
        UnknownChoice { given: given.to_owned(), expected: expected.to_owned() }
    }
}

/// Implements `FromStr` and `Display` for an enum. A variant's first word is the one it prints as.
#[doc(hidden)]
#[macro_export]
macro_rules! words {
    ($choice:ident { $($variant:ident: $word:literal $(| $alias:literal)*),+ $(,)? }) => {
        impl std::str::FromStr for $choice {
            type Err = $crate::UnknownChoice;

            fn from_str(word: &str) -> Result<$choice, Self::Err> {
                match word.to_ascii_lowercase().as_str() {
                    $($word $(| $alias)* => Ok($choice::$variant),)+
                    _ => Err($crate::UnknownChoice::new(word, &format!("one of {}", [$($word),+].join(", ")))),
                }
            }
        }

        impl std::fmt::Display for $choice {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self { $($choice::$variant => $word,)+ })
            }
        }
    };
}

/// A format that graphs are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GraphFormat {
    /// `edgelist`: a table with an edge a row, as in CSV, TSV, SNAP, KONECT and networkx files.
    EdgeList,
    /// `metis`: a line of neighbours for each vertex.
    Metis,
    /// `mtx`: a square Matrix Market coordinate matrix.
    MatrixMarket,
    /// `gml`: the Graph Modelling Language.
    Gml,
    /// `graphml`: GraphML.
    GraphMl,
    /// `pajek`: a Pajek network.
    Pajek,
    /// `gexf`: GEXF, as Gephi writes it.
    Gexf,
    /// `json`: node-link JSON, as networkx and d3 write it.
    NodeLink,
    /// `matrix`: a table that is an adjacency or similarity matrix.
    Matrix,
    /// `sif`: Cytoscape's simple interaction format.
    Sif,
}

words!(GraphFormat {
    EdgeList: "edgelist" | "edge-list" | "edges" | "csv" | "tsv" | "snap" | "konect" | "ncol",
    Metis: "metis" | "graph" | "chaco",
    MatrixMarket: "mtx" | "matrix-market" | "matrixmarket",
    Gml: "gml",
    GraphMl: "graphml",
    Pajek: "pajek" | "net" | "paj",
    Gexf: "gexf",
    NodeLink: "json" | "node-link",
    Matrix: "matrix",
    Sif: "sif",
});

/// What names the vertices, in a format whose nodes have both ids and labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Naming {
    /// `id`: the ids, which in a Pajek file are the numbers.
    Id,
    /// `label`: the attribute `label`, or else `name`. It is an error unless each node has its own.
    Label,
}

words!(Naming { Id: "id" | "ids", Label: "label" | "labels" });

/// How the entries of a clustering find their vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

words!(Matching { Names: "names", Ids: "ids", Order: "order", Numbers: "numbers" });

/// What becomes of several edges between the same two vertices, in either direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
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

words!(Repeats { Auto: "auto", Sum: "sum", Max: "max" });

/// The sign between the whole and the fractional part of an edge list's weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `point`, as in `1,234.5`.
    Point,
    /// `comma`, as in `1.234,5`.
    Comma,
}

words!(DecimalMark { Point: "point" | ".", Comma: "comma" | "," });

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
