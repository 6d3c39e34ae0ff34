//! Expressions, by precedence climbing.

use super::cursor::{Cursor, Parsed};
use super::lexer::Class;
use super::tree::{Binder, Kind, Name, Node, Over};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

const NOT: u8 = 3;
const COMPARISON: u8 = 4;
pub(super) const SUM: u8 = 5;
const NEGATION: u8 = 7;

fn tightness(operator: &str) -> Option<u8> {
    Some(match operator {
        "or" => 1,
        "and" => 2,
        "==" | "!=" | "<" | "<=" | ">" | ">=" | "points" => COMPARISON,
        "+" | "-" => SUM,
        "*" | "/" | "%" => 6,
        "^" => 8,
        _ => return None,
    })
}

pub(crate) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, "This expression is too deep: the limit is 100 levels, counting each operator of a chain.")
}

impl<'a> Cursor<'a> {
    /// An expression that fills the rest of the line.
    pub fn rest_of_line(&mut self) -> Node<'a> {
        self.expression().and_then(|node| self.end().map(|()| node)).unwrap_or_else(|error| self.recover(error))
    }

    pub fn expression(&mut self) -> Parsed<Node<'a>> {
        self.at_least(0)
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > limits::DEPTH { Err(too_deep(self.peek(0).span)) } else { Ok(()) }
    }

    fn node(&self, first: Span, kind: Kind<'a>) -> Node<'a> {
        Node { kind, span: self.since(first) }
    }

    /// An expression whose operators are all at least this tight.
    pub fn at_least(&mut self, least: u8) -> Parsed<Node<'a>> {
        let (depth, first) = (self.depth, self.peek(0).span);
        self.deepen()?;
        let (mut left, mut compared) = (self.prefixed(least)?, false);
        while let Some(level) = tightness(self.peek(0).text).filter(|&level| level >= least) {
            let operator = self.take();
            if level == COMPARISON && std::mem::replace(&mut compared, true) {
                return Err(Diagnostic::error(operator.span, "Comparisons do not chain. Join two with `and`."));
            }
            self.deepen()?;
            let operands = match operator.text {
                "points" => self.expect("here", "after `points`").map(|()| vec![left])?,
                "^" => vec![left, self.at_least(NEGATION)?],
                _ => vec![left, self.at_least(level + 1)?],
            };
            left = self.node(first, Kind::Operator(operator, operands));
        }
        self.depth = depth;
        Ok(left)
    }

    fn prefixed(&mut self, least: u8) -> Parsed<Node<'a>> {
        let token = self.peek(0);
        if (token.text == "if" && least > 0) || (token.text == "not" && least > NOT) {
            let message =
                format!("`{}` binds more loosely than the operator before it. Put it in brackets.", token.text);
            return Err(Diagnostic::error(token.span, message));
        }
        let operator = Name { text: token.text, span: token.span };
        let operands = if self.eat("if") {
            let condition = self.expression()?;
            self.expect("then", "after the condition")?;
            let then = self.expression()?;
            self.expect("else", "and a value for the other case")?;
            vec![condition, then, self.expression()?]
        } else if self.eat("not") {
            vec![self.at_least(NOT)?]
        } else if self.eat("-") {
            vec![self.at_least(NEGATION)?]
        } else {
            return self.path();
        };
        Ok(self.node(token.span, Kind::Operator(operator, operands)))
    }

    /// A value, and what is asked of it after dots.
    pub fn path(&mut self) -> Parsed<Node<'a>> {
        let first = self.peek(0).span;
        let mut node = self.primary()?;
        while self.eat(".") {
            self.deepen()?;
            if !matches!(self.peek(0).class, Class::Word | Class::Keyword) {
                return Err(self.unexpected("what to ask of that port, like `empty` or a variable"));
            }
            let member = Kind::Member(Box::new(node), self.take());
            node = self.node(first, member);
        }
        Ok(node)
    }

    pub fn number(&mut self) -> Parsed<f64> {
        let token = self.peek(0);
        if token.class != Class::Number {
            return Err(self.unexpected("a number"));
        }
        self.take();
        let number = token.text.parse().ok().filter(|&number| number <= limits::NUMBER);
        number.ok_or_else(|| Diagnostic::error(token.span, "This number is too large: the limit is 10^15."))
    }

    fn primary(&mut self) -> Parsed<Node<'a>> {
        let token = self.peek(0);
        let is_value = ["true", "false", "none", "state", "head", "tail", "random"].contains(&token.text);
        let kind = match token.class {
            Class::Number => Kind::Number(self.number()?),
            Class::Sign if self.eat("(") => {
                let inner = self.expression()?;
                self.close(token.span)?;
                inner.kind
            }
            Class::Word | Class::Label | Class::Keyword if token.class != Class::Keyword || is_value => {
                let (name, bracket) = (self.take(), self.peek(0).span);
                if !self.eat("(") {
                    return Ok(self.node(token.span, Kind::Word(name)));
                }
                let binds = |ahead: usize| [":", "of", "from"].contains(&self.peek(ahead).text);
                let call = if binds(1) || (self.peek(0).text == "random" && binds(2)) {
                    Kind::Scan(name, Box::new(self.binder(Cursor::expression)?))
                } else {
                    Kind::Call(
                        name,
                        if self.peek(0).text == ")" { Vec::new() } else { self.list(",", Cursor::expression)? },
                    )
                };
                self.close(bracket)?;
                call
            }
            _ => return Err(self.unexpected("a value")),
        };
        Ok(self.node(token.span, kind))
    }

    fn close(&mut self, opening: Span) -> Parsed<()> {
        match self.peek(0).text {
            "" => Err(Diagnostic::error(opening, "This bracket is never closed.")),
            "=" => self.end(),
            _ => self.expect(")", "to close the bracket"),
        }
    }

    pub fn binder(&mut self, body: fn(&mut Cursor<'a>) -> Parsed<Node<'a>>) -> Parsed<Binder<'a>> {
        let random = Some(self.peek(0).span).filter(|_| self.eat("random"));
        let name = self.new_name("a port")?;
        let over = if self.eat("of") {
            if self.eat("head") { Over::Head } else { self.expect("tail", "or `head`").map(|()| Over::Tail)? }
        } else if self.eat("from") {
            Over::From(self.expression()?, self.eat("backwards"))
        } else {
            Over::Everywhere
        };
        self.expect(":", "and a condition on that port")?;
        Ok(Binder { random, name, over, body: body(self)? })
    }
}
