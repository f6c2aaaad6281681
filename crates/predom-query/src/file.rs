//! The frame of an index file: magic number, version, length and checksum.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use bincode::config::standard;
use bincode::serde::{borrow_decode_from_slice, encode_to_vec};
use predom_graph::write_atomically;
use xxhash_rust::xxh3::xxh3_64;

use crate::index::Index;
use crate::stored::{Body, Loops};

/// The latest version. It adds self-loops, so a graph that has none is still written in version 1.
const VERSION: u32 = 2;

/// Why an index could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The file could not be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file does not begin with [`Index::MAGIC`].
    #[error("this is no saved index; make one with `predom index`")]
    NotAnIndex,
    /// The file has a format version that only a later release reads.
    #[error(
        "the index has format version {version}, and this release reads up to {VERSION}; upgrade, or build it again"
    )]
    #[non_exhaustive]
    Newer {
        /// The file's format version.
        version: u32,
    },
    /// The file ends early.
    #[error("the index is cut off; copy it again, or build it again from the graph")]
    CutOff,
    /// The checksum or the structure is wrong.
    #[error("the index is damaged ({reason}); build it again from the graph")]
    #[non_exhaustive]
    Damaged {
        /// What is wrong, in words that may change between releases.
        reason: &'static str,
    },
}

impl Index {
    /// The bytes with which every saved index begins.
    pub const MAGIC: [u8; 8] = *b"\x89PREDOM\n";

    /// Saves the index with its graph. If that fails, a file that was at `path` stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        write_atomically(path.as_ref(), |file| self.write(file))
    }

    /// Writes what [`Index::save`] would.
    pub fn write(&self, mut writer: impl Write) -> io::Result<()> {
        let _span = tracing::info_span!("save").entered();
        let (body, loops) = (Body::new(&self.matrix), Loops::from_iter(self.graph().rows().loops()));
        let (version, body) = match loops.is_empty() {
            true => (1, encode_to_vec(body, standard())),
            false => (VERSION, encode_to_vec((body, loops), standard())),
        };
        let body = body.map_err(io::Error::other)?;
        writer.write_all(&Index::MAGIC)?;
        writer.write_all(&version.to_le_bytes())?;
        writer.write_all(&(body.len() as u64).to_le_bytes())?;
        writer.write_all(&xxh3_64(&body).to_le_bytes())?;
        writer.write_all(&body)
    }

    /// Loads an index that this release or an earlier one saved. Its checksum and structure are
    /// checked, and memory stays in proportion to the file's true size.
    pub fn load(path: impl AsRef<Path>) -> Result<Index, LoadError> {
        Index::read(File::open(path)?)
    }

    /// [`Index::load`] from any reader, which is read to its end.
    pub fn read(mut reader: impl Read) -> Result<Index, LoadError> {
        let _span = tracing::info_span!("load").entered();
        let mut magic = Vec::new();
        reader.by_ref().take(Index::MAGIC.len() as u64).read_to_end(&mut magic)?;
        if magic.is_empty() || !Index::MAGIC.starts_with(&magic) {
            return Err(LoadError::NotAnIndex);
        }
        let version = u32::from_le_bytes(field(&mut reader)?);
        match version {
            1..=VERSION => {}
            0 => return Err(LoadError::Damaged { reason: "there is no version 0" }),
            version => return Err(LoadError::Newer { version }),
        }
        let (length, checksum) =
            (u64::from_le_bytes(field(&mut reader)?), u64::from_le_bytes(field(&mut reader)?));
        let mut bytes = Vec::new();
        reader.take(length.saturating_add(1)).read_to_end(&mut bytes)?;
        if (bytes.len() as u64) < length {
            return Err(LoadError::CutOff);
        }
        if bytes.len() as u64 > length || xxh3_64(&bytes) != checksum {
            return Err(LoadError::Damaged { reason: "its checksum does not match" });
        }
        // Strings are borrowed and serde caps what it reserves, so no stated length sizes an allocation.
        let decoded: Result<((Body<'_>, Loops), _), _> = match version {
            1 => {
                borrow_decode_from_slice(&bytes, standard()).map(|(body, used)| ((body, Loops::new()), used))
            }
            _ => borrow_decode_from_slice(&bytes, standard()),
        };
        match decoded {
            Ok(((body, loops), used)) if used == bytes.len() => Ok(Index {
                matrix: body.restore(&loops).map_err(|reason| LoadError::Damaged { reason })?.into(),
            }),
            _ => Err(LoadError::Damaged { reason: "its body cannot be decoded" }),
        }
    }
}

fn field<const N: usize>(reader: &mut impl Read) -> Result<[u8; N], LoadError> {
    let mut bytes = [0; N];
    match reader.read_exact(&mut bytes) {
        Ok(()) => Ok(bytes),
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Err(LoadError::CutOff),
        Err(error) => Err(error.into()),
    }
}
