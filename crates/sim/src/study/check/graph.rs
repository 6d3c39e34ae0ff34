//! The graph of all steps, once it is complete: cycles, ends, and the least and greatest work.

use std::ops::Range;

#[derive(Default)]
pub(super) struct Graph {
    /// A target's index times four, plus the step's work.
    edges: Vec<u32>,
    /// Where each state's edges end.
    ends: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    Done,
}

impl Graph {
    /// Adds the next state, with the target and the work of each of its steps.
    pub fn push(&mut self, steps: impl Iterator<Item = (usize, u8)>) {
        self.edges.extend(steps.map(|(target, work)| (target as u32) << 2 | u32::from(work)));
        self.ends.push(self.edges.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        size_of::<u32>() * (self.edges.len() + self.ends.len())
    }

    /// The places of a state's steps among all that were pushed.
    pub fn edges_of(&self, state: usize) -> Range<usize> {
        state.checked_sub(1).map_or(0, |previous| self.ends[previous] as usize)..self.ends[state] as usize
    }

    pub fn steps(&self, state: usize) -> impl Iterator<Item = (usize, u32)> {
        self.edges[self.edges_of(state)].iter().map(|edge| ((edge >> 2) as usize, edge & 3))
    }

    /// Visits all that the first `starts` states lead to, each after its targets. The error is a state on a cycle.
    pub fn backwards(&self, starts: usize, mut visit: impl FnMut(usize)) -> Result<(), usize> {
        let (mut visits, mut path) = (vec![Visit::New; self.len()], Vec::new());
        for start in 0..starts {
            path.extend((visits[start] == Visit::New).then_some(start));
            while let Some(&state) = path.last() {
                visits[state] = Visit::Open;
                match self.steps(state).find(|&(target, _)| visits[target] != Visit::Done) {
                    Some((target, _)) if visits[target] == Visit::Open => {
                        // States are numbered breadth first, so the least is the nearest to a start.
                        return Err(path.into_iter().skip_while(|&state| state != target).min().unwrap_or(target));
                    }
                    Some((target, _)) => path.push(target),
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

    /// The least and greatest work from the first `starts` states to an end, or else a state on a cycle.
    pub fn work_range(&self, starts: usize) -> Result<(u32, u32), usize> {
        let mut ranges = vec![(0, 0); self.len()];
        let widest = |a: (u32, u32), b: (u32, u32)| (a.0.min(b.0), a.1.max(b.1));
        self.backwards(starts, |state| {
            let onward = self.steps(state).map(|(target, work)| (ranges[target].0 + work, ranges[target].1 + work));
            ranges[state] = onward.reduce(widest).unwrap_or((0, 0));
        })?;
        Ok(ranges[..starts].iter().copied().reduce(widest).unwrap_or((0, 0)))
    }

    /// The first state from which no path leads to an end.
    pub fn without_an_end(&self) -> Option<usize> {
        // The edges that enter each state, as linked lists through the edges' places.
        let (mut latest, mut earlier) = (vec![u32::MAX; self.len()], Vec::with_capacity(self.edges.len()));
        for (place, edge) in (0..).zip(&self.edges) {
            earlier.push(std::mem::replace(&mut latest[(edge >> 2) as usize], place));
        }
        let mut can_end: Vec<bool> = (0..self.len()).map(|state| self.edges_of(state).is_empty()).collect();
        let mut stack: Vec<usize> = (0..self.len()).filter(|&state| can_end[state]).collect();
        while let Some(state) = stack.pop() {
            let is_edge = |place: &u32| *place != u32::MAX;
            let entering = std::iter::successors(Some(latest[state]).filter(is_edge), |&it| {
                Some(earlier[it as usize]).filter(is_edge)
            });
            let sources = entering.map(|place| self.ends.partition_point(|&end| end <= place));
            stack.extend(sources.filter(|&source| !std::mem::replace(&mut can_end[source], true)));
        }
        can_end.iter().position(|&can| !can)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(states: &[&[(usize, u8)]]) -> Graph {
        let mut graph = Graph::default();
        states.iter().for_each(|steps| graph.push(steps.iter().copied()));
        graph
    }

    #[test]
    fn finds_the_cheapest_and_dearest_paths() {
        assert_eq!(graph(&[&[(1, 2), (2, 1)], &[(2, 2)], &[(3, 0)], &[]]).work_range(1), Ok((1, 4)));
    }

    #[test]
    fn a_cycle_is_a_trap_only_without_a_way_out() {
        assert_eq!(graph(&[&[(1, 1)], &[(3, 1), (2, 1)], &[(1, 0)], &[]]).without_an_end(), None);
        assert_eq!(graph(&[&[(1, 1), (3, 0)], &[(2, 1)], &[(1, 0)], &[]]).without_an_end(), Some(1));
    }

    #[test]
    fn finds_a_cycle_even_beside_a_way_out() {
        assert_eq!(graph(&[&[(1, 1)], &[(3, 1), (2, 1)], &[(1, 0)], &[]]).work_range(1), Err(1));
    }
}
