//! The Graph Modelling Language. Its keys are case-sensitive, so another case counts only where the right one is absent.

use std::borrow::Cow;
use std::rc::Rc;

use super::elements::{Elements, Item, MOST_PREFIX_BYTES};
use super::pairs::{Pairs, Value};
use super::second_graph;
use crate::attributes::Kind;
use crate::error::Fault;
use crate::message;
use crate::read::draft::Draft;
use crate::read::text::is_digits;
use crate::remedy::Remedy;

/// How many pairs such as `Creator "…"` may stand before the graph of a file of unknown format.
const MOST_LEADING_PAIRS: usize = 50;

/// Whether a text of unknown format starts like GML, and not like a table with `graph [` in its title.
pub(super) fn opens_graph(text: &str) -> bool {
    let mut pairs = Pairs::new(text);
    for _ in 0..MOST_LEADING_PAIRS {
        let starts_line = pairs.rest().len() == text.len()
            || pairs.rest().trim_start_matches([' ', '\t']).starts_with(['\n', '\r']);
        match pairs.next() {
            Ok(Some((key, Value::List))) if key.eq_ignore_ascii_case("graph") => {
                return starts_line || pairs.next().is_ok();
            }
            Ok(Some(_)) => {}
            Ok(None) if !pairs.rest().is_empty() => {}
            _ => break,
        }
    }
    false
}

/// A pair of a node or an edge, or of a list in one.
struct Field<'a> {
    /// The keys of the lists that it is in, with dots between them.
    list: Option<Rc<str>>,
    key: &'a str,
    value: Value<'a>,
}

struct Parser<'a> {
    pairs: Pairs<'a>,
    elements: Elements<'a>,
    /// Those of the node or edge that is being read, whose id or ends may come last.
    fields: Vec<Field<'a>>,
    /// Whether the file has `node` and `edge` in that case.
    is_lower_case: [bool; 2],
}

pub(in crate::read) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (pairs, is_lower_case) = (Pairs::new(text), ["node", "edge"].map(|key| text.contains(key)));
    let mut parser =
        Parser { pairs, elements: Elements::new(draft.options), fields: Vec::new(), is_lower_case };
    let mut has_graph = false;
    while let Some((key, value)) = parser.pairs.next()? {
        match value {
            Value::List if !key.eq_ignore_ascii_case("graph") => parser.skip_list(key)?,
            Value::List if has_graph => return Err(second_graph(key)),
            Value::List => {
                has_graph = true;
                parser.read_graph()?;
            }
            _ => {}
        }
    }
    if !has_graph {
        return Err(Fault::malformed(
            text,
            message!("a GML file needs `graph [ … ]`; add it, or name another {}", Remedy::FORMAT),
        ));
    }
    parser.elements.finish(draft)
}

impl<'a> Parser<'a> {
    /// 0 for the key of a node, and 1 for that of an edge.
    fn element(&self, key: &str) -> Option<usize> {
        let mut elements = ["node", "edge"].into_iter().zip(self.is_lower_case);
        elements.position(
            |(element, is_exact)| if is_exact { key == element } else { key.eq_ignore_ascii_case(element) },
        )
    }

    fn read_graph(&mut self) -> Result<(), Fault> {
        while let Some((key, value)) = self.pairs.next()? {
            match value {
                Value::List if self.element(key) == Some(0) => self.read_node(key)?,
                Value::List if self.element(key) == Some(1) => self.read_edge(key)?,
                Value::List => self.pairs.skip_list()?,
                Value::Word("1") if key.eq_ignore_ascii_case("directed") => self.elements.is_directed = true,
                _ => {}
            }
        }
        Ok(())
    }

    /// Skips a list outside the graph. A node or an edge there would be lost without a word.
    fn skip_list(&mut self, key: &str) -> Result<(), Fault> {
        if self.element(key).is_some() {
            return Err(Fault::malformed(
                key,
                format!("this {key} is outside the graph; remove the ] before it"),
            ));
        }
        self.pairs.skip_list()
    }

    fn read_node(&mut self, place: &'a str) -> Result<(), Fault> {
        let [id] = self.read_fields(["id"])?;
        let node = match id.and_then(matched) {
            Some(id) => self.elements.add_node(Some(&id), place)?,
            None => self.elements.add_node_without_id(place)?,
        };
        if let Some(Value::Word(word)) = id
            && integer(word).is_some_and(|integer| integer != word)
        {
            self.elements.respell(node, word);
        }
        self.set_fields(node)
    }

