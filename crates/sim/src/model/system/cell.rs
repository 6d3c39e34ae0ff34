//! What the grid keeps at a node, packed so that a glance at a neighbourhood touches no particle.

use crate::lattice::{Port, Ports};
use crate::{Direction, State};

/// Which part of a particle is at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Contracted = 0,
    Head = 2,
    Tail = 3,
}

/// Bits 0–2: the state plus one, or 0 if empty. 3–4: the part. 5–7: the pointer plus one, or 0.
/// 8–31: the particle's id.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell(u32);

const STATE: u8 = 0b111;
const PART_SHIFT: u32 = 3;
const PART: u8 = 0b11 << PART_SHIFT;
const POINTER_SHIFT: u32 = 5;
const ID_SHIFT: u32 = 8;

impl Cell {
    pub const EMPTY: Cell = Cell(0);

    #[inline(always)]
    pub fn new(id: u32, state: State, part: Part, pointer: Option<Port>) -> Cell {
        let pointer = pointer.map_or(0, |port| u32::from(port.number()) + 1);
        Cell(id << ID_SHIFT | pointer << POINTER_SHIFT | (part as u32) << PART_SHIFT | (state as u32 + 1))
    }

    #[inline(always)]
    pub fn id(self) -> Option<u32> {
        (self.0 != 0).then_some(self.0 >> ID_SHIFT)
    }

    #[inline(always)]
    pub fn state(self) -> Option<State> {
        State::ALL.get(usize::from(self.0 as u8 & STATE).wrapping_sub(1)).copied()
    }

    #[inline(always)]
    pub fn is(self, part: Part) -> bool {
        self.0 as u8 & PART == (part as u8) << PART_SHIFT && self.0 != 0
    }
}

/// The low bytes of the six cells round a node, so that one test covers them all without a branch.
#[derive(Clone, Copy)]
pub(crate) struct Glance(u64);

const EACH_BYTE: u64 = 0x0101_0101_0101;

impl Glance {
    #[inline(always)]
    pub fn new(cells: [Cell; 6]) -> Glance {
        let byte = |i: usize| u64::from(cells[i].0 as u8) << (8 * i);
        Glance(byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5))
    }

    /// The bytes that are 0, among six that are all below 128.
    #[inline(always)]
    fn zeros(bytes: u64) -> Ports {
        let zero = !(bytes + EACH_BYTE * 0x7f) >> 7 & EACH_BYTE;
        // The product gathers the low bit of each byte in the top byte.
        Ports::from_bits((zero.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8)
    }

    #[inline(always)]
    fn matching(self, mask: u8, value: u8) -> Ports {
        Glance::zeros(self.0 & (EACH_BYTE * u64::from(mask)) ^ (EACH_BYTE * u64::from(value)))
    }

    #[inline(always)]
    pub fn empty(self) -> Ports {
        self.matching(STATE, 0)
    }

    #[inline(always)]
    pub fn in_state(self, state: State) -> Ports {
        self.matching(STATE, state as u8 + 1)
    }

    #[inline(always)]
    pub fn with_part(self, part: Part) -> Ports {
        let matching = self.matching(PART, (part as u8) << PART_SHIFT);
        if part == Part::Contracted { matching.without(self.empty()) } else { matching }
    }

    /// The cells in `state` whose pointer names the node in the middle.
    #[inline(always)]
    pub fn pointing_in(self, state: State) -> Ports {
        let inward = Direction::ALL.iter().fold(0, |all, &way| all | (way.opposite() as u64 + 1) << (8 * way as u32));
        let pointers = self.0 >> POINTER_SHIFT & (EACH_BYTE * 0b111);
        Glance::zeros(pointers ^ inward | self.0 & (EACH_BYTE * u64::from(STATE)) ^ (EACH_BYTE * (state as u64 + 1)))
    }
}
