//! Leader election by erosion, for starts without holes.

use super::election::{self, CANDIDATE, OUTSIDE_THE_FOREST};
use super::forest::Forest;
use super::formation::{Formation, Forming};
use crate::model::algorithm::{Algorithm, Start};
use crate::model::description::Description;
use crate::model::memory::Memory;
use crate::model::observer::Observer;
use crate::model::ports::Port;
use crate::model::refusal::Refusal;
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Verdict, Wait};
use crate::model::system::view::View;

#[derive(Clone, Copy)]
pub(crate) struct Erosion {
    pub forest: Forest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Eroding {
    Candidate,
    /// It has withdrawn or won, and follows the forest's rules.
    Forming(Formation),
}

impl Memory for Eroding {
    #[inline(always)]
    fn state(&self) -> u8 {
        match self {
            Eroding::Candidate => CANDIDATE,
            Eroding::Forming(formation) => formation.state(),
        }
    }

    #[inline(always)]
    fn turned(self, sixths: u8) -> Eroding {
        match self {
            Eroding::Candidate => self,
            Eroding::Forming(formation) => Eroding::Forming(formation.turned(sixths)),
        }
    }

    #[inline(always)]
    fn pointer(&self) -> Option<Port> {
        self.formation().pointer()
    }
}

impl From<Formation> for Eroding {
    #[inline(always)]
    fn from(formation: Formation) -> Eroding {
        Eroding::Forming(formation)
    }
}

impl Forming for Eroding {
    const NOT_JOINED: &[u8] = &OUTSIDE_THE_FOREST;

    #[inline(always)]
    fn formation(self) -> Formation {
        match self {
            Eroding::Candidate => Formation::Inactive,
            Eroding::Forming(formation) => formation,
        }
    }
}

impl Algorithm for Erosion {
    type Memory = Eroding;

    fn describe(&self) -> Description<Eroding> {
        let mut description = election::describe(self.forest, &[&LEAD, &WITHDRAW])
            .assume("The start has no hole", |system| system.holes() == 0);
        description.refuse_start = Some(refuse_holes);
        description
    }

    fn start(&self, _: &Start) -> Eroding {
        Eroding::Candidate
    }

    #[inline(always)]
    fn decide(&self, view: &View<Eroding>) -> Verdict<Eroding> {
        if let Eroding::Forming(_) = view.memory() {
            return self.forest.rules(view);
        }
        let candidates = view.head().in_state(CANDIDATE);
        if candidates.is_empty() {
            Ok(Action::new(&LEAD).set(self.forest.seed().into()))
        } else if candidates.arcs() == 1 {
            Ok(Action::new(&WITHDRAW).set(Formation::Inactive.into()))
        } else if candidates.arcs() == 0 {
            Err(Wait::because("candidates surround it"))
        } else {
            Err(Wait::because("withdrawing would split its candidate neighbours"))
        }
    }
}

fn refuse_holes(system: &Observer<Eroding>) -> Refusal {
    let count = system.holes();
    let holes = if count == 1 { "hole" } else { "holes" };
    Refusal::Holes {
        count,
        cause: format!(
            "Erosion cannot elect a leader here: the start has {count} {holes}, and the candidates around a hole can \
             never withdraw."
        ),
        advice: "Use a start without holes, or elect on the boundary (holes=0 or leader=boundary).",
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