    fn read_edge(&mut self, place: &'a str) -> Result<(), Fault> {
        let [source, target] = self.read_fields(["source", "target"])?.map(|end| end.and_then(matched));
        let edge = self.elements.add_edge([source.as_deref(), target.as_deref()], place)?;
        // These number the edges.
        self.fields
            .retain(|field| !["id", "key"].contains(&field.key) || self.elements.could_weigh(field.key));
        self.set_fields(edge)
    }

    /// Reads a node or an edge to its end. Gives the values of the `keys`, and keeps its other fields.
    fn read_fields<const N: usize>(&mut self, keys: [&str; N]) -> Result<[Option<Value<'a>>; N], Fault> {
        let mut values = [None; N];
        self.fields.clear();
        while let Some((key, value)) = self.pairs.next()? {
            if let Some(at) = keys.iter().position(|wanted| *wanted == key) {
                if matches!(value, Value::List) {
                    return Err(Fault::malformed(key, format!("the {key} is a list; make it an integer")));
                } else if values[at].replace(value).is_some() {
                    return Err(Fault::malformed(key, format!("{key} is given twice; remove one")));
                }
                continue;
            }
            self.fields.push(Field { list: None, key, value });
            if matches!(value, Value::List) {
                self.read_inner_list(key)?;
            }
        }
        for (value, wanted) in values.iter_mut().zip(keys).filter(|(value, _)| value.is_none()) {
            let at = self
                .fields
                .iter()
                .position(|field| field.list.is_none() && field.key.eq_ignore_ascii_case(wanted));
            *value = at.map(|at| self.fields.remove(at).value);
        }
        // Of `label` and `Label`, the first to be set names the node.
        self.fields.sort_by_key(|field| field.key != "label" && field.key.eq_ignore_ascii_case("label"));
        Ok(values)
    }

    fn read_inner_list(&mut self, list: &'a str) -> Result<(), Fault> {
        if self.element(list).is_some() {
            let message = format!("this {list} starts inside a node or an edge; add the ] before it");
            return Err(Fault::malformed(list, message));
        }
        if !self.elements.keeps_attributes() {
            return self.pairs.skip_list();
        }
        let mut open = vec![Rc::<str>::from(list)];
        while let Some(list) = open.last().cloned() {
            match self.pairs.next()? {
                Some((_, Value::List)) if list.len() > MOST_PREFIX_BYTES => self.pairs.skip_list()?,
                Some((key, Value::List)) => open.push(format!("{list}.{key}").into()),
                Some((key, value)) => self.fields.push(Field { list: Some(list), key, value }),
                None => drop(open.pop()),
            }
        }
        Ok(())
    }

    fn set_fields(&mut self, item: Item) -> Result<(), Fault> {
        for &Field { ref list, key, value } in &self.fields {
            let (kind, text) = match value {
                Value::Word(word) => (Kind::Int, htmlize::unescape_attribute(word)),
                Value::Text(text) => (Kind::Text, htmlize::unescape_attribute(text)),
                Value::List => {
                    self.elements.set_unreadable(item, key, "[…]", key);
                    continue;
                }
            };
            match list {
                Some(list) => self.elements.set_part(item, [list, key], kind, &text)?,
                None => self.elements.set(item, (key, kind), &text, key)?,
            }
        }
        Ok(())
    }
}

/// An id as it is compared. Ids are integers, so `+07` is `7`; many programs write text all the same.
fn matched(id: Value<'_>) -> Option<Cow<'_, str>> {
    match id {
        Value::Word(word) => integer(word).or_else(|| Some(htmlize::unescape_attribute(word))),
        Value::Text(text) => Some(htmlize::unescape_attribute(text)),
        Value::List => None,
    }
}

/// The shortest spelling of `word`, if it is an integer.
fn integer(word: &str) -> Option<Cow<'_, str>> {
    let digits = Some(word.strip_prefix(['+', '-']).unwrap_or(word)).filter(|digits| is_digits(digits))?;
    Some(match digits.trim_start_matches('0') {
        "" => "0".into(),
        digits if word.starts_with('-') => format!("-{digits}").into(),
        digits => digits.into(),
    })
}
