//! The types of expressions.

use super::{Checker, Need, Typed};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;
use crate::maths::Arithmetic;
use crate::program::{Expr, Field, Operator, Type};
use crate::syntax::expressions::too_deep;
use crate::syntax::tree::{Name, Node, NodeKind};

fn in_words(kind: Type) -> &'static str {
    match kind {
        Type::Bool => "a condition",
        Type::Number => "a number",
        Type::Port => "a port",
        _ => "a state",
    }
}

pub(super) fn apply(operator: Operator, operands: [Typed; 2], kind: Type, span: Span) -> Typed {
    Typed::over(operands, kind, |operands| Expr::Apply(operator, Box::new(operands), span))
}

pub(super) fn zero() -> Typed {
    let mut zero = Typed::new(Expr::Constant(0.0), Type::Number);
    zero.demands.cost = 0;
    zero
}

impl<'a> Checker<'_, 'a> {
    /// An expression that is no part of another, which is where its limits are checked.
    pub(super) fn whole(&mut self, node: &Node<'a>, wanted: Option<Type>) -> Typed {
        let value = match wanted {
            Some(kind) => self.expect(node, kind),
            None => self.check(node, false),
        };
        self.within_limits(value, node.span)
    }

    pub(super) fn within_limits(&mut self, value: Typed, span: Span) -> Typed {
        if value.demands.depth > limits::DEPTH {
            return self.report(too_deep(span));
        }
        if value.demands.slots.max(self.slots) > limits::SLOTS {
            return self.error(span, "Too many local names and arguments are in use at once here: the limit is 32.");
        }
        value
    }

    pub(super) fn expect(&mut self, node: &Node<'a>, wanted: Type) -> Typed {
        let value = self.check(node, wanted == Type::State);
        self.require(value, wanted, node)
    }

    fn require(&mut self, value: Typed, wanted: Type, node: &Node) -> Typed {
        if value.kind == wanted || value.kind == Type::Unknown || wanted == Type::Unknown {
            return value;
        }
        let text = self.quote(node.span);
        let advice = match (value.kind, wanted) {
            (Type::Bool, _) if self.state_named(node).is_some() => {
                format!(" A state's name is a test. For the state itself, write `state({text})`.")
            }
            (Type::Port, Type::Bool) => format!(" Ask something of it, like `{text}.empty` or `{text} != none`."),
            (Type::Number, Type::Bool) => format!(" Compare it, like `{text} > 0`."),
            (Type::Number, Type::Port) => format!(" The port with that number is `port({text})`."),
            (Type::Bool, Type::Number) => " Write `if … then 1 else 0`, or use `count`.".into(),
            (Type::Port, Type::Number) => " The turn between two ports, `p - q`, is a number.".into(),
            _ => String::new(),
        };
        self.error(
            node.span,
            format!("`{text}` is {}, but {} is needed here.{advice}", in_words(value.kind), in_words(wanted)),
        )
    }

    /// With `as_state`, a state's bare name is that state and not a test.
    pub(super) fn check(&mut self, node: &Node<'a>, as_state: bool) -> Typed {
        if self.fuel <= 1 {
            let message = "The program is too large once its functions are written out at each call.";
            return if std::mem::take(&mut self.fuel) == 1 { self.error(node.span, message) } else { Typed::unknown() };
        }
        if self.depth > limits::DEPTH {
            return self.report(too_deep(node.span));
        }
        (self.fuel, self.depth) = (self.fuel - 1, self.depth + 1);
        let state = self.state_named(node).filter(|_| as_state);
        let mut value = match (&node.kind, state) {
            (_, Some(state)) => self.state_value(state),
            (&NodeKind::Number(number), _) => Typed::new(Expr::Constant(number), Type::Number),
            (&NodeKind::Word(name), _) => self.word(name),
            (NodeKind::Call(name, arguments), _) => self.call(*name, arguments, node.span),
            (NodeKind::Scan(name, binder), _) => self.quantified(*name, binder, node.span),
            (NodeKind::Member(port, name), _) => self.behind(port, *name, false, node.span),
            (NodeKind::Operator(operator, operands), _) => self.operation(*operator, operands, as_state, node.span),
            (NodeKind::Error, _) => Typed::unknown(),
        };
        self.depth -= 1;
        let is_plain = match node.kind {
            NodeKind::Word(name) => state.is_some() || ["true", "false", "none"].contains(&name.text),
            NodeKind::Operator(operator, _) => operator.text != "points",
            _ => matches!(node.kind, NodeKind::Number(_)),
        };
        if self.scope.is_shown && !is_plain {
            value.expr = Expr::Shown(Box::new(value.expr), value.kind, node.span);
        }
        value
    }

    pub(super) fn state_value(&mut self, (index, state): (usize, u8)) -> Typed {
        self.globals[index].is_used = true;
        self.program.states[usize::from(state)].is_entered |= self.scope.is_assigned;
        Typed::new(Expr::Constant(state.into()), Type::State)
    }

    fn behind(&mut self, port: &Node<'a>, name: Name<'a>, points: bool, span: Span) -> Typed {
        let value = self.port_of(port, span);
        let (field, kind) = match self.member(name) {
            Some((Field::Variable(index), Type::Port)) if points => (Field::PointsHere(index), Type::Bool),
            Some(_) if points => {
                return self
                    .error(name.span, format!("Only a port variable can point here, and `{}` is none.", name.text));
            }
            Some(member) => member,
            None => return Typed::unknown(),
        };
        self.check_unchanged(Some(port.span), field, span);
        Typed::over([value], kind, |[port]| Expr::Behind(Box::new(port), field, span)).needing(Need::Neighbours, span)
    }

    fn operation(&mut self, operator: Name<'a>, operands: &[Node<'a>], as_state: bool, span: Span) -> Typed {
        let mut both = |kind: Type| [self.expect(&operands[0], kind), self.expect(&operands[operands.len() - 1], kind)];
        let arithmetic = match (operator.text, operands) {
            ("and", _) => return apply(Operator::And, both(Type::Bool), Type::Bool, span),
            ("or", _) => return apply(Operator::Or, both(Type::Bool), Type::Bool, span),
            ("not", [operand]) => {
                return apply(Operator::Not, [self.expect(operand, Type::Bool), zero()], Type::Bool, span);
            }
            ("if", [condition, then, otherwise]) => return self.choice(condition, [then, otherwise], as_state),
            ("points", [Node { kind: NodeKind::Member(port, name), .. }]) => {
                return self.behind(port, *name, true, span);
            }
            ("points", _) => {
                return self
                    .error(span, "`points here` asks about a neighbour's port variable, like `p.parent points here`.");
            }
            ("-", [operand]) => {
                return apply(
                    Operator::Arithmetic(Arithmetic::Subtract),
                    [zero(), self.expect(operand, Type::Number)],
                    Type::Number,
                    span,
                );
            }
            ("+" | "-", [left, right]) => return self.sum(operator.text == "-", left, right, span),
            ("==" | "!=", [left, right]) => return self.equality(operator, left, right, span),
            ("*", _) => Arithmetic::Multiply,
            ("/", _) => Arithmetic::Divide,
            ("%", _) => Arithmetic::Remainder,
            ("^", _) => Arithmetic::Power,
            ("<", _) => Arithmetic::Less,
            ("<=", _) => Arithmetic::AtMost,
            (">", _) => Arithmetic::Greater,
            _ => Arithmetic::AtLeast,
        };
        let kind = if operator.text.starts_with(['<', '>']) { Type::Bool } else { Type::Number };
        apply(Operator::Arithmetic(arithmetic), both(Type::Number), kind, span)
    }

    fn choice(&mut self, condition: &Node<'a>, [then, otherwise]: [&Node<'a>; 2], as_state: bool) -> Typed {
        let parts = [self.expect(condition, Type::Bool), self.check(then, as_state), self.check(otherwise, as_state)];
        let [condition, first, second] = parts;
        let is_known = first.kind != Type::Unknown && second.kind != Type::Unknown;
        // A state's name beside a state is the one to mend.
        let (first, second) = if second.kind == Type::State {
            (self.require(first, Type::State, then), second)
        } else {
            let kind = first.kind;
            (first, self.require(second, kind, otherwise))
        };
        let kind = if is_known && first.kind == second.kind { first.kind } else { Type::Unknown };
        Typed::over([condition, first, second], kind, |parts| Expr::If(Box::new(parts)))
    }

    fn sum(&mut self, minus: bool, left: &Node<'a>, right: &Node<'a>, span: Span) -> Typed {
        let (a, b) = (self.check(left, false), self.check(right, false));
        let plain = Operator::Arithmetic(if minus { Arithmetic::Subtract } else { Arithmetic::Add });
        match (a.kind, b.kind) {
            (Type::Unknown, _) | (_, Type::Unknown) => apply(plain, [a, b], Type::Unknown, span),
            (Type::Port, Type::Port) if minus => apply(Operator::Angle, [a, b], Type::Number, span),
            (Type::Port, _) => {
                let turn = self.require(b, Type::Number, right);
                apply(
                    Operator::Turn,
                    [a, if minus { apply(plain, [zero(), turn], Type::Number, span) } else { turn }],
                    Type::Port,
                    span,
                )
            }
            (Type::Number, Type::Port) if !minus => self.error(span, "To turn a port, put it first, like `p + 1`."),
            _ => apply(
                plain,
                [self.require(a, Type::Number, left), self.require(b, Type::Number, right)],
                Type::Number,
                span,
            ),
        }
    }

    /// Whether its type depends on what it is compared with.
    fn names_a_state(&self, node: &Node) -> bool {
        match &node.kind {
            NodeKind::Operator(operator, operands) if operator.text == "if" => {
                operands[1..].iter().any(|it| self.names_a_state(it))
            }
            _ => self.state_named(node).is_some(),
        }
    }

    fn equality(&mut self, operator: Name, left: &Node<'a>, right: &Node<'a>, span: Span) -> Typed {
        if self.state_named(left).is_some() && self.state_named(right).is_some() {
            let message = "Two bare names of states cannot be compared: each could be a test or the state itself.";
            return self.report(Diagnostic::error(span, format!("{message} Compare one with `state` or `p.state`.")));
        }
        let is_assigned = std::mem::take(&mut self.scope.is_assigned);
        let is_swapped = self.names_a_state(left) && !self.names_a_state(right);
        let (lead, follower) = if is_swapped { (right, left) } else { (left, right) };
        let first = self.check(lead, false);
        let second = self.expect(follower, first.kind);
        self.scope.is_assigned = is_assigned;
        let test = if operator.text == "==" { Arithmetic::Equal } else { Arithmetic::Unequal };
        apply(Operator::Arithmetic(test), if is_swapped { [second, first] } else { [first, second] }, Type::Bool, span)
    }
}
