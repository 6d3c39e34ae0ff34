//! Lines: declarations, and the clauses and actions of rules.

use super::cursor::{Cursor, Parsed};
use super::expressions::SUM;
use super::lexer::{Class, LINE_WORDS};
use super::tree::{Clause, Declaration, Item, Kind, Name, Statement, StatementKind, Storage};
use crate::diagnostic::{Diagnostic, Span, excerpt};
use crate::program::{Move, Purpose};

#[derive(Default)]
pub(crate) struct File<'a> {
    pub items: Vec<Item<'a>>,
    pub errors: Vec<Diagnostic>,
    /// A line that may declare a name could not be read, so an unknown name is no news.
    pub has_gaps: bool,
}

/// How far the rule being read has come.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Nothing,
    Clauses,
    Action,
}

pub(crate) fn parse(text: &str, layer: u8) -> File<'_> {
    let (mut cursor, mut file, mut within) = (Cursor::new(text, layer), File::default(), Within::Nothing);
    while !cursor.is_at_end() {
        let word = cursor.peek(0).text;
        let is_clause = matches!(word, "when" | "with" | "do") || (word == "let" && within == Within::Clauses);
        let read = if is_clause {
            cursor.clause(file.items.last_mut(), &mut within)
        } else {
            // A misspelt clause does not end its rule.
            if LINE_WORDS.contains(&word) {
                cursor.errors.extend(unfinished(&file, within));
                within = Within::Nothing;
            }
            cursor.item(layer).map(|item| {
                within = if item.keyword.text == "rule" { Within::Clauses } else { Within::Nothing };
                file.items.push(item);
            })
        };
        if let Err(error) = read.and_then(|()| cursor.end()) {
            file.has_gaps |= !matches!(word, "when" | "do" | "title" | "goal" | "always" | "assume" | "measure");
            cursor.recover(error);
        }
        cursor.depth = 0;
        if !cursor.next_line() {
            break;
        }
    }
    cursor.errors.extend(unfinished(&file, within));
    File { errors: cursor.errors, ..file }
}

fn unfinished(file: &File, within: Within) -> Option<Diagnostic> {
    let name = file.items.last()?.name().filter(|_| within == Within::Clauses && !file.has_gaps)?;
    Some(Diagnostic::error(name.span, "This rule has no action. End it with a line that begins with `do`."))
}

