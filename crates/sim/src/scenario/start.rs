//! Start configurations. Each is connected, has exactly the number asked for, and begins with the seed.

use super::drawing::Drawing;
use crate::model::lattice::{Direction, Node};
use crate::model::ports::Ports;
use crate::model::random::{Purpose, Stream, below, fraction};
use crate::model::system::grid::{Grid, Site};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Start {
    Blob,
    Line,
    Ring,
    Spiral,
    Tree,
    Drawn(Drawing),
}

impl Start {
    pub fn nodes(&self, count: u32, holes: f64, rng: u32) -> Vec<Node> {
        use Direction::*;
        match self {
            // A node that joins one arc of neighbours cannot close a hole.
            Start::Blob if holes == 0.0 => grow(count, rng, 0.0, |around| around.arcs() == 1),
            Start::Blob => grow(count, rng, holes, |_| true),
            Start::Tree => grow(count, rng, 0.0, |around| around.len() == 1),
            Start::Line => path(count, [(E, count)]),
            Start::Ring => ring(count),
            // HEX's spiral at twice the size, which leaves a lane between the arms.
            Start::Spiral => path(
                count,
                (1..)
                    .flat_map(|r| [(E, r), (NE, r - 1), (NW, r), (W, r), (SW, r), (SE, r)])
                    .map(|(way, r)| (way, 2 * r)),
            ),
            Start::Drawn(drawing) => drawing.nodes().to_vec(),
        }
    }
}

/// The first `count` nodes of a walk from the origin.
fn path(count: u32, legs: impl IntoIterator<Item = (Direction, u32)>) -> Vec<Node> {
    let mut steps = legs.into_iter().flat_map(|(direction, length)| (0..length).map(move |_| direction));
    std::iter::successors(Some(Node::ORIGIN), |node| Some(node.neighbour(steps.next()?))).take(count as usize).collect()
}

/// A hexagonal cycle with sides as even as they can be. Fewer than 6 make an arc, and 7 a ring of 6 with a stub.
fn ring(count: u32) -> Vec<Node> {
    use Direction::*;
    if count == 7 {
        return [ring(6), vec![Node::ORIGIN.neighbour(SW)]].concat();
    }
    // Opposite sides are equal, but for an odd count every other side is one longer.
    let (odd, count_closed) = (count.max(6) % 2, count.max(6));
    let half = (count_closed - 3 * odd) / 2;
    let (a, b, c) = (half.div_ceil(3), (half + 1) / 3, half / 3);
    path(count, [(E, a + odd), (NE, b), (NW, c + odd), (W, a), (SW, b + odd), (SE, c)])
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Plot {
    #[default]
    Free,
    /// In the frontier, or passed over.
    Listed,
    Taken,
}

/// Random growth: take any frontier node whose taken neighbours `fit`, or pass over it with probability `holes`.
/// If the frontier dies out, growth goes on at the node passed over last.
fn grow(count: u32, rng: u32, holes: f64, fits: fn(Ports) -> bool) -> Vec<Node> {
    let (stream, mut draws) = (Stream::new(rng, Purpose::Start), 0);
    let mut draw = || {
        draws += 1;
        stream.at(draws)
    };
    let mut grid: Grid<Plot> = Grid::new();
    let (mut frontier, mut passed): (Vec<Site>, Vec<Site>) = (Vec::new(), vec![grid.claim(Node::ORIGIN)]);
    let mut nodes = Vec::with_capacity(count as usize);
    while nodes.len() < count as usize {
        let site = if frontier.is_empty() {
            // Only with `holes` can the frontier die out, and then something was passed over.
            let Some(site) = passed.pop() else { break };
            site
        } else {
            let site = frontier.swap_remove(below(draw(), frontier.len() as u32) as usize);
            if !fits(Ports::from_members(grid.around(site).map(|plot| plot == Plot::Taken))) {
                grid[site] = Plot::Free;
                continue;
            }
            if fraction(draw()) < holes {
                passed.push(site);
                continue;
            }
            site
        };
        grid[site] = Plot::Taken;
        nodes.push(grid.node(site));
        for direction in Direction::ALL {
            let next = grid.claim_step(site, direction);
            if grid[next] == Plot::Free {
                grid[next] = Plot::Listed;
                frontier.push(next);
            }
        }
    }
    nodes
}
