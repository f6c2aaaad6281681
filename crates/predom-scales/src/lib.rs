//! The scales at which a graph has communities.
