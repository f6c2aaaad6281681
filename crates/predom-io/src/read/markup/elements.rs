//! Nodes with ids, edges between ids, and the attributes of both, in any order.

use predom_graph::internal::{Names, Spelling};

use super::candidate::Candidate;
use super::naming::Labels;
use crate::attributes::{Kind, Table, Tables};
use crate::error::Fault;
use crate::options::ReadOptions;
use crate::quoted::Quoted;
use crate::read::draft::{Direction, Draft};
use crate::read::weights::WeightChoice;

/// How formats say where and how a node is drawn, and the attribute that Gephi takes for that in GraphML.
const DRAWING: [(&str, &str); 13] = [
    ("position.x", "x"),
    ("position.y", "y"),
    ("position.z", "z"),
    ("size.value", "size"),
    ("color.r", "r"),
    ("color.g", "g"),
    ("color.b", "b"),
    ("color.hex", "color"),
    ("graphics.x", "x"),
    ("graphics.y", "y"),
    ("graphics.z", "z"),
    ("graphics.w", "size"),
    ("graphics.fill", "color"),
];

/// The longest name that is put before the names of its parts. Each part would repeat a longer one.
pub(super) const MOST_PREFIX_BYTES: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Node,
    Edge,
}

/// A node by its vertex, or an edge by its place among the file's edges.
#[derive(Clone, Copy)]
pub(super) struct Item(pub(super) Owner, pub(super) u32);

/// The nodes and edges of a file, kept until it is known what names and weighs them.
pub(super) struct Elements<'a> {
    ids: Names,
    /// For each vertex, where an edge first used its id, for as long as no node has it.
    undeclared: Vec<Option<&'a str>>,
    /// The vertices whose id is shown in another way than it is matched: as this, or else as their label.
    respelled: Vec<(u32, Option<&'a str>)>,
    labels: Labels,
    edges: Vec<([u32; 2], Candidate)>,
    choice: WeightChoice<'a>,
    /// The weight of an edge that has none of its own.
    default_weight: Candidate,
    pub(super) is_directed: bool,
    /// Whether some edge has had several weights, each at its own time.
    weights_change: bool,
    /// Each edge that has weights for some time, and the heaviest of those.
    timed: Vec<(u32, Candidate)>,
    /// By owner, if the options ask for attributes.
    tables: Option<[Table; 2]>,
}

