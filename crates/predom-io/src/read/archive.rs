//! Zip archives, and the one file in them that is to be read.

use std::io::Cursor;
use std::path::Path;

use zip::ZipArchive;

use super::workbook::damaged;
use crate::choices::GraphFormat;
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::quoted_list;

pub(super) const MAGIC: &[u8] = b"PK\x03\x04";

pub(super) const NUMPY: &str =
    "this is a NumPy file; load it in Python and pass the array to predom, or save it as text";

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The name of the only file, or else of the only one that is named like a graph. A workbook is read whole, and has none.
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
    // macOS adds a hidden file for each, and collections a read-me.
    files.retain(|name| {
        let file = name.rsplit(['/', '\\']).next().unwrap_or_default().to_ascii_lowercase();
        !(file.is_empty() || file.starts_with('.') || file.starts_with("readme"))
    });
    let extension =
        |name: &str| Path::new(name).extension().unwrap_or_default().to_string_lossy().into_owned();
    let graphs = Vec::from_iter(files.iter().filter(|name| extension(name).parse::<GraphFormat>().is_ok()));
    match (&files[..], &graphs[..]) {
        ([first, ..], _) if extension(first) == "npy" => refuse(ReadErrorKind::Unsupported, NUMPY),
        ([only], _) | (_, &[only]) => Ok(Some(only.to_string())),
        ([], _) => refuse(ReadErrorKind::Malformed, "the zip archive holds no file to read; give another"),
        _ => refuse(
            ReadErrorKind::Ambiguous,
            &format!("the zip archive holds {}; unpack it, and give one of them", quoted_list(&files)),
        ),
    }
}
