//! What the grid keeps at a node, packed so that a glance at a neighbourhood touches no particle.

use crate::lattice::Ports;
use crate::{Direction, State};

/// Which part of a particle is at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Contracted = 0,
    Head = 2,
    Tail = 3,
}

/// Bits 0–2: the state plus one, or 0 if empty. 3–4: the part. 6–11: the directions watched. 12–31: the particle.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell(u32);

const STATE: u8 = 0b111;
const PART_SHIFT: u32 = 3;
const PART: u8 = 0b11 << PART_SHIFT;
const WATCH_SHIFT: u32 = 6;
const ID_SHIFT: u32 = 12;

impl Cell {
    pub const EMPTY: Cell = Cell(0);

    #[inline(always)]
    pub fn new(id: u32, state: State, part: Part) -> Cell {
        Cell(id << ID_SHIFT | (part as u32) << PART_SHIFT | (state as u32 + 1))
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
    pub fn part(self) -> Part {
        match (self.0 as u8 & PART) >> PART_SHIFT {
            2 => Part::Head,
            3 => Part::Tail,
            _ => Part::Contracted,
        }
    }

    #[inline(always)]
    pub fn watching(self, directions: Ports) -> Cell {
        Cell(self.0 & !(u32::from(Ports::ALL.bits()) << WATCH_SHIFT) | u32::from(directions.bits()) << WATCH_SHIFT)
    }

    /// Whether this cell, lying in `direction` from some node, watches that node.
    #[inline(always)]
    pub fn watches_from(self, direction: Direction) -> bool {
        self.0 >> (WATCH_SHIFT + direction.opposite() as u32) & 1 == 1
    }
}

/// The states and parts of six cells, a byte each, so that one test covers them all without a branch.
#[derive(Clone, Copy)]
pub(crate) struct Glance(u64);

const EACH_BYTE: u64 = 0x0101_0101_0101;

impl Glance {
    #[inline(always)]
    pub fn new(cells: [Cell; 6]) -> Glance {
        let byte = |i: usize| u64::from(cells[i].0 as u8) << (8 * i);
        Glance(byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5))
    }

    /// The cells whose bits under `mask` equal `value`.
    #[inline(always)]
    fn matching(self, mask: u8, value: u8) -> Ports {
        let difference = self.0 & (EACH_BYTE * u64::from(mask)) ^ (EACH_BYTE * u64::from(value));
        let equal = !(difference + EACH_BYTE * 0x7f) >> 7 & EACH_BYTE;
        // The product gathers the low bit of each byte in the top byte.
        Ports::from_bits((equal.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8)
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
        self.matching(PART, (part as u8) << PART_SHIFT).without(self.empty())
    }
}
