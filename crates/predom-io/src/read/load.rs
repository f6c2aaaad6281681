//! A file's bytes, unpacked, and refused as soon as they are past a limit.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};

use super::archive::{self, Archive, damaged};
use super::compression::{Compression, Explained};
use super::text::line_number;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::{MOST_EXPANSION, MOST_LINE_BYTES};
use crate::message;
use crate::remedy::Remedy;

const CHUNK: usize = 1 << 20;
const INDEX: &[u8] = b"\x89PREDOM\n";

/// The first bytes of files that are taken for graph files, with what to say to each.
const FOREIGN: [(&[u8], &str); 9] = [
    (INDEX, "this is a saved index, not a graph file; open it as an index"),
    (
        b"\xd0\xcf\x11\xe0",
        "this is an old or an encrypted Excel workbook; save it as .xlsx with no password, or as CSV",
    ),
    (b"\x1f\x9d", "this is compressed with compress; unpack it, or use gzip"),
    (b"\x04\x22\x4d\x18", "this is compressed with LZ4; unpack it, or use gzip"),
    (b"7z\xbc\xaf\x27\x1c", "this is a 7-Zip archive; unpack it"),
    (b"Rar!\x1a\x07", "this is a RAR archive; unpack it"),
    (b"\x93NUMPY", archive::NUMPY),
    (
        b"version https://git-lfs.",
        "this is a Git LFS pointer, not the file itself; fetch that with `git lfs pull`",
    ),
    (b"PAR1\x15", "this is a Parquet file; save the table as CSV"),
];

/// The content of a file.
pub(super) struct Loaded {
    pub(super) bytes: Vec<u8>,
    /// The name that it had in a zip archive.
    pub(super) member: Option<String>,
}

impl Loaded {
    pub(super) fn is_workbook(&self) -> bool {
        self.bytes.starts_with(archive::MAGIC)
    }
}

/// `file` is the one that `reader` reads from its start, if there is one. Up to the `harmless` size, packed data may
/// expand by any ratio.
pub(super) fn load(reader: &mut dyn Read, file: Option<&File>, harmless: u64) -> Result<Loaded, Fault> {
    let (mut head, mut buffer) = (Vec::new(), Buffer::default());
    reader.take(Compression::HEAD).read_to_end(&mut head)?;
    let mut reader = head.chain(reader);
    if let Some(kind) = Compression::of(&head) {
        let count = Cell::new(0);
        let mut packed = BufReader::with_capacity(1 << 15, Counted(reader, &count));
        kind.unpack(&mut packed, &mut |decoder| buffer.unpack(decoder, kind.name(), &count, harmless))?;
    } else if buffer.fill(&mut reader)? {
        // The first chunk has shown that the rest is worth the room.
        file.map_or(Ok(()), |file| buffer.fill_from_file(file))?;
        while buffer.fill(&mut reader)? {}
    }
    let bytes = buffer.bytes;
    if bytes.starts_with(archive::MAGIC) {
        let (mut archive, mut buffer) =
            (Archive::new(Cursor::new(&bytes)).map_err(damaged)?, Buffer::default());
        if let Some((index, name)) =
            archive::member(&archive)?.and_then(|name| Some((archive.index_for_name(&name)?, name)))
        {
            let mut member = Explained(archive::open(&mut archive, index)?, "zip");
            buffer.unpack(&mut member, "zip", &Cell::new(bytes.len() as u64), harmless)?;
            return Ok(Loaded { bytes: buffer.bytes, member: Some(name) });
        }
    }
    Ok(Loaded { bytes, member: None })
}

/// A reader that counts its bytes.
struct Counted<'c, R>(R, &'c Cell<u64>);

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| self.1.set(self.1.get() + count as u64))
    }
}

#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    line_start: usize,
    is_unpacked: bool,
}

impl Buffer {
    /// Appends all that a `decoder` of some `kind` of data gives, held to a multiple of the `packed` bytes so far.
    fn unpack(
        &mut self,
        decoder: &mut dyn Read,
        kind: &str,
        packed: &Cell<u64>,
        harmless: u64,
    ) -> Result<(), Fault> {
        self.is_unpacked = true;
        loop {
            let has_more = self.fill(decoder)?;
            if self.bytes.len() as u64 > harmless.max(packed.get().saturating_mul(MOST_EXPANSION)) {
                let message =
                    format!("the {kind} data expands more than {MOST_EXPANSION} times; unpack it first");
                return Err(Fault::new(ReadErrorKind::TooLarge, message));
            } else if !has_more {
                return Ok(());
            }
        }
    }

