//! Writing a file so that a failure leaves the old one whole.

mod target;
mod temporary;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use self::target::Target;
use self::temporary::Temporary;
pub use self::temporary::remove_temporary_files;

/// Runs `write` on a buffered temporary file beside `path`, then renames that to `path`. Predom
/// saves every file in this way.
///
/// A file that is replaced keeps its permissions, and one that is read-only is refused, even to the
/// superuser. A symbolic link stays, whether or not the file that it points to exists yet. A
/// device, a pipe and an open descriptor such as `/dev/stdout` are written through, and never
/// truncated.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// let path = folder.path().join("sizes.csv");
/// predom_graph::write_atomically(&path, |out| writeln!(out, "cluster,size"))?;
/// assert_eq!(std::fs::read_to_string(path)?, "cluster,size\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_atomically(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    match Target::of(path.as_ref())? {
        Target::Stream(path) => write_buffered(&target::open_stream(&path)?, write),
        Target::File(path, permissions) => {
            let temporary = Temporary::beside(&path)?;
            if let Some(permissions) = permissions {
                temporary.file().set_permissions(permissions)?;
            }
            write_buffered(temporary.file(), write)?;
            temporary.file().sync_data()?;
            temporary.rename_to(&path)
        }
    }
}

/// Fails as [`write_atomically`] would before its first byte, and changes nothing. Call it before a
/// long job, to learn of a missing folder or a read-only file in time.
pub fn check_writable(path: impl AsRef<Path>) -> io::Result<()> {
    match Target::of(path.as_ref())? {
        // To open a named pipe would be to use it up.
        Target::Stream(_) => Ok(()),
        Target::File(path, _) => Temporary::beside(&path).map(drop),
    }
}

fn write_buffered(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(1 << 16, file);
    write(&mut buffered)?;
    buffered.flush()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
