//! Expansion, contraction, handovers and writes.

use super::action::{Action, Movement, Write};
use super::cell::{Cell, Part};
use super::grid::Site;
use super::view::View;
use super::watch::Wake;
use super::{Configuration, System, translated};
use crate::model::coins::Coins;
use crate::model::lattice::Direction;
use crate::model::memory::Memory;
use crate::model::ports::{Port, Side};
use crate::model::random::Stream;

/// Why the model does not allow an action. The system is left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Illegal {
    NotContracted,
    NotExpanded,
    Taken,
    NothingToPush,
    NothingToPull,
    Nobody,
    TwoWrites,
    UnknownState,
    Unfinished,
}

impl Illegal {
    pub fn why(self) -> &'static str {
        match self {
            Illegal::NotContracted => "only a contracted particle can expand or push, and it is expanded",
            Illegal::NotExpanded => "only an expanded particle can contract, retreat or pull, and it is contracted",
            Illegal::Taken => "it cannot expand into a node that is not empty",
            Illegal::NothingToPush => "there is no expanded particle to push at that port",
            Illegal::NothingToPull => "there is no contracted particle to pull at that port",
            Illegal::Nobody => "it writes to a port with no other particle behind it",
            Illegal::TwoWrites => "it gives one neighbour two different memories",
            Illegal::UnknownState => "the new memory has a state that the algorithm does not describe",
            Illegal::Unfinished => "its action cannot be worked out",
        }
    }
}

/// What an action changed.
pub(crate) struct Effect {
    /// Expansions plus contractions.
    pub work: u8,
    /// The other particle of a handover, or else the first whose memory was written.
    pub partner: Option<u32>,
    /// The node that a contraction left empty.
    pub vacated: Option<Site>,
}

impl<M: Memory> System<M> {
    /// Calls `wake` for the partner and for every bystander that the action may enable.
    #[inline(always)]
    pub fn apply(&mut self, id: u32, action: &Action<M>, wake: Wake) -> Result<Effect, Illegal> {
        let offset = self.bodies[id as usize].offset;
        let (head, tail) = self.sites(id);
        self.written.clear();
        // A write to the one pulled goes with its move, which is the forest's commonest step.
        let carried = match action.write {
            Some(Write { side, port, memory })
                if action.movement == Movement::Pull(side, port) && action.more_writes.is_empty() =>
            {
                Some(memory)
            }
            Some(first) => self.note_writes(id, first, &action.more_writes).map(|()| None)?,
            None => None,
        };
        if action.memory.iter().chain(&carried).any(|memory| !self.knows(memory)) {
            return Err(Illegal::UnknownState);
        }
        let mut effect = Effect { work: 1, partner: None, vacated: None };
        match (action.movement, tail) {
            (Movement::Stay, _) => {
                self.rewrite(id, action.memory);
                self.wake_neighbours(id, wake);
                effect.work = 0;
            }
            (Movement::Expand(port), None) => {
                let direction = port.direction(offset);
                let to = self.grid.claim_step(head, direction);
                if self.grid[to].is_taken() {
                    return Err(Illegal::Taken);
                }
                self.wake_watchers(id, head, head, wake);
                self.wake_watchers_of_empty(to, wake);
                self.put(id, to, Some((direction.opposite(), head)), action.memory);
            }
            (Movement::Contract | Movement::Retreat, Some(tail)) => {
                let (kept, left) = if action.movement == Movement::Contract { (head, tail) } else { (tail, head) };
                self.wake_watchers(id, head, tail, wake);
                self.grid[left] = Cell::EMPTY;
                self.put(id, kept, None, action.memory);
                effect.vacated = Some(left);
            }
            (Movement::Push(port), None) => {
                let direction = port.direction(offset);
                let to = self.grid.step(head, direction);
                let other = self.grid[to].id().ok_or(Illegal::NothingToPush)?;
                let (other_head, Some(other_tail)) = self.sites(other) else { return Err(Illegal::NothingToPush) };
                self.wake_watchers(id, head, head, wake);
                self.wake_watchers(other, other_head, other_tail, wake);
                self.put(other, if to == other_tail { other_head } else { other_tail }, None, None);
                self.put(id, to, Some((direction.opposite(), head)), action.memory);
                (effect.work, effect.partner) = (2, Some(other));
            }
            (Movement::Pull(side, port), Some(tail)) => {
                let (kept, given) = if side == Side::Tail { (head, tail) } else { (tail, head) };
                let direction = port.direction(offset);
                let from = self.grid.step(given, direction);
                let cell = self.grid[from];
                let other = cell.id().filter(|_| cell.is(Part::Contracted)).ok_or(Illegal::NothingToPull)?;
                self.wake_watchers(id, head, tail, wake);
                self.wake_watchers(other, from, from, wake);
                self.put(id, kept, None, action.memory);
                let carried = carried.map(|memory| translated(memory, offset, self.bodies[other as usize].offset));
                self.put(other, given, Some((direction, from)), carried);
                (effect.work, effect.partner) = (2, Some(other));
            }
            (Movement::Fault, _) => return Err(Illegal::Unfinished),
            (Movement::Expand(_) | Movement::Push(_), Some(_)) => return Err(Illegal::NotContracted),
            (Movement::Contract | Movement::Retreat | Movement::Pull(..), None) => return Err(Illegal::NotExpanded),
        }
        effect.partner.into_iter().for_each(&mut *wake);
        if let Some(&(first, _)) = self.written.first() {
            self.make_writes(wake);
            effect.partner.get_or_insert(first);
        }
        Ok(effect)
    }

