//! Puts the page's files and its data into one document.

use std::collections::BTreeMap;
use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::data::Data;

macro_rules! modules {
    ($($name:literal),*) => {
        [
            ("vendor", include_str!("../page/vendor/bundle.js")),
            $((concat!("report/", $name), include_str!(concat!("../page/script/", $name, ".js")))),*
        ]
    };
}

/// Each script, under the name by which the others import it.
const MODULES: &[(&str, &str)] = &modules![
    "address",
    "audit",
    "camera",
    "chart",
    "chosen",
    "cluster-list",
    "clustering",
    "cohesion",
    "colors",
    "controls",
    "cut-tree",
    "data",
    "details",
    "dom",
    "dots",
    "doubtful",
    "downloads",
    "figure",
    "forest",
    "given",
    "grades",
    "headings",
    "hierarchy",
    "icicle",
    "keys",
    "labels",
    "legend",
    "levels",
    "lists",
    "main",
    "marks",
    "mesh",
    "network",
    "numbers",
    "painter",
    "patches",
    "picture",
    "plot",
    "scales",
    "scene",
    "search",
    "state",
    "strokes",
    "surface",
    "svg",
    "tags",
    "tree",
    "witness"
];

pub(crate) fn write(out: &mut impl Write, title: &str, data: &Data<'_>) -> io::Result<()> {
    // Only the template is searched for slots, so a name that looks like one is left alone.
    let mut rest = include_str!("../page/page.html");
    while let Some((text, after)) = rest.split_once("{{") {
        let (slot, after) = after.split_once("}}").expect("the template closes each slot");
        out.write_all(text.as_bytes())?;
        match slot {
            "title" => out.write_all(escape(title).as_bytes())?,
            "style" => out.write_all(include_bytes!("../page/style.css"))?,
            "licences" => out.write_all(escape(include_str!("../page/vendor/LICENSES.txt")).as_bytes())?,
            "modules" => write_json(out, &import_map())?,
            "data" => write_json(out, data)?,
            _ => unreachable!("the template has an unknown slot"),
        }
        rest = after;
    }
    out.write_all(rest.as_bytes())
}

/// With an import map of data URLs the scripts stay modules in a single file, and need no bundler.
fn import_map() -> impl Serialize {
    let urls = MODULES.iter().map(|&(name, source)| {
        let source = format!("{source}//# sourceURL={name}.js");
        (name, format!("data:text/javascript;base64,{}", BASE64_STANDARD.encode(source)))
    });
    BTreeMap::from([("imports", BTreeMap::from_iter(urls))])
}

/// `text` as the content of an element.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, InScript))?)
}

/// JSON without `<`, so that no string can end its script element or open a comment in it.
struct InScript;

impl Formatter for InScript {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        for (at, piece) in fragment.split('<').enumerate() {
            if at > 0 {
                out.write_all(b"\\u003c")?;
            }
            out.write_all(piece.as_bytes())?;
        }
        Ok(())
    }
}
