//! A file's bytes, unzipped, and refused as soon as they are past a limit.

use std::fs::File;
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

/// `file` is the one that `reader` reads from its start, if there is one.
pub(super) fn load(reader: &mut dyn Read, file: Option<&File>) -> Result<Vec<u8>, Fault> {
    let mut magic = Vec::new();
    reader.take(gzip::MAGIC.len() as u64).read_to_end(&mut magic)?;
    let mut reader = magic.chain(reader);
    let mut buffer = Buffer::default();
    if magic != gzip::MAGIC {
        if buffer.fill(&mut reader)? {
            // The first chunk has shown that the rest is worth the room.
            file.map_or(Ok(()), |file| buffer.fill_from_file(file))?;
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
    /// Loads the whole chunks of a regular `file` on all threads, and moves its cursor past them.
    #[cfg(unix)]
    fn fill_from_file(&mut self, mut file: &File) -> Result<(), Fault> {
        use std::io::{Seek, SeekFrom};
        use std::os::unix::fs::FileExt;

        use rayon::prelude::*;

        const BLOCK: usize = 1 << 10;
        /// A line past the limit shows after at most so many more chunks.
        const CHUNKS_A_ROUND: usize = 64;

        let metadata = file.metadata()?;
        let chunk_count = usize::try_from(metadata.len()).unwrap_or(usize::MAX) / CHUNK;
        let mut blocks = Vec::<[u8; BLOCK]>::new();
        // With no room for all of it, `fill` finds out what is wrong first.
        if !metadata.is_file()
            || chunk_count < 2
            || file.stream_position().ok() != Some(CHUNK as u64)
            || blocks.try_reserve_exact((chunk_count + 3) * (CHUNK / BLOCK)).is_err()
        {
            return Ok(());
        }
        self.line_start = 0;
        for first in (0..chunk_count).step_by(CHUNKS_A_ROUND) {
            let count = CHUNKS_A_ROUND.min(chunk_count - first);
            blocks.par_extend(rayon::iter::repeat_n([0; BLOCK], count * (CHUNK / BLOCK)));
            let chunks = blocks.as_flattened_mut()[first * CHUNK..].par_chunks_mut(CHUNK).enumerate();
            chunks.try_for_each(|(at, chunk)| file.read_exact_at(chunk, ((first + at) * CHUNK) as u64))?;
            for start in (first..first + count).map(|chunk| chunk * CHUNK) {
                self.line_start =
                    last_line_start(&blocks.as_flattened()[..start + CHUNK], start, self.line_start)?;
            }
        }
        self.bytes = blocks.into_flattened();
        file.seek(SeekFrom::Start(self.bytes.len() as u64))?;
        Ok(())
    }

    /// Saves regrowing. If it fails, `fill` meets the same lack and reports it.
    #[cfg(not(unix))]
    fn fill_from_file(&mut self, file: &File) -> Result<(), Fault> {
        let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
        let _ = self.bytes.try_reserve_exact(size.saturating_add(CHUNK));
        Ok(())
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
        self.line_start = last_line_start(&self.bytes, start, self.line_start)?;
        Ok(count == CHUNK)
    }
}

/// Where the last line of `bytes` starts. They have grown by a chunk from `start` on, within a line
/// that began at `line_start`, which is held to the limit.
fn last_line_start(bytes: &[u8], start: usize, line_start: usize) -> Result<usize, Fault> {
    let chunk = &bytes[start..];
    let line_end = start + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
    if line_end - line_start > MOST_LINE_BYTES {
        let message = format!("the line is longer than {} MiB; break it up", MOST_LINE_BYTES >> 20);
        return Err(Fault::new(ReadErrorKind::TooLarge, message).on_line(line_number(&bytes[..line_start])));
    }
    Ok(memchr::memrchr2(b'\n', b'\r', chunk).map_or(line_start, |last| start + last + 1))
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
