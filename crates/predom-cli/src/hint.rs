//! What to tell a user whose best level is of little use.

use predom::Hierarchy;
use predom::parts::Shortfall;

use crate::messages;
use crate::print::text::percent;

/// Says why the best level tells little, if it does, and names the `remedy`.
pub fn on_best_level(hierarchy: &Hierarchy, remedy: &str) {
    let best = hierarchy.best_level();
    let Some(shortfall) = best.shortfall() else { return };
    let share = |part| percent(part, hierarchy.graph().vertex_count());
    let fault = match shortfall {
        Shortfall::OneCluster => "is one cluster of everything".to_owned(),
        Shortfall::Components => "is just the connected components".to_owned(),
        Shortfall::MostlyUnclustered => {
            format!("leaves {} of the vertices unclustered", share(best.unclustered_count()))
        }
        Shortfall::Giant(size) => format!("has {} of the vertices in one cluster", share(size)),
    };
    messages::note(format_args!(
        "the best level {fault}, since levels take only groups with one dominant member, all at one \
         resolution; try `{remedy}`"
    ));
}
