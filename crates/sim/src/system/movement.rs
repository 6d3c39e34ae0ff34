//! Expansion, contraction and handovers.

use super::grid::Site;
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
    touched: [Site; 4],
    touched_count: usize,
}

impl Effect {
    /// The nodes at which something changed.
    #[inline(always)]
    pub(super) fn sites(&self) -> &[Site] {
        &self.touched[..self.touched_count]
    }

    #[inline(always)]
    fn touch(&mut self, site: Site) {
        self.touched[self.touched_count & 3] = site;
        self.touched_count += 1;
    }
}

impl<M: Memory> System<M> {
    #[inline(always)]
    pub fn apply(&mut self, id: u32, action: &Action<M>) -> Result<Effect, Illegal> {
        let offset = self.bodies[id as usize].offset;
        let (head, tail) = self.sites(id);
        let written = match action.write {
            Some((port, flags)) => {
                let cell = self.grid[self.grid.step(tail.unwrap_or(head), port.direction(offset))];
                Some((cell.id().filter(|&other| other != id).ok_or(Illegal)?, flags))
            }
            None => None,
        };
        let mut effect = Effect { work: 1, partner: None, vacated: None, touched: [head; 4], touched_count: 1 };
        // A write reaches the partner of a pull, or any neighbour when nothing moves.
        match (action.movement, tail) {
            (Movement::Stay, _) => {
                effect.work = 0;
                effect.partner = written.map(|(other, _)| other);
                let (other_head, other_tail) = effect.partner.map(|other| self.sites(other)).unzip();
                [tail, other_head, other_tail.flatten()].into_iter().flatten().for_each(|site| effect.touch(site));
            }
            (Movement::Pull(port), Some(tail)) => {
                let direction = port.direction(offset);
                let from = self.grid.step(tail, direction);
                let other = self.grid[from].id().filter(|_| self.grid[from].part() == Part::Contracted);
                let other = other.filter(|&other| written.is_none_or(|(id, _)| id == other)).ok_or(Illegal)?;
                self.put(id, head, None);
                self.put(other, tail, Some((direction, from)));
                effect.touch(tail);
                effect.touch(from);
                (effect.work, effect.partner) = (2, Some(other));
            }
            _ if written.is_some() => return Err(Illegal),
            (Movement::Expand(port), None) => {
                let direction = port.direction(offset);
                let to = self.grid.claim_step(head, direction);
                if self.grid[to].id().is_some() {
                    return Err(Illegal);
                }
                self.put(id, to, Some((direction.opposite(), head)));
                effect.touch(to);
            }
            (Movement::Push(port), None) => {
                let direction = port.direction(offset);
                let to = self.grid.step(head, direction);
                let other = self.grid[to].id().ok_or(Illegal)?;
                let (other_head, Some(other_tail)) = self.sites(other) else { return Err(Illegal) };
                let kept = if to == other_tail { other_head } else { other_tail };
                self.put(other, kept, None);
                self.put(id, to, Some((direction.opposite(), head)));
                effect.touch(to);
                effect.touch(kept);
                (effect.work, effect.partner) = (2, Some(other));
            }
            (Movement::ContractIntoHead | Movement::ContractIntoTail, Some(tail)) => {
                let (kept, left) =
                    if action.movement == Movement::ContractIntoHead { (head, tail) } else { (tail, head) };
                self.grid[left] = Cell::EMPTY;
                self.put(id, kept, None);
                effect.touch(tail);
                effect.vacated = Some(left);
            }
            _ => return Err(Illegal),
        }
        if let Some(memory) = action.memory {
            self.remember(id, memory, offset);
        }
        if let Some((other, flags)) = written {
            self.remember(other, flags, offset);
        }
        Ok(effect)
    }

    /// Stores `memory`, whose ports count from `offset`.
    #[inline(always)]
    pub fn remember(&mut self, id: u32, memory: M, offset: Direction) {
        let body = &mut self.bodies[id as usize];
        let (before, after) = (body.memory.state(), memory.state());
        body.memory = memory.turned(offset as u8);
        if before != after {
            self.census.0[before as usize] -= 1;
            self.census.0[after as usize] += 1;
            let (head, tail) = self.sites(id);
            self.stamp(id, after, head, tail);
        }
    }

    #[inline(always)]
    fn put(&mut self, id: u32, head: Site, tail: Option<(Direction, Site)>) {
        let body = &mut self.bodies[id as usize];
        let (direction, tail) = tail.unzip();
        (body.head, body.tail) = (head, direction);
        let state = body.memory.state();
        self.stamp(id, state, head, tail);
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
            assert_eq!(system.apply(id, &action).err(), Some(Illegal), "{action:?}");
            assert_eq!(snapshot(&system), before);
        }
        assert_eq!(system.apply(2, &moving(Movement::Pull(west))).unwrap().work, 2);
        assert_eq!((system.particle(0).head, system.particle(2).tail), (Node::new(1, 0), None));
    }
}
