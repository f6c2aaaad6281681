//! GraphML. Nested graphs are flattened, ports and directions are ignored, and hyperedges refused.

use super::elements::{Elements, Item, Owner};
use super::keys::Keys;
use super::second_graph;
use super::xml::{Content, Element, Xml, elsewhere};
use crate::attributes::Kind;
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::{Quoted, counted};
use crate::read::draft::Draft;
use crate::remedy::Remedy;

/// The attributes of an `<edge>` that GraphML defines. Hand-made files put the weight beside them.
const EDGE_ATTRIBUTES: [&str; 6] = ["id", "source", "target", "directed", "sourceport", "targetport"];

/// An element whose children matter.
#[derive(Clone, Copy)]
enum Scope {
    Root,
    Graph,
    Item(Item),
    /// One that GraphML does not define, and in which no node may hide.
    Unknown,
}

struct Parser<'a> {
    xml: Xml<'a>,
    keys: Keys,
    elements: Elements<'a>,
    has_graph: bool,
    /// How many elements of other namespaces are called `node`, `edge` or `graph`.
    lookalikes: usize,
    /// The first child of an edge that is called like a weight, but is of another namespace.
    foreign_weight: Option<Element<'a>>,
}

pub(in crate::read) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (mut xml, mut elements) = (Xml::new(text), Elements::new(draft.options));
    let root = xml.enter_root("graphml", "GraphML")?;
    let keys = Keys::of_graphml(text, &mut elements)?.weighing(draft.options.weight.as_deref());
    let mut parser = Parser { xml, keys, elements, has_graph: false, lookalikes: 0, foreign_weight: None };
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
        return Err(Fault::malformed(root, "there is no <graph> in this <graphml>; export the graph again"));
    } else if parser.lookalikes > 0 {
        let elements = counted(parser.lookalikes, "node, edge or graph", "nodes, edges or graphs");
        draft.guess(format!("GraphML without {elements} of another namespace"));
    }
    parser.elements.finish(draft)?;
    let Some(element) = parser.foreign_weight.filter(|_| !draft.has_weights()) else { return Ok(()) };
    let cause = format!(
        "{} is of another namespace, and may be a weight; make it a <data> element if it is",
        Quoted(element.local_name())
    );
    Err(Fault::doubt(cause, [vec![Remedy::UNWEIGHTED]]).at(element.place))
}

impl<'a> Parser<'a> {
    /// Reads `child` to its end, or gives the scope in which its own children are to be read.
    fn read_child(&mut self, scope: Scope, child: &Element<'a>) -> Result<Option<Scope>, Fault> {
        let Some(name) = child.name() else { return self.skip_foreign(scope, child).map(|()| None) };
        match (scope, name) {
            (Scope::Root | Scope::Unknown, "graph") if self.has_graph => {
                return Err(second_graph(child.place));
            }
            (_, "graph") => {
                self.has_graph = true;
                self.elements.is_directed |=
                    child.attributes(["edgedefault"])?[0].as_deref() == Some("directed");
                return Ok(Some(Scope::Graph));
            }
            (Scope::Graph, "node") => return Ok(Some(Scope::Item(self.open_node(child)?))),
            (Scope::Graph, "edge") => return Ok(Some(Scope::Item(self.open_edge(child)?))),
            (_, "node" | "edge") => {
                let message = format!("this <{name}> is not directly in a <graph>; move it there");
                return Err(Fault::malformed(child.place, message));
            }
            (_, "hyperedge") => {
                let message = "hyperedges are not read; replace each by edges";
                return Err(Fault::new(ReadErrorKind::Unsupported, message).at(child.place));
            }
            (_, "locator") => return Err(elsewhere("a <locator>", child.place)),
            (Scope::Item(item), "data") => self.read_data(item, child)?,
            (Scope::Item(edge @ Item(Owner::Edge, _)), _) if self.elements.could_weigh(name) => {
                read_value(&mut self.xml, &mut self.elements, edge, (name, Kind::Double), child)?;
            }
            (Scope::Item(item), "desc") if self.elements.keeps_attributes() => {
                if let Some(text) = self.xml.content()?.text {
                    self.elements.keep(item, (name, Kind::Text), &text);
                }
            }
            (_, "data" | "desc" | "key" | "port") => self.xml.skip()?,
            _ => return Ok(Some(Scope::Unknown)),
        }
        Ok(None)
    }

