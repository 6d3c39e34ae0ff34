//! Quantifiers over ports. As much of a condition as can be is asked of all ports at once, as a bit mask.

use super::expressions::{Compiler, code};
use super::frame::{Code, Frame, HEAD_PORTS, Mask};
use crate::model::ports::Ports;
use crate::model::system::cell::Part;
use amoebot_language::maths::Arithmetic;
use amoebot_language::program::{Expr, Field, NO_PORT, Operator, Quantifier, Range, Scan, TAIL, Type};

/// Gives those of the ports asked about for which a condition holds. It draws nothing and makes no fault.
type Filter = Box<dyn Fn(&mut Frame, Mask) -> Mask + Send + Sync>;

fn filter(closure: impl Fn(&mut Frame, Mask) -> Mask + Send + Sync + 'static) -> Filter {
    Box::new(closure)
}

fn members(mut mask: Mask) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let port = (mask != 0).then(|| mask.trailing_zeros() as u8)?;
        mask &= mask - 1;
        Some(port)
    })
}

/// A condition on a port: a filter for its first parts, and then the others, port by port.
struct Condition {
    slot: u8,
    filters: Vec<Filter>,
    rest: Vec<Code>,
}

impl Condition {
    #[inline(always)]
    fn candidates(&self, frame: &mut Frame, ports: Mask) -> Mask {
        self.filters.iter().fold(ports, |left, filter| if left == 0 { 0 } else { filter(frame, left) })
    }

    #[inline(always)]
    fn rest_holds(&self, frame: &mut Frame, port: u8) -> bool {
        *frame.slot(self.slot) = port.into();
        self.rest.iter().all(|part| part(frame) != 0.0)
    }

    #[inline(never)]
    fn first(&self, frame: &mut Frame, ports: Mask) -> u8 {
        members(self.candidates(frame, ports)).find(|&port| self.rest_holds(frame, port)).unwrap_or(NO_PORT)
    }

    #[inline(never)]
    fn every(&self, frame: &mut Frame, ports: Mask) -> Mask {
        let candidates = self.candidates(frame, ports);
        if self.rest.is_empty() {
            return candidates;
        }
        members(candidates).filter(|&port| self.rest_holds(frame, port)).fold(0, |all, port| all | 1 << port)
    }
}

/// The number of unbroken runs of `mask`, going around the particle.
fn arcs(frame: &Frame, mask: Mask) -> u32 {
    let end = |shift: u8| Ports::from_bits((mask >> shift) as u8);
    let (ring, length) = match frame.heading {
        None => (u32::from(mask), 6),
        // Clockwise, each end's five ports follow the edge to the other end.
        Some(ahead) => {
            let five = |shift, inner: u8| u32::from(end(shift).clockwise(5 - inner).bits());
            (five(0, ahead.opposite().number()) | five(TAIL, ahead.number()) << 5, 10)
        }
    };
    let turned = (ring << 1 | ring >> (length - 1)) & ((1 << length) - 1);
    let runs = (ring & !turned).count_ones();
    if runs == 0 { u32::from(ring != 0) } else { runs }
}

