//! Facts about a whole configuration, which no rule can see.

use crate::lattice::Ports;
use crate::system::grid::Site;
use crate::system::{Cell, Configuration, Part};
use crate::{Direction, State};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// The edges and triangles among the contracted particles and the tails.
fn edges_and_triangles(system: &dyn Configuration) -> (u64, u64) {
    let (grid, mut edges, mut triangles) = (system.grid(), 0, 0);
    for (head, tail) in (0..system.len()).map(|id| system.sites(id)) {
        let counts = |cell: Cell| cell.id().is_some() && !cell.is(Part::Head);
        let around = Ports::from_members(grid.around(tail.unwrap_or(head)).map(counts));
        edges += u64::from(around.len());
        triangles += u64::from((around & around.clockwise(1)).len());
    }
    (edges / 2, triangles / 3)
}

/// The boundary walks take each side of an edge that has no triangle.
pub(crate) fn perimeter(system: &dyn Configuration) -> u64 {
    let (edges, triangles) = edges_and_triangles(system);
    2 * edges - 3 * triangles
}

/// By Euler's formula, for a connected system of contracted particles.
pub(crate) fn holes(system: &dyn Configuration) -> u64 {
    let (edges, triangles) = edges_and_triangles(system);
    1 + edges - triangles - u64::from(system.len())
}

#[inline(never)]
fn neighbours(system: &dyn Configuration, id: u32) -> impl Iterator<Item = u32> {
    let (head, tail) = system.sites(id);
    std::iter::once(head).chain(tail).flat_map(|site| system.grid().around(site)).filter_map(Cell::id)
}

/// Whether a system that was connected still is, now that `vacated` is empty. The search is charged to `effort`.
pub(crate) fn stays_connected(system: &dyn Configuration, vacated: Site, effort: &mut u64) -> bool {
    let around = system.grid().around(vacated).map(Cell::id);
    if Ports::from_members(around.map(|id| id.is_some())).arcs() <= 1 {
        return true;
    }
    let mut queue: VecDeque<u32> = around.into_iter().flatten().take(1).collect();
    let mut reached: FxHashSet<u32> = queue.iter().copied().collect();
    while let Some(id) = queue.pop_front() {
        *effort = effort.saturating_sub(2);
        queue.extend(neighbours(system, id).filter(|&other| reached.insert(other)));
        if around.iter().flatten().all(|id| reached.contains(id)) {
            return true;
        }
    }
    false
}

/// The invariants of the paper's proof in one configuration. Each list names the particles that break one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// Connectivity: those not connected to the seed (or, without one, to particle 0).
    pub cut_off: Vec<u32>,
    /// Lemma 1: followers whose parent node holds no active or retired particle.
    pub orphans: Vec<u32>,
    /// Lemma 2, first half: those whose path in A(c) runs into a cycle.
    pub circling: Vec<u32>,
    /// Lemma 2, second half: inactive ones whose component touches no active or retired particle, though one exists.
    pub stranded: Vec<u32>,
    /// For each follower and root, the particle at the end of its path in A(c), which names its tree.
    pub trees: Vec<Option<u32>>,
}

impl Proof {
    pub fn connected(&self) -> bool {
        self.cut_off.is_empty()
    }

    pub fn lemma_1(&self) -> bool {
        self.orphans.is_empty()
    }

    pub fn lemma_2(&self) -> bool {
        self.circling.is_empty() && self.stranded.is_empty()
    }

    pub(crate) fn of(system: &dyn Configuration) -> Proof {
        let ids = || 0..system.len();
        let (states, parents): (Vec<State>, Vec<Option<u32>>) = ids().map(|id| state_and_parent(system, id)).unzip();
        let is = |id: u32, state: State| states[id as usize] == state;
        let awake = |id: u32| is(id, State::Follower) || is(id, State::Root) || is(id, State::Retired);
        let orphaned = |id: u32| is(id, State::Follower) && !parents[id as usize].is_some_and(awake);
        let trees = trees(&parents);
        let sources: Vec<u32> = ids().filter(|&id| awake(id)).collect();
        Proof {
            cut_off: unreached(system, vec![ids().find(|&id| is(id, State::Retired)).unwrap_or(0)]),
            orphans: ids().filter(|&id| orphaned(id)).collect(),
            circling: ids().filter(|&id| trees[id as usize].is_none()).collect(),
            stranded: if sources.is_empty() { Vec::new() } else { unreached(system, sources) },
            trees: ids()
                .map(|id| trees[id as usize].filter(|_| is(id, State::Follower) || is(id, State::Root)))
                .collect(),
        }
    }
}

fn state_and_parent(system: &dyn Configuration, id: u32) -> (State, Option<u32>) {
    let (particle, grid) = (system.particle(id), system.grid());
    let direction = particle.parent.and_then(|parent| Direction::between(particle.head, parent));
    (particle.state, direction.and_then(|direction| grid[grid.step(system.sites(id).0, direction)].id()))
}

/// The particles with no path to any of `stack`.
fn unreached(system: &dyn Configuration, mut stack: Vec<u32>) -> Vec<u32> {
    let mut reached = vec![false; system.len() as usize];
    stack.iter().for_each(|&id| reached[id as usize] = true);
    while let Some(id) = stack.pop() {
        stack.extend(neighbours(system, id).filter(|&other| !std::mem::replace(&mut reached[other as usize], true)));
    }
    (0..system.len()).filter(|&id| !reached[id as usize]).collect()
}

/// Where following `parents` ends, or `None` if it never does.
fn trees(parents: &[Option<u32>]) -> Vec<Option<u32>> {
    let (mut ends, mut seen, mut path) = (vec![None; parents.len()], vec![false; parents.len()], Vec::new());
    for mut at in 0..parents.len() {
        // Meeting the path under way finds no end recorded yet, which is the answer for a cycle.
        while !std::mem::replace(&mut seen[at], true) {
            path.push(at);
            match parents[at] {
                Some(parent) => at = parent as usize,
                None => ends[at] = Some(at as u32),
            }
        }
        let end = ends[at];
        path.drain(..).for_each(|member| ends[member] = end);
    }
    ends
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Node;
    use crate::algorithms::forest::Formation::{self, *};
    use crate::lattice::Port;
    use crate::system::{Placement, System};

    fn row(particles: &[(i32, Formation)]) -> Proof {
        let mut system = System::with_capacity(particles.len());
        for &(x, memory) in particles {
            system.add(Placement { head: Node::new(x, 0), tail: None, memory }, Direction::E);
        }
        Proof::of(&system)
    }

    const EAST: Formation = Follower { parent: Port::ZERO };
    const WEST: Formation = Follower { parent: Port::ZERO.opposite() };

    #[test]
    fn each_invariant_can_fail_and_names_the_culprits() {
        let sound = row(&[(0, Root), (1, WEST), (2, WEST), (3, Inactive)]);
        assert!(sound.connected() && sound.lemma_1() && sound.lemma_2());
        assert_eq!(sound.trees, [Some(0), Some(0), Some(0), None]);
        assert_eq!(row(&[(0, Root), (1, EAST)]).orphans, [1]);
        assert_eq!(row(&[(0, Root), (1, EAST), (2, Inactive)]).orphans, [1]);
        assert_eq!(row(&[(0, Root), (1, EAST), (2, WEST), (3, WEST)]).circling, [1, 2, 3]);
        let split = row(&[(0, Root), (2, Inactive), (4, Root)]);
        assert_eq!((split.cut_off, split.stranded), (vec![1, 2], vec![1]));
    }
}
