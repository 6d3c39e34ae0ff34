//! The graph of all steps, once it is complete: cycles, ends, and the least and greatest work.
//!
//! An *end* is a state without steps. The *work* of a step is its number of movements, which is at most two.

use std::ops::Range;

#[derive(Default)]
pub(super) struct Graph {
    /// The edges of all states, in order of state. Each is its target times four, plus its work.
    /// The search stops before a target could need more than 30 bits.
    edges: Vec<u32>,
    /// For each state, the index after its last edge.
    edge_bounds: Vec<u32>,
}

/// One step from a state.
pub(super) struct Edge {
    pub target: usize,
    pub work: u32,
}

impl Edge {
    fn unpack(packed: u32) -> Edge {
        Edge { target: (packed >> 2) as usize, work: packed & 0b11 }
    }
}

#[derive(Debug, PartialEq)]
pub(super) struct Cycle {
    /// The state of the cycle that is nearest to a start.
    pub state: usize,
}

/// The work of the paths to an end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct WorkRange {
    pub least: u32,
    pub greatest: u32,
}

impl WorkRange {
    fn plus(self, work: u32) -> WorkRange {
        WorkRange { least: self.least + work, greatest: self.greatest + work }
    }

    fn union(self, other: WorkRange) -> WorkRange {
        WorkRange { least: self.least.min(other.least), greatest: self.greatest.max(other.greatest) }
    }
}

/// How far a depth-first walk has come with a state.
#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    OnPath,
    Done,
}

impl Graph {
    /// Adds the next state, with the target and the work of each of its steps.
    pub fn push(&mut self, steps: impl Iterator<Item = (usize, u8)>) {
        self.edges.extend(steps.map(|(target, work)| ((target as u32) << 2) | u32::from(work)));
        self.edge_bounds.push(self.edges.len() as u32);
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.edge_bounds.len()
    }

    pub fn bytes(&self) -> usize {
        size_of::<u32>() * (self.edges.len() + self.edge_bounds.len())
    }

    /// The indices of a state's edges among all that were pushed.
    pub fn edge_indices(&self, state: usize) -> Range<usize> {
        let start = if state == 0 { 0 } else { self.edge_bounds[state - 1] };
        start as usize..self.edge_bounds[state] as usize
    }

    pub fn edges(&self, state: usize) -> impl Iterator<Item = Edge> {
        self.edges[self.edge_indices(state)].iter().map(|&packed| Edge::unpack(packed))
    }

    /// The state that the edge at `index` leaves. Edges lie in order of state, so a binary search finds it.
    fn source_of(&self, index: u32) -> usize {
        self.edge_bounds.partition_point(|&bound| bound <= index)
    }

    /// Visits every state that the first `start_count` states lead to, each after all of its targets. A cycle makes
    /// that impossible.
    pub fn visit_targets_first(&self, start_count: usize, mut visit: impl FnMut(usize)) -> Result<(), Cycle> {
        let mut visits = vec![Visit::New; self.len()];
        let mut path = Vec::new();
        for start in 0..start_count {
            if visits[start] == Visit::New {
                path.push(start);
            }
            while let Some(&state) = path.last() {
                visits[state] = Visit::OnPath;
                match self.edges(state).map(|edge| edge.target).find(|&target| visits[target] != Visit::Done) {
                    Some(target) if visits[target] == Visit::OnPath => {
                        // States are numbered breadth first, so the least is the nearest to a start.
                        let cycle = path.into_iter().skip_while(|&state| state != target);
                        return Err(Cycle { state: cycle.min().unwrap_or(target) });
                    }
                    Some(target) => path.push(target),
                    None => {
                        visit(state);
                        visits[state] = Visit::Done;
                        path.pop();
                    }
                }
            }
        }
        Ok(())
    }

    /// The least and greatest work from the first `start_count` states to an end.
    pub fn work_range(&self, start_count: usize) -> Result<WorkRange, Cycle> {
        let mut ranges = vec![WorkRange::default(); self.len()];
        self.visit_targets_first(start_count, |state| {
            let by_each_edge = self.edges(state).map(|edge| ranges[edge.target].plus(edge.work));
            ranges[state] = by_each_edge.reduce(WorkRange::union).unwrap_or_default();
        })?;
        Ok(ranges[..start_count].iter().copied().reduce(WorkRange::union).unwrap_or_default())
    }

    /// The first state from which no path leads to an end. It is found by walking backwards from all the ends.
    pub fn state_without_an_end(&self) -> Option<usize> {
        // The edges that enter a state form a linked list of indices. That takes less memory than a vector for each.
        const NONE: u32 = u32::MAX;
        let mut first_entering = vec![NONE; self.len()];
        let mut next_entering = Vec::with_capacity(self.edges.len());
        for (index, &packed) in (0..).zip(&self.edges) {
            let target = Edge::unpack(packed).target;
            next_entering.push(first_entering[target]);
            first_entering[target] = index;
        }

        let mut can_end: Vec<bool> = (0..self.len()).map(|state| self.edge_indices(state).is_empty()).collect();
        let mut stack: Vec<usize> = (0..self.len()).filter(|&state| can_end[state]).collect();
        while let Some(state) = stack.pop() {
            let mut index = first_entering[state];
            while index != NONE {
                let source = self.source_of(index);
                if !can_end[source] {
                    can_end[source] = true;
                    stack.push(source);
                }
                index = next_entering[index as usize];
            }
        }
        can_end.iter().position(|&can| !can)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(states: &[&[(usize, u8)]]) -> Graph {
        let mut graph = Graph::default();
        for steps in states {
            graph.push(steps.iter().copied());
        }
        graph
    }

    #[test]
    fn finds_the_cheapest_and_dearest_paths() {
        assert_eq!(
            graph(&[&[(1, 2), (2, 1)], &[(2, 2)], &[(3, 0)], &[]]).work_range(1),
            Ok(WorkRange { least: 1, greatest: 4 })
        );
    }

    #[test]
    fn a_cycle_is_a_trap_only_without_a_way_out() {
        assert_eq!(graph(&[&[(1, 1)], &[(3, 1), (2, 1)], &[(1, 0)], &[]]).state_without_an_end(), None);
        assert_eq!(graph(&[&[(1, 1), (3, 0)], &[(2, 1)], &[(1, 0)], &[]]).state_without_an_end(), Some(1));
    }

    #[test]
    fn finds_a_cycle_even_beside_a_way_out() {
        assert_eq!(graph(&[&[(1, 1)], &[(3, 1), (2, 1)], &[(1, 0)], &[]]).work_range(1), Err(Cycle { state: 1 }));
    }
}
