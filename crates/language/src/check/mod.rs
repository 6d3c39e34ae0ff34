//! Names and types: from the tree to a [`Program`].

mod actions;
mod calls;
mod declarations;
mod expressions;
mod names;

use crate::diagnostic::{Diagnostic, Span};
use crate::layers::Layers;
use crate::library::Library;
use crate::limits;
use crate::program::{Expr, Fact, Program, Symbol, Type};
use crate::syntax::tree::Item;

pub(crate) use names::is_built_in;

/// What an expression needs of its surroundings.
#[derive(Clone, Copy)]
enum Need {
    Particle,
    Neighbours,
    Randomness,
    /// It depends on where port 0 is.
    Offset,
}

/// What evaluating an expression takes.
#[derive(Clone, Copy, Default)]
struct Demands {
    /// For each [`Need`], the first place that has it.
    needs: [Option<Span>; 4],
    /// Operations at worst, apart from those of `let`s without arguments, which are worked out only once.
    cost: u32,
    depth: u32,
    /// The slots in use at most, counted from the first of its rule or `let`.
    slots: usize,
}

impl Demands {
    fn add(&mut self, other: Demands) {
        self.needs = std::array::from_fn(|need| self.needs[need].or(other.needs[need]));
        self.cost = self.cost.saturating_add(other.cost);
        (self.depth, self.slots) = (self.depth.max(other.depth), self.slots.max(other.slots));
    }

    /// With every need put down to the place where a `let` is named.
    fn at(self, span: Span) -> Demands {
        Demands { needs: self.needs.map(|need| need.map(|_| span)), ..self }
    }
}

#[derive(Clone)]
struct Typed {
    expr: Expr,
    kind: Type,
    demands: Demands,
}

impl Typed {
    fn new(expr: Expr, kind: Type) -> Typed {
        Typed { expr, kind, demands: Demands { cost: 1, depth: 1, ..Demands::default() } }
    }

    fn unknown() -> Typed {
        Typed::new(Expr::Constant(0.0), Type::Unknown)
    }

    fn needing(mut self, need: Need, span: Span) -> Typed {
        self.demands.needs[need as usize].get_or_insert(span);
        self
    }

    /// An expression one level above its `parts`.
    fn over<const N: usize>(parts: [Typed; N], kind: Type, build: impl FnOnce([Expr; N]) -> Expr) -> Typed {
        let mut demands = Demands { cost: 1, ..Demands::default() };
        parts.iter().for_each(|part| demands.add(part.demands));
        Typed {
            expr: build(parts.map(|part| part.expr)),
            kind,
            demands: Demands { depth: demands.depth + 1, ..demands },
        }
    }
}

#[derive(Clone)]
enum Meaning {
    State(u8),
    Variable(u8),
    Parameter(f64),
    /// A `let` that has not been checked yet.
    Unchecked,
    /// A `let` that is being checked or written out.
    Open,
    Let(Typed),
    Function,
    /// Its error has been reported.
    Broken,
}

struct Global<'t, 'a> {
    name: &'a str,
    span: Span,
    item: &'t Item<'a>,
    meaning: Meaning,
    is_used: bool,
}

struct Local<'a> {
    name: &'a str,
    /// A slot or a constant.
    value: Typed,
    is_used: bool,
}

/// Where the expression being checked stands.
#[derive(Default)]
struct Scope<'a> {
    locals: Vec<Local<'a>>,
    /// In the body of a `let`: where that is declared.
    within_let: Option<Span>,
    is_observer: bool,
    /// What earlier statements of the action have changed, as written: `x`, `p.x`, `state`, or `heading` for a move.
    changed: Vec<String>,
    /// The debugger shows the values here.
    is_shown: bool,
    /// A state's name here is being assigned.
    is_assigned: bool,
}

struct Checker<'t, 'a> {
    layers: &'t Layers<'a>,
    library: Library<'t>,
    program: Program,
    globals: Vec<Global<'t, 'a>>,
    /// The `let`s in the order in which their checks ended, by their places among the globals.
    finished: Vec<usize>,
    local_symbols: Vec<Symbol>,
    scope: Scope<'a>,
    slots: usize,
    /// Of the observer's line being checked.
    facts: Vec<Fact>,
    /// Of the `let`s without arguments, and of the observer.
    costs: [u32; 2],
    depth: u32,
    /// How many more nodes may be visited. Functions that call functions could otherwise take for ever to write out.
    fuel: u32,
    errors: &'t mut Vec<Diagnostic>,
}

pub(crate) fn check(
    layers: &Layers,
    library: Library,
    params: &[(String, f64)],
    errors: &mut Vec<Diagnostic>,
) -> (Program, Vec<Symbol>) {
    let texts = layers.texts.iter().map(|layer| (layer.name, layer.text.into())).collect();
    let mut checker = Checker {
        layers,
        library,
        program: Program { texts, ..Program::default() },
        globals: Vec::new(),
        finished: Vec::new(),
        local_symbols: Vec::new(),
        scope: Scope::default(),
        slots: 0,
        facts: Vec::new(),
        costs: [0; 2],
        depth: 0,
        fuel: 10 * limits::COST,
        errors,
    };
    checker.declarations(params);
    checker.lines();
    let symbols = checker.symbols();
    (checker.program, symbols)
}

impl Checker<'_, '_> {
    fn report(&mut self, error: Diagnostic) -> Typed {
        self.errors.push(error);
        Typed::unknown()
    }

    fn error(&mut self, span: Span, message: impl Into<String>) -> Typed {
        self.report(Diagnostic::error(span, message))
    }

    fn quote(&self, span: Span) -> String {
        crate::diagnostic::excerpt(self.layers.text(span))
    }

    fn comment(&self, item: &Item) -> String {
        crate::text::comment_above(self.layers.texts[usize::from(item.span.layer)].text, item.span.from)
    }
}