impl<'a> Cursor<'a> {
    fn item(&mut self, home: u8) -> Parsed<Item<'a>> {
        let (first, replaces) = (self.peek(0).span, self.eat("replace"));
        if replaces && !["rule", "let", "param", "start", "seed", "goal"].contains(&self.peek(0).text) {
            return Err(self.unexpected("`rule`, `let`, `param`, `start`, `seed` or `goal` after `replace`"));
        }
        if !matches!(self.peek(0).class, Class::Word | Class::Keyword) {
            return Err(self.unexpected("a word like `rule` or `var` to begin the line"));
        }
        let keyword = self.take();
        let declaration = match keyword.text {
            "title" => Declaration::Title(self.label("a title")?.text),
            "use" => Declaration::Use(self.label("the name of a shipped program, like `forest`")?),
            "rule" => {
                Declaration::Rule { name: self.label("a name for the rule")?, clauses: Vec::new(), action: Vec::new() }
            }
            "states" => Declaration::States(self.list(",", Cursor::state)?),
            "var" => self.variables()?,
            "param" => self.parameter()?,
            "let" => self.definition()?,
            "start" => Declaration::Start(self.statements()),
            "seed" => Declaration::Seed(self.statements()),
            "may" => self.expect("disconnect", "after `may`").map(|()| Declaration::MayDisconnect)?,
            "goal" if replaces && self.is_at_end() => Declaration::Observation(Purpose::Goal, None, None),
            "goal" => Declaration::Observation(Purpose::Goal, None, Some(self.rest_of_line())),
            "assume" => Declaration::Observation(Purpose::Assume, None, Some(self.rest_of_line())),
            "always" => Declaration::Observation(Purpose::Always, None, Some(self.rest_of_line())),
            "measure" => {
                let name = self.new_name("a measure")?;
                self.expect("=", "and a number to measure")?;
                Declaration::Observation(Purpose::Measure, Some(name), Some(self.rest_of_line()))
            }
            word => {
                let is_action = ["=", "."].contains(&self.peek(0).text) || move_named(word).is_some();
                let error = Diagnostic::error(keyword.span, format!("A line cannot begin with `{}`.", excerpt(word)));
                let otherwise = "A rule's condition begins with `when`, and its action with `do`.";
                return Err(error.suggesting(word, if is_action { &[] } else { &LINE_WORDS }, otherwise));
            }
        };
        Ok(Item { declaration, keyword, replaces, span: self.since(first), home })
    }

    fn label(&mut self, what: &str) -> Parsed<Name<'a>> {
        if self.peek(0).class == Class::Label { Ok(self.take()) } else { Err(self.unexpected(what)) }
    }

    fn state(&mut self) -> Parsed<(Name<'a>, Option<Name<'a>>)> {
        Ok((self.new_name("a state")?, (self.peek(0).class == Class::Word).then(|| self.take())))
    }

    fn variables(&mut self) -> Parsed<Declaration<'a>> {
        const TYPES: &str = "`bool`, `port`, or a range such as `0..5`";
        let names = self.list(",", |cursor| cursor.new_name("a variable"))?;
        self.expect(":", &format!("and a type: {TYPES}"))?;
        let (token, is_alone) = (self.peek(0), self.peek(1).class == Class::End || self.peek(1).text == "=");
        let storage = match token.text {
            "bool" | "port" if is_alone => {
                if self.take().text == "bool" {
                    Storage::Bool
                } else {
                    Storage::Port
                }
            }
            _ if is_alone => {
                let error =
                    Diagnostic::error(token.span, format!("A particle's memory is finite. The type must be {TYPES}."));
                return Err(error.suggesting(token.text, &["bool", "port"], ""));
            }
            _ => {
                let low = self.at_least(SUM)?;
                self.expect("..", "and the greatest value")?;
                Storage::Range(low, self.at_least(SUM)?)
            }
        };
        if self.peek(0).text == "=" {
            let advice = format!("A first value needs a line of its own, like `start {} = …`.", excerpt(names[0].text));
            return Err(Diagnostic::error(self.peek(0).span, advice));
        }
        Ok(Declaration::Variables(names, storage))
    }

    fn parameter(&mut self) -> Parsed<Declaration<'a>> {
        let signed =
            |cursor: &mut Cursor| Ok(if cursor.eat("-") { 0.0 - cursor.number()? } else { cursor.number()? });
        let name = self.new_name("a parameter")?;
        self.expect("=", "and a default value")?;
        let is_whole = !self.peek(usize::from(self.peek(0).text == "-")).text.contains('.');
        let default = signed(self)?;
        self.expect("in", "and a range, like `in 1..10`")?;
        let low = signed(self)?;
        self.expect("..", "and the greatest value")?;
        Ok(Declaration::Parameter { name, values: [default, low, signed(self)?], is_whole })
    }

    fn definition(&mut self) -> Parsed<Declaration<'a>> {
        let (name, mut arguments) = (self.new_name("a `let`")?, Vec::new());
        if self.eat("(") {
            arguments = self.list(",", |cursor| cursor.new_name("an argument"))?;
            self.expect(")", "after the arguments")?;
        }
        self.expect("=", "and an expression")?;
        Ok(Declaration::Let { name, arguments, body: self.rest_of_line() })
    }

    fn clause(&mut self, item: Option<&mut Item<'a>>, within: &mut Within) -> Parsed<()> {
        let keyword = self.take();
        let misplaced = |why: &str| Err(Diagnostic::error(keyword.span, format!("`{}` {why}", keyword.text)));
        let Some(Item { declaration: Declaration::Rule { clauses, action, .. }, span, .. }) =
            item.filter(|_| *within != Within::Nothing)
        else {
            return misplaced("belongs to a rule. Begin one above it, with `rule` and a name.");
        };
        match keyword.text {
            "do" if self.is_at_end() => {
                *within = Within::Action;
                return Err(self.unexpected("an assignment or a move"));
            }
            "do" => {
                *within = Within::Action;
                action.append(&mut self.statements());
            }
            _ if *within == Within::Action => {
                return misplaced("must come before the rule's `do`. For another rule, begin with `rule` and a name.");
            }
            "when" => clauses.push(Clause::When(self.rest_of_line())),
            "with" => {
                clauses.push(Clause::With(self.binder(|cursor| Ok(cursor.rest_of_line()))?, self.since(keyword.span)))
            }
            _ => {
                let name = self.new_name("a `let`")?;
                if self.peek(0).text == "(" {
                    return misplaced("within a rule takes no arguments. Move this one above the rule.");
                }
                self.expect("=", "and an expression")?;
                clauses.push(Clause::Let(name, self.rest_of_line(), self.since(keyword.span)));
            }
        }
        *span = self.since(*span);
        Ok(())
    }

    /// The rest of the line, up to its first error.
    fn statements(&mut self) -> Vec<Statement<'a>> {
        let mut statements = Vec::new();
        while !self.is_at_end() {
            let first = self.peek(0).span;
            match self.statement(first) {
                Ok(kind) => statements.push(Statement { kind, span: self.since(first) }),
                Err(error) => _ = self.recover(error),
            }
            if !self.eat(";") && !self.is_at_end() {
                let error = self.end().err().filter(|error| error.mend.is_some());
                self.recover(error.unwrap_or_else(|| self.unexpected("`;` between two statements")));
            }
        }
        statements
    }

    fn statement(&mut self, first: Span) -> Parsed<StatementKind<'a>> {
        self.depth = 0;
        if let Some(movement) = move_named(self.peek(0).text) {
            let word = self.take().text;
            return match (matches!(movement, Move::Contract | Move::Retreat), ["", ";"].contains(&self.peek(0).text)) {
                (true, true) => Ok(StatementKind::Move(movement, None)),
                (false, false) => Ok(StatementKind::Move(movement, Some(self.expression()?))),
                (true, false) => Err(self.unexpected(&format!("`;` or nothing after `{word}`, which takes no port"))),
                (false, true) => Err(Diagnostic::error(first, format!("`{word}` needs a port, like `{word} p`."))),
            };
        }
        if self.peek(0).text == "if" {
            let message = "`if` chooses a value, not an action. Write `x = if … then … else …`, or two rules.";
            return Err(Diagnostic::error(first, message));
        }
        let target = self.path()?;
        let (port, name) = match target.kind {
            Kind::Word(name) => (None, name),
            Kind::Member(port, name) => (Some(*port), name),
            _ => {
                return Err(Diagnostic::error(
                    target.span,
                    "Only a variable can be assigned to: `x = …` or `p.x = …`.",
                ));
            }
        };
        if self.peek(0).text == "==" {
            return Err(Diagnostic::error(self.peek(0).span, "`==` compares. To assign, write `=`.").mended("="));
        }
        if !self.eat("=") {
            let error = self.unexpected("`=` and a value");
            let slip = Diagnostic::error(name.span, format!("`{}` is no move.", excerpt(name.text)))
                .suggesting(name.text, &MOVES, "");
            return Err(if slip.mend.is_some() { slip } else { error });
        }
        Ok(StatementKind::Assign { port, name, value: self.expression()? })
    }
}

const MOVES: [&str; 5] = ["expand", "contract", "retreat", "push", "pull"];

fn move_named(word: &str) -> Option<Move> {
    MOVES
        .iter()
        .position(|&it| it == word)
        .map(|index| [Move::Expand, Move::Contract, Move::Retreat, Move::Push, Move::Pull][index])
}
