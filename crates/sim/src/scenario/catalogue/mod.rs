//! Everything that can be chosen by name. The page, the CLI, links and the checker all learn it from here.

pub(crate) mod algorithms;
pub(crate) mod any;
pub(crate) mod choices;
pub mod layers;
pub(crate) mod settings;
