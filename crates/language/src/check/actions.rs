//! Rules, the start and the observer's lines.

use super::calls::conjuncts;
use super::{Checker, Demands, Meaning, Need, Scope};
use crate::diagnostic::Span;
use crate::program::{
    Clause, ClauseKind, Expr, Field, Observation, Purpose, Quantifier, Rule, Statement, StatementKind, Symbol,
    SymbolKind, Type,
};
use crate::syntax::tree::{self, Declaration, Item, Name, Node};
use crate::text::on_one_line;
use crate::{limits, situations};

impl<'t, 'a> Checker<'t, 'a> {
    pub(super) fn lines(&mut self) {
        let (layers, mut rules, mut starts) = (self.layers, 0_u32, 0_u32);
        // A program's own rules are tried before those of the one that it uses.
        for item in (0..layers.texts.len() as u8)
            .flat_map(|home_layer| layers.items.iter().filter(move |item| item.home_layer == home_layer))
        {
            if let Declaration::Rule { name, clauses, action } = &item.declaration {
                rules = rules.saturating_add(self.rule(item, *name, clauses, action));
                self.check_cost(rules, name.span, "one activation");
            }
        }
        for item in &layers.items {
            (self.scope, self.slots) = (Scope::default(), 0);
            match &item.declaration {
                Declaration::Start(statements) | Declaration::Seed(statements) => {
                    let (action, demands) = self.action(statements, true);
                    if let Some(span) = demands.needs[Need::Neighbours as usize] {
                        self.error(span, "Before the run, a particle cannot see its neighbours. Do this in a rule.");
                    }
                    if item.keyword.text == "seed" { &mut self.program.seed } else { &mut self.program.start }
                        .push(action);
                    starts = starts.saturating_add(demands.cost);
                    self.check_cost(starts, item.keyword.span, "one particle's start");
                }
                Declaration::Observation { purpose, name, value } => self.observation(item, *purpose, *name, value),
                _ => {}
            }
        }
    }

    /// Any `let` may be needed once on top of `cost`.
    fn check_cost(&mut self, cost: u32, span: Span, what: &str) {
        let cost = cost.saturating_add(self.costs[0]);
        if cost > limits::COST && self.program.cost <= limits::COST {
            let advice = "A scan of the ports costs up to 10 times what is inside it, so take scans out of each other.";
            self.error(
                span,
                format!("With this, {what} could take more than 20,000 operations, which is the limit. {advice}"),
            );
        }
        self.program.cost = self.program.cost.max(cost);
    }

