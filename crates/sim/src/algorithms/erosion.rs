//! Leader election by erosion, for starts without holes.

use super::Algorithm;
use super::forest::{Forest, Formation};
use crate::system::{Action, Verdict, View, Wait};
use crate::{Rule, State};

#[derive(Clone, Copy)]
pub(crate) struct Erosion(pub Forest);

impl Algorithm for Erosion {
    type Memory = Formation;

    fn initial(&self, _first: bool) -> Formation {
        Formation::Candidate
    }

    #[inline(never)]
    fn decide(&self, view: &View<Formation>) -> Verdict<Formation> {
        if view.memory() != Formation::Candidate {
            return self.0.rules(view);
        }
        let candidates = view.head().in_state(State::Candidate);
        if candidates.is_empty() {
            Ok(Action::becoming(&LEAD, self.0.seed()))
        } else if candidates.arcs() == 1 {
            Ok(Action::becoming(&WITHDRAW, Formation::Inactive))
        } else if candidates.arcs() == 0 {
            Err(Wait::because("candidates surround it"))
        } else {
            Err(Wait::because("withdrawing would split its candidate neighbours"))
        }
    }
}

pub(crate) static RULES: [&Rule; 2] = [&LEAD, &WITHDRAW];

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
