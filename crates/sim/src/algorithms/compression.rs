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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Purpose, Stream};
    use crate::system::{Configuration, Placement, System};
    use crate::{Direction, Node};
    use std::collections::BTreeMap;

    #[test]
    fn the_move_rule_has_the_exact_stationary_distribution() {
        const MOVES: u64 = 3_000_000;
        let (lambda, chain, coins) = (2.5_f64, Compression::new(2.5), Stream::new(1, Purpose::Coins));
        let mut system = System::with_capacity(5);
        (0..5).for_each(|x| {
            system.add(Placement { head: Node::new(x, 0), tail: None, memory: RESTING }, Direction::ALL[x as usize])
        });
        let mut visits = BTreeMap::<[Node; 5], f64>::new();
        for tick in 0..MOVES {
            // One step of the Markov chain is one particle activated twice running.
            let id = below(coins.at(3 * tick), 5);
            if let Ok(expand) = chain.decide(&system.view(id, coins.fork(3 * tick + 1))) {
                system.apply(id, expand, &mut |_| ()).unwrap();
                system.rewrite(id, chain.after_expanding(&system.view(id, coins)), Direction::E);
                let contract = chain.decide(&system.view(id, coins.fork(3 * tick + 2))).unwrap();
                system.apply(id, contract, &mut |_| ()).unwrap();
            }
            let mut shape = [0, 1, 2, 3, 4].map(|id| system.particle(id).head);
            shape.sort();
            *visits.entry(shape.map(|node| Node::new(node.x - shape[0].x, node.y - shape[0].y))).or_default() += 1.0;
        }
        // There are 186 fixed polyhexes of five cells, and none has a hole.
        assert_eq!(visits.len(), 186);
        let edges =
            |shape: &[Node; 5]| shape.iter().flat_map(|a| shape.iter().filter(|b| a.distance(**b) == 1)).count() / 2;
        let weight = |shape| lambda.powi(edges(shape) as i32);
        let total: f64 = visits.keys().map(weight).sum();
        let distance: f64 =
            visits.iter().map(|(shape, count)| (count / MOVES as f64 - weight(shape) / total).abs() / 2.0).sum();
        assert!(distance < 0.015, "total variation distance {distance}");
    }

    #[test]
    fn the_two_properties_match_their_definition_in_every_neighbourhood() {
        let (a, b) = (Node::ORIGIN, Node::new(1, 0));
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
