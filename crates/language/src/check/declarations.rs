//! States, parameters, variables and `let`s.

use super::{Checker, Global, Meaning};
use crate::diagnostic::{Diagnostic, Span};
use crate::known::constant_value;
use crate::limits;
use crate::maths::is_whole;
use crate::program::{COLOURS, Parameter, State, Symbol, SymbolKind, Type, Variable};
use crate::syntax::tree::{Declaration, Item, Name, Node, Storage};
use crate::text::on_one_line;

impl<'t, 'a> Checker<'t, 'a> {
    pub(super) fn declarations(&mut self, params: &[(String, f64)]) {
        let (layers, mut ranges) = (self.layers, Vec::new());
        for item in &layers.items {
            match &item.declaration {
                Declaration::Title(_) if item.span.layer > 0 => {}
                Declaration::Title(_) if self.program.title.is_some() => {
                    _ = self.error(item.keyword.span, "The program already has a title.")
                }
                Declaration::Title(title) => {
                    (self.program.title, self.program.summary) = (Some(title.to_string()), self.comment(item))
                }
                Declaration::MayDisconnect => self.program.may_disconnect = true,
                Declaration::States(states) => {
                    states.iter().for_each(|state| self.state(item, state.name, state.colour))
                }
                Declaration::Parameter(it) => {
                    self.parameter(item, it.name, [it.default, it.low, it.high], it.is_whole, params)
                }
                Declaration::Let { name, .. } => self.declare(item, *name, Meaning::Unchecked),
                Declaration::Variables(names, storage) => {
                    let first = self.program.variables.len();
                    names.iter().for_each(|&name| self.variable(item, name, storage));
                    ranges.push((first..self.program.variables.len(), storage, item.keyword.span));
                }
                _ => {}
            }
        }
        self.colour_states();
        (0..self.globals.len()).for_each(|index| self.check_let(index));
        for (variables, storage, _) in &ranges {
            let Storage::Range(low, high) = storage else { continue };
            let bounds = self.bound(low).zip(self.bound(high));
            if bounds.is_some_and(|(low, high)| low > high) {
                self.error(low.span.until(high.span), "This range is empty. The least value comes first.");
            }
            self.program.variables[variables.clone()]
                .iter_mut()
                .for_each(|it| (it.low, it.high) = bounds.unwrap_or_default());
        }
        let bits = self.program.memory_bits();
        if bits > limits::MEMORY_BITS {
            let span = ranges.iter().rfind(|range| range.2.layer == 0).map_or(Span::default(), |range| range.2);
            self.error(
                span,
                format!("A particle's memory must fit in 64 bits, its state included, but this takes {bits}."),
            );
        }
    }

    fn declare(&mut self, item: &'t Item<'a>, name: Name<'a>, meaning: Meaning) {
        if let Some(other) = self.globals.iter().find(|global| global.name == name.text) {
            let place = self.layers.texts[usize::from(other.span.layer)];
            let (line, text) = (other.span.line(place.text), self.quote(name.span));
            let message = match (other.span.layer == name.span.layer, other.item.keyword.text) {
                (true, _) => format!("`{text}` is already declared, in line {line}."),
                (_, word @ ("let" | "param")) => {
                    format!("{} already has `{text}`. To change it, write `replace {word}`.", place.name)
                }
                _ => format!("{} already has `{text}`. Use it as it is, or choose another name.", place.name),
            };
            self.error(name.span, message);
        } else if self.globals.len() == limits::NAMES {
            self.error(item.keyword.span, "There are too many names: the limit is 1,000.");
        } else {
            // Everyone starts in the first state, and the used program has a use for what is replaced.
            let is_used = matches!(meaning, Meaning::State(0)) || item.replaces;
            self.globals.push(Global { name: name.text, span: name.span, item, meaning, is_used });
        }
    }

    fn state(&mut self, item: &'t Item<'a>, name: Name<'a>, colour: Option<Name>) {
        let index = self.program.states.len();
        if index == limits::STATES {
            self.error(
                item.keyword.span,
                "There are too many states: the limit is 16. A variable can tell more cases apart.",
            );
            return self.declare(item, name, Meaning::Broken);
        }
        let known = COLOURS.into_iter().find(|&known| colour.is_some_and(|it| it.text == known));
        if let Some(Name { text, span }) = colour.filter(|_| known.is_none()) {
            let error = Diagnostic::error(span, format!("`{}` is not a known colour.", self.quote(span)));
            self.report(error.suggesting(
                text,
                &COLOURS,
                &format!("Put a comma between two states. The colours are {}.", COLOURS.join(", ")),
            ));
        }
        self.program.states.push(State {
            name: name.text.into(),
            colour: known.unwrap_or_default(),
            is_entered: index == 0,
        });
        self.declare(item, name, Meaning::State(index as u8));
    }

