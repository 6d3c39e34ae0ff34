//! Warnings about a program that is valid.

use crate::diagnostic::{Diagnostic, Span};
use crate::judge::{Judge, by_situation};
use crate::program::{
    ClauseKind, Expr, Fact, Field, Move, Program, Quantifier, Range, Scan, Statement, StatementKind, Symbol, situation,
};

pub(crate) fn warnings(program: &Program, symbols: &[Symbol]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut warn =
        |span: Span, message: String| warnings.push(Diagnostic { is_error: false, ..Diagnostic::error(span, message) });
    for symbol in symbols.iter().filter(|symbol| !symbol.is_used) {
        warn(symbol.span, format!("`{}` is never used.", symbol.name));
    }
    rules(program, &mut warn);
    each_expression(program, &mut |expr| match expr {
        Expr::Scan(scan) if scan.quantifier == Quantifier::All && fails_when_empty(program, scan) => {
            let advice = "To ask about particles alone, write `all(p: not p.particle or …)`, or use `no`.";
            warn(scan.span, format!("This is false wherever a port leads to an empty node. {advice}"));
        }
        _ => {}
    });
    warnings.retain(|warning| warning.span.layer == 0);
    warnings.sort_by_key(|warning| warning.span.from);
    warnings.dedup();
    warnings
}

fn rules(program: &Program, warn: &mut dyn FnMut(Span, String)) {
    const EXPANDED: u32 = 0xaaaa_aaaa;
    let states = (0..).zip(&program.states);
    let both = |index: u8| situation(index, false) | situation(index, true);
    let entered = states.clone().filter(|it| it.1.is_entered).fold(0, |all, it| all | both(it.0));
    // The situations in which each earlier rule is sure to fit.
    let mut taken: Vec<(&str, u32)> = Vec::new();
    for rule in &program.rules {
        let (mut may, mut sure) = (rule.gate, rule.gate);
        for clause in &rule.clauses {
            let (holds, fails) = match (clause.kind, clause.value.bare()) {
                (ClauseKind::When, condition) => by_situation(condition, &program.lets, program.states.len(), false),
                (ClauseKind::With(_), Expr::Scan(scan)) => {
                    (0, by_situation(&scan.body, &program.lets, program.states.len(), false).1)
                }
                _ => (u32::MAX, 0),
            };
            (may, sure) = (may & !fails, sure & holds);
        }
        let earlier = taken.iter().filter(|it| it.1 & may != 0);
        let why = if may == 0 {
            Some("its conditions cannot all hold at once".into())
        } else if may & entered == 0 {
            states
                .clone()
                .find(|it| may & both(it.0) != 0)
                .map(|it| format!("nothing ever puts a particle in the state `{}`", it.1.name))
        } else {
            let is_covered = may & !earlier.clone().fold(0, |all, it| all | it.1) == 0;
            earlier
                .clone()
                .next()
                .filter(|_| is_covered)
                .map(|it| format!("an earlier rule, such as `{}`, always fits first", it.0))
        };
        why.into_iter().for_each(|why| warn(rule.name_span, format!("This rule can never fit: {why}.")));
        for statement in rule.action.iter().filter(|_| may != 0) {
            match statement.kind {
                StatementKind::Move(Move::Expand | Move::Push, _) if may & !EXPANDED == 0 => {
                    warn(statement.span, "This is always a fault: the rule fits only expanded particles.".into());
                }
                StatementKind::Move(Move::Contract | Move::Retreat | Move::Pull, _) if may & EXPANDED == 0 => {
                    warn(statement.span, "This is always a fault: the rule fits only contracted particles.".into());
                }
                _ => {}
            }
        }
        taken.push((&rule.name, sure));
    }
}

/// Unless the condition speaks of empty nodes or of particles as such, which shows that its author has thought of it.
fn fails_when_empty(program: &Program, scan: &Scan) -> bool {
    let is_own_port = |port: &Expr| matches!(port.bare(), &Expr::Slot(slot) if slot == scan.slot);
    let given = |expr: &Expr| match *expr {
        Expr::Behind(ref port, field, _) if is_own_port(port) => match field {
            Field::Empty => Some(1.0),
            Field::Variable(index) if program.variables[usize::from(index)].kind != crate::program::Type::Bool => None,
            Field::State | Field::Heading => None,
            _ => Some(0.0),
        },
        _ => None,
    };
    let is_meant = match scan.body.bare() {
        Expr::Behind(_, Field::Particle | Field::Object, _) => true,
        other => {
            let mut asks_for_empty = false;
            visit(other, &mut |expr| asks_for_empty |= matches!(expr, Expr::Behind(_, Field::Empty, _)));
            asks_for_empty
        }
    };
    !is_meant && Judge::new(&program.lets, &given, false).value(&scan.body) == Some(0.0)
}

fn each_expression(program: &Program, each: &mut dyn FnMut(&Expr)) {
    let actions = program.rules.iter().map(|rule| &rule.action).chain(&program.start).chain(&program.seed);
    for Statement { kind, .. } in actions.flatten() {
        match kind {
            StatementKind::Assign { port, value, .. } => port.iter().chain([value]).for_each(|expr| visit(expr, each)),
            StatementKind::Move(_, port) => visit(port, each),
        }
    }
    let clauses = program.rules.iter().flat_map(|rule| &rule.clauses).map(|clause| &clause.value);
    let facts = program.observations.iter().flat_map(|line| &line.facts);
    let totals = facts.filter_map(|fact| if let Fact::Total(expr, _) = fact { Some(expr) } else { None });
    clauses.chain(totals).chain(&program.lets).for_each(|expr| visit(expr, each));
}

fn visit(expr: &Expr, each: &mut dyn FnMut(&Expr)) {
    each(expr);
    match expr {
        Expr::Bind(_, parts) | Expr::Apply(_, parts, _) => parts.iter().for_each(|part| visit(part, each)),
        Expr::If(parts) => parts.iter().for_each(|part| visit(part, each)),
        Expr::Behind(inner, ..) | Expr::Shown(inner, ..) => visit(inner, each),
        Expr::Scan(scan) => {
            if let Range::From(port, _) = &scan.range {
                visit(port, each);
            }
            visit(&scan.body, each);
        }
        _ => {}
    }
}
