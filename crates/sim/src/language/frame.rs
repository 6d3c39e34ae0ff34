//! One evaluation under way: an activation, a start, or the observer's look at a particle.

use super::memory::Word;
use crate::model::coins::Coins;
use crate::model::description::Answer;
use crate::model::memory::Memory;
use crate::model::ports::{Port, Ports, Side};
use crate::model::system::view::{End, Neighbour, View};
use amoebot_language::diagnostic::Span;
use amoebot_language::limits::{LETS, SLOTS};
use amoebot_language::program::{NO_PORT, TAIL, Type};

/// A compiled expression. After a fault it goes on with a harmless value, and its caller stops.
pub(super) type Code = Box<dyn Fn(&mut Frame) -> f64 + Send + Sync>;

/// A set of ports, with a bit for each one's number in the language.
pub(super) type Mask = u16;
pub(super) const HEAD_PORTS: Mask = 0b11_1111;

pub(super) struct Frame<'f, 'v> {
    view: Option<&'f View<'v, Word>>,
    pub coins: &'f Coins<'v>,
    pub own: Word,
    pub heading: Option<Port>,
    ends: [Option<End<'v, Word>>; 2],
    /// The particle's 6 or 10 ports.
    pub ports: Mask,
    /// The ports at which a movement could change what was read.
    pub watched: Mask,
    slots: [f64; SLOTS],
    /// The first slot of the `let` being worked out.
    base: usize,
    lets: &'f [Code],
    known: u64,
    values: [f64; LETS],
    pub facts: &'f [Answer],
    pub fault: Option<Box<(Span, String)>>,
    /// For the debugger.
    pub shown: Vec<(Span, Type, f64)>,
}

impl<'f, 'v> Frame<'f, 'v> {
    /// Of a particle that sees nothing.
    #[inline(always)]
    pub fn blind(own: Word, coins: &'f Coins<'v>, lets: &'f [Code]) -> Frame<'f, 'v> {
        Frame {
            view: None,
            coins,
            own,
            heading: None,
            ends: [None; 2],
            ports: HEAD_PORTS,
            watched: 0,
            slots: [0.0; SLOTS],
            base: 0,
            lets,
            known: 0,
            values: [0.0; LETS],
            facts: &[],
            fault: None,
            shown: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn of(view: &'f View<'v, Word>, lets: &'f [Code]) -> Frame<'f, 'v> {
        let heading = view.heading();
        let ports = heading.map_or(HEAD_PORTS, |ahead| {
            let without = |inner: Port| HEAD_PORTS & !(1 << inner.number());
            without(ahead.opposite()) | without(ahead) << TAIL
        });
        let ends = [Some(view.head()), view.tail()];
        Frame { view: Some(view), heading, ends, ports, ..Frame::blind(view.memory(), view.coins(), lets) }
    }

    #[inline(always)]
    pub fn slot(&mut self, slot: u8) -> &mut f64 {
        &mut self.slots[(self.base + usize::from(slot)) % SLOTS]
    }

    /// The value of a `let`, which is worked out only once. The first `in_use` slots are left alone.
    pub fn named(&mut self, index: u8, in_use: u8) -> f64 {
        let (index, lets) = (usize::from(index), self.lets);
        if self.known >> index & 1 == 0 {
            self.base += usize::from(in_use);
            self.values[index] = lets[index](self);
            self.base -= usize::from(in_use);
            self.known |= 1 << index;
        }
        self.values[index]
    }

    /// Only the first fault counts.
    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, span: Span, why: &str) -> f64 {
        self.fault.get_or_insert_with(|| Box::new((span, why.into())));
        0.0
    }

    /// The ports of either end that `pick` picks. It does not note them as read.
    #[inline(always)]
    pub fn glance(&self, pick: impl Fn(&End<Word>) -> Ports) -> Mask {
        let of = |end: &Option<End<Word>>| end.as_ref().map_or(0, |end| Mask::from(pick(end).bits()));
        of(&self.ends[0]) | of(&self.ends[1]) << TAIL
    }

    /// Whether any particle in this state has ever moved. If none has, no movement can change who is in it.
    #[inline(always)]
    pub fn is_mobile(&self, state: u8) -> bool {
        self.view.is_some_and(|view| view.has_moved(state))
    }

    /// The other particle at a port, which is noted as read.
    #[inline(always)]
    pub fn neighbour(&mut self, port: u8) -> Option<Neighbour<'v, Word>> {
        self.watched |= 1 << port;
        let (side, direction) = split(port)?;
        self.ends[usize::from(side == Side::Tail)].as_ref()?.neighbour(direction)
    }

    /// The tail's port in the same direction. A contracted particle's head is also its tail.
    #[inline(always)]
    pub fn of_tail(&self, port: u8) -> u8 {
        if self.heading.is_some() { port | TAIL } else { port }
    }

    pub fn situation(&self) -> u32 {
        amoebot_language::program::situation(self.own.state(), self.heading.is_some())
    }
}

#[inline(always)]
pub(super) fn split(port: u8) -> Option<(Side, Port)> {
    (port != NO_PORT)
        .then(|| (if port & TAIL == 0 { Side::Head } else { Side::Tail }, Port::ZERO.clockwise(port % TAIL)))
}

#[inline(always)]
pub(super) fn number_of(port: Option<Port>) -> f64 {
    port.map_or(NO_PORT, Port::number).into()
}
