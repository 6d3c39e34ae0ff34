//! What a word means where it stands.

use super::{Checker, Local, Meaning, Need, Scope, Typed};
use crate::diagnostic::{Diagnostic, Span};
use crate::known::constant_value;
use crate::limits;
use crate::program::{Expr, Fact, Field, NO_PORT, Type};
use crate::syntax::tree::{Declaration, Name, Node, NodeKind};

const OWN: [(&str, Field, Type); 4] = [
    ("state", Field::State, Type::State),
    ("contracted", Field::Contracted, Type::Bool),
    ("expanded", Field::Expanded, Type::Bool),
    ("heading", Field::Heading, Type::Port),
];

const BEHIND: [(&str, Field); 5] = [
    ("empty", Field::Empty),
    ("object", Field::Object),
    ("particle", Field::Particle),
    ("head", Field::Head),
    ("tail", Field::Tail),
];

const OBSERVED: [&str; 3] = ["n", "perimeter", "holes"];
pub(super) const QUANTIFIERS: [&str; 7] = ["some", "no", "all", "count", "sum", "arcs", "first"];
pub(super) const FUNCTIONS: [&str; 12] =
    ["min", "max", "abs", "floor", "chance", "random", "port", "head", "tail", "state", "total", "forms"];

pub(crate) fn is_built_in(word: &str) -> bool {
    OWN.iter()
        .map(|it| it.0)
        .chain(BEHIND.map(|it| it.0))
        .chain(OBSERVED)
        .chain(QUANTIFIERS)
        .chain(FUNCTIONS)
        .any(|it| it == word)
}

