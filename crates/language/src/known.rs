//! What can be known of an expression's value without running it.

use crate::program::{Expr, Operator};

/// How much must be certain before a value counts as known.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Certainty {
    /// The run would find this value without reading anything else, drawing a number or making a fault. So the value
    /// can take the place of the expression.
    Replaceable,
    /// The run would find this value if it finds any, as for `x and false`. That is enough for a warning.
    ValueOnly,
}

/// Evaluates expressions of which only some parts are known.
pub(crate) struct PartialEvaluator<'a> {
    lets: &'a [Expr],
    /// Gives the value of a part that is taken as known.
    given: &'a dyn Fn(&Expr) -> Option<f64>,
    certainty: Certainty,
    /// Each `let` is evaluated only once, since `let`s that use each other could otherwise take exponential time.
    let_values: Vec<LetValue>,
}

#[derive(Clone, Copy)]
enum LetValue {
    NotEvaluated,
    Evaluated(Option<f64>),
}

/// The value of an expression that is made of constants alone.
pub(crate) fn constant_value(expr: &Expr, lets: &[Expr]) -> Option<f64> {
    PartialEvaluator::new(lets, &|_| None, Certainty::Replaceable).value(expr)
}

impl<'a> PartialEvaluator<'a> {
    pub fn new(lets: &'a [Expr], given: &'a dyn Fn(&Expr) -> Option<f64>, certainty: Certainty) -> Self {
        PartialEvaluator { lets, given, certainty, let_values: vec![LetValue::NotEvaluated; lets.len()] }
    }

    /// Returns `None` if the value is not known.
    pub fn value(&mut self, expr: &Expr) -> Option<f64> {
        match expr.bare() {
            Expr::Constant(value) => Some(*value),
            Expr::Let(index, _) => self.let_value(usize::from(*index)),
            Expr::If(parts) => {
                let [condition, then, otherwise] = &**parts;
                if self.value(condition)? != 0.0 { self.value(then) } else { self.value(otherwise) }
            }
            Expr::Apply(Operator::Not, operands, _) => Some(1.0 - self.value(&operands[0])?),
            Expr::Apply(Operator::And, operands, _) => self.short_circuit(operands, 0.0),
            Expr::Apply(Operator::Or, operands, _) => self.short_circuit(operands, 1.0),
            Expr::Apply(Operator::Arithmetic(operator), operands, _) => {
                operator.of(self.value(&operands[0])?, self.value(&operands[1])?).ok()
            }
            other => (self.given)(other),
        }
    }

    fn let_value(&mut self, index: usize) -> Option<f64> {
        if let LetValue::Evaluated(value) = self.let_values[index] {
            return value;
        }
        let value = self.value(&self.lets[index]);
        self.let_values[index] = LetValue::Evaluated(value);
        value
    }

    /// Evaluates `and` or `or`. An operand with the value `decisive` settles the result.
    fn short_circuit(&mut self, [left, right]: &[Expr; 2], decisive: f64) -> Option<f64> {
        match self.value(left) {
            Some(value) if value == decisive => Some(decisive),
            Some(_) => self.value(right),
            None if self.certainty == Certainty::ValueOnly && self.value(right) == Some(decisive) => Some(decisive),
            None => None,
        }
    }
}
