//! A program's memory, packed into one word.

use crate::model::memory::{Memory, Value};
use crate::model::ports::Port;
use amoebot_language::program::{NO_PORT, Type, Variable};

/// A port variable takes three bits: 0 is none, and 1 to 6 are the directions.
const PORT_BITS: u32 = 3;
const PORT_MASK: u64 = (1 << PORT_BITS) - 1;

/// The value that [`BitField::set`] takes for a port variable that is none.
pub(super) const STORED_NONE: i64 = -1;

/// The memory of one particle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(Rust, packed(2))]
pub(crate) struct Word {
    /// All variables. Those that hold ports come first, so the memory can be turned without knowing the program.
    pub bits: u64,
    pub state: u8,
    port_variables: u8,
}

impl Memory for Word {
    #[inline(always)]
    fn state(&self) -> u8 {
        self.state
    }

    #[inline]
    fn turned(mut self, sixths: u8) -> Word {
        for index in 0..u32::from(self.port_variables) {
            let shift = PORT_BITS * index;
            let old = (self.bits >> shift) & PORT_MASK;
            let sum = if old == 0 { 0 } else { old + u64::from(sixths) };
            let new = if sum > 6 { sum - 6 } else { sum };
            self.bits ^= (old ^ new) << shift;
        }
        self
    }

    #[inline(always)]
    fn pointer(&self) -> Option<Port> {
        let first = (self.bits & PORT_MASK) as u8;
        if self.port_variables > 0 && first > 0 { Some(Port::ZERO.clockwise(first - 1)) } else { None }
    }
}

/// The bits of the word that hold one variable. They store how far its value lies above `low`.
#[derive(Clone, Copy)]
pub(super) struct BitField {
    shift: u32,
    mask: u64,
    pub low: i64,
    pub high: i64,
    pub kind: Type,
}

impl BitField {
    /// The number from `low` to `high` that was last set.
    #[inline(always)]
    fn stored(self, word: Word) -> i64 {
        ((word.bits >> self.shift) & self.mask) as i64 + self.low
    }

    /// The variable as a value of an expression.
    #[inline(always)]
    pub fn get(self, word: Word) -> f64 {
        match self.stored(word) {
            STORED_NONE if self.kind == Type::Port => NO_PORT.into(),
            value => value as f64,
        }
    }

    /// Stores a value, which must lie from `low` to `high`.
    #[inline(always)]
    pub fn set(self, word: &mut Word, value: i64) {
        let others = word.bits & !self.bits();
        word.bits = others | (((value - self.low) as u64) << self.shift);
    }

    /// A mask of the variable's bits within the word.
    pub fn bits(self) -> u64 {
        self.mask << self.shift
    }

    /// Whether this is the variable of [`Memory::pointer`], of which the grid keeps a copy.
    pub fn is_pointer(self) -> bool {
        self.kind == Type::Port && self.shift == 0
    }

    /// The variable as the rest of the simulator shows it.
    pub fn value(self, word: Word) -> Value {
        match (self.kind, self.stored(word)) {
            (Type::Bool, truth) => Value::Bool(truth == 1),
            (Type::Port, STORED_NONE) => Value::Port(None),
            (Type::Port, direction) => Value::Port(Some(Port::ZERO.clockwise(direction as u8))),
            (_, number) => Value::Number(number),
        }
    }
}

/// A port variable named `parent` is a particle's parent in traces and pictures.
pub(super) fn is_parent(variable: &Variable) -> bool {
    variable.kind == Type::Port && variable.name == "parent"
}

/// Gives each variable its bits. The result is in the order of `variables`.
pub(super) fn lay_out(variables: &[Variable]) -> Vec<BitField> {
    // The parent comes first, so that it is the pointer. The other ports follow, and then the rest.
    let rank = |index: usize| (variables[index].kind != Type::Port, !is_parent(&variables[index]), index);
    let mut bit_fields = Vec::new();
    for (index, variable) in variables.iter().enumerate() {
        let earlier = (0..variables.len()).filter(|&other| rank(other) < rank(index));
        let bits_before: u32 = earlier.map(|other| variables[other].bits()).sum();
        bit_fields.push(BitField {
            // A variable with only one value takes no bits, and may come after all 64.
            shift: bits_before % u64::BITS,
            mask: (1 << variable.bits()) - 1,
            low: variable.low,
            high: variable.high,
            kind: variable.kind,
        });
    }
    bit_fields
}

/// The memory of every particle before the program's `start` lines have run.
pub(super) fn initial_memory(variables: &[BitField]) -> Word {
    let port_variables = variables.iter().filter(|variable| variable.kind == Type::Port).count() as u8;
    let mut word = Word { port_variables, ..Word::default() };
    for variable in variables {
        let value = match variable.kind {
            Type::Port => STORED_NONE,
            _ if (variable.low..=variable.high).contains(&0) => 0,
            _ => variable.low,
        };
        variable.set(&mut word, value);
    }
    word
}
