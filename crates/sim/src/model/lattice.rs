//! The triangular lattice: nodes, global directions and a particle's private ports.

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

impl Direction {
    pub const ALL: [Direction; 6] = {
        use Direction::*;
        [E, SE, SW, W, NW, NE]
    };

    /// Turned clockwise by `sixths` of a circle.
    #[inline]
    pub(crate) const fn turned(self, sixths: u8) -> Direction {
        // A table is quicker than a remainder, and callers never turn by more than 10.
        const TURNED: [Direction; 16] = {
            let mut table = [Direction::E; 16];
            let mut index = 0;
            while index < 16 {
                table[index] = Direction::ALL[index % 6];
                index += 1;
            }
            table
        };
        debug_assert!(sixths <= 10);
        TURNED[(self as usize + sixths as usize) & 15]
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

/// A direction as one particle counts it: clockwise from its own offset.
///
/// These are the six ports of a contracted particle. Each end of an expanded one has five of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Port(Direction);

impl Port {
    pub const ZERO: Port = Port(Direction::E);

    /// The system keeps flags as a particle with offset 0 would; this reads one.
    #[inline]
    pub const fn stored_direction(self) -> Direction {
        self.0
    }

    pub fn all() -> impl Iterator<Item = Port> {
        Direction::ALL.into_iter().map(Port)
    }

    pub const fn number(self) -> u8 {
        self.0 as u8
    }

    #[inline]
    pub const fn clockwise(self, sixths: u8) -> Port {
        Port(self.0.turned(sixths))
    }

    #[inline]
    pub const fn counter_clockwise(self, sixths: u8) -> Port {
        self.clockwise(6 - sixths)
    }

    #[inline]
    pub const fn opposite(self) -> Port {
        self.clockwise(3)
    }

    /// How many sixths clockwise `other` lies from this port, 0 to 5.
    #[inline]
    pub const fn sixths_to(self, other: Port) -> u8 {
        other.counter_clockwise(self.number()).number()
    }

    /// The port that faces `direction` on a particle whose port 0 faces `offset`.
    #[inline]
    pub const fn facing(direction: Direction, offset: Direction) -> Port {
        Port(direction).counter_clockwise(offset as u8)
    }

    /// Where this port faces on a particle whose port 0 faces `offset`.
    #[inline]
    pub const fn direction(self, offset: Direction) -> Direction {
        self.0.turned(offset as u8)
    }
}

/// A set of the ports round one node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ports(u8);

impl Ports {
    pub const NONE: Ports = Ports(0);
    pub const ALL: Ports = Ports(0b11_1111);

    #[inline]
    pub const fn only(port: Port) -> Ports {
        Ports(1 << port.number())
    }

    /// The port that faces `direction` at offset 0, which is how the system keeps sets of directions.
    #[inline]
    pub const fn towards(direction: Direction) -> Ports {
        Ports::only(Port(direction))
    }

    /// The set whose member `i` is `members[i]`.
    #[inline]
    pub fn from_members(members: [bool; 6]) -> Ports {
        let bit = |i: usize| u8::from(members[i]) << i;
        Ports(bit(0) | bit(1) | bit(2) | bit(3) | bit(4) | bit(5))
    }

    #[inline]
    pub const fn from_bits(bits: u8) -> Ports {
        Ports(bits & Ports::ALL.0)
    }

    #[inline]
    pub const fn bits(self) -> u8 {
        self.0
    }

    #[inline]
    pub const fn contains(self, port: Port) -> bool {
        self.0 >> port.number() & 1 == 1
    }

    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub const fn len(self) -> u32 {
        self.0.count_ones()
    }

    #[inline]
    pub const fn without(self, other: Ports) -> Ports {
        Ports(self.0 & !other.0)
    }

    #[inline]
    pub const fn clockwise(self, sixths: u8) -> Ports {
        let twice = self.0 as u32 | (self.0 as u32) << 6;
        Ports((twice >> (6 - sixths)) as u8 & Ports::ALL.0)
    }

    /// The member with the lowest number.
    #[inline]
    pub fn first(self) -> Option<Port> {
        Direction::ALL.get(self.0.trailing_zeros() as usize).copied().map(Port)
    }

    /// The members in order of their numbers.
    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = Port> {
        std::iter::from_fn(move || {
            let port = self.first()?;
            self.0 &= self.0 - 1;
            Some(port)
        })
    }

    /// The first port outside the set, scanning clockwise from `from`; `from` itself if there is none.
    #[inline]
    pub fn gap_clockwise(self, from: Port) -> Port {
        let run = self.clockwise(6 - from.number()).0.trailing_ones();
        from.clockwise(run as u8)
    }

    /// The first port outside the set, scanning counter-clockwise from `from`; `from` itself if there is none.
    #[inline]
    pub fn gap_counter_clockwise(self, from: Port) -> Port {
        let run = (self.clockwise(5 - from.number()).0 << 2).leading_ones();
        from.counter_clockwise(run as u8)
    }

    /// The number of unbroken arcs with a gap at each end: 0 for no port and for all six.
    pub const fn arcs(self) -> u32 {
        self.without(self.clockwise(1)).len()
    }
}

impl std::ops::BitOr for Ports {
    type Output = Ports;

    #[inline]
    fn bitor(self, other: Ports) -> Ports {
        Ports(self.0 | other.0)
    }
}

impl std::ops::BitAnd for Ports {
    type Output = Ports;

    #[inline]
    fn bitand(self, other: Ports) -> Ports {
        Ports(self.0 & other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scans_agree_with_stepping_port_by_port() {
        for bits in 0..63 {
            let set = Ports(bits);
            for from in Port::all() {
                let gap = |turn: fn(Port, u8) -> Port| (0..6).map(|i| turn(from, i)).find(|&p| !set.contains(p));
                assert_eq!(Some(set.gap_clockwise(from)), gap(Port::clockwise));
                assert_eq!(Some(set.gap_counter_clockwise(from)), gap(Port::counter_clockwise));
            }
        }
    }

    #[test]
    fn directions_run_clockwise_on_screen() {
        for direction in Direction::ALL {
            let (a, b) = (Node::ORIGIN.neighbour(direction), Node::ORIGIN.neighbour(direction.turned(1)));
            assert_eq!(a.distance(b), 1);
            assert!(a.x * b.y - a.y * b.x < 0);
        }
    }
}
