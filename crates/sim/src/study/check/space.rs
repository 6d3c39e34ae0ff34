//! Configurations as numbers, and the steps between them by the production rules.

use crate::algorithms::Algorithm;
use crate::algorithms::forest::Formation;
use crate::random::{Purpose, Stream};
use crate::system::{Action, Configuration, Placement, System};
use crate::{Direction, Error, Node};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// A configuration of anonymous particles: the sorted numbers of their placements, then zeros.
pub(super) type Key = [u16; 8];

/// One step that a configuration allows.
pub(super) struct Move {
    pub by: u32,
    /// A bit for each offset under which the particle would make this step.
    pub offsets: u8,
    pub work: u8,
    pub to: Key,
    /// The particles' placements after the step, by id.
    pub labelled: Key,
}

pub(super) struct Space<A> {
    algorithm: A,
    particles: usize,
    placements: IndexSet<Placement<Formation>, FxBuildHasher>,
    system: System<Formation>,
}

impl<A: Algorithm<Memory = Formation>> Space<A> {
    pub fn new(algorithm: A, particles: u32) -> Space<A> {
        let particles = particles as usize;
        Space { algorithm, particles, placements: IndexSet::default(), system: System::with_capacity(particles) }
    }

    /// The start on `nodes`, labelled in their order.
    pub fn start(&mut self, nodes: &[Node]) -> Key {
        let mut key = Key::default();
        for (id, &head) in nodes.iter().enumerate() {
            key[id] = self.number(Placement { head, tail: None, memory: self.algorithm.initial(id == 0) });
        }
        key
    }

    pub fn anonymous(&self, mut key: Key) -> Key {
        key[..self.particles].sort_unstable();
        key
    }

    /// A few particles near the origin have only some thousands of placements.
    fn number(&mut self, placement: Placement<Formation>) -> u16 {
        u16::try_from(self.placements.insert_full(placement).0).expect("fewer than 65,536 placements")
    }

    pub fn load(&mut self, key: &Key) -> &System<Formation> {
        self.system.clear();
        for &number in &key[..self.particles] {
            self.system.add(self.placements[usize::from(number)], Direction::E);
        }
        &self.system
    }

    /// Every step of every particle under each of its six possible offsets.
    pub fn moves(&mut self, key: &Key) -> Result<Vec<Move>, Error> {
        let (coins, mut moves) = (Stream::new(0, Purpose::Coins), Vec::<Move>::new());
        self.load(key);
        let mut choices: Vec<(u32, Action<Formation>, u8)> = Vec::new();
        for id in 0..self.system.len() {
            for offset in Direction::ALL {
                self.system.set_offset(id, offset);
                let Ok(action) = self.algorithm.decide(&self.system.view(id, coins)) else { continue };
                let action = action.turned(offset as u8);
                match choices.iter_mut().find(|choice| choice.0 == id && choice.1 == action) {
                    Some(choice) => choice.2 |= 1 << offset as u8,
                    None => choices.push((id, action, 1 << offset as u8)),
                }
            }
        }
        for (by, action, offsets) in choices {
            self.load(key);
            let effect =
                self.system.apply(by, action, &mut |_| ()).map_err(|_| Error::Illegal { rule: action.rule.id })?;
            let mut labelled = *key;
            for id in std::iter::once(by).chain(effect.partner) {
                labelled[id as usize] = self.number(self.system.placement(id));
            }
            moves.push(Move { by, offsets, work: effect.work, to: self.anonymous(labelled), labelled });
        }
        Ok(moves)
    }
}