impl Compiler<'_> {
    pub(super) fn scan(self, scan: &Scan) -> Code {
        let (slot, quantifier, span) = (scan.slot, scan.quantifier, scan.span);
        let side = match &scan.range {
            Range::Everywhere => None,
            Range::Head => Some(false),
            Range::Tail => Some(true),
            Range::From(port, backwards) => return scan_from(self.expression(port), *backwards, self.condition(scan)),
        };
        let range = move |frame: &Frame| {
            side.map_or(frame.ports, |tail| frame.ports & HEAD_PORTS << if tail { frame.of_tail(0) } else { 0 })
        };
        if quantifier == Quantifier::Sum {
            let term = self.expression(&scan.body);
            return code(move |frame| {
                members(range(frame)).fold(0.0, |sum, port| {
                    *frame.slot(slot) = port.into();
                    Arithmetic::Add.of(sum, term(frame)).unwrap_or_else(|why| frame.fail(span, why))
                })
            });
        }
        let condition = self.condition(scan);
        match quantifier {
            Quantifier::First => code(move |frame| condition.first(frame, range(frame)).into()),
            Quantifier::Some | Quantifier::No => code(move |frame| {
                ((condition.first(frame, range(frame)) == NO_PORT) == (quantifier == Quantifier::No)).into()
            }),
            Quantifier::All => code(move |frame| {
                let candidates = condition.candidates(frame, range(frame));
                members(range(frame))
                    .all(|port| candidates >> port & 1 == 1 && condition.rest_holds(frame, port))
                    .into()
            }),
            _ => code(move |frame| match (condition.every(frame, range(frame)), quantifier) {
                (mask, Quantifier::Count) => mask.count_ones().into(),
                (mask, Quantifier::Arcs) => arcs(frame, mask).into(),
                (0, _) => NO_PORT.into(),
                (mask, _) => members(mask).nth(frame.coins.below(mask.count_ones()) as usize).unwrap_or(NO_PORT).into(),
            }),
        }
    }

    fn condition(self, scan: &Scan) -> Condition {
        let mut parts = Vec::new();
        scan.body.conjuncts(&mut parts);
        let filters: Vec<Filter> = parts.iter().map_while(|part| self.filter(part, scan.slot)).collect();
        let rest = parts[filters.len()..].iter().map(|part| self.expression(part)).collect();
        Condition { slot: scan.slot, filters, rest }
    }

    /// `None` if the condition has to be asked port by port.
    fn filter(self, condition: &Expr, slot: u8) -> Option<Filter> {
        match *condition.bare() {
            _ if self.explains => None,
            Expr::Behind(ref port, field, _) if matches!(*port.bare(), Expr::Slot(own) if own == slot) => {
                self.test(field)
            }
            Expr::Apply(operator @ (Operator::And | Operator::Or | Operator::Not), ref operands, _) => {
                let a = self.filter(&operands[0], slot)?;
                if operator == Operator::Not {
                    return Some(filter(move |frame, asked| asked & !a(frame, asked)));
                }
                let b = self.filter(&operands[1], slot)?;
                Some(filter(move |frame, asked| {
                    let first = a(frame, asked);
                    let (found, open) = if operator == Operator::And { (0, first) } else { (first, asked & !first) };
                    if open == 0 { found } else { found | b(frame, open) }
                }))
            }
            _ => None,
        }
    }

    /// The tests that the grid answers at a glance.
    fn test(self, field: Field) -> Option<Filter> {
        match field {
            Field::In(state) => Some(filter(move |frame, asked| {
                frame.watched |= if frame.is_mobile(state) { asked } else { 0 };
                asked & frame.glance(|end| end.in_state(state))
            })),
            Field::Object => Some(filter(|frame, asked| asked & frame.glance(|end| end.objects()))),
            Field::State | Field::Heading => None,
            Field::Variable(index) if self.places[usize::from(index)].kind != Type::Bool => None,
            Field::PointsHere(index) | Field::Variable(index) if !self.places[usize::from(index)].is_pointer() => {
                let read = self.reader(field);
                Some(filter(move |frame, asked| {
                    frame.watched |= asked;
                    let holds =
                        |&port: &u8| frame.neighbour(port).is_some_and(|other| read(&other, port % TAIL) != 0.0);
                    members(asked).filter(holds).fold(0, |all, port| all | 1 << port)
                }))
            }
            _ => Some(filter(move |frame, asked| {
                frame.watched |= asked;
                asked
                    & frame.glance(|end| match field {
                        Field::Empty => end.empty(),
                        Field::Particle => end.particles(),
                        Field::Contracted => end.with_part(Part::Contracted),
                        Field::Expanded => end.with_part(Part::Head) | end.with_part(Part::Tail),
                        Field::Head => end.with_part(Part::Head),
                        Field::Tail => end.with_part(Part::Tail),
                        _ => end.pointing_here(None),
                    })
            })),
        }
    }
}

/// The first port around one end, beginning at `from`.
fn scan_from(from: Code, backwards: bool, condition: Condition) -> Code {
    code(move |frame| {
        let from = from(frame) as u8;
        let candidates =
            if from == NO_PORT { 0 } else { condition.candidates(frame, frame.ports & HEAD_PORTS << (from & TAIL)) };
        let mut round = (0..6).map(|turn| (from & TAIL) + (from % TAIL + if backwards { 6 - turn } else { turn }) % 6);
        round.find(|&port| candidates >> port & 1 == 1 && condition.rest_holds(frame, port)).unwrap_or(NO_PORT).into()
    })
}
