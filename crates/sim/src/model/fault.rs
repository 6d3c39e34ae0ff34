//! An action that could not be made.

use std::fmt;

/// What ended a run with the status `fault`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub particle: u32,
    /// `None` if it happened while the particle was being set up.
    pub rule: Option<String>,
    /// A clause, like "it cannot contract, since it is not expanded".
    pub why: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { particle, rule, why } = self;
        let during = rule.as_ref().map_or("at the start".into(), |rule| format!("in the rule {rule}"));
        write!(f, "Particle {particle} made a fault {during}: {why}.")
    }
}