    fn skip_foreign(&mut self, scope: Scope, child: &Element<'a>) -> Result<(), Fault> {
        let name = child.local_name();
        self.lookalikes += usize::from(["node", "edge", "graph"].contains(&name));
        if matches!(scope, Scope::Item(Item(Owner::Edge, _))) && self.elements.could_weigh(name) {
            self.foreign_weight.get_or_insert_with(|| child.clone());
        }
        self.xml.skip()
    }

    fn open_node(&mut self, element: &Element<'a>) -> Result<Item, Fault> {
        let [id] = element.attributes(["id"])?;
        let node = self.elements.add_node(id.as_deref(), element.place)?;
        if self.elements.keeps_attributes() {
            // GraphML's own extensions and those of other programs have a dot or a prefix.
            element.each_attribute(|name, value| {
                if !matches!(name, "id" | "xmlns") && !name.contains(['.', ':']) {
                    self.elements.keep(node, (name, Kind::Text), &value);
                }
                Ok(())
            })?;
        }
        Ok(node)
    }

    fn open_edge(&mut self, element: &Element<'a>) -> Result<Item, Fault> {
        let (mut source, mut target, mut others) = (None, None, Vec::new());
        element.each_attribute(|name, value| {
            match name {
                "source" => source = Some(value),
                "target" => target = Some(value),
                "directed" => self.elements.is_directed |= value == "true",
                _ if EDGE_ATTRIBUTES.contains(&name) || name.starts_with("xmlns") => {}
                _ => others.push((name, value)),
            }
            Ok(())
        })?;
        let edge = self.elements.add_edge([source.as_deref(), target.as_deref()], element.place)?;
        for (name, value) in others {
            self.elements.set(edge, (name, Kind::Int), &value, element.place)?;
        }
        Ok(edge)
    }

    fn read_data(&mut self, item: Item, data: &Element<'a>) -> Result<(), Fault> {
        let [key] = data.attributes(["key"])?;
        let attribute = self.keys.get(item.0, key.as_deref().unwrap_or("data"));
        read_value(&mut self.xml, &mut self.elements, item, attribute, data)
    }
}

/// Leaves `element`, and makes what it holds the value of an `attribute` of `item`.
fn read_value(
    xml: &mut Xml<'_>,
    elements: &mut Elements<'_>,
    item: Item,
    attribute: (&str, Kind),
    element: &Element<'_>,
) -> Result<(), Fault> {
    let (content, place) = (xml.content()?, element.place);
    if item.0 == Owner::Node && elements.keeps_attributes() {
        keep_drawing(&content, item, elements)?;
    }
    match (item.0, content.drawn_label, content.text) {
        (Owner::Node, Some(label), _) => {
            elements.set_drawn_label(item, &label);
            Ok(())
        }
        (_, _, None) => {
            elements.set_unreadable(item, attribute.0, "<…>", place);
            Ok(())
        }
        (Owner::Node, _, Some(text)) if content.has_children => {
            elements.keep(item, attribute, &text);
            Ok(())
        }
        // yEd writes an empty element where the default applies.
        (Owner::Edge, _, Some(text)) if text.trim().is_empty() => match element.attributes(["value"])? {
            [Some(value)] => elements.set(item, attribute, &value, place),
            [None] => Ok(()),
        },
        (_, _, Some(text)) => elements.set(item, attribute, &text, place),
    }
}

/// Keeps where and how yEd draws a `node`, under the names that its GML has for that.
fn keep_drawing(content: &Content<'_>, node: Item, elements: &mut Elements<'_>) -> Result<(), Fault> {
    [&content.geometry, &content.fill].into_iter().flatten().try_for_each(|element| {
        element.each_attribute(|name, value| {
            let (part, kind) = match name {
                "x" | "y" => (name, Kind::Double),
                "width" => ("w", Kind::Double),
                "height" => ("h", Kind::Double),
                "color" => ("fill", Kind::Text),
                _ => return Ok(()),
            };
            elements.set_part(node, ["graphics", part], kind, &value)
        })
    })
}
