//! The graph of all steps, once it is complete: cycles, and the least and greatest work.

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
    /// With the least and greatest work from here to an end.
    Done(u16, u16),
}

impl Graph {
    /// Adds the next state, with the target and the work of each of its steps.
    pub fn push(&mut self, steps: impl Iterator<Item = (usize, u8)>) {
        self.edges.extend(steps.map(|(target, work)| (target as u32) << 2 | u32::from(work)));
        self.ends.push(self.edges.len() as u32);
    }

    fn steps(&self, state: usize) -> impl Iterator<Item = (usize, u16)> {
        let begin = state.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        self.edges[begin as usize..self.ends[state] as usize]
            .iter()
            .map(|edge| ((edge >> 2) as usize, (edge & 3) as u16))
    }

    /// The least and greatest work from the first `starts` states to an end, or else a state on a cycle.
    pub fn work_range(&self, starts: usize) -> Result<(u16, u16), usize> {
        let mut visits = vec![Visit::New; self.ends.len()];
        let widest = |a: (u16, u16), b: (u16, u16)| (a.0.min(b.0), a.1.max(b.1));
        let range = |visit: Visit, work: u16| match visit {
            Visit::Done(least, most) => Some((least + work, most + work)),
            _ => None,
        };
        for start in 0..starts {
            let mut path = vec![start];
            while let Some(&state) = path.last() {
                visits[state] = Visit::Open;
                match self.steps(state).find(|&(target, _)| range(visits[target], 0).is_none()) {
                    Some((target, _)) if visits[target] == Visit::Open => return Err(target),
                    Some((target, _)) => path.push(target),
                    None => {
                        let onward = self.steps(state).filter_map(|(target, work)| range(visits[target], work));
                        let (least, most) = onward.reduce(widest).unwrap_or((0, 0));
                        visits[state] = Visit::Done(least, most);
                        path.pop();
                    }
                }
            }
        }
        Ok(visits[..starts].iter().filter_map(|&visit| range(visit, 0)).reduce(widest).unwrap_or((0, 0)))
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
    fn finds_a_cycle_even_beside_a_way_out() {
        assert_eq!(graph(&[&[(1, 1)], &[(3, 1), (2, 1)], &[(1, 0)], &[]]).work_range(1), Err(1));
    }
}
