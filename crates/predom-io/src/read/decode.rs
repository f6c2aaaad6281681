//! From bytes to text, in the encoding that is stated or else in the one that `chardetng` finds.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8};
use predom_graph::internal::parallel;
use quick_xml::events::Event;

use super::draft::Draft;
use super::text::{chunks, line_number, offset_in};
use crate::error::{Fault, ReadErrorKind};
use crate::message;
use crate::quoted::Quoted;
use crate::remedy::Remedy;

/// The detector is slow, so it sees only the first lines that are not ASCII.
const DETECTED_LINES: usize = 1000;

pub(super) fn decode(
    bytes: Vec<u8>,
    given: Option<&'static Encoding>,
    draft: &mut Draft<'_>,
) -> Result<String, Fault> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let stated = marked.or(given).map_or_else(|| declared_by_xml(&bytes), |stated| Ok(Some(stated)))?;
    let mut text = match stated.filter(|&encoding| encoding != UTF_8) {
        Some(encoding) => strictly(&bytes, encoding)?,
        None => String::from_utf8(bytes).or_else(|error| {
            let encoding = stated.unwrap_or_else(|| detected(error.as_bytes()));
            draft.guess(message!("{} text ({} names another)", encoding.name(), Remedy::ENCODING));
            strictly(error.as_bytes(), encoding)
        })?,
    };
    let zero_in = |chunk: &str| Some(offset_in(&text, chunk) + memchr::memchr(0, chunk.as_bytes())?);
    if let Some(at) = parallel::map(chunks(&text), zero_in).into_iter().flatten().next() {
        let message = message!(
            "a zero byte: this is binary data, or text that needs a flag like {}",
            Remedy::ENCODING.to("utf-16le")
        );
        return Err(
            Fault::new(ReadErrorKind::Unsupported, message).on_line(line_number(&text.as_bytes()[..at]))
        );
    }
    // Byte-order marks, and the end-of-file mark of DOS, are no part of the text.
    text.truncate(text.trim_end_matches('\x1a').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(text)
}

/// Text that is UTF-8 in half its lines is damaged or mixed, and any other encoding would make two names of one.
fn detected(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split_inclusive(|byte| b"\n\r".contains(byte)).filter(|line| !line.is_ascii());
    let (mut detector, mut balance) = (EncodingDetector::new(Iso2022JpDetection::Deny), 0);
    for line in lines.take(DETECTED_LINES) {
        balance += if str::from_utf8(line).is_ok() { 1 } else { -1 };
        detector.feed(line, false);
    }
    if balance >= 0 { UTF_8 } else { detector.guess(None, Utf8Detection::Deny) }
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, Fault> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut rest) = (String::new(), bytes);
    loop {
        text.reserve(rest.len() + 16);
        match decoder.decode_to_string_without_replacement(rest, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok(text),
            (DecoderResult::OutputFull, read) => rest = &rest[read..],
            (DecoderResult::Malformed(..), _) => {
                let message = message!(
                    "this is not valid {}; save the file as UTF-8, or name its encoding with {}",
                    encoding.name(),
                    Remedy::ENCODING
                );
                return Err(
                    Fault::new(ReadErrorKind::Malformed, message).on_line(line_number(text.as_bytes()))
                );
            }
        }
    }
}

/// The encoding in an XML declaration. One that can be read as ASCII is not in UTF-16, whatever it says.
fn declared_by_xml(bytes: &[u8]) -> Result<Option<&'static Encoding>, Fault> {
    let head = bytes[..bytes.len().min(1024)]
        .trim_ascii_start()
        .utf8_chunks()
        .next()
        .map_or("", |chunk| chunk.valid());
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_str(head).read_event() else {
        return Ok(None);
    };
    let Some(Ok(label)) = declaration.encoding() else { return Ok(None) };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        None if !bytes.is_ascii() => {
            let mend = Remedy::ENCODING.to("utf-8");
            let message = message!(
                "the declared encoding {} is not known; convert the file to UTF-8 and pass {}",
                Quoted(&label),
                mend
            );
            Err(Fault::new(ReadErrorKind::Unsupported, message).on_line(1))
        }
        encoding => Ok(encoding.map(Encoding::output_encoding)),
    }
}
