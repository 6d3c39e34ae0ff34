//! What can be told of an expression's value without running it.

use crate::program::{ClauseKind, Expr, Field, Operator, Rule, situation};

pub(crate) struct Judge<'a> {
    lets: &'a [Expr],
    /// What is taken as known.
    given: &'a dyn Fn(&Expr) -> Option<f64>,
    /// Give a value only if finding it at run time would read nothing else, draw nothing and make no fault.
    strict: bool,
    judged: Vec<Option<Option<f64>>>,
}

impl<'a> Judge<'a> {
    pub fn new(lets: &'a [Expr], given: &'a dyn Fn(&Expr) -> Option<f64>, strict: bool) -> Judge<'a> {
        Judge { lets, given, strict, judged: vec![None; lets.len()] }
    }

    pub fn value(&mut self, expr: &Expr) -> Option<f64> {
        match expr.bare() {
            &Expr::Constant(value) => Some(value),
            &Expr::Let(index, _) => {
                let index = usize::from(index);
                let value = self.judged[index].unwrap_or_else(|| self.value(&self.lets[index]));
                *self.judged[index].insert(value)
            }
            Expr::If(parts) => {
                let branch = if self.value(&parts[0])? != 0.0 { 1 } else { 2 };
                self.value(&parts[branch])
            }
            Expr::Apply(Operator::Not, operands, _) => Some(1.0 - self.value(&operands[0])?),
            Expr::Apply(operator @ (Operator::And | Operator::Or), operands, _) => {
                let decisive = f64::from(*operator == Operator::Or);
                match self.value(&operands[0]) {
                    Some(first) if first == decisive => Some(first),
                    Some(_) => self.value(&operands[1]),
                    None => self.value(&operands[1]).filter(|&second| second == decisive && !self.strict),
                }
            }
            Expr::Apply(Operator::Arithmetic(operator), operands, _) => {
                operator.of(self.value(&operands[0])?, self.value(&operands[1])?).ok()
            }
            other => (self.given)(other),
        }
    }
}

/// The situations in which a condition surely holds, and those in which it surely fails.
pub(crate) fn by_situation(condition: &Expr, lets: &[Expr], states: usize, strict: bool) -> (u32, u32) {
    let (mut holds, mut fails) = (0, 0);
    for (state, expanded) in (0..2 * states as u8).map(|index| (index / 2, index % 2 == 1)) {
        let given = |expr: &Expr| match *expr {
            Expr::Own(Field::State) => Some(state.into()),
            Expr::Own(Field::In(wanted)) => Some((state == wanted).into()),
            Expr::Own(Field::Contracted) => Some((!expanded).into()),
            Expr::Own(Field::Expanded) => Some(expanded.into()),
            _ => None,
        };
        match Judge::new(lets, &given, strict).value(condition) {
            Some(0.0) => fails |= situation(state, expanded),
            Some(_) => holds |= situation(state, expanded),
            None => {}
        }
    }
    (holds, fails)
}

/// Fills in the rule's `gated` and `gate`.
pub(crate) fn gate(rule: &mut Rule, lets: &[Expr], states: usize) {
    rule.gate = u32::MAX >> (32 - 2 * states);
    for clause in rule.clauses.iter().take_while(|clause| clause.kind == ClauseKind::When) {
        let (holds, fails) = by_situation(&clause.value, lets, states, true);
        let is_decided = rule.gate & !(holds | fails) == 0;
        rule.gate &= !fails;
        if !is_decided {
            break;
        }
        rule.gated += 1;
    }
}
