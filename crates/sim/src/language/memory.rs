//! A program's memory, packed into one word.

use crate::model::memory::{Memory, Value};
use crate::model::ports::Port;
use amoebot_language::program::{NO_PORT, Type, Variable};

const PORT_BITS: u32 = 3;

/// The port variables come first, so that the memory can be turned without knowing the program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(Rust, packed(2))]
pub(crate) struct Word {
    pub bits: u64,
    pub state: u8,
    ports: u8,
}

impl Memory for Word {
    #[inline(always)]
    fn state(&self) -> u8 {
        self.state
    }

    #[inline]
    fn turned(mut self, sixths: u8) -> Word {
        for shift in (0..u32::from(self.ports)).map(|index| PORT_BITS * index) {
            let old = self.bits >> shift & 7;
            let new = old + if old == 0 { 0 } else { u64::from(sixths) };
            self.bits ^= (old ^ if new > 6 { new - 6 } else { new }) << shift;
        }
        self
    }

    #[inline(always)]
    fn pointer(&self) -> Option<Port> {
        let first = self.bits as u8 & 7;
        (self.ports > 0 && first > 0).then(|| Port::ZERO.clockwise(first - 1))
    }
}

/// Where a variable is in the word. It holds its value less `low`.
#[derive(Clone, Copy)]
pub(super) struct Place {
    shift: u32,
    mask: u64,
    pub low: i64,
    pub high: i64,
    pub kind: Type,
}

impl Place {
    /// A port's direction, or -1.
    #[inline(always)]
    fn raw(self, word: Word) -> i64 {
        (word.bits >> self.shift & self.mask) as i64 + self.low
    }

    #[inline(always)]
    pub fn get(self, word: Word) -> f64 {
        match self.raw(word) {
            -1 if self.kind == Type::Port => NO_PORT.into(),
            value => value as f64,
        }
    }

    /// `value` must be from `low` to `high`.
    #[inline(always)]
    pub fn set(self, word: &mut Word, value: i64) {
        word.bits = word.bits & !self.bits() | ((value - self.low) as u64) << self.shift;
    }

    pub fn bits(self) -> u64 {
        self.mask << self.shift
    }

    /// Whether it is the one that the grid knows at a glance.
    pub fn is_pointer(self) -> bool {
        self.kind == Type::Port && self.shift == 0
    }

    pub fn value(self, word: Word) -> Value {
        match (self.kind, self.raw(word)) {
            (Type::Bool, truth) => Value::Bool(truth == 1),
            (Type::Port, direction) => Value::Port((direction >= 0).then(|| Port::ZERO.clockwise(direction as u8))),
            (_, number) => Value::Number(number),
        }
    }
}

/// A port variable of this name is a particle's parent in traces and pictures.
pub(super) fn is_parent(variable: &Variable) -> bool {
    variable.kind == Type::Port && variable.name == "parent"
}

/// Each variable's place, and the memory that everyone starts with.
pub(super) fn lay_out(variables: &[Variable]) -> (Vec<Place>, Word) {
    let rank = |index: usize| (variables[index].kind != Type::Port, !is_parent(&variables[index]), index);
    let mut initial =
        Word { ports: variables.iter().filter(|it| it.kind == Type::Port).count() as u8, ..Word::default() };
    let places = variables.iter().enumerate().map(|(index, variable)| {
        let &Variable { kind, low, high, .. } = variable;
        let before: u32 =
            (0..variables.len()).filter(|&other| rank(other) < rank(index)).map(|it| variables[it].bits()).sum();
        // A variable with one value takes no bits, and may come after all 64.
        let place = Place { shift: before % 64, mask: (1 << variable.bits()) - 1, low, high, kind };
        place.set(&mut initial, if kind != Type::Port && (low..=high).contains(&0) { 0 } else { low });
        place
    });
    (places.collect(), initial)
}
