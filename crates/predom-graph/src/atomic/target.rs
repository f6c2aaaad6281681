//! What a path leads to: a file that can be replaced, or a stream that cannot.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::folder_of;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub(super) enum Target {
    /// Where the links end, and the permissions of the file that is there, if one is.
    File(PathBuf, Option<Permissions>),
    /// A device, a pipe or an open descriptor.
    Stream(PathBuf),
}

impl Target {
    /// Follows one link at a time. Resolving them all at once would fail on a dangling link, and
    /// would take `/dev/stdout` for the file that the shell has opened there.
    pub(super) fn of(path: &Path) -> io::Result<Target> {
        let mut path = path.to_owned();
        for _ in 0..=MOST_LINKS {
            if descriptor_folder(&path).is_some() {
                return fs::metadata(&path).map(|_| Target::Stream(path));
            }
            match fs::symlink_metadata(&path) {
                Ok(old) if old.is_symlink() => path = folder_of(&path).join(fs::read_link(&path)?),
                Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
                Ok(old) if old.is_file() => {
                    refuse_read_only(&path, &old.permissions())?;
                    return Ok(Target::File(path, Some(old.permissions())));
                }
                Ok(_) => return Ok(Target::Stream(path)),
                Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Target::File(path, None)),
                Err(error) => return Err(error),
            }
        }
        Err(io::Error::new(ErrorKind::InvalidInput, "the symbolic links form a loop"))
    }
}

/// A rename asks only for the folder's permission, and so would replace a protected file.
fn refuse_read_only(path: &Path, permissions: &Permissions) -> io::Result<()> {
    let is_denied = |error: io::Error| error.kind() == ErrorKind::PermissionDenied;
    if permissions.readonly() || File::options().write(true).open(path).is_err_and(is_denied) {
        let message = "the file is read-only; make it writable, or choose another name";
        return Err(io::Error::new(ErrorKind::PermissionDenied, message));
    }
    Ok(())
}

/// The real name of the folder of `path`, if that lists the open descriptors of a process.
fn descriptor_folder(path: &Path) -> Option<PathBuf> {
    let lists_descriptors = |folder: &PathBuf| {
        folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
    };
    fs::canonicalize(folder_of(path)).ok().filter(lists_descriptors)
}

pub(super) fn open_stream(path: &Path) -> io::Result<File> {
    let Some(folder) = descriptor_folder(path) else { return File::options().write(true).open(path) };
    // A copy of the descriptor shares its position with the shell, and works for a socket too.
    #[cfg(unix)]
    if fs::canonicalize("/dev/fd").is_ok_and(|own| own == folder) {
        use std::io::Write;
        use std::os::fd::AsFd;

        if path.ends_with("1") {
            io::stdout().flush()?;
            return io::stdout().as_fd().try_clone_to_owned().map(File::from);
        } else if path.ends_with("2") {
            return io::stderr().as_fd().try_clone_to_owned().map(File::from);
        }
    }
    File::options().append(true).open(folder.join(path.file_name().unwrap_or_default()))
}
