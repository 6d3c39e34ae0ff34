//! What files call their axes, and what is said about unusual ones.

/// The names that headers and records give to the axes, in order of preference.
pub(super) const AXES: [[&str; 3]; 4] = [["x", "y", "z"], ["q", "r", "s"], ["col", "row", ""], ["column", "row", ""]];

pub(super) const OFFSET_HINT: &str =
    "Columns and rows are often offset coordinates, in which neighbours differ from ours.";
pub(super) const CUBE: &str = "These are cube coordinates, of which the first two are enough.";
