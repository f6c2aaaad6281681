//! Lines, words and counts: what the line-based formats share.

use predom_graph::Weight;

use crate::error::{Fault, ReadErrorKind};
use crate::limits::{MOST_ELEMENTS, MOST_UNLISTED_VERTICES};
use crate::message;
use crate::quoted::Quoted;
use crate::remedy::Remedy;

/// A task reads about this much text: enough to be worth it, and little enough to stay in a cache.
const CHUNK_BYTES: usize = 1 << 18;

/// The number, from 1, of the line on which the text after `before` starts.
pub(crate) fn line_number(before: &[u8]) -> usize {
    let ends_line = |&at: &usize| before[at] == b'\n' || before.get(at + 1) != Some(&b'\n');
    1 + memchr::memchr2_iter(b'\n', b'\r', before).filter(ends_line).count()
}

/// The number of the line on which `part`, a slice of `text`, starts.
pub(super) fn line_of(text: &str, part: &str) -> usize {
    line_number(&text.as_bytes()[..offset_in(text, part)])
}

/// Where in `text` its slice `part` starts.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// `text` in runs of whole lines, each of which is worth a task.
pub(super) fn chunks(mut text: &str) -> Vec<&str> {
    let next = || {
        // Every kind of line end is whole after a line feed.
        let line_feed = text.as_bytes().get(CHUNK_BYTES..).and_then(|rest| memchr::memchr(b'\n', rest));
        let length = line_feed.map_or(text.len(), |at| CHUNK_BYTES + at + 1);
        let chunk;
        (chunk, text) = text.split_at(length);
        (length > 0).then_some(chunk)
    };
    std::iter::from_fn(next).collect()
}

/// The first line of `text`, and what follows its LF, CRLF or CR.
#[inline]
pub(super) fn split_line(text: &str) -> (&str, &str) {
    let (line, rest) = text.split_at(memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len()));
    // A CRLF that was converted once more has two CRs.
    let end = match rest.as_bytes() {
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', b'\n', ..] => 2,
        _ => rest.len().min(1),
    };
    (line, &rest[end..])
}

/// The lines of `text`, without their leading white space and without the comments that `%` starts.
pub(super) fn uncommented_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text).map(str::trim_ascii_start).filter(|line| !line.starts_with('%'))
}

/// The same without empty lines, and without the comments that `#` starts.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    uncommented_lines(text).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

pub(super) fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let (line, rest) = (!text.is_empty()).then(|| split_line(text))?;
        text = rest;
        Some(line)
    })
}

/// The words of a line.
#[derive(Clone)]
pub(super) struct Words<'a>(pub(super) &'a str);

impl<'a> Words<'a> {
    /// The next word, with its value if it is a whole number below 10^18.
    #[inline]
    pub(super) fn next_number(&mut self) -> Option<(&'a str, Option<u64>)> {
        let bytes = self.0.as_bytes();
        let start = bytes.iter().position(|byte| !byte.is_ascii_whitespace())?;
        let (length, value) = leading_digits(&bytes[start..]);
        let end = start + length;
        let others = bytes[end..].iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
        let (word, rest) = self.0[start..].split_at(end + others - start);
        self.0 = rest;
        Some((word, (others == 0 && word.len() <= 18).then_some(value)))
    }

    /// The next word as a vertex that the file numbers from 1 to `count`, but counted from 0.
    #[inline(always)]
    pub(super) fn next_vertex(&mut self, count: usize) -> Result<Option<u32>, Fault> {
        match self.next_number() {
            None => Ok(None),
            Some((_, Some(number @ 1..))) if number <= count as u64 => Ok(Some(number as u32 - 1)),
            Some((word, _)) => Err(Fault::malformed(
                word,
                message!(
                    "{} is no vertex number from 1 to {count}; mend it or the header, or name another {}",
                    Quoted(word),
                    Remedy::FORMAT
                ),
            )),
        }
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        self.next_number().map(|(word, _)| word)
    }
}

