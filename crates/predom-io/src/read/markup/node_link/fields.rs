//! The fields of a node, of a link or of the file.

use std::borrow::Cow;

use crate::error::Fault;
use crate::quoted::Quoted;
use crate::read::json::{Json, Shape};

/// The objects whose fields count as those of the node or link that they are in.
const WRAPPERS: [&str; 3] = ["data", "attributes", "metadata"];
const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

pub(super) struct Field<'a> {
    pub(super) key: Cow<'a, str>,
    pub(super) value: Json<'a>,
    is_wrapped: bool,
}

/// A buffer for one object at a time. A field that is null is left out.
#[derive(Default)]
pub(super) struct Fields<'a>(pub(super) Vec<Field<'a>>);

impl<'a> Fields<'a> {
    /// Reads the fields of a node or a link, as messages call it by `what`.
    pub(super) fn read(&mut self, object: Json<'a>, what: &str) -> Result<(), Fault> {
        self.read_through(&WRAPPERS, object, what)
    }

    /// Reads the fields of `object` and of the `wrappers` in it.
    pub(super) fn read_through(
        &mut self,
        wrappers: &[&str],
        object: Json<'a>,
        what: &str,
    ) -> Result<(), Fault> {
        if object.shape() != Shape::Object {
            let message = format!("a {what} must be an object, not {}; mend it", Quoted(object.place()));
            return Err(Fault::malformed(object.place(), message));
        }
        self.0.clear();
        let mut keep = |key, value: Json<'a>, is_wrapped| match value.shape() {
            Shape::Null => Ok(()),
            _ => {
                self.0.push(Field { key, value, is_wrapped });
                Ok(())
            }
        };
        object.each_member(|key, value| match value.shape() {
            Shape::Object if wrappers.contains(&&*key) => {
                value.each_member(|key, value| keep(key, value, true))
            }
            _ => keep(key, value, false),
        })
    }

    /// An object's own field beats a wrapped one, such as the `source` among a link's `metadata`.
    /// After that, an exact match beats one in another case.
    fn position(&self, key: &str) -> Option<usize> {
        let alike = self.0.iter().enumerate().filter(|(_, field)| field.key.eq_ignore_ascii_case(key));
        alike.min_by_key(|(_, field)| (field.is_wrapped, field.key != key)).map(|(at, _)| at)
    }

    pub(super) fn find(&self, key: &str) -> Option<Json<'a>> {
        self.position(key).map(|at| self.0[at].value)
    }

    /// Whether a node has an id. One that graphology's node has among its attributes is just an attribute.
    pub(super) fn has_id(&self) -> bool {
        let is_wrapped = |key| self.position(key).map(|at| self.0[at].is_wrapped);
        is_wrapped("id").is_some_and(|wrapped| !wrapped || is_wrapped("key") != Some(false))
    }

    pub(super) fn take(&mut self, key: &str) -> Option<Json<'a>> {
        self.position(key).map(|at| self.0.remove(at).value)
    }

    /// Reads a `link`, and takes its two ends out. d3 replaces each by its node once it has run.
    pub(super) fn read_link(&mut self, link: Json<'a>) -> Result<[Json<'a>; 2], Fault> {
        self.read(link, "link")?;
        let keys = ENDS.into_iter().find(|keys| keys.iter().all(|key| self.find(key).is_some()));
        let Some([Some(mut source), Some(mut target)]) = keys.map(|keys| keys.map(|key| self.take(key)))
        else {
            return Err(Fault::malformed(
                link.place(),
                "a link needs a source and a target; add what is missing",
            ));
        };
        for end in [&mut source, &mut target].into_iter().filter(|end| end.shape() == Shape::Object) {
            let mut node = Fields::default();
            node.read(*end, "node")?;
            *end = ["id", "index", "name"].into_iter().find_map(|key| node.find(key)).unwrap_or(*end);
        }
        Ok([source, target])
    }
}
