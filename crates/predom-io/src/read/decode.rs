//! From bytes in any encoding to text.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use quick_xml::events::Event;

use predom_graph::internal::parallel;

use super::draft::Draft;
use super::text::{chunks, line_number, offset_in};
use crate::error::{Fault, ReadErrorKind};
use crate::message;
use crate::quoted::Quoted;
use crate::remedy::Remedy;

pub(super) fn decode(bytes: Vec<u8>, draft: &mut Draft<'_>) -> Result<String, Fault> {
    let mut text = transcode(bytes, draft)?;
    let zero_in = |chunk: &str| Some(offset_in(&text, chunk) + memchr::memchr(0, chunk.as_bytes())?);
    if let Some(at) = parallel::map(chunks(&text), zero_in).into_iter().flatten().next() {
        let message = message!("a zero byte: this is binary data, or text that needs {}", Remedy::ENCODING);
        return Err(
            Fault::new(ReadErrorKind::Unsupported, message).on_line(line_number(&text.as_bytes()[..at]))
        );
    }
    // Byte-order marks, and the end-of-file mark of DOS, are no part of the text.
    text.truncate(text.trim_end_matches('\x1a').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(text)
}

fn transcode(bytes: Vec<u8>, draft: &mut Draft<'_>) -> Result<String, Fault> {
    if bytes.starts_with(b"\xff\xfe\0\0") {
        return from_utf32(&bytes, u32::from_le_bytes);
    } else if bytes.starts_with(b"\0\0\xfe\xff") {
        return from_utf32(&bytes, u32::from_be_bytes);
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let stated = match marked.or(draft.options.encoding.map(|encoding| encoding.0)) {
        None => declared_by_xml(&bytes, draft)?,
        stated => stated,
    };
    if let Some(encoding) = stated.filter(|&encoding| encoding != UTF_8) {
        return strictly(&bytes, encoding);
    } else if let (None, Some(encoding)) = (stated, unmarked_utf16(&bytes)) {
        draft.guess(format!("{} text", encoding.name()));
        return strictly(&bytes, encoding);
    }
    String::from_utf8(bytes).or_else(|error| {
        let bytes = error.as_bytes();
        // Windows-1252 hardly ever spells a UTF-8 sequence. Text with many is damaged, mixed or in
        // a multi-byte code page, and reading it anyway could turn one name into two.
        let sequences: usize =
            bytes.utf8_chunks().map(|run| run.valid().matches(|c: char| !c.is_ascii()).count()).sum();
        let faults = bytes.utf8_chunks().filter(|run| !run.invalid().is_empty()).count();
        if stated.is_some() || 20 * sequences > faults {
            return Err(undecodable(&bytes[..error.utf8_error().valid_up_to()], UTF_8.name()));
        }
        draft.guess(message!("Windows-1252 text ({} names another)", Remedy::ENCODING));
        strictly(bytes, WINDOWS_1252)
    })
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, Fault> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut rest) = (String::new(), bytes);
    loop {
        text.try_reserve(rest.len() + 16).map_err(std::io::Error::from)?;
        match decoder.decode_to_string_without_replacement(rest, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok(text),
            (DecoderResult::OutputFull, read) => rest = &rest[read..],
            (DecoderResult::Malformed(..), _) => return Err(undecodable(text.as_bytes(), encoding.name())),
        }
    }
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Fault> {
    let mut text = String::new();
    for bytes in bytes.chunks(4) {
        let character = bytes.try_into().ok().and_then(|bytes| char::from_u32(unit(bytes)));
        text.try_reserve(4)?;
        text.push(character.ok_or_else(|| undecodable(text.as_bytes(), "UTF-32"))?);
    }
    Ok(text)
}

fn undecodable(before: &[u8], encoding: &str) -> Fault {
    let message = message!(
        "this is not valid {encoding}; save the file as UTF-8, or name its encoding with {}",
        Remedy::ENCODING
    );
    Fault::new(ReadErrorKind::Malformed, message).on_line(line_number(before))
}

/// The encoding in an XML declaration. One that can be read as ASCII is not in UTF-16, whatever it says.
fn declared_by_xml(bytes: &[u8], draft: &mut Draft<'_>) -> Result<Option<&'static Encoding>, Fault> {
    let Some(label) = xml_encoding_label(bytes) else { return Ok(None) };
    if let Some(encoding) = Encoding::for_label_no_replacement(label.as_bytes()) {
        return Ok(Some(encoding.output_encoding()));
    }
    let lack = format!("the declared encoding {} is not known", Quoted(&label));
    let mend = message!("convert the file to UTF-8 and pass {}", Remedy::ENCODING.to("utf-8"));
    if str::from_utf8(bytes).is_err() {
        return Err(Fault::new(ReadErrorKind::Unsupported, message!("{lack}; {}", mend)).on_line(1));
    }
    draft.suspect(Some(message!("{lack}, so read the text as UTF-8; if names look wrong, {}", mend)));
    Ok(Some(UTF_8))
}

fn xml_encoding_label(bytes: &[u8]) -> Option<String> {
    let start = bytes.trim_ascii_start();
    let head = start[..start.len().min(1024)].utf8_chunks().next()?.valid();
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_str(head).read_event() else { return None };
    Some(declaration.encoding()?.ok()?.into_owned())
}

/// In UTF-16 each delimiter and line end has a zero byte, and always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(1024)];
    let zeros = |side| head.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    [(UTF_16BE, 0), (UTF_16LE, 1)]
        .into_iter()
        .find(|&(_, side)| zeros(side) > (4 * zeros(1 - side)).max(head.len() / 16).max(1))
        .map(|(encoding, _)| encoding)
}
