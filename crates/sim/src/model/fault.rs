//! An action that could not be made.

use super::explanation::Place;
use std::fmt;

/// What ended a run with the status `fault`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub particle: u32,
    /// `None` if it happened while the particle was being set up.
    pub rule: Option<String>,
    /// A clause, like "it cannot contract, since it is not expanded".
    pub why: String,
    /// Where it happened, if the algorithm is a program.
    pub(crate) place: Option<Place>,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { particle, rule, why, place } = self;
        let during = rule.as_ref().map_or("at the start".into(), |rule| format!("in the rule {rule}"));
        write!(f, "Particle {particle} made a fault {during}")?;
        match place {
            Some(Place { line, used: Some(name), .. }) => write!(f, ", line {line} of {name}: {why}."),
            Some(Place { line, .. }) => write!(f, ", line {line}: {why}."),
            None => write!(f, ": {why}."),
        }
    }
}
