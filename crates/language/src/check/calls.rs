//! Functions, the program's own and the built-in ones, and quantifiers.

use super::expressions::{apply, zero};
use super::names::{FUNCTIONS, QUANTIFIERS};
use super::{Checker, Demands, Meaning, Need, Scope, Typed};
use crate::diagnostic::{Diagnostic, Span};
use crate::maths::Arithmetic;
use crate::program::{Expr, Fact, Operator, Quantifier, Range, Scan, Type};
use crate::syntax::tree::{Binder, Declaration, Name, Node, NodeKind, PortRange};

impl<'a> Checker<'_, 'a> {
    fn has_arguments(&mut self, name: Name, arguments: &[Node], wanted: usize) -> bool {
        if arguments.len() != wanted {
            let plural = if wanted == 1 { "" } else { "s" };
            self.error(
                name.span,
                format!("`{}` takes {wanted} argument{plural}, but is given {}.", name.text, arguments.len()),
            );
        }
        arguments.len() == wanted
    }

    fn hidden(&mut self, name: Name) -> Typed {
        let Name { text, span } = name;
        let hides = FUNCTIONS.contains(&text) || QUANTIFIERS.contains(&text);
        let why = if hides {
            "is a name of this program's own here, and hides the built-in one. Rename it"
        } else {
            "takes no arguments"
        };
        self.error(span, format!("`{text}` {why}."))
    }

    pub(super) fn call(&mut self, name: Name<'a>, arguments: &[Node<'a>], span: Span) -> Typed {
        if self.local(name).is_some() {
            return self.hidden(name);
        }
        if let Some(index) = self.global(name) {
            return match self.meaning(index, name.span) {
                Meaning::Function => self.own_function(index, name, arguments, span),
                Meaning::Broken => Typed::unknown(),
                _ => self.hidden(name),
            };
        }
        let (operator, count, takes, gives) = match name.text {
            "min" => (Operator::Arithmetic(Arithmetic::Min), 2, Type::Number, Type::Number),
            "max" => (Operator::Arithmetic(Arithmetic::Max), 2, Type::Number, Type::Number),
            "abs" => (Operator::Arithmetic(Arithmetic::Abs), 1, Type::Number, Type::Number),
            "floor" => (Operator::Arithmetic(Arithmetic::Floor), 1, Type::Number, Type::Number),
            "chance" => (Operator::Chance, 1, Type::Number, Type::Bool),
            "random" => (Operator::Random, 2, Type::Number, Type::Number),
            "port" => (Operator::Port, 1, Type::Number, Type::Port),
            "head" => (Operator::Head, 1, Type::Port, Type::Port),
            "tail" => (Operator::Tail, 1, Type::Port, Type::Port),
            "state" | "total" | "forms" if self.has_arguments(name, arguments, 1) => {
                return self.special(name, &arguments[0]);
            }
            "state" | "total" | "forms" => return Typed::unknown(),
            text if QUANTIFIERS.contains(&text) => {
                return self.error(
                    span,
                    if self.scope.is_observer {
                        format!("`{text}` is about one particle's ports. To ask all particles, write `total(…) == n`.")
                    } else {
                        format!("`{text}` goes through the ports. Name one first, like `{text}(p: p.empty)`.")
                    },
                );
            }
            _ => {
                let known =
                    [&self.visible(span, |it| matches!(it, Meaning::Function))[..], &FUNCTIONS, &QUANTIFIERS].concat();
                return self.unknown(
                    name,
                    format!("There is no function `{}`.", self.quote(name.span)),
                    &known,
                    "Define one like `let f(p) = p.empty`.",
                );
            }
        };
        if !self.has_arguments(name, arguments, count) {
            return Typed::unknown();
        }
        let operands =
            [self.expect(&arguments[0], takes), arguments.get(1).map_or_else(zero, |it| self.expect(it, takes))];
        let value = apply(operator, operands, gives, span);
        match operator {
            Operator::Chance | Operator::Random => value.needing(Need::Randomness, name.span),
            Operator::Port => value.needing(Need::Particle, span).needing(Need::Offset, span),
            Operator::Head | Operator::Tail => value.needing(Need::Particle, span),
            _ => value,
        }
    }

    /// The functions whose argument is no ordinary value.
    fn special(&mut self, name: Name<'a>, argument: &Node<'a>) -> Typed {
        let word = Name { text: self.layers.text(argument.span), span: argument.span };
        match (name.text, self.state_named(argument)) {
            ("state", Some(state)) => {
                self.program.states[usize::from(state.1)].is_entered = true;
                self.state_value(state)
            }
            ("state", None) => {
                let states = self.visible(word.span, |it| matches!(it, Meaning::State(_)));
                self.unknown(word, "`state(…)` takes the name of a state.".into(), &states, "")
            }
            ("forms", _) => match self.library.shapes.iter().find(|&&shape| shape == word.text) {
                Some(shape) => self.fact(name, Fact::Forms(shape), Type::Bool),
                None => {
                    let (shapes, message) =
                        (self.library.shapes, format!("There is no shape `{}`.", self.quote(word.span)));
                    self.unknown(word, message, shapes, &format!("The shapes are {}.", shapes.join(", ")))
                }
            },
            _ if !self.scope.is_observer => self.fact(name, Fact::Particles, Type::Number),
            _ => {
                // Each particle answers from its own view, in which no outer port means anything.
                let (locals, slots) = (std::mem::take(&mut self.scope.locals), std::mem::take(&mut self.slots));
                let each = self.whole(argument, None);
                (self.scope.locals, self.slots) = (locals, slots);
                if matches!(each.kind, Type::Port | Type::State) {
                    return self
                        .error(argument.span, "`total` adds up a number or counts a condition, and this is neither.");
                }
                self.observed(each.demands);
                self.fact(name, Fact::Total(each.expr, each.kind), Type::Number)
            }
        }
    }

    /// Takes note of an expression that the observer evaluates.
    pub(super) fn observed(&mut self, demands: Demands) {
        self.costs[1] = self.costs[1].saturating_add(demands.cost);
        self.program.observes_offsets |= demands.needs[Need::Offset as usize].is_some();
        if let Some(span) = demands.needs[Need::Randomness as usize] {
            self.error(span, "The observer uses no randomness.");
        }
    }

    /// Writes the function's body out. Each argument is worked out once, before it.
    fn own_function(&mut self, index: usize, name: Name, arguments: &[Node<'a>], span: Span) -> Typed {
        let Declaration::Let { arguments: names, body, name: declared } = &self.globals[index].item.declaration else {
            return Typed::unknown();
        };
        if !self.has_arguments(name, arguments, names.len()) {
            return Typed::unknown();
        }
        let (slots, mut passed, mut bound) = (self.slots, Vec::new(), Vec::new());
        for argument in arguments {
            let value = self.check(argument, false);
            // Passing a port's name on as it is lets the compiler turn the body into a mask.
            passed.push(match value.expr.bare() {
                plain @ (Expr::Slot(_) | Expr::Constant(_)) => Typed { expr: plain.clone(), ..value },
                _ => {
                    let (slot, stand_in) = self.new_slot(value.kind);
                    bound.push((slot, value));
                    stand_in
                }
            });
        }
        let outer = std::mem::replace(&mut self.scope, Scope { within_let: Some(declared.span), ..Scope::default() });
        names.iter().zip(passed).for_each(|(&name, value)| self.bind(name, value));
        let errors = self.errors.len();
        let mut value = self.check(body, false);
        value.demands = value.demands.at(span);
        value.demands.slots = value.demands.slots.max(self.slots);
        (self.scope, self.slots) = (outer, slots);
        if let Some(error) = self.errors.split_off(errors).into_iter().next() {
            let message = if error.blames_a_call {
                error.message
            } else {
                format!("`{}` does not work with these arguments. {}", name.text, error.message)
            };
            return self.report(Diagnostic { blames_a_call: true, ..Diagnostic::error(span, message) });
        }
        bound.into_iter().rev().fold(value, |body, (slot, argument)| {
            let kind = body.kind;
            Typed::over([argument, body], kind, |parts| Expr::Bind(slot, Box::new(parts)))
        })
    }

    pub(super) fn quantified(&mut self, name: Name<'a>, binder: &Binder<'a>, span: Span) -> Typed {
        use Quantifier::*;
        let quantifier = QUANTIFIERS
            .iter()
            .position(|&it| it == name.text)
            .map(|index| [Some, No, All, Count, Sum, Arcs, First][index]);
        match quantifier {
            Option::Some(_) if self.local(name).or(self.global(name)).is_some() => self.hidden(name),
            Option::Some(quantifier) => self.scan(quantifier, binder, span),
            None => {
                let error = Diagnostic::error(name.span, format!("There is no `{}(p: …)`.", self.quote(name.span)));
                self.report(error.suggesting(
                    name.text,
                    &QUANTIFIERS,
                    "Use `some`, `no`, `all`, `count`, `sum`, `arcs` or `first`.",
                ))
            }
        }
    }

    pub(super) fn scan(&mut self, quantifier: Quantifier, binder: &Binder<'a>, span: Span) -> Typed {
        let is_from = matches!(binder.range, PortRange::From { .. });
        let quantifier = match (quantifier, binder.random) {
            (Quantifier::First, Some(random)) if is_from => {
                return self.error(random, "A random port has no order, so `from` does not go with `random`.");
            }
            (Quantifier::First, Some(_)) => Quantifier::Random,
            (Quantifier::First, None) => quantifier,
            (_, None) if !is_from => quantifier,
            _ => {
                return self
                    .error(span, "Only `with` and `first` choose a port, so only they take `from` or `random`.");
            }
        };
        let from =
            if let PortRange::From { port, .. } = &binder.range { self.expect(port, Type::Port) } else { zero() };
        let ((slot, port), is_shown) = (self.new_slot(Type::Port), std::mem::take(&mut self.scope.is_shown));
        let slots = port.demands.slots;
        // The port is a new one, whatever an earlier statement wrote to one of the same name.
        let changed = self.scope.changed.clone();
        self.scope.changed.retain(|it| it.split('.').next().filter(|_| it.contains('.')) != Some(binder.name.text));
        self.bind(binder.name, port);
        let mut body = self.expect(&binder.body, if quantifier == Quantifier::Sum { Type::Number } else { Type::Bool });
        self.scope.locals.pop();
        (self.slots, self.scope.is_shown, self.scope.changed) = (self.slots - 1, is_shown, changed);
        let ports = if matches!(binder.range, PortRange::Everywhere) { 10 } else { 6 };
        (body.demands.cost, body.demands.slots) =
            (body.demands.cost.saturating_mul(ports), body.demands.slots.max(slots));
        let kind = match quantifier {
            Quantifier::Some | Quantifier::No | Quantifier::All => Type::Bool,
            Quantifier::First | Quantifier::Random => Type::Port,
            _ => Type::Number,
        };
        let value = Typed::over([from, body], kind, |[from, body]| {
            let range = match binder.range {
                PortRange::Everywhere => Range::Everywhere,
                PortRange::Head => Range::Head,
                PortRange::Tail => Range::Tail,
                PortRange::From { backwards, .. } => Range::From(from, backwards),
            };
            Expr::Scan(Box::new(Scan { quantifier, slot, range, body, span }))
        });
        match quantifier {
            Quantifier::Random => value.needing(Need::Randomness, span),
            Quantifier::First if !is_from => value.needing(Need::Offset, span),
            _ => value,
        }
        .needing(Need::Particle, span)
    }
}

/// The conditions that `and` joins at the top of an expression.
pub(super) fn conjuncts<'t, 'a>(node: &'t Node<'a>, parts: &mut Vec<&'t Node<'a>>) {
    match &node.kind {
        NodeKind::Operator(operator, operands) if operator.text == "and" => {
            operands.iter().for_each(|it| conjuncts(it, parts))
        }
        _ => parts.push(node),
    }
}
