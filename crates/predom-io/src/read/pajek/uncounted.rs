//! Infomap's kind of network, whose `*Vertices` has no count, and whose vertices may have any numbers.

use predom_graph::internal::Names;

use super::edges::weight_in;
use super::{Network, heading, label_in};
use crate::error::Fault;
use crate::quoted::Quoted;
use crate::read::draft::{Direction, Draft};
use crate::read::text::{Words, content_lines, is_digits};

pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (mut network, mut numbers, mut section) = (Network::default(), Names::default(), String::new());
    for line in content_lines(text) {
        let mut words = Words(line);
        let mut vertex = || match words.next().filter(|word| is_digits(word)) {
            Some(number) => Ok(numbers.intern(number)),
            None => Err(Fault::malformed(line, "a vertex's number is missing here; mend the line")),
        };
        match (heading(line), section.as_str()) {
            (Some((name, _)), "") => section = name,
            (Some((name, _)), _) if ["edges", "arcs", "links", "bipartite"].contains(&&*name) => {
                section = name
            }
            (Some(_), _) => {
                let message = format!("{} needs a count after *Vertices; add that", Quoted(line));
                return Err(Fault::malformed(line, message));
            }
            (None, "") => {}
            (None, "vertices") => network.labels.push((vertex()?, line, label_in(words, line)?)),
            (None, section) => {
                let (from, to) = (vertex()?, vertex()?);
                draft.add_edge(from, to, weight_in(words).map_or(Ok(None), |word| draft.weight(word))?);
                if section == "arcs" {
                    draft.direction = Direction::Stated;
                }
            }
        }
    }
    draft.names = network.into_names(numbers, draft)?;
    Ok(())
}
