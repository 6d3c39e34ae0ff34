//! Operators, and `if`.

use super::types::StateName;
use crate::check::checker::Checker;
use crate::check::typed::Typed;
use crate::diagnostic::Span;
use crate::maths::Arithmetic;
use crate::program::{Expr, Operator, Type};
use crate::syntax::tree::{Node, NodeKind};

impl<'a> Checker<'_, 'a> {
    pub(super) fn operation(
        &mut self,
        operator: &str,
        operands: &[Node<'a>],
        state_name: StateName,
        span: Span,
    ) -> Typed {
        match operands {
            [operand] => self.unary(operator, operand, span),
            [left, right] => self.binary(operator, left, right, span),
            [condition, then, otherwise] => self.conditional(condition, then, otherwise, state_name),
            _ => unreachable!("the parser gives an operator one to three operands"),
        }
    }

    fn unary(&mut self, operator: &str, operand: &Node<'a>, span: Span) -> Typed {
        match operator {
            "points" => self.points_here(operand, span),
            "not" => {
                let condition = self.expect(operand, Type::Bool);
                Typed::apply(Operator::Not, [condition, Typed::implicit_zero()], Type::Bool, span)
            }
            _ => negated(self.expect(operand, Type::Number), span),
        }
    }

    fn binary(&mut self, operator: &str, left: &Node<'a>, right: &Node<'a>, span: Span) -> Typed {
        let arithmetic = |operator| (Operator::Arithmetic(operator), Type::Number, Type::Number);
        let comparison = |operator| (Operator::Arithmetic(operator), Type::Number, Type::Bool);
        let (operator, takes, gives) = match operator {
            // These take several types.
            "+" => return self.sum(Arithmetic::Add, left, right, span),
            "-" => return self.sum(Arithmetic::Subtract, left, right, span),
            "==" => return self.equality(Arithmetic::Equal, left, right, span),
            "!=" => return self.equality(Arithmetic::Unequal, left, right, span),

            "and" => (Operator::And, Type::Bool, Type::Bool),
            "or" => (Operator::Or, Type::Bool, Type::Bool),
            "*" => arithmetic(Arithmetic::Multiply),
            "/" => arithmetic(Arithmetic::Divide),
            "%" => arithmetic(Arithmetic::Remainder),
            "^" => arithmetic(Arithmetic::Power),
            "<" => comparison(Arithmetic::Less),
            "<=" => comparison(Arithmetic::AtMost),
            ">" => comparison(Arithmetic::Greater),
            // Only `>=` is left.
            _ => comparison(Arithmetic::AtLeast),
        };
        Typed::apply(operator, [self.expect(left, takes), self.expect(right, takes)], gives, span)
    }

    fn conditional(
        &mut self,
        condition: &Node<'a>,
        then: &Node<'a>,
        otherwise: &Node<'a>,
        state_name: StateName,
    ) -> Typed {
        let condition = self.expect(condition, Type::Bool);
        let mut first = self.expression(then, state_name);
        let mut second = self.expression(otherwise, state_name);
        // If the second branch is a state, the first is likely a state's bare name, and so the one to mend.
        if second.kind == Type::State {
            first = self.require(first, Type::State, then);
        } else {
            second = self.require(second, first.kind, otherwise);
        }
        let kind = if first.kind == second.kind { first.kind } else { Type::Unknown };
        Typed::compound([condition, first, second], kind, |parts| Expr::If(Box::new(parts)))
    }

    /// Checks `+` or `-`, which also turn a port and give the angle between two.
    fn sum(&mut self, sign: Arithmetic, left_node: &Node<'a>, right_node: &Node<'a>, span: Span) -> Typed {
        let left = self.infer(left_node);
        let right = self.infer(right_node);
        let is_minus = sign == Arithmetic::Subtract;
        match (left.kind, right.kind) {
            (Type::Unknown, _) | (_, Type::Unknown) => {
                Typed::apply(Operator::Arithmetic(sign), [left, right], Type::Unknown, span)
            }
            (Type::Port, Type::Port) if is_minus => Typed::apply(Operator::Angle, [left, right], Type::Number, span),
            (Type::Port, _) => {
                let sixths = self.require(right, Type::Number, right_node);
                let clockwise = if is_minus { negated(sixths, span) } else { sixths };
                Typed::apply(Operator::Turn, [left, clockwise], Type::Port, span)
            }
            (Type::Number, Type::Port) if !is_minus => self.error(span, "To turn a port, put it first, like `p + 1`."),
            _ => {
                let left = self.require(left, Type::Number, left_node);
                let right = self.require(right, Type::Number, right_node);
                Typed::apply(Operator::Arithmetic(sign), [left, right], Type::Number, span)
            }
        }
    }

    /// Checks `==` or `!=`, whose operands may have any type as long as it is the same.
    fn equality(&mut self, test: Arithmetic, left: &Node<'a>, right: &Node<'a>, span: Span) -> Typed {
        if self.state_named(left).is_some() && self.state_named(right).is_some() {
            let problem = "Two bare names of states cannot be compared: each could be a test or the state itself.";
            return self.error(span, format!("{problem} Compare one with `state` or `p.state`."));
        }
        // A state that is only compared with is not entered, even within the value of an assignment.
        let is_assigned = std::mem::take(&mut self.scope.is_assigned);
        // The operand whose type is clear is checked first, and decides the type of the other.
        let operands = if self.may_be_test_or_state(left) && !self.may_be_test_or_state(right) {
            let right = self.infer(right);
            [self.expect(left, right.kind), right]
        } else {
            let left = self.infer(left);
            let right = self.expect(right, left.kind);
            [left, right]
        };
        self.scope.is_assigned = is_assigned;
        Typed::apply(Operator::Arithmetic(test), operands, Type::Bool, span)
    }

    /// Whether the node is the bare name of a state, or an `if` with one as a branch.
    fn may_be_test_or_state(&self, node: &Node) -> bool {
        match &node.kind {
            NodeKind::Operator(operator, operands) if operator.text == "if" => {
                operands[1..].iter().any(|branch| self.may_be_test_or_state(branch))
            }
            _ => self.state_named(node).is_some(),
        }
    }
}

fn negated(number: Typed, span: Span) -> Typed {
    Typed::apply(Operator::Arithmetic(Arithmetic::Subtract), [Typed::implicit_zero(), number], Type::Number, span)
}
