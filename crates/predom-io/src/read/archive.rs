//! Zip archives, and the one file in them that is to be read.

use std::fmt::Display;
use std::io::{Cursor, Read};

use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

use super::detect::extension;
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::quoted_list;
use crate::read::rule::is_among;

pub(super) const MAGIC: &[u8] = b"PK\x03\x04";

pub(super) const NUMPY: &str =
    "this is a NumPy file; load it in Python and pass the array to predom, or save it as text";

/// The extensions of what comes with data, and those of formats that hold nothing but a graph.
const DOCUMENTS: &str = "md html htm pdf png jpg svg";
const GRAPHS: &str = "gml graphml gexf net paj sif graph metis";

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) fn damaged(error: impl Display) -> Fault {
    let message = format!("this spreadsheet or zip archive is damaged ({error}); save it again, or as CSV");
    Fault::new(ReadErrorKind::Malformed, message)
}

/// The content of the file at `index`.
pub(super) fn open<'a>(archive: &'a mut Archive<'_>, index: usize) -> Result<impl Read + 'a, Fault> {
    let refuse =
        |cause: &str| Fault::new(ReadErrorKind::Unsupported, format!("this zip archive {cause}; unpack it"));
    let file = archive.by_index(index).map_err(|error| match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            refuse("is encrypted, and needs a password")
        }
        error => damaged(error),
    })?;
    let method = match file.compression() {
        CompressionMethod::STORE | CompressionMethod::DEFLATE => return Ok(file),
        CompressionMethod::BZIP2 => "bzip2",
        CompressionMethod::LZMA => "LZMA",
        CompressionMethod::DEFLATE64 => "Deflate64",
        _ => "another method than Deflate",
    };
    Err(refuse(&format!("is packed with {method}, which is not read")))
}

/// The name of the only file that may be data. A workbook is read whole, and has none.
pub(super) fn member(archive: &Archive<'_>) -> Result<Option<String>, Fault> {
    let refuse = |kind, message: &str| Err(Fault::new(kind, message));
    if archive.index_for_name("xl/workbook.xml").is_some() {
        return Ok(None);
    } else if ["mimetype", "[Content_Types].xml"].iter().any(|part| archive.index_for_name(part).is_some()) {
        return refuse(
            ReadErrorKind::Unsupported,
            "this is a document other than .xlsx; save it as .xlsx or CSV",
        );
    }
    let mut files = archive.file_names().collect::<Result<Vec<_>, _>>().map_err(damaged)?;
    // macOS adds a hidden file for each, and collections a read-me, or a text on the graph.
    let has_graph = files.iter().any(|name| is_among(&extension(name), GRAPHS));
    files.retain(|name| {
        let file = name.rsplit(['/', '\\']).next().unwrap_or_default().to_ascii_lowercase();
        let is_beside = is_among(&extension(name), DOCUMENTS) || has_graph && extension(name) == "txt";
        !(file.is_empty()
            || is_beside
            || [".", "readme", "licen"].iter().any(|start| file.starts_with(start)))
    });
    match &files[..] {
        [first, ..] if extension(first) == "npy" => refuse(ReadErrorKind::Unsupported, NUMPY),
        [only] => Ok(Some(only.to_string())),
        [] => refuse(ReadErrorKind::Malformed, "the zip archive holds no file to read; give another"),
        _ => refuse(
            ReadErrorKind::Ambiguous,
            &format!("the zip archive holds {}; unpack it, and give one of them", quoted_list(&files)),
        ),
    }
}
