//! GEXF 1.0 to 1.3. A hierarchy of nodes is flattened, and a dynamic graph is the union of all its times.

use super::elements::{Elements, Item, Owner};
use super::keys::Keys;
use super::second_graph;
use super::xml::{Element, Xml};
use crate::attributes::Kind;
use crate::error::Fault;
use crate::read::draft::Draft;

/// The attributes of a `<node>` or an `<edge>` that are no data of the user's.
const STRUCTURE: [&str; 4] = ["id", "source", "target", "type"];

/// The attributes that hold a time, which is no weight although it may be a number.
const TIMES: [&str; 7] = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];

/// The elements of the `viz` namespace, which say how a node or an edge is drawn.
const DRAWING: [&str; 5] = ["position", "size", "color", "shape", "thickness"];

/// An element whose children matter.
#[derive(Clone, Copy)]
enum Scope {
    Root,
    Graph,
    Item(Item),
}

struct Parser<'a> {
    xml: Xml<'a>,
    keys: Keys,
    elements: Elements<'a>,
    has_graph: bool,
    is_dynamic: bool,
}

pub(in crate::read) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (mut xml, mut elements) = (Xml::new(text), Elements::new(draft.options));
    let root = xml.enter_root("gexf", "GEXF")?;
    let keys = Keys::of_gexf(text, &mut elements)?.weighing(draft.options.weight.as_deref());
    let mut parser = Parser { xml, keys, elements, has_graph: false, is_dynamic: false };
    let mut scopes = vec![Scope::Root];
    while let Some(&scope) = scopes.last() {
        match parser.xml.enter(None)? {
            Some(child) => scopes.extend(parser.read_child(scope, &child)?),
            None => drop(scopes.pop()),
        }
    }
    if let Some(second) = parser.xml.enter(None)? {
        return Err(second_graph(second.place));
    } else if !parser.has_graph {
        return Err(Fault::malformed(root, "there is no <graph> in this <gexf>; export the graph again"));
    } else if parser.is_dynamic {
        draft.guess("one graph of the nodes and edges of all times");
    }
    parser.elements.finish(draft)
}

impl<'a> Parser<'a> {
    /// Reads `child` to its end, or gives the scope in which its own children are to be read.
    fn read_child(&mut self, scope: Scope, child: &Element<'a>) -> Result<Option<Scope>, Fault> {
        match (scope, child.name()) {
            (_, Some("graph")) if self.has_graph => return Err(second_graph(child.place)),
            (_, Some("graph")) => {
                self.has_graph = true;
                let [mode, kind] = child.attributes(["mode", "defaultedgetype"])?;
                self.is_dynamic = mode.as_deref() == Some("dynamic");
                self.elements.is_directed = kind.as_deref() == Some("directed");
                return Ok(Some(Scope::Graph));
            }
            (Scope::Root, Some(name @ ("node" | "edge"))) => {
                return Err(Fault::malformed(
                    child.place,
                    format!("this <{name}> is in no <graph>; move it there"),
                ));
            }
            (_, Some("node")) => return self.open_item(Owner::Node, child).map(Some),
            (_, Some("edge")) => return self.open_item(Owner::Edge, child).map(Some),
            (Scope::Item(item), Some("attvalue")) => self.read_value(item, child)?,
            (Scope::Item(item), _) if DRAWING.contains(&child.local_name()) => {
                child.each_attribute(|name, value| {
                    let kind = if child.local_name() == "color" { Kind::Int } else { Kind::Double };
                    self.elements.set_part(item, [child.local_name(), name], kind, &value)
                })?;
            }
            (Scope::Item(edge @ Item(Owner::Edge, _)), Some(name)) if self.elements.could_weigh(name) => {
                let value = self.xml.content()?.text.unwrap_or_default();
                return self.elements.set(edge, (name, Kind::Double), &value, child.place).map(|()| None);
            }
            (_, Some("meta" | "attributes") | None) => {}
            // Lists such as `<nodes>` and `<attvalues>` only group their children.
            _ => return Ok(Some(scope)),
        }
        self.xml.skip().map(|()| None)
    }

    fn open_item(&mut self, owner: Owner, element: &Element<'a>) -> Result<Scope, Fault> {
        let ([id, source, target], place) = (element.attributes(["id", "source", "target"])?, element.place);
        let item = match owner {
            Owner::Node => self.elements.add_node(id.as_deref(), place)?,
            Owner::Edge => self.elements.add_edge([source.as_deref(), target.as_deref()], place)?,
        };
        element.each_attribute(|name, value| match name {
            "type" if owner == Owner::Edge && value == "directed" => {
                self.elements.is_directed = true;
                Ok(())
            }
            _ if STRUCTURE.contains(&name) || name.starts_with("xmlns") => Ok(()),
            _ if TIMES.contains(&name) => {
                self.elements.keep(item, (name, Kind::Text), &value);
                Ok(())
            }
            "weight" => self.elements.set(item, (name, Kind::Double), &value, place),
            _ => self.elements.set(item, (name, Kind::Text), &value, place),
        })?;
        Ok(Scope::Item(item))
    }

    fn read_value(&mut self, item: Item, element: &Element<'a>) -> Result<(), Fault> {
        // Version 1.0 has `id` for `for`.
        let [key, old_key, value] = element.attributes(["for", "id", "value"])?;
        let (Some(key), Some(value)) = (key.or(old_key), value) else {
            return Err(Fault::malformed(
                element.place,
                "an <attvalue> needs `for` and `value`; add what is missing",
            ));
        };
        let attribute = self.keys.get(item.0, &key);
        match element.attributes(TIMES)?.iter().any(Option::is_some) {
            true => self.elements.set_timed(item, attribute, &value, element.place),
            false => self.elements.set(item, attribute, &value, element.place),
        }
    }
}
