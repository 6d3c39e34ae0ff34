//! A rule's statements as an [`Action`].

use super::expressions::Compiler;
use super::frame::{Code, Frame, split};
use super::memory::{Place, Word};
use crate::model::ports::{Port, Side};
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Movement};
use crate::model::system::view::Neighbour;
use amoebot_language::diagnostic::Span;
use amoebot_language::maths::is_whole;
use amoebot_language::program::{self, Field, Move, NO_PORT, Program, StatementKind, TAIL, Type};

pub(super) struct Assignment {
    /// To a neighbour, if there is a port.
    port: Option<Code>,
    /// `None` for the state.
    place: Option<Place>,
    name: String,
    value: Code,
    span: Span,
}

pub(super) enum Statement {
    Assign(Assignment),
    Move(Move, Code, Span),
}

/// The memory that an action is giving one neighbour.
struct Write<'v> {
    to: Neighbour<'v, Word>,
    through: (Side, Port),
    memory: Word,
    /// The bits assigned so far, and whether the state is.
    assigned: (u64, bool),
}

impl Compiler<'_> {
    pub(super) fn statements(self, statements: &[program::Statement], program: &Program) -> Vec<Statement> {
        let compile = |statement: &program::Statement| match &statement.kind {
            StatementKind::Move(movement, port) => Statement::Move(*movement, self.expression(port), statement.span),
            StatementKind::Assign { port, field, value } => {
                let variable = if let Field::Variable(index) = *field { Some(usize::from(index)) } else { None };
                Statement::Assign(Assignment {
                    port: port.as_ref().map(|port| self.expression(port)),
                    place: variable.map(|index| self.places[index]),
                    name: variable.map_or("state", |index| &program.variables[index].name).into(),
                    value: self.expression(value),
                    span: statement.span,
                })
            }
        };
        statements.iter().map(compile).collect()
    }
}

impl Assignment {
    #[inline(never)]
    fn store(&self, frame: &mut Frame, memory: &mut Word) {
        let value = (self.value)(frame);
        match self.place {
            None => memory.state = value as u8,
            Some(place) if place.kind == Type::Port && value as u8 == NO_PORT => place.set(memory, -1),
            Some(place) if is_whole(value) && (place.low..=place.high).contains(&(value as i64)) => {
                place.set(memory, value as i64)
            }
            Some(place) => self.refuse(frame, place, value),
        }
    }

    #[cold]
    fn refuse(&self, frame: &mut Frame, Place { kind, low, high, .. }: Place, value: f64) {
        let name = &self.name;
        let why = if kind == Type::Port && value as u8 & TAIL != 0 {
            format!("{name} cannot hold a port of the tail; for its direction, write head(…)")
        } else {
            format!("{name} cannot be {value}, since it holds the whole numbers from {low} to {high}")
        };
        frame.fail(self.span, &why);
    }

    #[inline(never)]
    fn write<'v>(&self, frame: &mut Frame<'_, 'v>, port: u8, writes: &mut Vec<Write<'v>>) {
        let Some((to, through)) = frame.neighbour(port).zip(split(port)) else {
            frame.fail(self.span, "it writes to a port with no other particle behind it");
            return;
        };
        let index = writes.iter().position(|earlier| earlier.to.is(&to)).unwrap_or_else(|| {
            writes.push(Write { memory: to.memory(), to, through, assigned: (0, false) });
            writes.len() - 1
        });
        let (write, bits) = (&mut writes[index], self.place.map_or(0, Place::bits));
        let before = write.memory;
        self.store(frame, &mut write.memory);
        if (before.bits ^ write.memory.bits) & write.assigned.0 != 0
            || (before.state != write.memory.state && write.assigned.1)
        {
            frame.fail(self.span, &format!("it gives one neighbour's {} two different values", self.name));
        }
        write.assigned = (write.assigned.0 | bits, write.assigned.1 || self.place.is_none());
    }
}

/// Every expression sees the frame's memory, which stays as it was. After a fault the action means nothing.
#[inline(always)]
pub(super) fn act(statements: &[Statement], rule: &'static Rule, frame: &mut Frame) -> Action<Word> {
    let (mut action, mut own, mut writes) = (Action::new(rule), frame.own, Vec::new());
    for statement in statements {
        match statement {
            Statement::Assign(assignment @ Assignment { port: None, .. }) => assignment.store(frame, &mut own),
            Statement::Assign(assignment @ Assignment { port: Some(port), .. }) => {
                let port = port(frame) as u8;
                assignment.write(frame, port, &mut writes);
            }
            Statement::Move(kind, port, span) => match (kind, split(port(frame) as u8)) {
                (Move::Contract, _) => action.movement = Movement::Contract,
                (Move::Retreat, _) => action.movement = Movement::Retreat,
                (Move::Expand, Some((_, port))) => action.movement = Movement::Expand(port),
                (Move::Push, Some((_, port))) => action.movement = Movement::Push(port),
                (Move::Pull, Some((side, port))) => action.movement = Movement::Pull(side, port),
                (_, None) => _ = frame.fail(*span, "the port of its move is none"),
            },
        }
    }
    action.memory = Some(own).filter(|&own| own != frame.own);
    let changes = writes.into_iter().filter(|write| write.memory != write.to.memory());
    changes.fold(action, |action, Write { through: (side, port), memory, .. }| action.write(side, port, memory))
}
