//! A cursor over XML elements, which tells the document's own elements from those of other
//! namespaces, and expands no entity that a document defines.

use std::borrow::Cow;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::name::{NamespaceResolver, ResolveResult};
use quick_xml::{Reader, XmlVersion};

use super::too_deep;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::MOST_NESTING;
use crate::message;
use crate::quoted::Quoted;
use crate::remedy::Remedy;

/// How much of the parser's own words, which may quote the file, goes into a message.
const MOST_ERROR_CHARACTERS: usize = 120;

const GRAPHML: &str = "http://graphml.graphdrawing.org/xmlns";
const XINCLUDE: &str = "http://www.w3.org/2001/XInclude";

#[derive(Clone)]
pub(super) struct Element<'a> {
    tag: BytesStart<'a>,
    is_foreign: bool,
    /// The text from the element's `<` on.
    pub(super) place: &'a str,
}

impl Element<'_> {
    /// The name of an element that is in the root's namespace, in GraphML's, or in none.
    pub(super) fn name(&self) -> Option<&str> {
        (!self.is_foreign).then(|| self.local_name())
    }

    /// The name without its prefix, whatever the namespace.
    pub(super) fn local_name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    /// Calls `visit` with the name and the value of each attribute.
    pub(super) fn each_attribute<'e>(
        &'e self,
        mut visit: impl FnMut(&'e str, Cow<'e, str>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        for attribute in self.tag.attributes() {
            let attribute = attribute.map_err(|error| ill_formed(self.place, error))?;
            let value = attribute.normalized_value(XmlVersion::Explicit1_0);
            visit(attribute.key.into_inner(), value.map_err(|error| ill_formed(self.place, error))?)?;
        }
        Ok(())
    }

    /// The values of the attributes with these `names`.
    pub(super) fn attributes<const N: usize>(
        &self,
        names: [&str; N],
    ) -> Result<[Option<Cow<'_, str>>; N], Fault> {
        let mut values = [const { None }; N];
        self.each_attribute(|name, value| {
            if let Some(at) = names.iter().position(|&wanted| wanted == name) {
                values[at] = Some(value);
            }
            Ok(())
        })?;
        Ok(values)
    }
}

pub(super) struct Xml<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    namespaces: NamespaceResolver,
    /// The root's namespace, or its prefix if that is not declared.
    root_namespace: Option<String>,
    /// Where each element starts that the cursor is in.
    open: Vec<&'a str>,
}

impl<'a> Xml<'a> {
    pub(super) fn new(text: &'a str) -> Xml<'a> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Xml { text, reader, namespaces: NamespaceResolver::default(), root_namespace: None, open: Vec::new() }
    }

