//! gzip, and the other kinds of compression.

use std::io::ErrorKind::InvalidData;

use predom_io::ReadErrorKind::{Io, Unsupported};
use predom_io::ReadOptions;

use crate::support::{assert_refused_with, gzip, read_with};

#[test]
fn zero_bytes_after_a_member_are_padding_and_others_are_an_error() {
    let (first, second) = (gzip(b"a,b\n"), gzip(b"b,c\n"));
    for length in [1, 2, 512, 100_000] {
        let padding = vec![0; length];
        let file = [&first[..], &padding, &second, &padding].concat();
        assert_eq!(read_with(&ReadOptions::new(), file).0, "a-b:1 b-c:1");
    }
    assert_refused_with(
        &ReadOptions::new(),
        [&first[..], b"\0b,c\n"].concat(),
        Io(InvalidData),
        None,
        "other bytes",
    );
}

#[test]
fn a_file_that_shrinks_by_hundreds_of_times_is_read() {
    let comments = gzip(format!("%{}\n", " ".repeat(1 << 20)).as_bytes()).repeat(70);
    assert_eq!(
        read_with(&ReadOptions::new(), [gzip(b"*Vertices 2\n*Edges\n1 2\n"), comments].concat()).0,
        "1-2:1"
    );
}

#[test]
fn other_kinds_are_named() {
    let refused =
        |file: &[u8], words| assert_refused_with(&ReadOptions::new(), file, Unsupported, None, words);
    for size in 1..=9 {
        refused(format!("BZh{size}1AY&SY abc").as_bytes(), "bzip2");
    }
    refused(b"BZh9\x17rE8P\x90\0\0\0\0", "bzip2");
    refused(&gzip(&gzip(b"a,b")), "gzipped twice");
    assert_eq!(read_with(&ReadOptions::new(), "BZh1 BZh2").0, "BZh1-BZh2:1");
}