/// The number at the start of `text` and what follows it, if it is short and is spelled in the one
/// usual way: `7`, but not `007` or `+7`.
#[inline]
pub(super) fn split_number(text: &str) -> Option<(usize, &str)> {
    let (length, number) = leading_digits(text.as_bytes());
    (length == 1 || (2..=9).contains(&length) && !text.starts_with('0'))
        .then(|| (number as usize, &text[length..]))
}

/// How many digits `bytes` start with, and their value if it fits.
#[inline]
fn leading_digits(bytes: &[u8]) -> (usize, u64) {
    const ONES: u64 = u64::MAX / 0xff;
    let (mut length, mut value) = (0, 0u64);
    // Eight bytes at once spare the branch on the length, which numbers of mixed sizes defeat.
    if let Some(word) = bytes.first_chunk() {
        let digits = u64::from_le_bytes(*word) ^ (0x30 * ONES);
        length = ((digits | digits.wrapping_add(6 * ONES)) & (0xf0 * ONES)).trailing_zeros() as usize / 8;
        value = digits.unbounded_shl(64 - 8 * length as u32);
        value = (value * 10 + (value >> 8)) & 0x00ff_00ff_00ff_00ff;
        value = (value * 100 + (value >> 16)) & 0x0000_ffff_0000_ffff;
        value = (value * 10_000 + (value >> 32)) & 0xffff_ffff;
    }
    while let Some(digit) = bytes.get(length).map(|byte| byte.wrapping_sub(b'0')).filter(|&digit| digit < 10)
    {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        length += 1;
    }
    (length, value)
}

/// Whether `word` is one or more digits.
pub fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The `12` of `12.0`, or the `100000` of `1e+05`, if `word` spells a whole number in another way than by its digits.
/// One with a zero in front is a code.
pub(crate) fn as_integer(word: &str) -> Option<String> {
    let (sign, number) = word.split_at(usize::from(word.starts_with('-')));
    if !matches!(number.as_bytes(), [b'1'..=b'9', ..] | [b'0', b'.' | b',' | b'e' | b'E', ..])
        || is_digits(number)
    {
        return None;
    }
    let digits = match number.split_once(['.', ',']) {
        // Three zeros may be a group of thousands.
        Some((_, "000")) if number.contains(',') => return None,
        Some((whole, zeros)) if zeros.bytes().all(|digit| digit == b'0') && !zeros.is_empty() => {
            whole.to_owned()
        }
        _ if number.contains(['e', 'E']) => number.parse::<Weight>().ok()?.to_string(),
        _ => return None,
    };
    is_digits(&digits).then(|| format!("{sign}{digits}"))
}

/// A header's number of `things`.
pub(super) fn declared_count(word: &str, things: &str) -> Result<usize, Fault> {
    if !is_digits(word) {
        return Err(Fault::malformed(word, format!("expected the number of {things}, not {}", Quoted(word))));
    }
    word.parse().ok().filter(|&count| count <= MOST_ELEMENTS).ok_or_else(|| {
        let message = format!(
            "the header declares {} {things}, and the limit is {MOST_ELEMENTS}; mend it",
            Quoted(word)
        );
        Fault::new(ReadErrorKind::TooLarge, message).at(word)
    })
}

/// A header's number of vertices, if the `text` is large enough for it to be safe to allocate them.
pub(super) fn declared_vertices(word: &str, text: &str) -> Result<usize, Fault> {
    let (count, most) = (declared_count(word, "vertices")?, text.len() + MOST_UNLISTED_VERTICES);
    if count > most {
        let message = format!(
            "the header declares {count} vertices, and the limit for a file of this size is {most}; \
             mend the header, or list the edges as an edge list"
        );
        return Err(Fault::new(ReadErrorKind::TooLarge, message).at(word));
    }
    Ok(count)
}

pub(super) fn starts_with_ignoring_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}
