//! The file that is written before it gets its name.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::folder_of;

/// The temporary names in use. It is locked while one is made, so none is on disk but not here.
static NAMES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn names() -> MutexGuard<'static, Vec<PathBuf>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary files of the writes that are under way, which then fail. It is for a
/// program that is about to end on Ctrl-C. It takes a lock, so call it from a thread and not from
/// within a signal handler.
///
/// On most of Linux's file systems there is nothing to remove: a file has no name until it is
/// complete, and so vanishes however the process ends.
pub fn remove_temporary_files() {
    names().iter().for_each(|path| drop(fs::remove_file(path)));
}

pub(super) struct Temporary {
    file: File,
    name: Option<Name>,
}

impl Temporary {
    pub(super) fn beside(path: &Path) -> io::Result<Temporary> {
        let folder = folder_of(path);
        let temporary = unnamed::create(folder).map(|file| Temporary { file, name: None });
        temporary.or_else(|_| Temporary::named(folder)).map_err(|error| match error.kind() {
            ErrorKind::NotFound if !folder.exists() => {
                io::Error::new(error.kind(), format!("there is no folder {}", folder.display()))
            }
            _ => error,
        })
    }

    fn named(folder: &Path) -> io::Result<Temporary> {
        // Opened here, the file gets the usual permissions and not those of a private temporary.
        let (file, name) = Name::give(folder, |path| File::create_new(path))?;
        Ok(Temporary { file, name: Some(name) })
    }

    pub(super) fn file(&self) -> &File {
        &self.file
    }

    pub(super) fn rename_to(self, path: &Path) -> io::Result<()> {
        let name = match self.name {
            Some(name) => name,
            // A link cannot replace a file, so an old one takes a rename too.
            None if unnamed::link(&self.file, path).is_ok() => return Ok(()),
            None => Name::give(folder_of(path), |name| unnamed::link(&self.file, name))?.1,
        };
        fs::rename(&name.0, path)
    }
}

/// A hidden name, which is removed on drop if it is still there.
struct Name(PathBuf);

impl Name {
    fn give<T>(folder: &Path, create: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, Name)> {
        let mut names = names();
        let mut builder = tempfile::Builder::new();
        let (created, path) =
            builder.prefix(".predom-").disable_cleanup(true).make_in(folder, create)?.into_parts();
        names.push(path.to_path_buf());
        Ok((created, Name(path.to_path_buf())))
    }
}

impl Drop for Name {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
        names().retain(|name| *name != self.0);
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::{self, File};
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    pub(super) fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?);
        // Without /proc, the file could never be linked.
        fs::metadata(handle(&file)).map(|_| file)
    }

    pub(super) fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io::{self, ErrorKind};
    use std::path::Path;

    pub(super) fn create(_: &Path) -> io::Result<File> {
        Err(ErrorKind::Unsupported.into())
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_named_temporary_is_renamed_or_dropped_or_removed() {
        let folder = tempfile::tempdir().unwrap();
        let (count, path) = (|| folder.path().read_dir().unwrap().count(), folder.path().join("file"));
        drop(Temporary::named(folder.path()).unwrap());
        let interrupted = Temporary::named(folder.path()).unwrap();
        assert_eq!(count(), 1);
        remove_temporary_files();
        assert_eq!(count(), 0);
        assert!(interrupted.rename_to(&path).is_err());
        Temporary::named(folder.path()).unwrap().rename_to(&path).unwrap();
        assert!(count() == 1 && path.exists() && names().is_empty());
    }
}
