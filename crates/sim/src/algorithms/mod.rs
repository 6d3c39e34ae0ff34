//! The built-in algorithms, each with its own states, goal and lemmas.

pub(crate) mod boundary;
pub(crate) mod compression;
pub(crate) mod conventions;
mod election;
pub(crate) mod erosion;
pub(crate) mod forest;
mod formation;
pub(crate) mod formation_layers;
mod geometry;
pub(crate) mod lemmas;
pub(crate) mod shapes;
pub(crate) mod snake;
pub(crate) mod variants;
