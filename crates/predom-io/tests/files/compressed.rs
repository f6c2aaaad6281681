//! gzip, and the other kinds of compression.

use std::io::ErrorKind::InvalidData;

use predom_io::ReadErrorKind::{Ambiguous, Io, TooLarge, Unsupported};
use predom_io::ReadOptions;

use crate::pack::gzip;
use crate::support::{assert_refused, assert_refused_with, read_with};
use crate::workbooks::zipped;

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

/// The line `a,b` from bzip2, xz and zstd.
const PACKED: [(&str, &[u8]); 3] = [
    (
        "bzip2",
        b"\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x03\x43\x3a\xe0\x00\x00\x01\x51\x00\x00\x10\x00\x04\x30\
        \x00\x20\x00\x21\x9a\x68\x33\x4d\x17\x3c\x5d\xc9\x14\xe1\x42\x40\x0d\x0c\xeb\x80",
    ),
    (
        "xz",
        b"\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x16\x00\x00\x00\x74\x2f\xe5\xa3\
        \x01\x00\x03\x61\x2c\x62\x0a\x00\x0f\x3f\x2a\xec\xc5\xdd\x33\x16\x00\x01\x1c\x04\x6f\x2c\x9c\xc1\
        \x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a",
    ),
    ("zstd", b"\x28\xb5\x2f\xfd\x24\x04\x21\x00\x00\x61\x2c\x62\x0a\x6d\x6b\x13\x32"),
];

#[test]
fn each_compression_is_read_whole_or_refused() {
    for (kind, file) in PACKED {
        assert_eq!(read_with(&ReadOptions::new(), file).0, "a-b:1");
        assert_eq!(read_with(&ReadOptions::new(), file.repeat(3)).0, "a-b:3", "{kind}");
        let mut changed = file.to_vec();
        changed[file.len() / 2 + 2] ^= 1;
        for damaged in [&file[..file.len() - 2], &changed, &[file, b"b,c\n"].concat()] {
            let error = ReadOptions::new().read(damaged, "input").unwrap_err();
            assert!(error.to_string().contains(&format!("the {kind} data is cut off or damaged")), "{error}");
        }
    }
    let with_note = [b"\x50\x2a\x4d\x18\x02\0\0\0hi", PACKED[2].1].concat();
    assert_eq!(read_with(&ReadOptions::new(), with_note).0, "a-b:1");
    assert_eq!(read_with(&ReadOptions::new(), "BZh1 BZh2").0, "BZh1-BZh2:1");
}

fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    zipped(&files.iter().map(|&(name, text)| (name.into(), text.into())).collect())
}

#[test]
fn a_zip_archive_gives_its_one_graph() {
    let packed = [
        archive(&[("data/edges.txt", "a b"), ("__MACOSX/data/._edges.txt", "x"), ("README.txt", "x y")]),
        archive(&[("about.txt", "x y"), ("net.sif", "a binds b")]),
    ];
    for file in packed {
        assert_eq!(read_with(&ReadOptions::new(), file).0, "a-b:1");
    }
    let two = archive(&[("nodes.csv", "a"), ("edges.txt", "a,b")]);
    assert_refused_with(&ReadOptions::new(), two, Ambiguous, None, "\"nodes.csv\", \"edges.txt\"");
}

#[test]
fn other_kinds_are_named() {
    let refused =
        |file: &[u8], words| assert_refused_with(&ReadOptions::new(), file, Unsupported, None, words);
    refused(&gzip(&gzip(b"a,b")), "gzipped twice");
    refused(b"\x93NUMPY\x01\0", "NumPy");
    refused(&archive(&[("indices.npy", "x"), ("data.npy", "x")]), "NumPy");
    refused(&archive(&[("mimetype", "x"), ("content.xml", "x")]), ".xlsx");
    assert_refused("# cline: mcl\n(mclheader\nmcltype matrix\n)", Unsupported, 2, "MCL");
}

#[test]
fn a_sound_archive_that_is_not_read_has_its_cause_named() {
    let changed = |field: usize, value: u8| {
        let mut file = archive(&[("edges.csv", "a,b")]);
        let directory = file.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
        // The directory has each field two bytes further on than the file's own header.
        [field, directory + field + 2].into_iter().for_each(|at| file[at] = value);
        file
    };
    for (file, cause) in [(changed(6, 1), "encrypted"), (changed(8, 12), "bzip2"), (changed(8, 14), "LZMA")] {
        assert_refused_with(&ReadOptions::new(), file, Unsupported, None, cause);
    }
}

#[test]
fn a_window_may_be_as_large_as_the_limit() {
    let xz = |window: u8| {
        let (mut file, mut sum) = (PACKED[1].1.to_vec(), flate2::Crc::new());
        file[16] = window;
        sum.update(&file[12..20]);
        file[20..24].copy_from_slice(&sum.sum().to_le_bytes());
        file
    };
    let zstd = |window: u8| [b"\x28\xb5\x2f\xfd\0", &[window][..], b"\x21\0\0a,b\n"].concat();
    for (within, past) in [(xz(32), xz(33)), (zstd(18 << 3), zstd(18 << 3 | 1))] {
        assert_eq!(read_with(&ReadOptions::new(), within).0, "a-b:1");
        assert_refused_with(&ReadOptions::new(), past, TooLarge, None, "window");
    }
}