    fn colour_states(&mut self) {
        let states = &mut self.program.states;
        if states.is_empty() {
            states.push(State { name: "particle".into(), colour: "", is_entered: true });
        }
        for index in 0..states.len() {
            // Grey is drawn hollow, which suits a first state but not the only one.
            let mut colours = COLOURS.into_iter().skip(usize::from(states.len() == 1));
            let free = colours.find(|&colour| states.iter().all(|state| state.colour != colour));
            if states[index].colour.is_empty() {
                states[index].colour = free.unwrap_or(COLOURS[index % COLOURS.len()]);
            }
        }
    }

    fn parameter(
        &mut self,
        item: &'t Item<'a>,
        name: Name<'a>,
        [default, low, high]: [f64; 3],
        is_whole: bool,
        params: &[(String, f64)],
    ) {
        let mut parameter = Parameter {
            name: name.text.into(),
            comment: self.comment(item),
            value: default,
            default,
            low,
            high,
            is_whole,
        };
        if !parameter.allows(default) {
            self.error(item.span, "The default must lie in the range, whose least value comes first.");
        } else if !parameter.allows(low) || !parameter.allows(high) {
            self.error(
                item.span,
                format!(
                    "The range has fractions, but the default makes this a whole number. Write it as `{default}.0`."
                ),
            );
        }
        let given = params.iter().find(|given| given.0 == name.text && parameter.allows(given.1));
        parameter.value = given.map_or(default, |given| given.1);
        self.declare(item, name, Meaning::Parameter(parameter.value));
        self.program.parameters.push(parameter);
    }

    fn variable(&mut self, item: &'t Item<'a>, name: Name<'a>, storage: &Storage) {
        let index = self.program.variables.len();
        if index == limits::VARIABLES {
            self.error(item.keyword.span, "A particle's memory must fit in 64 bits, and in 64 variables.");
            return self.declare(item, name, Meaning::Broken);
        }
        let (kind, low, high) = match storage {
            Storage::Bool => (Type::Bool, 0, 1),
            Storage::Port => (Type::Port, -1, 5),
            Storage::Range(..) => (Type::Number, 0, 0),
        };
        self.program.variables.push(Variable { name: name.text.into(), kind, low, high });
        self.declare(item, name, Meaning::Variable(index as u8));
    }

    fn bound(&mut self, node: &Node<'a>) -> Option<i64> {
        let value = Some(self.whole(node, Some(Type::Number))).filter(|value| value.kind != Type::Unknown)?;
        let known = constant_value(&value.expr, &self.program.lets);
        let bound = known.filter(|&bound| is_whole(bound) && bound.abs() <= limits::NUMBER);
        if bound.is_none() {
            self.error(
                node.span,
                "The ends of a range must be whole numbers up to 10^15, made of numbers and parameters alone.",
            );
        }
        bound.map(|bound| bound as i64)
    }

    /// Each `let` comes after those that it names.
    pub(super) fn symbols(&mut self) -> Vec<Symbol> {
        let others = (0..self.globals.len()).filter(|&index| self.globals[index].item.keyword.text != "let");
        let symbol = |index: usize| {
            let &Global { name, span, item, is_used, .. } = &self.globals[index];
            let kind = match &item.declaration {
                Declaration::States(_) => SymbolKind::State,
                Declaration::Variables(..) => SymbolKind::Variable,
                Declaration::Let { arguments, .. } if arguments.is_empty() => SymbolKind::Let,
                Declaration::Let { .. } => SymbolKind::Function,
                _ => SymbolKind::Parameter,
            };
            let declaration = on_one_line(self.layers.text(item.span)).chars().take(200).collect();
            Symbol { name: name.into(), kind, span, declaration, comment: self.comment(item), is_used }
        };
        let mut symbols: Vec<Symbol> = others.chain(self.finished.iter().copied()).map(symbol).collect();
        symbols.append(&mut self.local_symbols);
        symbols
    }
}