    /// Gives a particle that has just expanded the memory that it chooses on seeing its new neighbours. The result is
    /// as if its action had set that memory. `look_around` must draw no random number.
    #[inline(never)]
    pub fn finish_expansion(&mut self, id: u32, look_around: fn(&View<M>) -> M) {
        let memory = look_around(&self.view(id, Coins::new(Stream::ANY, id)));
        let (head, tail) = self.sites(id);
        self.put(id, head, self.bodies[id as usize].tail.zip(tail), Some(memory));
    }

    /// The other particle at a port.
    fn behind(&self, id: u32, side: Side, port: Port) -> Option<u32> {
        let (head, tail) = self.sites(id);
        let from = tail.filter(|_| side == Side::Tail).unwrap_or(head);
        self.grid[self.grid.step(from, port.direction(self.offset(id)))].id().filter(|&other| other != id)
    }

    /// A write's target, and the memory in the target's ports.
    fn aimed(&self, id: u32, write: &Write<M>) -> Option<(u32, M)> {
        let other = self.behind(id, write.side, write.port)?;
        Some((other, translated(write.memory, self.offset(id), self.offset(other))))
    }

    /// Whether an action without a move does anything. A write to nobody does: it is a fault.
    #[inline(always)]
    pub fn is_changed_by(&self, id: u32, action: &Action<M>) -> bool {
        let differs = |(id, memory): (u32, M)| self.bodies[id as usize].memory != memory;
        action.memory.is_some_and(|memory| differs((id, memory)))
            || action.writes().any(|write| self.aimed(id, write).is_none_or(differs))
    }

    /// Finds the targets before anything moves.
    #[inline(never)]
    fn note_writes(&mut self, id: u32, first: Write<M>, more: &[Write<M>]) -> Result<(), Illegal> {
        for write in std::iter::once(&first).chain(more) {
            let (other, memory) = self.aimed(id, write).ok_or(Illegal::Nobody)?;
            match self.written.iter().find(|earlier| earlier.0 == other) {
                _ if !self.knows(&memory) => return Err(Illegal::UnknownState),
                Some(earlier) if earlier.1 != memory => return Err(Illegal::TwoWrites),
                Some(_) => {}
                None => self.written.push((other, memory)),
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn make_writes(&mut self, wake: Wake) {
        for index in 0..self.written.len() {
            let (other, memory) = self.written[index];
            self.rewrite(other, Some(memory));
            self.wake_neighbours(other, wake);
            wake(other);
        }
    }

    /// Changes a particle's memory where it stands.
    #[inline(never)]
    fn rewrite(&mut self, id: u32, memory: Option<M>) {
        let (head, tail) = self.sites(id);
        self.place(id, head, self.bodies[id as usize].tail.zip(tail), memory);
    }

    #[inline(always)]
    fn put(&mut self, id: u32, head: Site, tail: Option<(Direction, Site)>, memory: Option<M>) {
        self.moved_states |= 1 << self.state(id) | memory.map_or(0, |memory| 1 << memory.state());
        self.place(id, head, tail, memory);
    }

    #[inline(always)]
    fn place(&mut self, id: u32, head: Site, tail: Option<(Direction, Site)>, memory: Option<M>) {
        let body = &mut self.bodies[id as usize];
        let (direction, tail) = tail.unzip();
        (body.head, body.tail) = (head, direction);
        if let Some(memory) = memory {
            self.watching_empty -= u32::from(std::mem::take(&mut body.watches_empty));
            self.counts[usize::from(body.memory.state())] -= 1;
            self.counts[usize::from(memory.state())] += 1;
            body.memory = memory;
        }
        self.stamp(id, head, tail);
    }
}
