//! The kinds of compression that are read.

use std::io::{self, BufRead, Read};

use ruzstd::decoding::StreamingDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};

use crate::error::{Fault, ReadErrorKind};
use crate::limits::MOST_WINDOW_BYTES;

/// What an xz decoder needs beside its window, in KiB.
const XZ_OVERHEAD: u32 = 1 << 10;

#[derive(Clone, Copy)]
pub(super) enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

/// What takes all the bytes of a decoder.
pub(super) type Sink<'s> = &'s mut dyn FnMut(&mut dyn Read) -> Result<(), Fault>;

impl Compression {
    /// How many bytes it takes to tell.
    pub(super) const HEAD: u64 = 10;

    /// The kind that starts with this `head`.
    pub(super) fn of(head: &[u8]) -> Option<Compression> {
        Some(match head {
            [0x1f, 0x8b, ..] => Compression::Gzip,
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

    /// Unpacks all of `packed`. The decoders of gzip and zstd take a member at a time, since the one for several
    /// refuses the zero bytes that tapes and block devices put after them, and zstd has none.
    pub(super) fn unpack(self, packed: &mut dyn BufRead, sink: Sink<'_>) -> Result<(), Fault> {
        let mut sink = |decoder: &mut dyn Read| sink(&mut Explained(decoder, self.name()));
        loop {
            match (self, packed.fill_buf()?) {
                (_, []) => return Ok(()),
                (Compression::Gzip, bytes @ [0, ..]) => {
                    let padding = bytes.iter().take_while(|&&byte| byte == 0).count();
                    packed.consume(padding);
                }
                (Compression::Gzip, [0x1f, ..]) => sink(&mut flate2::bufread::GzDecoder::new(&mut *packed))?,
                // It may be rows that were appended unzipped, which must not be lost.
                (Compression::Gzip, _) => {
                    let message = "other bytes follow the gzip data; unpack it with gunzip, which drops them";
                    return Err(io::Error::new(io::ErrorKind::InvalidData, message).into());
                }
                (Compression::Bzip2, _) => return sink(&mut bzip2::bufread::MultiBzDecoder::new(packed)),
                (Compression::Xz, _) => {
                    return sink(&mut lzma_rust2::XzReader::new_mem_limit(
                        packed,
                        true,
                        (MOST_WINDOW_BYTES >> 10) + XZ_OVERHEAD,
                    ));
                }
                (Compression::Zstd, _) => zstd_frame(packed, &mut sink)?,
            }
        }
    }
}

fn zstd_frame(packed: &mut dyn BufRead, sink: Sink<'_>) -> Result<(), Fault> {
    let cause = match StreamingDecoder::new_with_max_window_size(&mut *packed, MOST_WINDOW_BYTES.into()) {
        Ok(mut frame) => {
            sink(&mut frame)?;
            if frame
                .decoder
                .get_checksum_from_data()
                .is_none_or(|sum| Some(sum) == frame.decoder.get_calculated_checksum())
            {
                return Ok(());
            }
            "the checksum is wrong".to_owned()
        }
        Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
            if io::copy(&mut Read::take(packed, length.into()), &mut io::sink())? == u64::from(length) {
                return Ok(());
            }
            "a frame ends early".to_owned()
        }
        Err(FrameDecoderError::WindowSizeTooBig { .. }) => return Err(past_the_window("zstd")),
        Err(error) => error.to_string(),
    };
    Err(damaged("zstd", &io::Error::new(io::ErrorKind::InvalidData, cause)))
}

/// A decoder whose errors hold a [`Fault`] that names its kind of data, and the mend.
pub(super) struct Explained<R>(pub(super) R, pub(super) &'static str);

impl<R: Read> Read for Explained<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let is_past_limit = |error: &io::Error| {
            error.kind() == io::ErrorKind::OutOfMemory && error.to_string().contains("limit")
        };
        let explain =
            |error| if is_past_limit(&error) { past_the_window(self.1) } else { damaged(self.1, &error) };
        self.0.read(buffer).map_err(|error| io::Error::other(explain(error).in_file("")))
    }
}

fn past_the_window(kind: &str) -> Fault {
    let message = format!(
        "the {kind} data has a window past the limit of {} MiB; unpack it first",
        MOST_WINDOW_BYTES >> 20
    );
    Fault::new(ReadErrorKind::TooLarge, message)
}

fn damaged(kind: &str, error: &io::Error) -> Fault {
    io::Error::new(error.kind(), format!("the {kind} data is cut off or damaged ({error}); fetch it again"))
        .into()
}