    /// Loads the whole chunks of a regular `file` on all threads, and moves its cursor past them.
    #[cfg(unix)]
    fn fill_from_file(&mut self, mut file: &File) -> Result<(), Fault> {
        use std::io::{Seek, SeekFrom};
        use std::os::unix::fs::FileExt;

        use predom_graph::internal::parallel;
        use rayon::prelude::*;

        const BLOCK: usize = 1 << 10;
        /// A line past the limit shows after at most so many more chunks.
        const CHUNKS_A_ROUND: usize = 64;

        let metadata = file.metadata()?;
        let chunk_count = usize::try_from(metadata.len()).unwrap_or(usize::MAX) / CHUNK;
        if !metadata.is_file() || chunk_count < 2 || file.stream_position().ok() != Some(CHUNK as u64) {
            return Ok(());
        }
        let mut blocks = Vec::<[u8; BLOCK]>::with_capacity((chunk_count + 3) * (CHUNK / BLOCK));
        self.line_start = 0;
        for first in (0..chunk_count).step_by(CHUNKS_A_ROUND) {
            let count = CHUNKS_A_ROUND.min(chunk_count - first);
            blocks.par_extend(rayon::iter::repeat_n([0; BLOCK], count * (CHUNK / BLOCK)));
            let chunks = blocks.as_flattened_mut()[first * CHUNK..].chunks_mut(CHUNK).enumerate();
            parallel::try_map(chunks, |(at, chunk)| {
                file.read_exact_at(chunk, ((first + at) * CHUNK) as u64)
            })?;
            for start in (first..first + count).map(|chunk| chunk * CHUNK) {
                self.line_start =
                    last_line_start(&blocks.as_flattened()[..start + CHUNK], start, self.line_start)?;
            }
        }
        self.bytes = blocks.into_flattened();
        file.seek(SeekFrom::Start(self.bytes.len() as u64))?;
        Ok(())
    }

    /// Saves regrowing.
    #[cfg(not(unix))]
    fn fill_from_file(&mut self, file: &File) -> Result<(), Fault> {
        let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
        self.bytes.reserve_exact(size.saturating_add(CHUNK));
        Ok(())
    }

    /// Appends a chunk, and tells whether there may be more.
    fn fill(&mut self, reader: &mut dyn Read) -> Result<bool, Fault> {
        let start = self.bytes.len();
        self.bytes.reserve(2 * CHUNK);
        let count = reader.take(CHUNK as u64).read_to_end(&mut self.bytes)?;
        if start == 0 {
            refuse_foreign(&self.bytes, self.is_unpacked)?;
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

fn refuse_foreign(head: &[u8], is_unpacked: bool) -> Result<(), Fault> {
    let message = match (FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)), Compression::of(head)) {
        (Some(&(INDEX, _)), _) if is_unpacked => {
            "this is a gzipped index; unpack it with gunzip, or with what else has packed it".into()
        }
        (Some(&(_, message)), _) => message.into(),
        (_, Some(Compression::Gzip)) => "this is gzipped twice, or packed and gzipped; unpack it".into(),
        (_, Some(_)) => "this is compressed twice; unpack it".into(),
        _ if head.starts_with(archive::MAGIC) => return Ok(()),
        _ if head.starts_with(b"\x4c\x6f\xa7\x94") => message!(
            "this is XML in an EBCDIC encoding; convert it to UTF-8, and pass {}",
            Remedy::ENCODING.to("utf-8")
        ),
        _ if head.get(257..).is_some_and(|rest| rest.starts_with(b"ustar")) && head.contains(&0) => {
            "this is a tar archive; unpack it".into()
        }
        // No encoding makes eight zero bytes of text.
        _ if memchr::memmem::find(head, &[0; 8]).is_some() => "this is binary data, not a graph file".into(),
        _ => return Ok(()),
    };
    Err(Fault::new(ReadErrorKind::Unsupported, message))
}
