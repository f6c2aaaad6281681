//! Whether a graph has communities.

/// Whether the best rung stands out, and whether it is beyond chance. It prints as its name in lower case.
///
/// It is about the graph as a whole, so one dense spot in a large random graph does not change it.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::EnumString, strum::IntoStaticStr,
)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// The clusters are beyond chance, and have a stability of 3/4 or more.
    Clear,
    /// They are beyond chance, with less stability. Many real networks look so, and so does one cloud of points.
    Diffuse,
    /// Rewired copies of the graph do as well. The answer is the connected components.
    None,
    /// They do as well, but the graph has under 100 edges, which are too few to tell.
    Untested,
}

impl Verdict {
    /// `clear`, `diffuse`, `none` or `untested`.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// What it means for the best level, as a sentence with no capital and no full stop.
    pub fn meaning(self) -> &'static str {
        match self {
            Verdict::Clear => "these clusters persist when the resolution is halved or doubled",
            Verdict::Diffuse => "there is more structure than by chance, but no scale stands out",
            Verdict::None => {
                "randomly rewired copies split as well, so the answer is the connected components"
            }
            Verdict::Untested => "the graph is too small to tell these clusters from chance",
        }
    }

    /// The name and the meaning, with the `stability` of the best level where that has a say. The stability is
    /// rounded down, so that it never seems to pass a threshold that it misses.
    pub fn sentence(self, stability: f64) -> String {
        let stability = (100.0 * stability).floor() / 100.0 + 0.0;
        match self {
            Verdict::None => format!("{self}; {}", self.meaning()),
            _ => format!("{self}, with a stability of {stability:.2}; {}", self.meaning()),
        }
    }
}
