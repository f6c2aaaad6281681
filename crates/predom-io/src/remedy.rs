//! The options that messages advise.

use std::fmt::{self, Display};

/// An option that mends or settles what a [`Message`](crate::Message) tells of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    option: &'static str,
    setting: Setting,
}

/// What a [`Remedy`] sets its option to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// That is for the user to choose.
    Open,
    /// On or off.
    Switch(bool),
    /// A column or a sheet, counted from 1.
    Number(usize),
    /// A word that the option's type parses from.
    Word(String),
}

impl Remedy {
    pub(crate) const ALLOW_ROUNDING: Remedy = Remedy::switch("allow_rounding", true);
    pub(crate) const CLUSTER_COLUMN: Remedy = Remedy::open("cluster_column");
    pub(crate) const COMMENTS: Remedy = Remedy::switch("comments", true);
    pub(crate) const DECIMAL_MARK: Remedy = Remedy::open("decimal_mark");
    pub(crate) const DELIMITER: Remedy = Remedy::open("delimiter");
    pub(crate) const ENCODING: Remedy = Remedy::open("encoding");
    pub(crate) const FORMAT: Remedy = Remedy::open("format");
    pub(crate) const HEADER: Remedy = Remedy::switch("header", true);
    pub(crate) const MATCH: Remedy = Remedy::open("matching");
    #[doc(hidden)]
    pub const NAMES: Remedy = Remedy::open("names");
    pub(crate) const NO_COMMENTS: Remedy = Remedy::switch("comments", false);
    pub(crate) const NO_HEADER: Remedy = Remedy::switch("header", false);
    pub(crate) const NO_ROUNDING: Remedy = Remedy::switch("forbid_rounding", true);
    pub(crate) const ONE_MODE: Remedy = Remedy::switch("two_mode", false);
    #[doc(hidden)]
    pub const PART_ORDER: Remedy = Remedy::open("part_order");
    pub(crate) const REPEATS: Remedy = Remedy::open("repeats");
    pub(crate) const SHEET: Remedy = Remedy::open("sheet");
    pub(crate) const SKIP_UNKNOWN: Remedy = Remedy::switch("skip_unknown", true);
    pub(crate) const SOURCE_COLUMN: Remedy = Remedy::open("source_column");
    pub(crate) const TARGET_COLUMN: Remedy = Remedy::open("target_column");
    pub(crate) const TWO_MODE: Remedy = Remedy::switch("two_mode", true);
    pub(crate) const UNWEIGHTED: Remedy = Remedy::switch("unweighted", true);
    pub(crate) const VERTEX_COLUMN: Remedy = Remedy::open("vertex_column");
    pub(crate) const WEIGHT: Remedy = Remedy::open("weight");

    const fn open(option: &'static str) -> Remedy {
        Remedy { option, setting: Setting::Open }
    }

    const fn switch(option: &'static str, is_on: bool) -> Remedy {
        Remedy { option, setting: Setting::Switch(is_on) }
    }

    #[doc(hidden)]
    pub fn to(self, word: impl Display) -> Remedy {
        Remedy { setting: Setting::Word(word.to_string()), ..self }
    }

    /// Picks the column or sheet at `index`, counted from 0.
    pub(crate) fn at(self, index: usize) -> Remedy {
        Remedy { setting: Setting::Number(index + 1), ..self }
    }

    /// Picks the columns of both `ends`.
    pub(crate) fn ends([source, target]: [usize; 2]) -> Vec<Remedy> {
        vec![Remedy::SOURCE_COLUMN.at(source), Remedy::TARGET_COLUMN.at(target)]
    }

    /// The name of the method that sets the option, on [`ReadOptions`](crate::ReadOptions),
    /// [`ClusteringOptions`](crate::ClusteringOptions) or `WriteOptions`.
    pub fn option(&self) -> &'static str {
        self.option
    }

    /// What to set it to.
    pub fn setting(&self) -> &Setting {
        &self.setting
    }
}

/// As a call of the method that sets the option, such as `header(false)`.
impl Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let setting: &dyn Display = match &self.setting {
            Setting::Open => &"…",
            Setting::Switch(is_on) => is_on,
            Setting::Number(number) => number,
            Setting::Word(word) => word,
        };
        write!(f, "{}({setting})", self.option)
    }
}
