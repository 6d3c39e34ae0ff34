//! The triangular lattice: nodes and global directions.

use serde::{Serialize, Serializer};
use std::fmt;

/// A node of the lattice. `x` runs east and `y` north-east.
///
/// ```text
///      (-1,1)   (0,1)
///  (-1,0)   (0,0)   (1,0)
///      (0,-1)   (1,-1)
/// ```
///
/// ```
/// use amoebot_sim::{Direction, Node};
/// assert_eq!(Node::ORIGIN.neighbour(Direction::SE), Node::new(1, -1));
/// assert_eq!(Node::new(2, -1).distance(Node::new(-1, 1)), 3);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node {
    pub x: i32,
    pub y: i32,
}

impl Node {
    pub const ORIGIN: Node = Node::new(0, 0);

    pub const fn new(x: i32, y: i32) -> Node {
        Node { x, y }
    }

    #[inline]
    pub const fn neighbour(self, direction: Direction) -> Node {
        let (dx, dy) = [(1, 0), (1, -1), (0, -1), (-1, 0), (-1, 1), (0, 1)][direction as usize];
        Node::new(self.x + dx, self.y + dy)
    }

    /// The six adjacent nodes, clockwise from east.
    pub fn neighbours(self) -> [Node; 6] {
        Direction::ALL.map(|direction| self.neighbour(direction))
    }

    /// The number of edges on a shortest path to `other`.
    pub fn distance(self, other: Node) -> u64 {
        let dx = i64::from(self.x) - i64::from(other.x);
        let dy = i64::from(self.y) - i64::from(other.y);
        (dx.unsigned_abs() + dy.unsigned_abs() + (dx + dy).unsigned_abs()) / 2
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.x, self.y].serialize(serializer)
    }
}

/// A global direction, clockwise on screen. No rule ever sees one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    E,
    SE,
    SW,
    W,
    NW,
    NE,
}

/// A table is quicker than a remainder. It is long enough for any `u8` of turns, so it needs no bounds check.
static TURNED: [Direction; 264] = {
    let mut table = [Direction::E; 264];
    let mut index = 0;
    while index < table.len() {
        table[index] = Direction::ALL[index % 6];
        index += 1;
    }
    table
};

impl Direction {
    pub const ALL: [Direction; 6] = {
        use Direction::*;
        [E, SE, SW, W, NW, NE]
    };

    /// Turned clockwise by `sixths` of a circle.
    #[inline]
    pub(crate) const fn turned(self, sixths: u8) -> Direction {
        TURNED[self as usize + sixths as usize]
    }

    #[inline]
    pub(crate) const fn turned_back(self, sixths: u8) -> Direction {
        TURNED[self as usize + TURNED.len() - 6 - sixths as usize]
    }

    /// The direction from `from` to `to`, if they are adjacent.
    pub(crate) fn between(from: Node, to: Node) -> Option<Direction> {
        Direction::ALL.into_iter().find(|&direction| from.neighbour(direction) == to)
    }

    #[inline]
    pub const fn opposite(self) -> Direction {
        self.turned(3)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn directions_run_clockwise_on_screen() {
        for direction in Direction::ALL {
            let a = Node::ORIGIN.neighbour(direction);
            let b = Node::ORIGIN.neighbour(direction.turned(1));
            assert_eq!(a.distance(b), 1);
            assert!(a.x * b.y - a.y * b.x < 0);
        }
    }
}
