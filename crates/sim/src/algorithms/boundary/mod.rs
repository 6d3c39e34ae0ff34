//! Leader election on the boundary cycles, for any connected start. docs/leader-election.md has the argument.
//!
//! Each candidate owns the segment up to the next candidate and sends one token along it and back, again and again.
//! A trip both duels with that candidate and measures whether it is the sender itself.

mod agent;
pub(crate) mod layer;

use super::election;
use super::forest::Forest;
use super::formation::{FOLLOWER, RETIRED, ROOT};
use crate::model::about::Checkable;
use crate::model::algorithm::{Algorithm, Start};
use crate::model::description::Description;
use crate::model::error::Error;
use crate::model::lattice::{Direction, Node};
use crate::model::ports::{Port, Ports, Side};
use crate::model::random::below;
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Verdict, Wait};
use crate::model::system::view::{End, View};
use agent::{Agent, Coin, Elector, Finding, Probe, Role, TURNS, Token};

#[derive(Clone, Copy)]
pub(crate) struct Boundary {
    pub forest: Forest,
}

impl Algorithm for Boundary {
    type Memory = Elector;

    fn describe(&self) -> Description<Elector> {
        let rules = [&SET_UP, &FORWARD, &TURN_BACK, &RETURN, &WITHDRAW, &LEAD, &INNER, &LAUNCH];
        let mut description =
            election::describe(self.forest, &rules).reading(Elector::show_agents).layer(layer::about(), layer::marks);
        let why = "The checker needs leader=given or leader=erosion: it does not explore the boundary election.";
        description.about.checkable = Checkable::No(Error::Input(why.into()));
        description
    }

    fn start(&self, _: &Start) -> Elector {
        Elector::Fresh
    }

    #[inline(never)]
    fn decide(&self, view: &View<Elector>) -> Verdict<Elector> {
        let me = view.memory();
        let ports = view.head();
        // Joining the forest comes first, so whoever still votes sees the neighbourhood it started with.
        let joined = ports.in_state(FOLLOWER) | ports.in_state(ROOT) | ports.in_state(RETIRED);
        if matches!(me, Elector::Forming(_)) || !joined.is_empty() {
            return self.forest.rules(view);
        }
        if me == Elector::Fresh {
            return Ok(self.set_up(ports.particles()));
        }
        let coin = if view.coins().bits() & 1 == 1 { Coin::Heads } else { Coin::Tails };
        let mut why = "it holds no token, and no neighbour has joined the forest";
        // Starting at a random agent keeps a busy one from starving the others.
        let skip = below(view.coins().bits(), 3) as usize;
        for agent in me.agents().skip(skip).chain(me.agents().take(skip)) {
            match agent.token.map(|token| self.handle(&ports, me, agent, token, coin)) {
                Some(Ok(action)) => return Ok(action),
                Some(Err(wait)) => why = wait.why,
                None => {}
            }
        }
        Err(Wait::because(why))
    }
}

impl Boundary {
    fn set_up(&self, occupied: Ports) -> Action<Elector> {
        if occupied.is_empty() {
            return Action::new(&LEAD).set(self.forest.seed().into());
        }
        let empty = Ports::ALL.without(occupied);
        let mut agents = occupied.iter().filter(|port| empty.contains(port.clockwise(1))).map(|predecessor| Agent {
            predecessor,
            successor: empty.gap_clockwise(predecessor.clockwise(1)),
            role: Role::Candidate(Coin::Tails),
            digits: [0; 2],
            token: Some(Token::Back(Finding::NotAlone)),
        });
        Action::new(&SET_UP).set(Elector::Agents(std::array::from_fn(|_| agents.next())))
    }

    fn handle(&self, ports: &End<Elector>, me: Elector, agent: Agent, token: Token, coin: Coin) -> Verdict<Elector> {
        let keep = |rule, agent| Ok(Action::new(rule).set(me.with(agent)));
        let pass = |rule, port, memory| {
            Ok(Action::new(rule).set(me.with(Agent { token: None, ..agent })).write(Side::Head, port, memory))
        };
        let withdrawn = Agent { role: Role::Relay, token: None, ..agent };
        match token {
            Token::Out(probe) => {
                let (memory, next) = agent_at(ports, agent.successor, |next| next.predecessor)?;
                match (next.role, probe.coin) {
                    (Role::Relay, _) => pass(&FORWARD, agent.successor, memory.with(visit(next, probe))),
                    (Role::Candidate(Coin::Tails), Coin::Heads) => {
                        Err(Wait::because("its token, heads, is waiting for the next candidate, tails, to withdraw"))
                    }
                    _ => keep(&TURN_BACK, Agent { token: Some(Token::Back(finding(probe))), ..agent }),
                }
            }
            Token::Back(finding) => {
                let (memory, previous) = agent_at(ports, agent.predecessor, |previous| previous.successor)?;
                let challenged = matches!(previous.token, Some(Token::Out(Probe { coin: Coin::Heads, .. })));
                match (agent.role, finding) {
                    (Role::Relay, _) => {
                        pass(&RETURN, agent.predecessor, memory.with(Agent { token: Some(token), ..previous }))
                    }
                    (Role::Candidate(Coin::Tails), _) if challenged => {
                        // The winner's segment grows, so its measurement must start afresh.
                        let winner = Agent { token: Some(Token::Back(Finding::NotAlone)), ..previous };
                        let action = Action::new(&WITHDRAW).set(me.with(withdrawn));
                        Ok(action.write(Side::Head, agent.predecessor, memory.with(winner)))
                    }
                    (_, Finding::AloneOutside) => Ok(Action::new(&LEAD).set(self.forest.seed().into())),
                    (_, Finding::AloneInside) => keep(&INNER, withdrawn),
                    _ => {
                        let first_trip = finding == Finding::NotAlone;
                        let probe = Probe { coin, first_trip, turning: 0, carry: [0; 2], digits_remain: false };
                        keep(&LAUNCH, visit(Agent { role: Role::Candidate(coin), ..agent }, probe))
                    }
                }
            }
        }
    }
}

