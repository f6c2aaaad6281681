//! The files of `testdata/formats`, which all hold one graph.

use predom_io::{Note, ReadOptions};

use crate::pack::gzip;
use crate::support::{outline, read_with, sample_files};

const NAMED: &str = "007-7:1200 007-Bo Li:3 7-NA:0.1 Ada-Bo Li:1 Ada-Zoë:2.5 Bo Li-Zoë:0.25";
const NUMBERED: &str = "1-2:2.5 1-3:1 2-3:0.25 3-4:3 4-5:1200 5-6:0.1";

#[test]
fn each_reads_by_path_and_by_content_alone() {
    for path in sample_files() {
        let name = path.file_name().unwrap().to_str().unwrap();
        let expected = if name.starts_with("numbered") { NUMBERED } else { NAMED };
        assert_eq!(outline(&predom_io::read(&path).unwrap()), expected, "{name}");
        let bytes = std::fs::read(&path).unwrap();
        assert_eq!(read_with(&ReadOptions::new(), &bytes).0, expected, "{name} with no name");
        if !name.ends_with(".gz") {
            // Block compressors write several members.
            let (head, tail) = bytes.split_at(bytes.len() / 2);
            assert_eq!(
                read_with(&ReadOptions::new(), [gzip(head), gzip(tail)].concat()).0,
                expected,
                "{name} zipped"
            );
        }
    }
}

#[test]
fn line_ends_and_byte_order_marks_make_no_difference() {
    for path in sample_files() {
        let Ok(text) = std::fs::read_to_string(&path) else { continue };
        let expected = read_with(&ReadOptions::new(), &text);
        let wide =
            |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
        let variants = [
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.trim_end().into(),
            format!("\u{feff}{text}").into_bytes(),
            wide(&format!("\u{feff}{text}"), u16::to_be_bytes),
        ];
        for (at, variant) in variants.iter().enumerate() {
            assert_eq!(read_with(&ReadOptions::new(), variant), expected, "variant {at} of {path:?}");
        }
    }
}

#[test]
fn all_guesses_are_one_line() {
    let path = sample_files().into_iter().find(|path| path.ends_with("spreadsheet-german.csv")).unwrap();
    let notes = ReadOptions::new().read_path(path).unwrap().2;
    let [Note::Guessed(words)] = &notes[..] else { panic!("{notes:?}") };
    let words = words.with_calls();
    for guess in ["windows-1252", "semicolon", "1 title row", "line 3", "\"Gewicht\"", "decimal commas"] {
        assert!(words.contains(guess) && !words.contains('\n'), "{words}");
    }
}
