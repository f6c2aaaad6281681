//! gzip data: any number of members, with the zero bytes that tapes and block devices put after them.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

pub(super) const MAGIC: &[u8] = b"\x1f\x8b";

pub(super) struct Unzipping<R> {
    /// It is `None` past the last member.
    member: Option<GzDecoder<R>>,
}

impl<R: BufRead> Unzipping<R> {
    pub(super) fn new(zipped: R) -> Unzipping<R> {
        Unzipping { member: Some(GzDecoder::new(zipped)) }
    }

    fn next_member(&mut self) -> io::Result<()> {
        let Some(mut rest) = self.member.take().map(GzDecoder::into_inner) else { return Ok(()) };
        loop {
            match rest.fill_buf()? {
                [] => return Ok(()),
                bytes @ [0, ..] => {
                    let padding = bytes.iter().take_while(|&&byte| byte == 0).count();
                    rest.consume(padding);
                }
                [first, ..] if *first == MAGIC[0] => break,
                // It may be rows that were appended unzipped, which must not be lost.
                _ => {
                    let message = "other bytes follow the gzip data; unpack it with gunzip, which drops them";
                    return Err(io::Error::new(io::ErrorKind::InvalidData, message));
                }
            }
        }
        self.member = Some(GzDecoder::new(rest));
        Ok(())
    }
}

impl<R: BufRead> Read for Unzipping<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            match member.read(buffer).map_err(|error| super::damaged("gzip", error))? {
                0 => self.next_member()?,
                count => return Ok(count),
            }
        }
        Ok(0)
    }
}
