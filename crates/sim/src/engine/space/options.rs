//! All that one particle could do in a turn, under every offset and every outcome of its draws.

use crate::model::algorithm::{Algorithm, decide_out_of_line};
use crate::model::coins::{Coins, Script};
use crate::model::lattice::Direction;
use crate::model::memory::Memory;
use crate::model::system::action::Action;
use crate::model::system::{Configuration, System};

/// The checker gives up if the draws of one activation have more combinations of outcomes than this.
pub(crate) const MOST_OUTCOMES: usize = 4096;

/// How a search treats the particles' private offsets.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Offsets {
    /// A particle may have any offset at every step. That admits every real run, and perhaps more.
    Free,
    /// The offsets are part of the configuration. That is exact, but takes up to six times the states for each particle.
    Fixed,
}

/// What a turn depends on besides the configuration.
#[derive(Clone, Copy, Default)]
pub(crate) struct Dependence {
    /// The particle makes a draw that has several outcomes.
    pub on_draws: bool,
    /// Some action is possible under one offset and not under another.
    pub action_on_offset: bool,
    /// The particle can act under one offset and not at all under another.
    pub ability_on_offset: bool,
}

impl Dependence {
    /// Afterwards it says what any of the turns that were added depends on.
    pub fn add(&mut self, other: Dependence) {
        self.on_draws |= other.on_draws;
        self.action_on_offset |= other.action_on_offset;
        self.ability_on_offset |= other.ability_on_offset;
    }
}

pub(super) struct Options<M> {
    /// Each different action, with its ports turned to offset 0.
    pub actions: Vec<Action<M>>,
    pub acts_under_every_offset: bool,
    /// If so, `actions` is not complete.
    pub has_too_many_outcomes: bool,
    pub dependence: Dependence,
}

impl<M: Memory> Options<M> {
    /// Tries out the particle's turn. It leaves the system as it was.
    pub fn of<A: Algorithm<Memory = M>>(
        algorithm: &A,
        system: &mut System<M>,
        id: u32,
        offsets: Offsets,
    ) -> Options<M> {
        let own_offset = system.offset(id);
        let offsets = match offsets {
            Offsets::Free => &Direction::ALL[..],
            Offsets::Fixed => &[own_offset],
        };
        let mut found = Found { actions: Vec::new(), allowed_by: Vec::new(), has_drawn: false };
        let is_complete = offsets.iter().all(|&offset| {
            system.set_offset(id, offset);
            found.try_every_outcome(algorithm, system, id)
        });
        system.set_offset(id, own_offset);

        let is_every_offset = |set: u8| set.count_ones() as usize == offsets.len();
        let able_under = found.allowed_by.iter().fold(0, |all, set| all | set);
        let dependence = Dependence {
            on_draws: found.has_drawn,
            action_on_offset: !found.allowed_by.iter().all(|&set| is_every_offset(set)),
            ability_on_offset: able_under != 0 && !is_every_offset(able_under),
        };
        // The cache keeps very many of these.
        found.actions.shrink_to_fit();
        Options {
            actions: found.actions,
            acts_under_every_offset: is_every_offset(able_under),
            has_too_many_outcomes: !is_complete,
            dependence,
        }
    }
}

/// The actions of one particle that have been found so far.
struct Found<M> {
    actions: Vec<Action<M>>,
    /// For each action, the set of the offsets that allow it, with a bit for each.
    allowed_by: Vec<u8>,
    has_drawn: bool,
}

impl<M: Memory> Found<M> {
    /// Adds what the particle can do under its present offset. Returns false if there are too many outcomes to try.
    fn try_every_outcome<A: Algorithm<Memory = M>>(&mut self, algorithm: &A, system: &System<M>, id: u32) -> bool {
        let offset = system.offset(id) as u8;
        let script = Script::default();
        for _ in 0..MOST_OUTCOMES {
            if let Ok(action) = decide_out_of_line(algorithm, system, id, Coins::scripted(&script)) {
                self.add(action.turned(offset), offset);
            }
            self.has_drawn |= script.was_read();
            if !script.advance() {
                return true;
            }
        }
        false
    }

    fn add(&mut self, action: Action<M>, offset: u8) {
        match self.actions.iter().position(|known| *known == action) {
            Some(index) => self.allowed_by[index] |= 1 << offset,
            None => {
                self.actions.push(action);
                self.allowed_by.push(1 << offset);
            }
        }
    }
}
