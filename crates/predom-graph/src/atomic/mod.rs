//! Writing a file so that a failure leaves the old one whole.

mod target;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

use same_file::Handle;

use self::target::Target;

/// The temporary files of the writes under way. It is locked while one is made, so none is on disk but not here.
static TEMPORARY: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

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
            let temporary = temporary_beside(&path)?;
            if let Some(permissions) = permissions {
                temporary.as_file().set_permissions(permissions)?;
            }
            write_buffered(temporary.as_file(), write)?;
            temporary.as_file().sync_data()?;
            Ok(temporary.persist(&path).map(drop)?)
        }
    }
}

/// Fails as [`write_atomically`] would before its first byte, and changes nothing. Call it before a
/// long job, to learn of a missing folder or a read-only file in time.
pub fn check_writable(path: impl AsRef<Path>) -> io::Result<()> {
    match Target::of(path.as_ref())? {
        // To open a named pipe would be to use it up.
        Target::Stream(_) => Ok(()),
        Target::File(path, _) => temporary_beside(&path).map(drop),
    }
}

/// Removes the temporary files of the writes that are under way, which then fail. It is for a
/// program that is about to end on Ctrl-C. It takes a lock, so call it from a thread and not from
/// within a signal handler.
pub fn remove_temporary_files() {
    temporary_files().drain(..).for_each(|path| drop(fs::remove_file(path)));
}

fn temporary_files() -> MutexGuard<'static, Vec<PathBuf>> {
    TEMPORARY.lock().unwrap_or_else(PoisonError::into_inner)
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let (folder, mut files) = (folder_of(path), temporary_files());
    if !folder.try_exists()? {
        return Err(io::Error::new(
            io::ErrorKind::NotFound,
            format!("there is no folder {}", folder.display()),
        ));
    }
    // Opened here, the file gets the usual permissions and not those of a private temporary.
    let file = tempfile::Builder::new().prefix(".predom-").make_in(folder, |path| File::create_new(path))?;
    files.retain(|earlier| earlier.exists());
    files.push(file.path().to_owned());
    Ok(file)
}

/// Whether to write `output` would replace `input`, by any name or link. An `input` of `-` is standard input.
pub fn is_same_file(input: &Path, output: &Path) -> bool {
    // A device or a pipe is written in place and loses nothing, and to open a named pipe would be to use it up.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if input.as_os_str() == "-" { Handle::stdin().ok() } else { handle(input) };
    input.is_some() && input == handle(output)
}

fn write_buffered(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(1 << 16, file);
    write(&mut buffered)?;
    buffered.flush()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
