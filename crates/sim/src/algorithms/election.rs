//! What the two leader elections share. Each wraps the forest, whose seed is then the leader.

use super::forest::Forest;
use super::formation::{Forming, INACTIVE, RETIRED};
use crate::model::about::Seed;
use crate::model::colour::Colour;
use crate::model::description::Description;
use crate::model::rule::Rule;

/// The state of a particle that still competes. It comes after the forest's states.
pub(super) const CANDIDATE: u8 = 4;

/// The forest must wait for a candidate as for an inactive particle, or it could leave one behind.
pub(super) const OUTSIDE_THE_FOREST: [u8; 2] = [INACTIVE, CANDIDATE];

/// The forest's description, with the election's state, and with its `rules` before the forest's own.
pub(super) fn describe<M: Forming>(forest: Forest, rules: &[&'static Rule]) -> Description<M> {
    let mut description = forest.description(Seed::Elected(RETIRED)).state("candidate", Colour::Purple);
    description.about.rules.splice(0..0, rules.iter().map(|&rule| rule.into()));
    description
}
