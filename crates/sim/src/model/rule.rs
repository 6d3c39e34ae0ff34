//! Rules in words.

use serde::Serialize;

/// One line of an algorithm's pseudocode. Every step names the rule that made it.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Rule {
    /// The name in traces.
    pub id: &'static str,
    /// Which particles it is for.
    pub who: &'static str,
    /// The condition.
    pub when: &'static str,
    /// The action.
    pub then: &'static str,
    /// What happened, to follow "Particle 7 ".
    pub story: &'static str,
}

impl Rule {
    /// For a `static` of an [`Algorithm`](crate::algorithm::Algorithm). The `id` must be unique within the algorithm.
    pub const fn new(id: &'static str, when: &'static str, then: &'static str) -> Rule {
        Rule { id, who: "any particle", when, then, story: "followed a rule." }
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Rule) -> bool {
        self.id == other.id
    }
}

impl Eq for Rule {}
