//! Expressions as closures.

use super::frame::{Code, Frame, number_of, split};
use super::memory::{Place, Word};
use crate::model::ports::{Port, Side};
use crate::model::system::view::Neighbour;
use amoebot_language::diagnostic::Span;
use amoebot_language::maths::is_whole;
use amoebot_language::program::{Expr, Field, NO_PORT, Operator, TAIL, Type};

#[derive(Clone, Copy)]
pub(super) struct Compiler<'a> {
    pub places: &'a [Place],
    /// The code notes values for the debugger, and takes no short cuts.
    pub explains: bool,
}

pub(super) fn code(closure: impl Fn(&mut Frame) -> f64 + Send + Sync + 'static) -> Code {
    Box::new(closure)
}

impl Compiler<'_> {
    pub fn expression(self, expr: &Expr) -> Code {
        match *expr {
            Expr::Constant(value) => code(move |_| value),
            Expr::Slot(slot) => code(move |frame| *frame.slot(slot)),
            Expr::Let(index, in_use) => code(move |frame| frame.named(index, in_use)),
            Expr::Own(field) => self.own(field),
            Expr::Behind(ref port, field, span) => self.behind(self.expression(port), field, span),
            Expr::Apply(operator, ref operands, span) => {
                apply(operator, operands.each_ref().map(|it| self.expression(it)), span)
            }
            Expr::Scan(ref scan) => self.scan(scan),
            Expr::Bind(slot, ref parts) => {
                let [value, body] = parts.each_ref().map(|it| self.expression(it));
                code(move |frame| {
                    let value = value(frame);
                    *frame.slot(slot) = value;
                    body(frame)
                })
            }
            Expr::If(ref parts) => {
                let [condition, then, otherwise] = parts.each_ref().map(|it| self.expression(it));
                code(move |frame| if condition(frame) != 0.0 { then(frame) } else { otherwise(frame) })
            }
            Expr::Fact(index) => code(move |frame| match &frame.facts[usize::from(index)] {
                Ok(value) => *value,
                Err(why) => frame.fail(Span::default(), why),
            }),
            Expr::Shown(ref inner, kind, span) if self.explains => {
                // For a test of its own state, the state itself says more than "false".
                let (is_state, inner) = (matches!(**inner, Expr::Own(Field::In(_))), self.expression(inner));
                code(move |frame| {
                    let value = inner(frame);
                    frame.shown.push(if is_state {
                        (Span::default(), Type::State, frame.own.state.into())
                    } else {
                        (span, kind, value)
                    });
                    value
                })
            }
            Expr::Shown(ref inner, ..) => self.expression(inner),
        }
    }

    fn own(self, field: Field) -> Code {
        match field {
            Field::Variable(index) => {
                let place = self.places[usize::from(index)];
                code(move |frame| place.get(frame.own))
            }
            Field::In(state) => code(move |frame| (frame.own.state == state).into()),
            Field::State => code(|frame| frame.own.state.into()),
            Field::Heading => code(|frame| number_of(frame.heading)),
            _ => code(move |frame| (frame.heading.is_some() == (field == Field::Expanded)).into()),
        }
    }

    /// What reads a field of a neighbour, given the port's direction.
    pub fn reader(self, field: Field) -> impl Fn(&Neighbour<Word>, u8) -> f64 + use<> {
        let place = if let Field::Variable(index) | Field::PointsHere(index) = field {
            Some(self.places[usize::from(index)])
        } else {
            None
        };
        move |other, direction| match (field, place) {
            (Field::PointsHere(_), Some(place)) => {
                (other.side() == Side::Head && place.get(other.memory()) == f64::from((direction + 3) % 6)).into()
            }
            (_, Some(place)) => place.get(other.memory()),
            (Field::State, _) => other.state().into(),
            (Field::In(state), _) => (other.state() == state).into(),
            (Field::Heading, _) => number_of(other.heading()),
            (Field::Contracted, _) => other.heading().is_none().into(),
            (Field::Expanded, _) => other.heading().is_some().into(),
            (Field::Head, _) => (other.heading().is_some() && other.side() == Side::Head).into(),
            (Field::Tail, _) => (other.side() == Side::Tail).into(),
            _ => 1.0,
        }
    }

    fn behind(self, port: Code, field: Field, span: Span) -> Code {
        let kind = match field {
            Field::Variable(index) => self.places[usize::from(index)].kind,
            Field::State => Type::State,
            Field::Heading => Type::Port,
            Field::Empty | Field::Object => {
                return code(move |frame| {
                    let port = 1 << port(frame) as u8;
                    frame.watched |= port;
                    (frame.glance(|end| if field == Field::Empty { end.empty() } else { end.objects() }) & port != 0)
                        .into()
                });
            }
            _ => Type::Bool,
        };
        let read = self.reader(field);
        code(move |frame| {
            let port = port(frame) as u8;
            match (frame.neighbour(port), kind) {
                (Some(other), _) => read(&other, port % TAIL),
                (None, Type::Bool) => 0.0,
                (None, Type::Port) => NO_PORT.into(),
                (None, _) => {
                    frame.fail(span, "it reads a number or a state where no other particle is (ask `p.particle` first)")
                }
            }
        })
    }
}

/// `port` turned clockwise around its own end.
fn turned(frame: &mut Frame, port: u8, sixths: f64, span: Span) -> f64 {
    if !is_whole(sixths) || sixths.abs() > amoebot_language::limits::NUMBER {
        return frame.fail(span, "a port's number or turn is not a whole number up to 10^15");
    }
    let sixths = (sixths as i64).rem_euclid(6) as u8;
    split(port).map_or(NO_PORT, |(_, direction)| port & TAIL | direction.clockwise(sixths).number()).into()
}

fn apply(operator: Operator, [a, b]: [Code; 2], span: Span) -> Code {
    match operator {
        Operator::And => code(move |frame| if a(frame) != 0.0 { b(frame) } else { 0.0 }),
        Operator::Or => code(move |frame| if a(frame) != 0.0 { 1.0 } else { b(frame) }),
        Operator::Not => code(move |frame| 1.0 - a(frame)),
        Operator::Arithmetic(operator) => {
            code(move |frame| operator.of(a(frame), b(frame)).unwrap_or_else(|why| frame.fail(span, why)))
        }
        Operator::Chance => code(move |frame| frame.coins.chance(a(frame)).into()),
        Operator::Random => code(move |frame| match (a(frame), b(frame)) {
            (low, high) if is_whole(low) && is_whole(high) && (0.0..f64::from(u32::MAX)).contains(&(high - low)) => {
                low + f64::from(frame.coins.below((high - low) as u32 + 1))
            }
            _ => frame.fail(span, "random needs two whole numbers, the lesser first and less than 2^32 - 1 apart"),
        }),
        Operator::Port | Operator::Turn => code(move |frame| {
            let (port, sixths) = if operator == Operator::Port { (0, a(frame)) } else { (a(frame) as u8, b(frame)) };
            turned(frame, port, sixths, span)
        }),
        Operator::Head => code(move |frame| number_of(split(a(frame) as u8).map(|parts| parts.1))),
        Operator::Tail => code(move |frame| {
            let port = a(frame) as u8;
            frame.of_tail(port).into()
        }),
        Operator::Angle => code(move |frame| match split(a(frame) as u8).zip(split(b(frame) as u8)) {
            Some(((_, to), (_, from))) => Port::sixths_to(from, to).into(),
            None => frame.fail(span, "it takes the turn between two ports, of which one is none"),
        }),
    }
}