impl<'a> Elements<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Elements<'a> {
        Elements {
            ids: Names::default(),
            undeclared: Vec::new(),
            respelled: Vec::new(),
            labels: Labels::default(),
            edges: Vec::new(),
            choice: WeightChoice::new(options),
            default_weight: Candidate::default(),
            is_directed: false,
            weights_change: false,
            timed: Vec::new(),
            tables: options.keeps_attributes.then(Default::default),
        }
    }

    fn mention(&mut self, id: &str, place: &'a str) -> u32 {
        let vertex = self.ids.intern(id);
        if vertex as usize == self.undeclared.len() {
            self.undeclared.push(Some(place));
        }
        vertex
    }

    pub(super) fn add_node(&mut self, id: Option<&str>, place: &'a str) -> Result<Item, Fault> {
        let id = id.ok_or_else(|| Fault::malformed(place, "a node needs an id; add one"))?;
        let vertex = self.mention(id, place);
        match self.undeclared[vertex as usize].take() {
            Some(_) => Ok(Item(Owner::Node, vertex)),
            None => Err(Fault::malformed(
                place,
                format!("a second node has the id {}; give it its own", Quoted(id)),
            )),
        }
    }

    /// Adds a node that no edge can refer to.
    pub(super) fn add_node_without_id(&mut self, place: &'a str) -> Result<Item, Fault> {
        // No GML text holds a zero byte.
        let node = self.add_node(Some(&format!("\0{}", self.ids.len())), place)?;
        self.respelled.push((node.1, None));
        Ok(node)
    }

    /// Shows the id of `node` as the file spells it there.
    pub(super) fn respell(&mut self, node: Item, id: &'a str) {
        self.respelled.push((node.1, Some(id)));
    }

    /// The id of a node that was mentioned.
    pub(super) fn id(&self, vertex: u32) -> &str {
        self.ids.get(vertex)
    }

    pub(super) fn has_id(&self, id: &str) -> bool {
        self.ids.find(id).is_some()
    }

    pub(super) fn add_edge(&mut self, ids: [Option<&str>; 2], place: &'a str) -> Result<Item, Fault> {
        let [Some(source), Some(target)] = ids else {
            return Err(Fault::malformed(place, "an edge needs a source and a target; add what is missing"));
        };
        let ends = [self.mention(source, place), self.mention(target, place)];
        self.edges.push((ends, Candidate::default()));
        Ok(Item(Owner::Edge, self.edges.len() as u32 - 1))
    }

    /// Whether what is [kept](Self::keep) goes anywhere.
    pub(super) fn keeps_attributes(&self) -> bool {
        self.tables.is_some()
    }

    /// Whether an edge's attribute of this name could be its weight.
    pub(super) fn could_weigh(&self, name: &str) -> bool {
        self.choice.wants(name)
    }

    /// Gives `item` an attribute. `place` is the slice of the text that an error about it points to.
    pub(super) fn set(
        &mut self,
        item: Item,
        (name, kind): (&str, Kind),
        value: &str,
        place: &str,
    ) -> Result<(), Fault> {
        match item {
            Item(Owner::Node, vertex) => self.labels.offer(vertex, name, value),
            Item(Owner::Edge, edge) => {
                self.edges[edge as usize].1.offer(&mut self.choice, name, value, place)
            }
        }
        self.keep(item, (name, kind), value);
        Ok(())
    }

    /// As [`set`](Self::set), for a value that holds for some time. Of such weights of an edge the heaviest counts,
    /// in place of any that holds always.
    pub(super) fn set_timed(
        &mut self,
        item: Item,
        attribute: (&str, Kind),
        value: &str,
        place: &str,
    ) -> Result<(), Fault> {
        let Item(Owner::Edge, edge) = item else { return self.set(item, attribute, value, place) };
        let mut timed = Candidate::default();
        let name = if attribute.0.eq_ignore_ascii_case("weight") { "weight" } else { attribute.0 };
        timed.offer(&mut self.choice, name, value, place);
        match self.timed.last_mut().filter(|own| own.0 == edge) {
            Some((_, heaviest)) => self.weights_change |= heaviest.keep_heavier(timed),
            None => self.timed.push((edge, timed)),
        }
        self.keep(item, attribute, value);
        Ok(())
    }

    /// Lets the nodes' attribute `name` be found by its `id` too.
    pub(super) fn add_alias(&mut self, id: &str, name: &str) {
        if let Some([nodes, _]) = &mut self.tables {
            nodes.add_alias(id, name);
        }
    }

    /// Gives `item` an attribute that names and weighs nothing.
    pub(super) fn keep(&mut self, item: Item, (name, kind): (&str, Kind), value: &str) {
        if let Some(tables) = &mut self.tables {
            tables[item.0 as usize].set(item.1, name, kind, value);
        }
    }

    /// Notes that `item` has an attribute which is no single value. It is an error if that is the weight.
    pub(super) fn set_unreadable(&mut self, item: Item, name: &str, shown: &str, place: &str) {
        if let Item(Owner::Edge, edge) = item {
            self.edges[edge as usize].1.offer(&mut self.choice, name, shown, place);
        }
    }

    /// [Keeps](Self::keep) a part of an attribute, such as the `x` of a `position`.
    pub(super) fn set_part(
        &mut self,
        item: Item,
        names: [&str; 2],
        kind: Kind,
        value: &str,
    ) -> Result<(), Fault> {
        if self.tables.is_none() || names[0].len() > MOST_PREFIX_BYTES {
            return Ok(());
        }
        self.keep(item, (&names.join("."), kind), value);
        Ok(())
    }

    /// Gives `node` a label that is part of its drawing, unless it has a label already.
    pub(super) fn set_drawn_label(&mut self, node: Item, label: &str) {
        self.labels.offer(node.1, "label", label);
    }

    pub(super) fn set_default(&mut self, owner: Owner, (name, kind): (&str, Kind), value: &str, place: &str) {
        if owner == Owner::Edge && !value.trim().is_empty() {
            let mut default = Candidate::default();
            default.offer(&mut self.choice, name, value, place);
            // networkx declares an attribute once for each type that its values have.
            self.default_weight = std::mem::take(&mut self.default_weight).or(&default);
        }
        if let Some(tables) = &mut self.tables {
            tables[owner as usize].set_default(name, kind, value);
        }
    }

    pub(super) fn finish(mut self, draft: &mut Draft<'_>) -> Result<(), Fault> {
        if let Some((vertex, place)) = (0..).zip(&self.undeclared).find_map(|(at, &place)| Some((at, place?)))
        {
            let id = self.ids.get(vertex);
            let message = format!("no node has the id {}; add the node, or mend the edge", Quoted(id));
            return Err(Fault::malformed(place, message));
        }
        self.respell_ids();
        draft.direction = Direction::of(self.is_directed);
        if self.weights_change {
            draft.guess("each edge with the heaviest of its weights over time");
        }
        for (edge, timed) in self.timed {
            self.edges[edge as usize].1 = timed.or(&self.edges[edge as usize].1);
        }
        let (ids, chosen) = (self.ids, self.choice.rank());
        let weight = if self.edges.is_empty() { None } else { self.choice.finish(draft)? };
        if let Some(tables) = self.tables {
            draft.tables = finish_tables(tables, &self.labels, &ids, &self.edges, weight);
        }
        for ([source, target], candidate) in self.edges {
            draft.add_edge(source, target, candidate.or(&self.default_weight).into_weight(chosen)?);
        }
        draft.names = self.labels.names(&ids, draft)?.unwrap_or(ids);
        Ok(())
    }

    fn respell_ids(&mut self) {
        if self.respelled.is_empty() {
            return;
        }
        self.respelled.sort_unstable_by_key(|&(vertex, _)| vertex);
        let (mut shown, mut respelled) = (Names::default(), self.respelled.iter().peekable());
        for (vertex, id) in (0..).zip(self.ids.iter()) {
            let Some(&(_, spelling)) = respelled.next_if(|other| other.0 == vertex) else {
                shown.intern(id);
                continue;
            };
            let mut id = spelling.or(self.labels.best(vertex)).unwrap_or("node").to_owned();
            while self.ids.find(&id).or(shown.find(&id)).is_some() {
                id = format!("{id}_{}", vertex + 1);
            }
            shown.intern(&id);
        }
        self.ids = shown;
    }
}

fn finish_tables(
    [mut nodes, mut edges]: [Table; 2],
    labels: &Labels,
    ids: &Names,
    ends: &[([u32; 2], Candidate)],
    weight: Option<String>,
) -> Tables {
    if !nodes.has_any_case("label") {
        for (vertex, label) in
            (0..ids.len() as u32).filter_map(|vertex| Some((vertex, labels.label(vertex)?)))
        {
            nodes.set(vertex, "label", Kind::Text, label);
        }
    }
    for table in [&mut nodes, &mut edges] {
        DRAWING.iter().for_each(|(own, in_gephi)| table.rename(own, in_gephi));
        table.finish();
    }
    let rows = ends.iter().enumerate().map(|(row, &([a, b], _))| ([a.min(b), a.max(b)], row as u32));
    let mut edge_rows = Vec::from_iter(rows);
    edge_rows.sort_unstable();
    let ids = Names::from_fn(ids.len(), |vertex| Spelling::Text(ids.get(vertex as u32)));
    Tables { ids: Some(ids), nodes, edges, edge_rows, weight, numbers: None }
}
