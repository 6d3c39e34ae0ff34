//! Compression, by Cannon, Daymude, Randall and Richa (arXiv:1603.07991).

use super::{Algorithm, Describe, Flag};
use crate::lattice::{Port, Ports};
use crate::random::{below, fraction};
use crate::system::{Action, End, Memory, Movement, Part, Verdict, View, Wait};
use crate::{Rule, State};

#[derive(Clone, Copy)]
pub(crate) struct Compression {
    /// λ to the power of -5 to 5.
    bias: [f64; 11],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mobile {
    /// No neighbour of either node was expanded when this particle expanded.
    may_go_on: bool,
}

const RESTING: Mobile = Mobile { may_go_on: false };

impl Compression {
    pub fn new(lambda: f64) -> Compression {
        // Products and quotients are exact to the bit on every platform; `powi` is not.
        let mut bias = [1.0; 11];
        for power in 1..=5 {
            bias[5 + power] = bias[4 + power] * lambda;
            bias[5 - power] = bias[6 - power] / lambda;
        }
        Compression { bias }
    }
}

impl Algorithm for Compression {
    type Memory = Mobile;
    const ENDLESS: bool = true;

    fn initial(&self, _first: bool) -> Mobile {
        RESTING
    }

    #[inline(always)]
    fn decide(&self, view: &View<Mobile>) -> Verdict<Mobile> {
        let head = view.head();
        let (Some(tail), Some(forward)) = (view.tail(), view.towards_head()) else {
            let port = Port::ZERO.clockwise(below(view.random(), 6) as u8);
            return if !expanded(&head).is_empty() {
                Err(Wait::because("a neighbour is expanded"))
            } else if !head.empty().contains(port) {
                Err(Wait::because("the node it picks at random this time is taken"))
            } else {
                Ok(Action::moving(&TRY, Movement::Expand(port)))
            };
        };
        // Turned so that port 0 is the way of the move. Another particle's head is only a proposal.
        let settled =
            |end: &End<Mobile>| end.occupied().without(end.with_part(Part::Head)).clockwise(6 - forward.number());
        let (a, b) = (settled(&tail), settled(&head));
        let (rule, movement) = if !view.memory().may_go_on || a.len() == 5 || !keeps_connected(a, b) {
            (&REFUSE, Movement::ContractIntoTail)
        } else if fraction(view.random()) < self.bias[(5 + b.len() - a.len()) as usize] {
            (&MOVE, Movement::ContractIntoHead)
        } else {
            (&REJECT, Movement::ContractIntoTail)
        };
        Ok(Action { memory: Some(RESTING), ..Action::moving(rule, movement) })
    }

    #[inline(always)]
    fn after_expanding(&self, view: &View<Mobile>) -> Option<Mobile> {
        Some(Mobile { may_go_on: (expanded(&view.head()) | expanded(&view.tail()?)).is_empty() })
    }
}

#[inline(always)]
fn expanded(end: &End<Mobile>) -> Ports {
    end.with_part(Part::Head) | end.with_part(Part::Tail)
}

/// The paper's Properties 1 and 2, for the neighbours of a and of b, where b is at port 0 of a.
#[inline(always)]
fn keeps_connected(a: Ports, b: Ports) -> bool {
    // The eight nodes round a and b, clockwise: ports 1 to 5 of a, then ports 5, 0 and 1 of b.
    let ring = a.bits() >> 1 | b.clockwise(1).bits() << 5;
    let shared = ring & 0b0001_0001;
    if shared == 0 {
        return a.arcs() == 1 && b.arcs() == 1;
    }
    let spread = |reached: u8| (reached | reached.rotate_left(1) | reached.rotate_right(1)) & ring;
    spread(spread(spread(shared))) == ring
}

pub(crate) static RULES: [&Rule; 4] = [&TRY, &REFUSE, &MOVE, &REJECT];

static TRY: Rule = Rule {
    id: "try",
    who: "contracted",
    when: "no neighbour is expanded and a node picked at random is empty",
    then: "expand into it",
    story: "expanded into an empty node picked at random.",
};

static REFUSE: Rule = Rule {
    id: "refuse",
    who: "expanded",
    when: "I expanded next to an expanded particle, or moving could split the system or make a hole",
    then: "contract back",
    story: "contracted back, because the move was not safe.",
};

static MOVE: Rule = Rule {
    id: "move",
    who: "expanded",
    when: "a draw from 0 to 1 is below λ^(neighbours gained)",
    then: "contract forward",
    story: "contracted forward: the draw allowed the move.",
};

static REJECT: Rule = Rule {
    id: "reject",
    who: "expanded",
    when: "the draw is not below it",
    then: "contract back",
    story: "contracted back: the draw went against the move.",
};

impl Memory for Mobile {
    fn state(&self) -> State {
        State::Mobile
    }

    fn turned(self, _sixths: u8) -> Mobile {
        self
    }
}

impl Describe for Mobile {
    fn flags(&self) -> Vec<(&'static str, Flag)> {
        vec![("may go on", Flag::Text(if self.may_go_on { "yes" } else { "no" }.into()))]
    }
}