    /// Returns its cost.
    fn rule(
        &mut self,
        item: &Item,
        name: Name,
        written: &'t [tree::Clause<'a>],
        action: &'t [tree::Statement<'a>],
    ) -> u32 {
        if let Some(other) = self.program.rules.iter().find(|rule| rule.name == name.text).map(|rule| rule.name_span) {
            let advice = if other.layer == name.span.layer {
                "Give this one another name."
            } else {
                "To take the place of the used program's, write `replace rule`."
            };
            self.error(
                if other.layer < name.span.layer { other } else { name.span },
                format!("There is already a rule `{}`. {advice}", self.quote(name.span)),
            );
        }
        if self.program.rules.len() == limits::RULES {
            self.error(name.span, "There are too many rules: the limit is 128.");
        }
        (self.scope, self.slots) = (Scope { is_shown: true, ..Scope::default() }, 0);
        let (mut clauses, mut demands, mut lets) = (Vec::new(), Demands::default(), Vec::new());
        let mut add = |kind, value: super::Typed, span| {
            demands.add(value.demands);
            clauses.push(Clause { kind, value: value.expr, span });
        };
        for clause in written {
            let (name, value, span) = match clause {
                tree::Clause::When(condition) => {
                    let mut parts = Vec::new();
                    conjuncts(condition, &mut parts);
                    parts
                        .into_iter()
                        .for_each(|part| add(ClauseKind::When, self.whole(part, Some(Type::Bool)), part.span));
                    continue;
                }
                tree::Clause::With(binder, span) => (binder.name, self.scan(Quantifier::First, binder, *span), *span),
                tree::Clause::Let(name, value, span) => {
                    lets.push((self.scope.locals.len(), *name, *span));
                    (*name, self.check(value, false), *span)
                }
            };
            let (slot, stand_in) = self.new_slot(value.kind);
            self.bind(name, stand_in);
            let kind =
                if matches!(clause, tree::Clause::With(..)) { ClauseKind::With(slot) } else { ClauseKind::Let(slot) };
            add(kind, self.within_limits(value, span), span);
        }
        self.scope.is_shown = false;
        let (action, of_action) = self.action(action, false);
        for (index, name, span) in lets {
            let (declaration, is_used) = (self.quote(span), self.scope.locals[index].is_used);
            let kind = SymbolKind::Local;
            self.local_symbols.push(Symbol {
                name: name.text.into(),
                kind,
                span: name.span,
                declaration,
                comment: String::new(),
                is_used,
            });
        }
        let (comment, span) = (self.comment(item), item.span);
        let mut rule =
            Rule { name: name.text.into(), comment, clauses, action, gated: 0, gate: 0, span, name_span: name.span };
        if self.errors.is_empty() {
            let situations::Gate { situations, clauses } = situations::gate(&rule.clauses, &self.program);
            rule.gate = situations;
            rule.gated = clauses;
        }
        self.program.rules.push(rule);
        demands.cost.saturating_add(of_action.cost)
    }

    fn action(&mut self, statements: &[tree::Statement<'a>], is_start: bool) -> (Vec<Statement>, Demands) {
        let (mut action, mut demands, mut has_moved) = (Vec::new(), Demands::default(), false);
        for &tree::Statement { ref kind, span } in statements {
            let mut part = |checker: &mut Self, value: super::Typed| {
                demands.add(value.demands);
                checker.within_limits(value, span).expr
            };
            let (kind, changed) = match kind {
                tree::StatementKind::Move(movement, port) => {
                    if is_start {
                        self.error(span, "Nothing moves before the run. Make this move in a rule.");
                    } else if std::mem::replace(&mut has_moved, true) {
                        self.error(span, "A particle makes at most one move in a turn. Make this one in another rule.");
                    }
                    let port = port.as_ref().map(|port| self.expect(port, Type::Port));
                    (
                        StatementKind::Move(*movement, port.map_or(Expr::Constant(0.0), |port| part(self, port))),
                        self.spelt(None, Field::Heading),
                    )
                }
                tree::StatementKind::Assign { port, name, value } => {
                    let target = port
                        .as_ref()
                        .map(|port| self.port_of(port, port.span.until(name.span)).needing(Need::Neighbours, span));
                    let (field, kind) = self.target(*name, port.is_some()).unwrap_or((Field::Empty, Type::Unknown));
                    let place = port.as_ref().map(|port| port.span);
                    if kind != Type::Unknown {
                        self.check_unchanged(place, field, name.span);
                    }
                    self.scope.is_assigned = true;
                    let value = if kind == Type::Unknown { self.check(value, true) } else { self.expect(value, kind) };
                    self.scope.is_assigned = false;
                    let (port, value) = (target.map(|port| part(self, port)), part(self, value));
                    (
                        StatementKind::Assign { port, field, value },
                        if kind == Type::Unknown { String::new() } else { self.spelt(place, field) },
                    )
                }
            };
            self.scope.changed.push(changed);
            action.push(Statement { kind, span });
        }
        (action, demands)
    }

    /// The variable or the state that a statement assigns to.
    fn target(&mut self, name: Name, is_neighbours: bool) -> Option<(Field, Type)> {
        let Name { text, span } = name;
        let global = self.global(name).map(|index| (index, self.globals[index].meaning.clone()));
        global.iter().for_each(|&(index, _)| self.globals[index].is_used = true);
        let is_local = !is_neighbours && self.local(name).is_some();
        match global.map(|it| it.1) {
            _ if text == "state" => return Some((Field::State, Type::State)),
            Some(Meaning::Variable(index)) if !is_local => {
                return Some((Field::Variable(index), self.variable_type(index)));
            }
            Some(Meaning::Broken) => return None,
            Some(Meaning::State(_)) if !is_local => {
                self.error(span, format!("`{text}` is a state. To take it, write `state = {text}`."))
            }
            None if !is_local && !super::is_built_in(text) => {
                let known = [&self.visible(span, |it| matches!(it, Meaning::Variable(_)))[..], &["state"]].concat();
                self.unknown(
                    name,
                    format!("There is no variable `{}`.", self.quote(span)),
                    &known,
                    "Declare it with `var`.",
                )
            }
            _ => self
                .error(span, format!("`{text}` cannot be assigned to. Only `state` and the variables of `var` can.")),
        };
        None
    }

    fn observation(&mut self, item: &Item, purpose: Purpose, name: Option<Name>, node: &Node<'a>) {
        self.scope.is_observer = true;
        let value = self.whole(node, Some(if purpose == Purpose::Measure { Type::Number } else { Type::Bool }));
        self.observed(value.demands);
        if let Some(span) =
            value.demands.needs[Need::Particle as usize].or(value.demands.needs[Need::Neighbours as usize])
        {
            let advice = format!("Ask them all with `total`, like `total({})`.", self.quote(span));
            self.error(
                span,
                format!("This line is about the whole system, and this belongs to one particle. {advice}"),
            );
        }
        let facts = std::mem::take(&mut self.facts);
        // A fact other than a total is a pass over the system, which costs about this much for each particle.
        self.costs[1] = self.costs[1].saturating_add(50 * facts.len() as u32);
        if facts.len() > limits::OBSERVATIONS || self.program.observations.len() == limits::OBSERVATIONS {
            self.error(
                item.keyword.span,
                "The observer has too much to do: the limit is 64 lines, and 64 of its words in each.",
            );
        }
        self.check_cost(
            self.costs[1].saturating_add(self.costs[0].saturating_mul(facts.len() as u32)),
            item.keyword.span,
            "the observer's look at a particle",
        );
        if let Some(name) =
            name.filter(|name| self.program.observations.iter().any(|it| it.purpose == purpose && it.name == name.text))
        {
            self.error(name.span, format!("There is already a measure `{}`.", self.quote(name.span)));
        }
        let name = name.map_or_else(|| on_one_line(self.layers.text(node.span)), |name| name.text.into());
        self.program.observations.push(Observation {
            purpose,
            name,
            comment: self.comment(item),
            facts,
            value: value.expr,
        });
    }
}
