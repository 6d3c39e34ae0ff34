//! A particle's private ports.

use super::lattice::Direction;

/// One of the two nodes of an expanded particle. A contracted particle's head is also its tail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Head,
    Tail,
}

/// A direction as one particle counts it: clockwise from its own offset.
///
/// These are the six ports of a contracted particle. Each end of an expanded one has five of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Port(Direction);

impl Port {
    pub const ZERO: Port = Port(Direction::E);

    /// Where it faces on a particle with offset 0.
    #[inline]
    pub(crate) const fn stored_direction(self) -> Direction {
        self.0
    }

    /// All six, clockwise from port 0.
    pub fn all() -> impl Iterator<Item = Port> {
        Direction::ALL.into_iter().map(Port)
    }

    /// From 0 to 5.
    pub const fn number(self) -> u8 {
        self.0 as u8
    }

    #[inline]
    pub const fn clockwise(self, sixths: u8) -> Port {
        Port(self.0.turned(sixths))
    }

    #[inline]
    pub const fn counter_clockwise(self, sixths: u8) -> Port {
        Port(self.0.turned_back(sixths))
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
    pub(crate) const fn facing(direction: Direction, offset: Direction) -> Port {
        Port(direction).counter_clockwise(offset as u8)
    }

    /// Where this port faces on a particle whose port 0 faces `offset`.
    #[inline]
    pub(crate) const fn direction(self, offset: Direction) -> Direction {
        self.0.turned(offset as u8)
    }
}

/// A set of the ports around one node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ports(u8);

impl Ports {
    pub(crate) const NONE: Ports = Ports(0);
    pub(crate) const ALL: Ports = Ports(0b11_1111);

    #[inline]
    pub(crate) const fn only(port: Port) -> Ports {
        Ports(1 << port.number())
    }

    /// The port that faces `direction` at offset 0, which is how the system keeps sets of directions.
    #[inline]
    pub(crate) const fn towards(direction: Direction) -> Ports {
        Ports::only(Port(direction))
    }

    /// The set whose member `i` is `members[i]`.
    #[inline]
    pub(crate) fn from_members(members: [bool; 6]) -> Ports {
        let bit = |i: usize| u8::from(members[i]) << i;
        Ports(bit(0) | bit(1) | bit(2) | bit(3) | bit(4) | bit(5))
    }

    #[inline]
    pub(crate) const fn from_bits(bits: u8) -> Ports {
        Ports(bits & Ports::ALL.0)
    }

    #[inline]
    pub(crate) const fn bits(self) -> u8 {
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
    pub(crate) const fn clockwise(self, sixths: u8) -> Ports {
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
    pub(crate) fn gap_clockwise(self, from: Port) -> Port {
        let run = self.clockwise(6 - from.number()).0.trailing_ones();
        from.clockwise(run as u8)
    }

    /// The first port outside the set, scanning counter-clockwise from `from`; `from` itself if there is none.
    #[inline]
    pub(crate) fn gap_counter_clockwise(self, from: Port) -> Port {
        let run = (self.clockwise(5 - from.number()).0 << 2).leading_ones();
        from.counter_clockwise(run as u8)
    }

    /// The number of unbroken arcs with a gap at each end: 0 for no port and for all six.
    pub(crate) const fn arcs(self) -> u32 {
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
    fn any_number_of_sixths_is_taken_modulo_six() {
        for (port, sixths) in Port::all().flat_map(|port| (0..=255).map(move |sixths| (port, sixths))) {
            assert_eq!(port.clockwise(sixths).number(), (port.number() + sixths % 6) % 6);
            assert_eq!(port.clockwise(sixths).counter_clockwise(sixths), port);
        }
    }
}
