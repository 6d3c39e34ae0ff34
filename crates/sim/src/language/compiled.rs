//! A program that is ready to run.

use super::actions::{Statement, act};
use super::describe::{describe, place_of};
use super::expressions::Compiler;
use super::frame::{Code, Frame};
use super::memory::{Place, Word, lay_out};
use crate::model::algorithm::{Algorithm, Start};
use crate::model::description::Description;
use crate::model::fault::Fault;
use crate::model::lattice::Node;
use crate::model::ports::Ports;
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Movement, Verdict, Wait};
use crate::model::system::view::View;
use amoebot_language::limits::RULES;
use amoebot_language::program::{ClauseKind, NO_PORT, Program, TAIL};
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, LazyLock};

/// What a program's steps carry as their `&'static Rule`: its first rule is `rule-1`, and so on. Programs come and go,
/// so their own words cannot be static.
pub(super) fn numbered_rule(index: usize) -> &'static Rule {
    static IDS: LazyLock<Vec<String>> = LazyLock::new(|| (1..=RULES).map(|number| format!("rule-{number}")).collect());
    static NUMBERED: LazyLock<Vec<Rule>> =
        LazyLock::new(|| IDS.iter().map(|id| Rule::new(id, "the clauses of this rule hold", "follow it")).collect());
    &NUMBERED[index]
}

/// Whether nodes form the shape of this name, given a width.
pub(crate) type Forms = fn(&str, &[Node], u8) -> bool;

pub(super) struct CompiledRule {
    pub handle: &'static Rule,
    pub gate: u32,
    pub clauses: Vec<(ClauseKind, Code)>,
    pub action: Vec<Statement>,
}

impl CompiledRule {
    /// The first clause that fails or makes a fault, if one does.
    #[inline(always)]
    pub fn failing(&self, frame: &mut Frame) -> Option<usize> {
        self.clauses.iter().position(|(kind, value)| {
            frame.shown.clear();
            let value = value(frame);
            if let ClauseKind::With(slot) | ClauseKind::Let(slot) = *kind {
                *frame.slot(slot) = value;
            }
            frame.fault.is_some()
                || match kind {
                    ClauseKind::When => value == 0.0,
                    ClauseKind::With(_) => value == f64::from(NO_PORT),
                    ClauseKind::Let(_) => false,
                }
        })
    }
}

impl Compiler<'_> {
    pub(super) fn rules(self, program: &Program) -> Vec<CompiledRule> {
        let rules = program.rules.iter().enumerate().map(|(index, rule)| {
            let clauses = &rule.clauses[if self.explains { 0 } else { rule.gated }..];
            CompiledRule {
                handle: numbered_rule(index),
                gate: rule.gate,
                clauses: clauses.iter().map(|clause| (clause.kind, self.expression(&clause.value))).collect(),
                action: self.statements(&rule.action, program),
            }
        });
        rules.collect()
    }
}

pub(super) struct Parts {
    pub program: Program,
    pub places: Vec<Place>,
    pub lets: Vec<Code>,
    pub forms: Forms,
    initial: Word,
    /// The lines of `start`, and then those of `seed`.
    start: Vec<Vec<Statement>>,
    rules: Vec<CompiledRule>,
}

/// The closures hold only constants, so a panic cannot leave one half changed.
#[derive(Clone)]
pub(crate) struct Compiled(Arc<AssertUnwindSafe<Parts>>);

impl Compiled {
    pub fn new(program: Program, forms: Forms) -> Compiled {
        let (places, initial) = lay_out(&program.variables);
        let compiler = Compiler { places: &places, explains: false };
        let lets = program.lets.iter().map(|it| compiler.expression(it)).collect();
        let start = program.start.iter().chain(&program.seed).map(|line| compiler.statements(line, &program)).collect();
        let rules = compiler.rules(&program);
        Compiled(Arc::new(AssertUnwindSafe(Parts { program, places, lets, forms, initial, start, rules })))
    }

    pub(super) fn parts(&self) -> &Parts {
        &self.0
    }

    pub fn program(&self) -> &Program {
        &self.parts().program
    }
}

impl Algorithm for Compiled {
    type Memory = Word;

    fn describe(&self) -> Description<Word> {
        describe(self)
    }

    fn start(&self, start: &Start) -> Word {
        let Parts { program, lets, initial, start: lines, .. } = self.parts();
        let lines = if start.is_seed() { lines } else { &lines[..program.start.len()] };
        if lines.is_empty() {
            return *initial;
        }
        let mut frame = Frame::blind(*initial, start.coins(), lets);
        for line in lines {
            let memory = act(line, numbered_rule(0), &mut frame).memory;
            if let Some((span, why)) = frame.fault.take().map(|fault| *fault) {
                start.fail(Fault { particle: 0, rule: None, why, place: Some(place_of(program, span)) });
                break;
            }
            frame.own = memory.unwrap_or(frame.own);
        }
        frame.own
    }

    #[inline(never)]
    fn decide(&self, view: &View<Word>) -> Verdict<Word> {
        let Parts { lets, rules, .. } = self.parts();
        let mut frame = Frame::of(view, lets);
        let situation = frame.situation();
        for rule in rules.iter().filter(|rule| rule.gate & situation != 0) {
            let action = rule.failing(&mut frame).is_none().then(|| act(&rule.action, rule.handle, &mut frame));
            if frame.fault.is_some() {
                return Ok(Action::new(rule.handle).moving(Movement::Fault));
            }
            if let Some(action) = action {
                return Ok(action);
            }
        }
        let watched = |shift: u8| Ports::from_bits((frame.watched >> shift) as u8);
        Err(Wait::watching("no rule fits", watched(0), watched(TAIL)))
    }
}