    /// Enters the root, which has to have this `name`. `format` is what messages call the format.
    pub(super) fn enter_root(&mut self, name: &str, format: &str) -> Result<&'a str, Fault> {
        let root = self.enter(None)?.ok_or_else(|| {
            Fault::malformed(
                self.text,
                message!("a {format} file needs a <{name}> element; name another {}", Remedy::FORMAT),
            )
        })?;
        let message = match root.local_name() {
            found if found == name => return Ok(root.place),
            found @ ("gexf" | "graphml") => {
                message!("this is not {format}; pass {}", Remedy::FORMAT.to(found))
            }
            "html" | "HTML" => "this is a web page, not a graph file; download the file itself".into(),
            other => message!(
                "this is XML with the root {}, not GraphML or GEXF; export the graph as one of them",
                Quoted(other)
            ),
        };
        Err(Fault::new(ReadErrorKind::Unsupported, message).at(root.place))
    }

    /// The number of elements that the cursor is in.
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// The text that is still to be read.
    pub(super) fn rest(&self) -> &'a str {
        self.text.get(self.reader.buffer_position() as usize..).unwrap_or_default()
    }

    /// Enters the next child of the innermost element. `None` leaves that element, or is the end
    /// of the file. Text on the way is appended to `content`, if there is one.
    pub(super) fn enter(&mut self, mut content: Option<&mut String>) -> Result<Option<Element<'a>>, Fault> {
        loop {
            let place = self.rest();
            match (self.reader.read_event().map_err(|error| ill_formed(place, error))?, &mut content) {
                (Event::Start(_), _) if self.depth() == MOST_NESTING => return Err(too_deep(place)),
                (Event::Start(tag), _) => return self.open(tag, place).map(Some),
                (Event::End(_), _) => {
                    self.namespaces.pop();
                    self.open.pop();
                    return Ok(None);
                }
                (Event::Eof, _) => {
                    let unclosed = |place: &&str| {
                        Fault::malformed(place, "this element is not closed; is the file cut off?")
                    };
                    return self.open.last().map(unclosed).map_or(Ok(None), Err);
                }
                (Event::Text(text), Some(content)) => content.push_str(&text.xml10_content()),
                (Event::CData(text), Some(content)) => content.push_str(&text.xml10_content()),
                (Event::GeneralRef(reference), Some(content)) => resolve(&reference, place, content)?,
                _ => {}
            }
        }
    }

    /// Leaves the element that was just entered.
    pub(super) fn skip(&mut self) -> Result<(), Fault> {
        let depth = self.depth();
        while self.depth() >= depth {
            self.enter(None)?;
        }
        Ok(())
    }

    /// Leaves the element that was just entered, and gives its text.
    pub(super) fn content(&mut self) -> Result<Content<'a>, Fault> {
        let starts_own_line = self.rest().starts_with(['\n', '\r']);
        let (depth, mut own, mut inner) = (self.depth(), String::new(), String::new());
        let (mut content, mut inner_texts, mut is_in_label) = (Content::default(), 0, false);
        while self.depth() >= depth {
            let mut text = String::new();
            let child = self.enter(Some(if self.depth() == depth { &mut own } else { &mut text }))?;
            if !text.trim().is_empty() {
                inner_texts += 1;
                inner = text.trim().to_owned();
                if is_in_label {
                    content.drawn_label.get_or_insert_with(|| inner.clone());
                }
            }
            content.has_children |= child.is_some();
            let name = child.as_ref().map(Element::local_name);
            is_in_label = matches!(name, Some("NodeLabel" | "Label.Text"));
            match name {
                Some("Geometry") if content.geometry.is_none() => content.geometry = child,
                Some("Fill") if content.fill.is_none() => content.fill = child,
                _ => {}
            }
        }
        // A formatter has put the text on a line of its own.
        let is_indented = starts_own_line && own.trim_end_matches([' ', '\t']).ends_with('\n');
        content.text = match own.trim() {
            "" if content.has_children => (inner_texts == 1).then_some(inner),
            trimmed if is_indented || content.has_children => Some(trimmed.to_owned()),
            _ => Some(own),
        };
        Ok(content)
    }

    fn open(&mut self, tag: BytesStart<'a>, place: &'a str) -> Result<Element<'a>, Fault> {
        // Few tags declare a namespace, and to look for one is to parse all attributes once more.
        if tag.attributes_raw().contains("xmlns") {
            self.namespaces.push(&tag).map_err(|error| ill_formed(place, error))?;
        } else {
            self.namespaces.set_level(self.depth() as u16 + 1);
        }
        self.open.push(place);
        let resolved = self.namespaces.resolve_element(tag.name()).0;
        let namespace = match &resolved {
            ResolveResult::Unbound => "",
            ResolveResult::Bound(namespace) => namespace.0,
            ResolveResult::Unknown(prefix) => prefix,
        };
        if namespace == XINCLUDE {
            return Err(elsewhere("an XInclude", place));
        }
        let root_namespace = self.root_namespace.get_or_insert_with(|| namespace.to_owned());
        let is_foreign = namespace != root_namespace && !namespace.is_empty() && namespace != GRAPHML;
        Ok(Element { tag, is_foreign, place })
    }
}

/// What an element holds.
#[derive(Default)]
pub(super) struct Content<'a> {
    /// Its own text, or else the one text deeper inside it. It is `None` if there are none or several there.
    pub(super) text: Option<String>,
    pub(super) has_children: bool,
    /// The text of the first of yEd's labels inside it.
    pub(super) drawn_label: Option<String>,
    /// The first of yEd's elements of each of these names inside it.
    pub(super) geometry: Option<Element<'a>>,
    pub(super) fill: Option<Element<'a>>,
}

/// The refusal of `what` stands for content in another file.
pub(super) fn elsewhere(what: &str, place: &str) -> Fault {
    let message =
        format!("{what} refers to another file, which is not followed; put that file's content here");
    Fault::new(ReadErrorKind::Unsupported, message).at(place)
}

fn resolve(reference: &BytesRef<'_>, place: &str, content: &mut String) -> Result<(), Fault> {
    match reference.resolve_char_ref().map_err(|error| ill_formed(place, error))? {
        Some(character) => content.push(character),
        None => content.push_str(resolve_xml_entity(reference).ok_or_else(|| {
            Fault::malformed(
                place,
                format!("the entity {} is not one of XML's five; write its text out", Quoted(reference)),
            )
        })?),
    }
    Ok(())
}

#[cold]
fn ill_formed(place: &str, error: impl ToString) -> Fault {
    let cause: String = error.to_string().chars().take(MOST_ERROR_CHARACTERS).collect();
    Fault::malformed(
        place,
        format!("this is not well-formed XML ({cause}); mend it, or export the graph again"),
    )
}