impl<'a> Checker<'_, 'a> {
    /// A used program cannot see the names of its user.
    pub(super) fn global(&self, name: Name) -> Option<usize> {
        self.globals.iter().position(|global| global.name == name.text && global.item.home_layer >= name.span.layer)
    }

    pub(super) fn local(&self, name: Name) -> Option<usize> {
        self.scope.locals.iter().rposition(|local| local.name == name.text)
    }

    /// The state that a bare word names.
    pub(super) fn state_named(&self, node: &Node) -> Option<(usize, u8)> {
        let NodeKind::Word(name) = node.kind else { return None };
        let index = self.global(name).filter(|_| self.local(name).is_none())?;
        if let Meaning::State(state) = self.globals[index].meaning { Some((index, state)) } else { None }
    }

    pub(super) fn new_slot(&mut self, kind: Type) -> (u8, Typed) {
        let slot = self.slots.min(limits::SLOTS) as u8;
        self.slots += 1;
        let mut value = Typed::new(Expr::Slot(slot), kind);
        value.demands.slots = self.slots;
        (slot, value)
    }

    pub(super) fn bind(&mut self, name: Name<'a>, value: Typed) {
        self.scope.locals.push(Local { name: name.text, value, is_used: false });
    }

    pub(super) fn unknown(&mut self, name: Name, message: String, candidates: &[&str], otherwise: &str) -> Typed {
        if self.layers.may_lack_names || self.errors.len() > 10 * limits::ERRORS {
            return Typed::unknown();
        }
        self.report(Diagnostic::error(name.span, message).suggesting(name.text, candidates, otherwise))
    }

    pub(super) fn visible(&self, at: Span, wanted: fn(&Meaning) -> bool) -> Vec<&'a str> {
        self.globals
            .iter()
            .filter(|it| it.item.home_layer >= at.layer && wanted(&it.meaning))
            .map(|it| it.name)
            .collect()
    }

    pub(super) fn word(&mut self, name: Name<'a>) -> Typed {
        let Name { text, span } = name;
        if let Some(index) = self.local(name) {
            self.scope.locals[index].is_used = true;
            return self.scope.locals[index].value.clone();
        }
        if let Some(index) = self.global(name) {
            return match self.meaning(index, span) {
                Meaning::State(state) => self.own(Field::In(state), Type::Bool, span),
                Meaning::Variable(index) => self.own(Field::Variable(index), self.variable_type(index), span),
                Meaning::Parameter(value) => Typed::new(Expr::Constant(value), Type::Number),
                Meaning::Let(Typed { expr: Expr::Let(index, _), kind, mut demands }) => {
                    (demands.cost, demands.depth, demands.slots) = (1, demands.depth + 1, demands.slots + self.slots);
                    Typed {
                        expr: Expr::Let(index, self.slots.min(limits::SLOTS) as u8),
                        kind,
                        demands: demands.at(span),
                    }
                }
                Meaning::Let(constant) => constant,
                Meaning::Function => self.error(span, format!("`{text}` needs arguments, in brackets.")),
                _ => Typed::unknown(),
            };
        }
        if let Some(&(_, field, kind)) = OWN.iter().find(|own| own.0 == text) {
            return self.own(field, kind, span);
        }
        match text {
            "true" | "false" => Typed::new(Expr::Constant((text == "true").into()), Type::Bool),
            "none" => Typed::new(Expr::Constant(NO_PORT.into()), Type::Port),
            "n" => self.fact(name, Fact::Particles, Type::Number),
            "perimeter" => self.fact(name, Fact::Perimeter, Type::Number),
            "holes" => self.fact(name, Fact::Holes, Type::Number),
            _ if BEHIND.iter().any(|it| it.0 == text) => {
                self.error(span, format!("`{text}` is asked of a port, like `p.{text}`."))
            }
            _ if is_built_in(text) => self.error(span, format!("`{text}` needs arguments, in brackets.")),
            _ => {
                let mut known = self.visible(span, |_| true);
                known.extend(
                    self.scope
                        .locals
                        .iter()
                        .map(|local| local.name)
                        .chain(OWN.map(|it| it.0))
                        .chain(["true", "false", "none"]),
                );
                let advice = match text {
                    "id" | "x" | "y" | "position" | "round" | "time" | "east" | "west" | "north" | "south" => {
                        "A particle has no id, coordinates, compass or clock: it knows only the variables that `var` declares."
                    }
                    "me" | "self" => {
                        "To ask whether a neighbour's port leads to this particle, write `p.x points here`."
                    }
                    _ => "Declare it with `var`, `states`, `param` or `let`; a port gets its name from `with`.",
                };
                self.unknown(name, format!("There is no `{}`.", self.quote(span)), &known, advice)
            }
        }
    }

    /// Marks the name as used, and checks a `let` that has not been checked yet.
    pub(super) fn meaning(&mut self, index: usize, at: Span) -> Meaning {
        let global = &mut self.globals[index];
        global.is_used = true;
        let (name, declared, item) = (global.name, global.span, global.item);
        let is_later = self
            .scope
            .within_let
            .is_some_and(|own| [item.home_layer, declared.layer] == [own.layer; 2] && declared.from >= own.from);
        if matches!(global.meaning, Meaning::Open) {
            self.error(at, format!("`{name}` cannot be defined through itself: a particle's turn must end."));
            return Meaning::Broken;
        }
        if is_later && matches!(item.declaration, Declaration::Let { .. }) {
            self.error(at, format!("A `let` can use only earlier ones. Move `{name}` above this line."));
            return Meaning::Broken;
        }
        self.check_let(index);
        self.globals[index].meaning.clone()
    }

    pub(super) fn check_let(&mut self, index: usize) {
        let global = &mut self.globals[index];
        let (Meaning::Unchecked, Declaration::Let { name, arguments, body }) =
            (&global.meaning, &global.item.declaration)
        else {
            return;
        };
        global.meaning = Meaning::Open;
        let (errors, slots) = (self.errors.len(), std::mem::take(&mut self.slots));
        let outer = std::mem::replace(&mut self.scope, Scope { within_let: Some(name.span), ..Scope::default() });
        for &argument in arguments {
            if self.local(argument).is_some() {
                self.error(argument.span, format!("There are two arguments named `{}`.", argument.text));
            }
            // Each call checks the body again, with the types of its own arguments.
            self.bind(argument, Typed::unknown());
        }
        let value = self.whole(body, None);
        (self.scope, self.slots) = (outer, slots);
        self.globals[index].meaning = if self.errors.len() > errors {
            Meaning::Broken
        } else if !arguments.is_empty() {
            Meaning::Function
        } else if let Some(constant) = constant_value(&value.expr, &self.program.lets) {
            Meaning::Let(Typed::new(Expr::Constant(constant), value.kind))
        } else if self.program.lets.len() == limits::LETS {
            self.error(name.span, "There are too many `let`s without arguments: the limit is 64.");
            Meaning::Broken
        } else {
            self.costs[0] = self.costs[0].saturating_add(value.demands.cost);
            self.program.lets.push(value.expr);
            Meaning::Let(Typed { expr: Expr::Let(self.program.lets.len() as u8 - 1, 0), ..value })
        };
        self.finished.push(index);
    }

    pub(super) fn variable_type(&self, index: u8) -> Type {
        self.program.variables[usize::from(index)].kind
    }

    /// How [`Scope::changed`] spells a field.
    pub(super) fn spelt(&self, port: Option<Span>, field: Field) -> String {
        let name = match field {
            Field::Variable(index) | Field::PointsHere(index) => &self.program.variables[usize::from(index)].name,
            Field::State | Field::In(_) => "state",
            _ => "its shape",
        };
        let port = port.map(|span| crate::text::on_one_line(self.layers.text(span)).replace(' ', "") + ".");
        port.unwrap_or_default() + name
    }

    pub(super) fn check_unchanged(&mut self, port: Option<Span>, field: Field, span: Span) {
        if !self.scope.changed.is_empty() && self.scope.changed.contains(&self.spelt(port, field)) {
            let advice = "Every expression sees the moment before the action, so give the value that you mean a name with `let`.";
            let what = self.spelt(port, field);
            let what = if what.contains(' ') { "the particle's shape".into() } else { format!("`{what}`") };
            self.error(span, format!("An earlier statement of this action has changed {what}. {advice}"));
        }
    }

    fn own(&mut self, field: Field, kind: Type, span: Span) -> Typed {
        self.check_unchanged(None, field, span);
        Typed::new(Expr::Own(field), kind).needing(Need::Particle, span)
    }

    pub(super) fn fact(&mut self, name: Name, fact: Fact, kind: Type) -> Typed {
        if !self.scope.is_observer {
            let what = match name.text {
                "n" => "know n",
                "perimeter" => "know the perimeter",
                "holes" => "know the number of holes",
                _ => "see the whole system",
            };
            let advice = "Only the observer can, in the lines `goal`, `always`, `assume` and `measure`.";
            return self.error(name.span, format!("A particle cannot {what}. {advice}"));
        }
        self.facts.push(fact);
        Typed::new(Expr::Fact((self.facts.len() - 1) as u8), kind)
    }

    /// The port before a dot.
    pub(super) fn port_of(&mut self, port: &Node<'a>, span: Span) -> Typed {
        if let NodeKind::Member(..) = port.kind {
            let advice = "Let the neighbour keep what is needed in a variable of its own.";
            return self.error(span, format!("A particle cannot see two hops. {advice}"));
        }
        self.expect(port, Type::Port)
    }

    /// What the word after a dot asks for.
    pub(super) fn member(&mut self, name: Name) -> Option<(Field, Type)> {
        let declared = self.global(name).map(|index| (index, self.globals[index].meaning.clone()));
        let built_in = OWN
            .iter()
            .copied()
            .chain(BEHIND.map(|(word, field)| (word, field, Type::Bool)))
            .find(|it| it.0 == name.text);
        declared.iter().for_each(|&(index, _)| self.globals[index].is_used = true);
        match declared.map(|it| it.1) {
            Some(Meaning::State(state)) => return Some((Field::In(state), Type::Bool)),
            Some(Meaning::Variable(index)) => return Some((Field::Variable(index), self.variable_type(index))),
            Some(Meaning::Broken) => {}
            Some(_) => {
                let why = "A particle reads only a neighbour's state and variables, not its `let`s or the parameters.";
                self.error(name.span, format!("`{}` is no variable. {why}", name.text));
            }
            None if built_in.is_some() => return built_in.map(|it| (it.1, it.2)),
            None => {
                let mut known = self.visible(name.span, |it| matches!(it, Meaning::State(_) | Meaning::Variable(_)));
                known.extend(OWN.map(|it| it.0).into_iter().chain(BEHIND.map(|it| it.0)));
                let advice = "After the dot comes a state, a variable, or one of `empty`, `object`, `particle`, `contracted`, `expanded`, `head`, `tail`, `state` and `heading`.";
                self.unknown(name, format!("A neighbour has no `{}`.", self.quote(name.span)), &known, advice);
            }
        }
        None
    }
}
