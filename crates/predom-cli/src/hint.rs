//! What to tell a user whose best level is of little use.

use predom::{Alpha, Level};

use crate::messages;
use crate::print::text::percent;

/// Says why, and names the `remedy`, if the `best` level is trivial or leaves most vertices unclustered.
pub fn on_best_level(best: Level<'_>, remedy: &str) {
    if let Some(fault) = fault(best) {
        messages::note(format_args!(
            "the best level {fault}, since levels take only groups with one dominant member, all at one \
             resolution; try `{remedy}`"
        ));
    }
}

fn fault(best: Level<'_>) -> Option<String> {
    let clustering = best.clustering();
    let count = clustering.graph().vertex_count();
    let largest = clustering.clusters().next().filter(|_| clustering.graph().edge_count() > 0)?.size();
    if largest == count {
        Some("is one cluster of everything".to_owned())
    } else if best.alpha() == Alpha::ZERO {
        Some("is just the connected components".to_owned())
    } else if 2 * best.unclustered_count() > count {
        Some(format!("leaves {} of the vertices unclustered", percent(best.unclustered_count(), count)))
    } else {
        (10 * largest > 9 * count)
            .then(|| format!("has {} of the vertices in one cluster", percent(largest, count)))
    }
}
