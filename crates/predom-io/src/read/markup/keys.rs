//! The names, types and defaults of attributes, as GraphML and GEXF declare them.

use std::collections::HashMap;

use super::elements::{Elements, Owner};
use super::xml::{Element, Xml};
use crate::attributes::Kind;
use crate::error::Fault;

/// By owner and id, the name and type of an attribute: some files use one id for nodes and for edges.
#[derive(Default)]
pub(super) struct Keys([HashMap<String, (String, Kind)>; 2]);

impl Keys {
    /// Reads GraphML's `<key>` elements. They belong before the graph, but some programs write them after it.
    pub(super) fn of_graphml(text: &str, elements: &mut Elements<'_>) -> Result<Keys, Fault> {
        let (mut keys, mut xml, after_last) = (Keys::default(), Xml::new(text), after_last(text, "key"));
        xml.enter(None)?;
        while xml.rest().len() >= after_last
            && let Some(key) = xml.enter(None)?
        {
            if key.name() != Some("key") {
                xml.skip()?;
                continue;
            }
            let owners: &[Owner] = match key.attributes(["for"])?[0].as_deref() {
                Some("node") => &[Owner::Node],
                Some("edge") => &[Owner::Edge],
                Some("all") | None => &[Owner::Node, Owner::Edge],
                Some(_) => &[],
            };
            keys.add(&key, ["attr.name", "attr.type"], owners, &mut xml, elements)?;
        }
        Ok(keys)
    }

    /// Reads GEXF's `<attribute>` elements, wherever they are.
    pub(super) fn of_gexf(text: &str, elements: &mut Elements<'_>) -> Result<Keys, Fault> {
        let (mut keys, mut xml, after_last) =
            (Keys::default(), Xml::new(text), after_last(text, "attribute"));
        let mut owner = Owner::Node;
        while xml.rest().len() >= after_last {
            let Some(element) = xml.enter(None)? else { continue };
            match element.name() {
                Some("attributes") => {
                    let is_for_edges = element.attributes(["class"])?[0].as_deref() == Some("edge");
                    owner = if is_for_edges { Owner::Edge } else { Owner::Node };
                }
                Some("attribute") => keys.add(&element, ["title", "type"], &[owner], &mut xml, elements)?,
                _ => {}
            }
        }
        Ok(keys)
    }

    /// Reads a `declaration` to its end. `name` and `kind` are what the format calls these two of its attributes.
    fn add(
        &mut self,
        declaration: &Element<'_>,
        [name, kind]: [&str; 2],
        owners: &[Owner],
        xml: &mut Xml<'_>,
        elements: &mut Elements<'_>,
    ) -> Result<(), Fault> {
        let [id, name, kind] = declaration.attributes(["id", name, kind])?;
        let id = id.ok_or_else(|| {
            Fault::malformed(
                declaration.place,
                format!("this <{}> needs an id; add one", declaration.local_name()),
            )
        })?;
        let (name, kind) =
            (name.as_deref().unwrap_or(&id), kind.map_or(Kind::Text, |kind| Kind::named(&kind)));
        if owners.contains(&Owner::Node) {
            elements.add_alias(&id, name);
        }
        for &owner in owners {
            self.0[owner as usize].insert(id.to_string(), (name.to_owned(), kind));
        }
        while let Some(child) = xml.enter(None)? {
            if child.name() != Some("default") {
                xml.skip()?;
                continue;
            }
            let value = xml.content()?.text.or_else(|| elements.could_weigh(name).then(|| "<…>".to_owned()));
            if let Some(value) = value {
                owners
                    .iter()
                    .for_each(|&owner| elements.set_default(owner, (name, kind), &value, child.place));
            }
        }
        Ok(())
    }

    /// Makes the edges' attribute with the id `weight` go by that, if none has it as its name.
    pub(super) fn weighing(mut self, weight: Option<&str>) -> Keys {
        let keys = &mut self.0[Owner::Edge as usize];
        if let Some(id) = weight.filter(|id| !keys.values().any(|(name, _)| name.eq_ignore_ascii_case(id)))
            && let Some((name, _)) = keys.get_mut(id)
        {
            id.clone_into(name);
        }
        self
    }

    /// The name and type of an attribute. Gephi uses some that it does not declare, so an unknown id is the name.
    pub(super) fn get<'k>(&'k self, owner: Owner, id: &'k str) -> (&'k str, Kind) {
        self.0[owner as usize].get(id).map_or((id, Kind::Text), |(name, kind)| (name, *kind))
    }
}

/// How much of `text` is left where the last element of this `name` may start. With no such element, more than all.
fn after_last(text: &str, name: &str) -> usize {
    let find = |before| memchr::memmem::rfind(text.as_bytes(), format!("{before}{name}").as_bytes());
    find('<').max(find(':')).map_or(usize::MAX, |last| text.len() - last)
}
