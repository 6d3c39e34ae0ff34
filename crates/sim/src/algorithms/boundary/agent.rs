//! The memory of the boundary election: agents and their tokens.

use crate::algorithms::election::{CANDIDATE, OUTSIDE_THE_FOREST};
use crate::algorithms::formation::{Formation, Forming, INACTIVE};
use crate::model::description::Show;
use crate::model::memory::{Memory, Value};
use crate::model::ports::Port;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Elector {
    /// It has not looked round yet.
    Fresh,
    /// One agent for each arc of empty nodes around the particle.
    Agents([Option<Agent>; 3]),
    Forming(Formation),
}

/// A particle's place on one boundary cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Agent {
    pub predecessor: Port,
    pub successor: Port,
    pub role: Role,
    /// This agent's share of the vector along its segment, each part -1, 0 or 1.
    pub digits: [i8; 2],
    /// Segments do not overlap and each has one token, so an agent never holds two.
    pub token: Option<Token>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// It holds the coin of its token's present trip.
    Candidate(Coin),
    /// It only passes tokens.
    Relay,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Coin {
    Heads,
    Tails,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Token {
    /// On its way to the next candidate. It has counted the agent that holds it.
    Out(Probe),
    /// On its way home.
    Back(Finding),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Probe {
    pub coin: Coin,
    /// The first trip of a measurement writes the digits; later ones halve what is there.
    pub first_trip: bool,
    /// The turns so far in sixths, clockwise, modulo [`TURNS`].
    pub turning: u8,
    /// What halving has left over so far.
    pub carry: [i8; 2],
    /// Whether it has left a digit other than 0 behind.
    pub digits_remain: bool,
}

/// Large enough to tell a full clockwise turn, 6, from a full counter-clockwise one, 18.
pub(crate) const TURNS: u8 = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Finding {
    NotAlone,
    /// The vector was even and is now halved: measure again.
    Undecided,
    AloneOutside,
    AloneInside,
}

impl Elector {
    pub fn agents(&self) -> impl Iterator<Item = Agent> + use<> {
        let agents = if let Elector::Agents(agents) = *self { agents } else { [None; 3] };
        agents.into_iter().flatten()
    }

    /// With `agent` in place of the one that has the same predecessor.
    pub fn with(self, agent: Agent) -> Elector {
        let Elector::Agents(agents) = self else { return self };
        Elector::Agents(agents.map(|old| old.map(|old| if old.predecessor == agent.predecessor { agent } else { old })))
    }
}

impl Memory for Elector {
    fn state(&self) -> u8 {
        match self {
            Elector::Forming(formation) => formation.state(),
            Elector::Agents(_) if self.agents().all(|agent| agent.role == Role::Relay) => INACTIVE,
            Elector::Agents(_) | Elector::Fresh => CANDIDATE,
        }
    }

    fn turned(self, sixths: u8) -> Elector {
        let turn = |agent: Agent| Agent {
            predecessor: agent.predecessor.clockwise(sixths),
            successor: agent.successor.clockwise(sixths),
            ..agent
        };
        match self {
            Elector::Fresh => self,
            Elector::Agents(agents) => Elector::Agents(agents.map(|agent| agent.map(turn))),
            Elector::Forming(formation) => Elector::Forming(formation.turned(sixths)),
        }
    }

    fn pointer(&self) -> Option<Port> {
        self.formation().pointer()
    }
}

impl From<Formation> for Elector {
    fn from(formation: Formation) -> Elector {
        Elector::Forming(formation)
    }
}

impl Forming for Elector {
    const NOT_JOINED: &[u8] = &OUTSIDE_THE_FOREST;

    #[inline]
    fn formation(self) -> Formation {
        match self {
            Elector::Forming(formation) => formation,
            Elector::Agents(_) | Elector::Fresh => Formation::Inactive,
        }
    }
}

impl Elector {
    pub fn show_agents(&self, show: Show) {
        for agent in self.agents() {
            let role = match agent.role {
                Role::Candidate(Coin::Heads) => "candidate, heads",
                Role::Candidate(Coin::Tails) => "candidate, tails",
                Role::Relay => "relay",
            };
            show("agent", Value::Text(role));
            show("successor", Value::Port(Some(agent.successor)));
            let token = agent.token.map(|token| match token {
                Token::Out(Probe { coin: Coin::Heads, .. }) => "outbound, heads",
                Token::Out(Probe { coin: Coin::Tails, .. }) => "outbound, tails",
                Token::Back(Finding::NotAlone) => "homebound: not alone",
                Token::Back(Finding::Undecided) => "homebound: measure again",
                Token::Back(Finding::AloneOutside) => "homebound: alone on the outside",
                Token::Back(Finding::AloneInside) => "homebound: alone in a hole",
            });
            if let Some(text) = token {
                show("token", Value::Text(text));
            }
        }
    }
}
