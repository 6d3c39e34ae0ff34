//! Expansion, contraction and handovers.

use super::grid::Site;
use super::watch::Wake;
use super::{Action, Cell, Configuration, Memory, Movement, Part, System};
use crate::Direction;

/// An action that the model does not allow. The system is left as it was.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Illegal;

/// What an action changed.
pub(crate) struct Effect {
    /// Expansions plus contractions.
    pub work: u8,
    /// The other particle of a handover, or the one whose flags were written.
    pub partner: Option<u32>,
    /// The node that a contraction left empty.
    pub vacated: Option<Site>,
}

impl<M: Memory> System<M> {
    /// Calls `wake` for the partner and for every bystander that the action may enable.
    #[inline(always)]
    pub fn apply(&mut self, id: u32, action: Action<M>, wake: Wake) -> Result<Effect, Illegal> {
        let offset = self.bodies[id as usize].offset;
        let (head, tail) = self.sites(id);
        let mut effect = Effect { work: 1, partner: None, vacated: None };
        match (action.movement, tail, action.write) {
            (Movement::Stay, _, write) => {
                if let Some((port, flags)) = write {
                    let cell = self.grid[self.grid.step(tail.unwrap_or(head), port.direction(offset))];
                    let other = cell.id().filter(|&other| other != id).ok_or(Illegal)?;
                    self.wake_neighbours(other, wake);
                    self.rewrite(other, Some(flags), offset);
                    effect.partner = Some(other);
                }
                self.wake_neighbours(id, wake);
                self.rewrite(id, action.memory, offset);
                effect.work = 0;
            }
            (Movement::Expand(port), None, None) => {
                let direction = port.direction(offset);
                let to = self.grid.claim_step(head, direction);
                if self.grid[to].id().is_some() {
                    return Err(Illegal);
                }
                self.wake_watchers(id, head, head, wake);
                self.wake_watchers_of_empty(to, wake);
                self.put(id, to, Some((direction.opposite(), head)), action.memory, offset);
            }
            (Movement::ContractIntoHead | Movement::ContractIntoTail, Some(tail), None) => {
                let forward = action.movement == Movement::ContractIntoHead;
                let (kept, left) = if forward { (head, tail) } else { (tail, head) };
                self.wake_watchers(id, head, tail, wake);
                self.grid[left] = Cell::EMPTY;
                self.put(id, kept, None, action.memory, offset);
                effect.vacated = Some(left);
            }
            (Movement::Push(port), None, None) => {
                let direction = port.direction(offset);
                let to = self.grid.step(head, direction);
                let other = self.grid[to].id().ok_or(Illegal)?;
                let (other_head, Some(other_tail)) = self.sites(other) else { return Err(Illegal) };
                self.wake_watchers(id, head, head, wake);
                self.wake_watchers(other, other_head, other_tail, wake);
                self.put(other, if to == other_tail { other_head } else { other_tail }, None, None, offset);
                self.put(id, to, Some((direction.opposite(), head)), action.memory, offset);
                (effect.work, effect.partner) = (2, Some(other));
            }
            (Movement::Pull(port), Some(tail), write) if write.is_none_or(|(target, _)| target == port) => {
                let direction = port.direction(offset);
                let from = self.grid.step(tail, direction);
                let other = self.grid[from].id().filter(|_| self.grid[from].is(Part::Contracted)).ok_or(Illegal)?;
                self.wake_watchers(id, head, tail, wake);
                self.wake_watchers(other, from, from, wake);
                self.put(id, head, None, action.memory, offset);
                self.put(other, tail, Some((direction, from)), write.map(|(_, flags)| flags), offset);
                (effect.work, effect.partner) = (2, Some(other));
            }
            _ => return Err(Illegal),
        }
        effect.partner.into_iter().for_each(wake);
        Ok(effect)
    }

    /// Changes a particle's memory, whose ports count from `offset`, where it stands.
    #[inline(never)]
    pub fn rewrite(&mut self, id: u32, memory: Option<M>, offset: Direction) {
        let (head, tail) = self.sites(id);
        self.put(id, head, self.bodies[id as usize].tail.zip(tail), memory, offset);
    }

    #[inline(always)]
    fn put(&mut self, id: u32, head: Site, tail: Option<(Direction, Site)>, memory: Option<M>, offset: Direction) {
        let body = &mut self.bodies[id as usize];
        let (direction, tail) = tail.unzip();
        (body.head, body.tail) = (head, direction);
        if let Some(memory) = memory {
            self.watching_empty -= u32::from(std::mem::take(&mut body.watches_empty));
            self.census.0[body.memory.state() as usize] -= 1;
            self.census.0[memory.state() as usize] += 1;
            body.memory = memory.turned(offset as u8);
        }
        self.stamp(id, head, tail);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Node;
    use crate::algorithms::forest::{CONTRACT, Formation};
    use crate::lattice::Port;
    use crate::system::Placement;

    #[test]
    fn illegal_actions_are_refused_and_change_nothing() {
        // Particle 0 is contracted at (0,0); 1 at (-1,0); 2 is expanded from (1,0) to (2,0).
        let mut system = System::with_capacity(3);
        for (x, tail) in [(0, None), (-1, None), (2, Some(Direction::W))] {
            system.add(Placement { head: Node::new(x, 0), tail, memory: Formation::Root }, Direction::E);
        }
        let snapshot = |system: &System<Formation>| [0, 1, 2].map(|id| system.particle(id));
        let before = snapshot(&system);
        let (east, west, north) = (Port::ZERO, Port::ZERO.opposite(), Port::ZERO.clockwise(5));
        let moving = |movement| Action::moving(&CONTRACT, movement);
        for (id, action) in [
            (0, moving(Movement::Expand(east))),
            (0, moving(Movement::Push(west))),
            (0, moving(Movement::Push(north))),
            (0, moving(Movement::Pull(east))),
            (0, moving(Movement::ContractIntoHead)),
            (2, moving(Movement::Expand(north))),
            (2, moving(Movement::Pull(north))),
            (2, moving(Movement::Pull(east))),
            (0, Action { write: Some((north, Formation::Inactive)), ..moving(Movement::Stay) }),
            (0, Action { write: Some((west, Formation::Inactive)), ..moving(Movement::Expand(north)) }),
        ] {
            assert_eq!(system.apply(id, action, &mut |_| ()).err(), Some(Illegal), "{action:?}");
            assert_eq!(snapshot(&system), before);
        }
        assert_eq!(system.apply(2, moving(Movement::Pull(west)), &mut |_| ()).unwrap().work, 2);
        assert_eq!((system.particle(0).head, system.particle(2).tail), (Node::new(1, 0), None));
    }
}
