//! Excel workbooks.

use std::io::{Cursor, Write};

use predom_io::ReadErrorKind::{Ambiguous, Malformed, TooLarge, Weight};
use predom_io::{ClusteringOptions, Note, ReadOptions};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{assert_refused, assert_refused_with, read_with};

/// The name and the XML of each part of a workbook.
pub type Parts = Vec<(String, Vec<u8>)>;

/// `sheets` has the name of each, and its rows from cell B2 on, with `|` between the cells.
pub fn parts(sheets: &[(&str, &str)]) -> Parts {
    let (mut parts, mut list, mut links, mut strings) =
        (Vec::new(), String::new(), String::new(), Vec::new());
    let link = |id: usize, kind: &str, target: &str| {
        format!(
            r#"<Relationship Id="r{id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/>"#
        )
    };
    for (id, (name, rows)) in sheets.iter().enumerate() {
        let mut xml = String::new();
        for (line, row) in rows.lines().zip(2..) {
            xml += &format!(r#"<row r="{row}">"#);
            for (cell, column) in line.split('|').zip('B'..).filter(|(cell, _)| !cell.is_empty()) {
                if cell == "=" {
                    xml += &format!(r#"<c r="{column}{row}"><f>A1</f><v></v></c>"#);
                } else if ["#N/A", "#REF!", "#SPILL!"].contains(&cell) {
                    xml += &format!(r#"<c r="{column}{row}" t="e"><v>{cell}</v></c>"#);
                } else if cell.parse::<f64>().is_ok() {
                    xml += &format!(r#"<c r="{column}{row}"><v>{cell}</v></c>"#);
                } else {
                    xml += &format!(r#"<c r="{column}{row}" t="s"><v>{}</v></c>"#, strings.len());
                    strings.push(format!("<si><t>{cell}</t></si>"));
                }
            }
            xml += "</row>";
        }
        list += &format!(r#"<sheet name="{name}" sheetId="{}" r:id="r{id}"/>"#, id + 1);
        links += &link(id, "worksheet", &format!("worksheets/sheet{id}.xml"));
        parts.push((
            format!("xl/worksheets/sheet{id}.xml"),
            format!("<worksheet><sheetData>{xml}</sheetData></worksheet>"),
        ));
    }
    let rest = [
        (
            "_rels/.rels",
            format!("<Relationships>{}</Relationships>", link(0, "officeDocument", "xl/workbook.xml")),
        ),
        ("xl/workbook.xml", format!(r#"<workbook xmlns:r="r"><sheets>{list}</sheets></workbook>"#)),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>")),
        (
            "xl/sharedStrings.xml",
            format!(r#"<sst uniqueCount="{}">{}</sst>"#, strings.len(), strings.concat()),
        ),
    ];
    parts.extend(rest.map(|(name, xml)| (name.to_owned(), xml)));
    parts.into_iter().map(|(name, xml)| (name, xml.into_bytes())).collect()
}

pub fn zipped(parts: &Parts) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in parts {
        archive.start_file(name.as_str(), stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    zipped(&parts(sheets))
}

#[test]
fn a_sheet_is_read_as_any_table_is() {
    for rows in [
        "My friends\n\nfrom|to|weight\nLi, \"Bo\"|7|0.1\n7|#x|2",
        "Li, \"Bo\"|7|0.1\n7|#x|2",
        "|Li, \"Bo\"|7|#x\nLi, \"Bo\"||0.1\n7|0.1||2\n#x||2",
    ] {
        assert_eq!(
            read_with(&ReadOptions::new(), workbook(&[("Sheet1", rows)])).0,
            "#x-7:2 7-Li, \"Bo\":0.1"
        );
    }
    assert_refused(workbook(&[("Sheet1", "from|to|weight\na|b|1\n\nb|c")]), Weight, 5, "missing");
}

#[test]
fn the_sheet_of_the_edges_is_found_or_picked() {
    let people = ("People", "Id|Label\n1|Ada");
    for edges in [("Calls", "from|to\na|b"), ("Edges", "a|b")] {
        assert_eq!(read_with(&ReadOptions::new(), workbook(&[people, ("Empty", ""), edges])).0, "a-b:1");
    }
    let years = workbook(&[("2023", "from|to\na|b"), ("Last", "from|to\nc|d")]);
    assert_refused_with(&ReadOptions::new(), &years, Ambiguous, None, "sheet(1)");
    for (sheet, expected) in [("1", "a-b:1"), ("2023", "a-b:1"), ("2", "c-d:1"), ("last", "c-d:1")] {
        assert_eq!(read_with(ReadOptions::new().sheet(sheet), &years).0, expected);
    }
    assert_refused_with(ReadOptions::new().sheet("3"), &years, Malformed, None, "\"2023\", \"Last\"");
}

#[test]
fn a_workbook_cannot_claim_more_than_it_holds() {
    let changed = |old: &str, new: &str| {
        let change = |(name, xml)| (name, String::from_utf8(xml).unwrap().replace(old, new).into_bytes());
        zipped(&parts(&[("Sheet1", "a|b\nc|d")]).into_iter().map(change).collect())
    };
    let refused = |bytes, kind, words| assert_refused_with(&ReadOptions::new(), bytes, kind, None, words);
    refused(changed("uniqueCount=\"4", "uniqueCount=\"400000000000"), Malformed, "more strings");
    refused(changed("C3", "C2000000"), TooLarge, "past row");
    refused(changed("</sst>", &" ".repeat(128 << 20)), TooLarge, "shared strings");
    refused(b"PK\x03\x04".to_vec(), Malformed, "damaged");
}

#[test]
fn a_cell_with_no_value_is_an_error_where_it_is_read() {
    let sheet = |rows| workbook(&[("Sheet1", rows)]);
    assert_refused(sheet("from|to\na|b\nb|#N/A"), Malformed, 4, "the error #N/A in C4");
    assert_refused(sheet("from|to\na|b\n#SPILL!|c"), Malformed, 4, "the error #SPILL! in B4");
    assert_refused(sheet("a|b|=\nb|c|="), Malformed, 2, "formula with no saved value in D2");
    assert_refused(sheet("|a|b|c\na|0|#N/A|1\nb|2|0|1\nc|1|1|0"), Malformed, 3, "#N/A in D3");
    assert_eq!(
        read_with(&ReadOptions::new(), sheet("from|to|note\na|b|#REF!\nb|c|=\nc||#SPILL!")),
        ("a-b:1 b-c:1".into(), vec![Note::LoneEnds(1)])
    );

    let graph = ReadOptions::new().read("a b".as_bytes(), "graph").unwrap().0;
    let labels = |rows| ClusteringOptions::new().read(&graph, &sheet(rows)[..], "input");
    assert!(labels("node|cluster\na|1\nb|#N/A").unwrap().notes().contains(&Note::Unlabelled(1)));
    assert!(labels("node|cluster\na|1\nb|#REF!").unwrap_err().to_string().contains("#REF! in C4"));
}

#[test]
fn a_stray_cell_does_not_pad_every_row() {
    // Padded, these rows would be past the limit on a sheet's text.
    let rows = String::from_iter((0..70_000).map(|row| format!("{row}|{}\n", row + 1)));
    let stray =
        |(name, xml)| (name, String::from_utf8(xml).unwrap().replace("\"D2\"", "\"XFD2\"").into_bytes());
    let file =
        zipped(&parts(&[("Sheet1", &format!("from|to|checked\n{rows}"))]).into_iter().map(stray).collect());
    assert_eq!(ReadOptions::new().read(&file[..], "input").unwrap().0.edge_count(), 70_000);
}
