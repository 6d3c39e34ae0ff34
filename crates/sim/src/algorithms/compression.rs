//! Compression, by Cannon, Daymude, Randall and Richa (arXiv:1603.07991).

use crate::model::about::{Checkable, Connectivity, Role};
use crate::model::algorithm::{Algorithm, Start};
use crate::model::colour::Colour;
use crate::model::description::Description;
use crate::model::error::Error;
use crate::model::memory::{Memory, Value};
use crate::model::ports::{Port, Ports};
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Movement, Verdict, Wait};
use crate::model::system::cell::Part;
use crate::model::system::view::{End, View};

#[derive(Clone, Copy)]
pub(crate) struct Compression {
    /// At index `5 + k` it holds λ to the power of k, for a move that gains k neighbours.
    bias: [f64; 11],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Mobile {
    /// Whether no neighbour of either node was expanded when this particle expanded. It is the paper's flag.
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

    /// An expanded particle either completes its move or goes back.
    #[inline(always)]
    fn contract(&self, view: &View<Mobile>, tail: &End<Mobile>, forward: Port) -> Action<Mobile> {
        // Another particle's head does not count, since that move may not happen. The ports are turned so that port 0
        // is the direction of this move.
        let neighbours =
            |end: &End<Mobile>| end.particles().without(end.with_part(Part::Head)).clockwise(6 - forward.number());
        let before = neighbours(tail);
        let after = neighbours(&view.head());
        let (rule, movement) = if !view.memory().may_go_on || before.len() == 5 || !keeps_connected(before, after) {
            (&REFUSE, Movement::Retreat)
        } else if view.coins().sole_chance(self.bias[(5 + after.len() - before.len()) as usize]) {
            (&MOVE, Movement::Contract)
        } else {
            (&REJECT, Movement::Retreat)
        };
        Action::new(rule).moving(movement).set(RESTING)
    }
}

impl Algorithm for Compression {
    type Memory = Mobile;

    fn describe(&self) -> Description<Mobile> {
        let mut description = Description::<Mobile>::new("Compression")
            .state("mobile", Colour::Blue)
            .variable("may go on", |memory| Value::Bool(memory.may_go_on))
            .parameter("lambda", self.bias[6])
            .probe(Role::Perimeter, "perimeter", "", |system| Ok(system.perimeter() as f64))
            .endless()
            .rule(&TRY)
            .rule(&REFUSE)
            .rule(&MOVE)
            .rule(&REJECT);
        description.after_expanding = Some(look_around);
        let about = &mut description.about;
        about.connectivity = Connectivity::Proved;
        about.checkable = Checkable::NotPublicly(Error::value(
            "algorithm",
            "compression",
            "the program that `amoebot source compression` prints",
        ));
        about.without_objects = Some("its moves keep only the particles in one piece");
        description
    }

    fn start(&self, _: &Start) -> Mobile {
        RESTING
    }

    #[inline(always)]
    fn decide(&self, view: &View<Mobile>) -> Verdict<Mobile> {
        match (view.tail(), view.heading()) {
            (Some(tail), Some(forward)) => Ok(self.contract(view, &tail, forward)),
            _ => try_to_expand(view),
        }
    }
}

#[inline(always)]
fn try_to_expand(view: &View<Mobile>) -> Verdict<Mobile> {
    let port = Port::ZERO.clockwise(view.coins().sole_below(6) as u8);
    // Most turns end at this one node, which is far cheaper to look at than all six.
    if !view.is_empty_at(port) {
        Err(Wait::for_luck("the node it picks at random this time is taken"))
    } else if !expanded(&view.head()).is_empty() {
        Err(Wait::for_luck("a neighbour is expanded"))
    } else {
        Ok(Action::new(&TRY).expand(port))
    }
}

/// Sets the flag in the activation in which the particle expands.
fn look_around(view: &View<Mobile>) -> Mobile {
    Mobile {
        may_go_on: expanded(&view.head()).is_empty() && view.tail().is_some_and(|tail| expanded(&tail).is_empty()),
    }
}

/// The ports that lead to an expanded particle.
#[inline(always)]
fn expanded(end: &End<Mobile>) -> Ports {
    end.with_part(Part::Head) | end.with_part(Part::Tail)
}

/// The paper's Properties 1 and 2, for the neighbours of a and of b, where b is at port 0 of a.
#[inline(always)]
fn keeps_connected(a: Ports, b: Ports) -> bool {
    // The eight nodes around a and b, clockwise: ports 1 to 5 of a, then ports 5, 0 and 1 of b.
    let ring = a.bits() >> 1 | b.clockwise(1).bits() << 5;
    // These are the two nodes that touch both a and b.
    let shared = ring & 0b0001_0001;
    if shared == 0 {
        return a.arcs() == 1 && b.arcs() == 1;
    }
    // Every neighbour must be joined to a shared one along the ring, and none is more than three nodes from it.
    let spread = |reached: u8| (reached | reached.rotate_left(1) | reached.rotate_right(1)) & ring;
    spread(spread(spread(shared))) == ring
}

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
    fn state(&self) -> u8 {
        0
    }

    fn turned(self, _sixths: u8) -> Mobile {
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::lattice::Node;

    #[test]
    fn the_two_properties_match_their_definition_in_every_neighbourhood() {
        let a = Node::ORIGIN;
        let b = Node::new(1, 0);
        let mut ring: Vec<Node> = [a.neighbours(), b.neighbours()].concat();
        ring.sort();
        ring.dedup();
        ring.retain(|&node| node != a && node != b);
        let reach = |from: &[Node], within: &[Node]| {
            let grow = |reached: Vec<Node>| {
                within.iter().copied().filter(|n| reached.iter().any(|r| r.distance(*n) <= 1)).collect()
            };
            (0..8).fold(from.to_vec(), |reached, _| grow(reached)).len() == within.len()
        };
        for bits in 0..256 {
            let all: Vec<Node> = (0..8).filter(|i| bits >> i & 1 == 1).map(|i| ring[i]).collect();
            let beside =
                |node: Node, of: &[Node]| of.iter().copied().filter(|n| n.distance(node) == 1).collect::<Vec<_>>();
            let shared = beside(a, &beside(b, &all));
            let one_arc = |node| !beside(node, &all).is_empty() && reach(&beside(node, &all)[..1], &beside(node, &all));
            let expected = if shared.is_empty() { one_arc(a) && one_arc(b) } else { reach(&shared, &all) };
            let ports = |node: Node| Ports::from_members(node.neighbours().map(|n| all.contains(&n)));
            assert_eq!(keeps_connected(ports(a), ports(b)), expected, "{all:?}");
        }
    }
}
