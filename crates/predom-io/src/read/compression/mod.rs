//! The kinds of compression that are read.

mod gzip;
mod zstd;

use std::io::{self, BufRead, Read};

use crate::limits::MOST_WINDOW_BYTES;

#[derive(Clone, Copy)]
pub(super) enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Compression {
    /// How many bytes it takes to tell.
    pub(super) const HEAD: u64 = 10;

    /// The kind that starts with this `head`.
    pub(super) fn of(head: &[u8]) -> Option<Compression> {
        Some(match head {
            _ if head.starts_with(gzip::MAGIC) => Compression::Gzip,
            // The digit is the size of a block. A block follows it, or the end of an empty stream.
            [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..]
                if rest.starts_with(b"1AY&SY") || rest.starts_with(b"\x17rE8P\x90") =>
            {
                Compression::Bzip2
            }
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Compression::Xz,
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Compression::Zstd,
            _ => return None,
        })
    }

    pub(super) fn name(self) -> &'static str {
        ["gzip", "bzip2", "xz", "zstd"][self as usize]
    }

    /// A file's `name`, which is in lower case, as it was before the file was compressed.
    pub(super) fn without_extension(name: &str) -> &str {
        [".gz", ".bz2", ".xz", ".zst"]
            .iter()
            .find_map(|extension| name.strip_suffix(extension))
            .unwrap_or(name)
    }

    pub(super) fn unpacking<'a>(self, packed: &'a mut dyn BufRead) -> Box<dyn Read + 'a> {
        let decoder: Box<dyn Read> = match self {
            Compression::Gzip => return Box::new(gzip::Unzipping::new(packed)),
            Compression::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
            Compression::Xz => {
                Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, MOST_WINDOW_BYTES >> 10))
            }
            Compression::Zstd => Box::new(zstd::Frames::new(packed)),
        };
        Box::new(Explained(decoder, self.name()))
    }
}

/// A decoder whose errors name its kind of data, and the mend.
pub(super) struct Explained<R>(pub(super) R, pub(super) &'static str);

impl<R: Read> Read for Explained<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| damaged(self.1, error))
    }
}

fn damaged(kind: &str, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("the {kind} data is cut off or damaged ({error}); fetch it again"))
}
