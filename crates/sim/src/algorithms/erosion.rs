//! Leader election by erosion, for starts without holes.

use super::forest::Forest;
use super::formation::{CANDIDATE, Formation};
use crate::model::about::Role;
use crate::model::algorithm::{Algorithm, Start};
use crate::model::description::Description;
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Verdict, Wait};
use crate::model::system::view::View;

#[derive(Clone, Copy)]
pub(crate) struct Erosion(pub Forest);

impl Algorithm for Erosion {
    type Memory = Formation;

    fn describe(&self) -> Description<Formation> {
        let description = self.0.description(&[&LEAD, &WITHDRAW]);
        description.probe(Role::NoHoles, "The start has no hole", "", |system| Ok(system.holes() as f64))
    }

    fn start(&self, _: &Start) -> Formation {
        Formation::Candidate
    }

    #[inline(never)]
    fn decide(&self, view: &View<Formation>) -> Verdict<Formation> {
        if view.memory() != Formation::Candidate {
            return self.0.rules(view);
        }
        let candidates = view.head().in_state(CANDIDATE);
        if candidates.is_empty() {
            Ok(Action::new(&LEAD).set(self.0.seed()))
        } else if candidates.arcs() == 1 {
            Ok(Action::new(&WITHDRAW).set(Formation::Inactive))
        } else if candidates.arcs() == 0 {
            Err(Wait::because("candidates surround it"))
        } else {
            Err(Wait::because("withdrawing would split its candidate neighbours"))
        }
    }
}

static LEAD: Rule = Rule {
    id: "lead",
    who: "candidate",
    when: "no neighbour is a candidate",
    then: "become the seed",
    story: "is the last candidate, so it leads and became the seed.",
};

static WITHDRAW: Rule = Rule {
    id: "withdraw",
    who: "candidate",
    when: "my candidate neighbours form one arc of 1 to 5 ports",
    then: "withdraw: become inactive",
    story: "withdrew; the other candidates stay connected without it.",
};