/// The memory of the neighbour at `port`, and its agent whose `link` leads back here.
fn agent_at(ports: &End<Elector>, port: Port, link: fn(&Agent) -> Port) -> Result<(Elector, Agent), Wait> {
    let memory = ports.neighbour(port).map_or(Elector::Fresh, |neighbour| neighbour.memory());
    let agent = memory.agents().find(|agent| link(agent) == port.opposite());
    Ok((memory, agent.ok_or(Wait::because("its neighbour on the cycle has not set up its agents yet"))?))
}

/// Gives `agent` the outbound token, which adds the agent's turn and halves its digits into the carry.
fn visit(mut agent: Agent, mut probe: Probe) -> Agent {
    // Passing k empty nodes turns the cycle clockwise by k - 2 sixths.
    let empty_nodes = agent.predecessor.clockwise(1).sixths_to(agent.successor);
    probe.turning = (probe.turning + TURNS + empty_nodes - 2) % TURNS;
    if probe.first_trip {
        // The edge to the successor, on axes fixed by the edge that enters the segment.
        let edge = Node::ORIGIN.neighbour(Direction::ALL[usize::from(probe.turning) % Direction::ALL.len()]);
        agent.digits = [edge.x as i8, edge.y as i8];
    }
    for (digit, carry) in agent.digits.iter_mut().zip(&mut probe.carry) {
        let sum = *digit + *carry;
        *digit = sum / 2;
        *carry = sum % 2;
        probe.digits_remain |= *digit != 0;
    }
    Agent { token: Some(Token::Out(probe)), ..agent }
}

/// The segment is the whole cycle just if it makes one full turn and its vector is zero.
///
/// A carry shows an odd vector, which is not zero. With no carry and no digit left, it is zero.
fn finding(probe: Probe) -> Finding {
    match probe.turning {
        _ if probe.carry != [0; 2] => Finding::NotAlone,
        6 | 18 if probe.digits_remain => Finding::Undecided,
        6 => Finding::AloneOutside,
        18 => Finding::AloneInside,
        _ => Finding::NotAlone,
    }
}

static SET_UP: Rule = Rule {
    id: "set-up",
    who: "not yet set up",
    when: "I have a neighbour",
    then: "run one candidate agent for each boundary I touch",
    story: "looked round and set up one agent for each boundary that it touches.",
};

const OUTBOUND: &str = "agent with an outbound token";
const HOME: &str = "candidate whose token is home";

static FORWARD: Rule = Rule {
    id: "token-forward",
    who: OUTBOUND,
    when: "the next agent is no candidate",
    then: "pass the token on, adding up turns and displacement",
    story: "passed a token forward along the boundary.",
};

static TURN_BACK: Rule = Rule {
    id: "token-turn",
    who: OUTBOUND,
    when: "the next agent is a candidate, unless the token's coin shows heads and that agent's shows tails",
    then: "turn the token back with what it found",
    story: "held a token that had reached the next candidate, and turned it back.",
};

static RETURN: Rule = Rule {
    id: "token-return",
    who: "agent with a homebound token",
    when: "I am no candidate",
    then: "pass the token back",
    story: "passed a token back towards its candidate.",
};

static WITHDRAW: Rule = Rule {
    id: "withdraw",
    who: HOME,
    when: "my coin shows tails and a token whose coin shows heads waits behind me",
    then: "withdraw; turn that token back",
    story: "lost the toss to the candidate behind it and withdrew.",
};

static LEAD: Rule = Rule {
    id: "lead",
    who: HOME,
    when: "the token went once around, clockwise, back to me (or I have no neighbour at all)",
    then: "become the seed",
    story: "is the only candidate of the outer boundary, so it leads and became the seed.",
};

static INNER: Rule = Rule {
    id: "withdraw-inner",
    who: HOME,
    when: "the token went once around, counter-clockwise, back to me",
    then: "withdraw: this boundary is a hole's",
    story: "won its cycle, but the cycle runs around a hole, so it withdrew.",
};

static LAUNCH: Rule = Rule {
    id: "token-launch",
    who: HOME,
    when: "none of these holds",
    then: "toss a coin; send the token out with it",
    story: "tossed a coin and sent its token out.",
};
