//! The report and its options.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use predom_graph::write_atomically;
use predom_hierarchy::Hierarchy;
use predom_query::Index;

use crate::data::Data;
use crate::html;

/// The page for one graph. Nothing is computed until it is written.
#[derive(Clone, Debug)]
#[must_use = "a report does nothing until it is written or saved"]
pub struct Report<'a> {
    hierarchy: &'a Hierarchy,
    index: &'a Index,
    title: String,
}

/// Why there is no [`Report`].
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// The index belongs to a different graph than the hierarchy.
    #[error("the hierarchy and the index belong to different graphs; build both from one")]
    OtherGraph,
}

impl<'a> Report<'a> {
    /// The report on a hierarchy and an index, which must be of one graph.
    pub fn new(hierarchy: &'a Hierarchy, index: &'a Index) -> Result<Report<'a>, ReportError> {
        if hierarchy.graph() != index.graph() {
            return Err(ReportError::OtherGraph);
        }
        Ok(Report { hierarchy, index, title: "Source communities".to_owned() })
    }

    /// Sets the page's heading. It is plain text, never markup.
    pub fn title(self, text: impl Into<String>) -> Report<'a> {
        Report { title: text.into(), ..self }
    }

    /// Lays the network out, in O((n + m) log n), and writes the page.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        let _span = tracing::info_span!("report").entered();
        let mut writer = BufWriter::new(writer);
        html::write(&mut writer, &self.title, &Data::new(self.hierarchy, self.index))?;
        writer.flush()
    }

    /// The page as a string, such as a notebook shows inline.
    pub fn to_html(&self) -> String {
        let mut page = Vec::new();
        self.write(&mut page).expect("memory takes every write");
        String::from_utf8(page).expect("the page is made of text")
    }

    /// Writes the page to a file. If that fails, a file already at `path` stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        write_atomically(path, |file| self.write(file))
    }
}
