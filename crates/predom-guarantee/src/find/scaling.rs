//! A resolution that is given, or left to the search.

use std::fmt;
use std::str::FromStr;

use predom_leiden::Resolution;

use crate::error::GuaranteeError;

/// The resolution of a [`Search`](crate::Search). It prints and parses as `auto` or as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scaling {
    /// That of the best level of the graph's [scales](predom_scales::Scales).
    Auto,
    /// This one.
    Fixed(Resolution),
}

impl From<Resolution> for Scaling {
    fn from(resolution: Resolution) -> Scaling {
        Scaling::Fixed(resolution)
    }
}

impl FromStr for Scaling {
    type Err = GuaranteeError;

    fn from_str(text: &str) -> Result<Scaling, GuaranteeError> {
        if text.trim().eq_ignore_ascii_case("auto") {
            return Ok(Scaling::Auto);
        }
        text.parse()
            .map(Scaling::Fixed)
            .map_err(|reason| GuaranteeError::BadResolution { text: text.to_owned(), reason })
    }
}

impl fmt::Display for Scaling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Scaling::Auto => f.pad("auto"),
            Scaling::Fixed(resolution) => resolution.fmt(f),
        }
    }
}
