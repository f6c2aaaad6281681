//! A file's bytes, unzipped, and refused as soon as they are past a limit.

use std::io::{self, Read};

use super::gzip::{self, Unzipping};
use super::text::line_number;
use super::workbook;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::{HARMLESS_GZIP_BYTES, MOST_GZIP_RATIO, MOST_LINE_BYTES};

const CHUNK: usize = 1 << 20;
const INDEX: &[u8] = b"\x89PREDOM\n";

/// The first bytes of files that are taken for graph files, with what to say to each.
const FOREIGN: [(&[u8], &str); 12] = [
    (INDEX, "this is a saved index, not a graph file; open it as an index"),
    (
        b"\xd0\xcf\x11\xe0",
        "this is an old or an encrypted Excel workbook; save it as .xlsx with no password, or as CSV",
    ),
    (gzip::MAGIC, "this is gzipped twice; unpack it with gunzip"),
    (b"\x1f\x9d", "this is compressed with compress; unpack it, or use gzip"),
    (b"\x04\x22\x4d\x18", "this is compressed with LZ4; unpack it, or use gzip"),
    (b"7z\xbc\xaf\x27\x1c", "this is a 7-Zip archive; unpack it"),
    (b"Rar!\x1a\x07", "this is a RAR archive; unpack it"),
    (
        b"\x4c\x6f\xa7\x94",
        "this is XML in an EBCDIC encoding; convert it to UTF-8, and pass --encoding utf-8",
    ),
    (b"\xfd7zXZ\0", "this is compressed with xz; unpack it, or use gzip"),
    (b"\x28\xb5\x2f\xfd", "this is compressed with zstd; unpack it, or use gzip"),
    (
        b"version https://git-lfs.",
        "this is a Git LFS pointer, not the file itself; fetch that with `git lfs pull`",
    ),
    (b"PAR1\x15", "this is a Parquet file; save the table as CSV"),
];

pub(super) fn load(reader: &mut dyn Read, size: u64) -> Result<Vec<u8>, Fault> {
    let mut magic = Vec::new();
    reader.take(gzip::MAGIC.len() as u64).read_to_end(&mut magic)?;
    let mut reader = magic.chain(reader);
    let mut buffer = Buffer::default();
    if magic != gzip::MAGIC {
        if buffer.fill(&mut reader)? {
            // The first chunk has shown that the rest is worth the room.
            buffer.reserve(usize::try_from(size).unwrap_or(usize::MAX).saturating_sub(CHUNK));
            while buffer.fill(&mut reader)? {}
        }
        return Ok(buffer.bytes);
    }
    buffer.is_unzipped = true;
    let mut unzipping = Unzipping::new(reader);
    while buffer.fill(&mut unzipping)?
        && let Some(zipped) = unzipping.zipped_bytes()
    {
        if buffer.bytes.len() as u64 > HARMLESS_GZIP_BYTES.max(zipped.saturating_mul(MOST_GZIP_RATIO)) {
            let message = format!("the gzip data expands more than {MOST_GZIP_RATIO} times; unpack it first");
            return Err(Fault::new(ReadErrorKind::TooLarge, message));
        }
    }
    Ok(buffer.bytes)
}

#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    line_start: usize,
    is_unzipped: bool,
}

impl Buffer {
    /// Saves regrowing. If it fails, `fill` meets the same lack and reports it.
    fn reserve(&mut self, more: usize) {
        let _ = self.bytes.try_reserve_exact(more.saturating_add(2 * CHUNK));
    }

    /// Appends a chunk, and tells whether there may be more.
    fn fill(&mut self, reader: &mut dyn Read) -> Result<bool, Fault> {
        let start = self.bytes.len();
        // `read_to_end` may abort where it has to grow a full buffer.
        self.bytes.try_reserve(2 * CHUNK).map_err(io::Error::from)?;
        let count = reader.take(CHUNK as u64).read_to_end(&mut self.bytes)?;
        if start == 0 {
            refuse_foreign(&self.bytes, self.is_unzipped)?;
        }
        let chunk = &self.bytes[start..];
        let line_end = start + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(count);
        if line_end - self.line_start > MOST_LINE_BYTES {
            let message = format!("the line is longer than {} MiB; break it up", MOST_LINE_BYTES >> 20);
            let line = line_number(&self.bytes[..self.line_start]);
            return Err(Fault::new(ReadErrorKind::TooLarge, message).on_line(line));
        }
        if let Some(last) = memchr::memrchr2(b'\n', b'\r', chunk) {
            self.line_start = start + last + 1;
        }
        Ok(count == CHUNK)
    }
}

fn refuse_foreign(head: &[u8], is_unzipped: bool) -> Result<(), Fault> {
    let message = match FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        Some(&(INDEX, _)) if is_unzipped => "this is a gzipped index; unpack it with gunzip",
        Some((_, message)) => message,
        None if head.starts_with(workbook::MAGIC) => return Ok(()),
        None if is_bzip2(head) => "this is compressed with bzip2; unpack it, or use gzip",
        None if head.get(257..).is_some_and(|rest| rest.starts_with(b"ustar")) && head.contains(&0) => {
            "this is a tar archive; unpack it"
        }
        // No encoding makes eight zero bytes of text.
        None if memchr::memmem::find(head, &[0; 8]).is_some() => "this is binary data, not a graph file",
        None => return Ok(()),
    };
    Err(Fault::new(ReadErrorKind::Unsupported, message))
}

/// The digit is the size of a block. A block follows it, or the end of an empty stream.
fn is_bzip2(head: &[u8]) -> bool {
    let [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] = head else { return false };
    rest.starts_with(b"1AY&SY") || rest.starts_with(b"\x17rE8P\x90")
}
