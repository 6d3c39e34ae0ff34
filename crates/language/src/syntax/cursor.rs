//! Reading tokens, and saying what was expected.

use super::lexer::{Class, Token, tokens};
use super::tree::{Kind, Name, Node};
use crate::diagnostic::{Diagnostic, Span, excerpt};

pub(crate) type Parsed<T> = Result<T, Diagnostic>;

pub(crate) struct Cursor<'a> {
    tokens: Vec<Token<'a>>,
    at: usize,
    /// Of the expression being read.
    pub depth: u32,
    pub errors: Vec<Diagnostic>,
}

/// What people who know other languages write, and what it is here.
const SPELLINGS: [(&str, &str); 11] = [
    ("&&", "and"),
    ("&", "and"),
    ("||", "or"),
    ("|", "or"),
    ("!", "not "),
    ("**", "^"),
    ("//", "#"),
    ("<>", "!="),
    ("≠", "!="),
    ("≤", "<="),
    ("≥", ">="),
];

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, layer: u8) -> Cursor<'a> {
        Cursor { tokens: tokens(text, layer), at: 0, depth: 0, errors: Vec::new() }
    }

    pub fn peek(&self, ahead: usize) -> Token<'a> {
        self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    /// It stays at the end of a line.
    pub fn take(&mut self) -> Name<'a> {
        let Token { text, span, class } = self.peek(0);
        self.at += usize::from(class != Class::End);
        Name { text, span }
    }

    /// From `first` to the last token taken.
    pub fn since(&self, first: Span) -> Span {
        first.until(self.tokens[self.at.saturating_sub(1)].span)
    }

    pub fn is_at_end(&self) -> bool {
        self.peek(0).class == Class::End
    }

    /// Moves on to the next line. Returns whether there is one.
    pub fn next_line(&mut self) -> bool {
        let has_more = self.at + 1 < self.tokens.len();
        self.at += usize::from(has_more);
        has_more
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0).text == text;
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, text: &str, purpose: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}` {purpose}"))) }
    }

    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        let Token { text, span, class } = self.peek(0);
        if let Some((_, ours)) = SPELLINGS.iter().find(|spelling| spelling.0 == text) {
            return Diagnostic::error(span, format!("`{text}` is written `{}` here.", ours.trim_ascii())).mended(ours);
        }
        let message = match (class, text) {
            (Class::End, _) => format!("The line ends too soon: it needs {expected}."),
            (_, "+=" | "-=") => format!("There is no `{text}`. Write it out, like `x = x {} 1`.", &text[..1]),
            (_, "for" | "each" | "where") => {
                format!("There is no `{text}`. To go through the ports, use `with`, `some` or `count`.")
            }
            (Class::Sign, _) if !text.is_ascii() => format!(
                "`{text}` can stand only in a comment or the title. A name has the letters a to z, digits and `_`."
            ),
            _ => format!("Expected {expected}, but found `{}`.", excerpt(text)),
        };
        Diagnostic::error(span, message)
    }

    /// A name that is being declared.
    pub fn new_name(&mut self, what: &str) -> Parsed<Name<'a>> {
        let Token { text, span, class } = self.peek(0);
        match class {
            Class::Word if self.peek(1).text == "-" && self.peek(1).span.from == span.to => {
                Err(Diagnostic::error(self.peek(1).span, "Only the name of a rule can have a hyphen. Use `_`.")
                    .mended("_"))
            }
            Class::Word => Ok(self.take()),
            Class::Keyword => Err(Diagnostic::error(
                span,
                format!("`{text}` is a word of the language, so it cannot name {what}. Choose another name."),
            )),
            _ => Err(self.unexpected(&format!("a name for {what}"))),
        }
    }

    /// One or more, with `separator` between them.
    pub fn list<T>(&mut self, separator: &str, item: fn(&mut Cursor<'a>) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn end(&mut self) -> Parsed<()> {
        let Token { text, span, .. } = self.peek(0);
        match text {
            "" => Ok(()),
            "=" => Err(Diagnostic::error(span, "`=` assigns. To compare, write `==`.").mended("==")),
            "do" | "when" | "with" | "let" => {
                Err(Diagnostic::error(span, format!("`{text}` must begin a line of its own."))
                    .mended(&format!("\n  {text}")))
            }
            _ => Err(self.unexpected("the end of the line")),
        }
    }

    /// Notes the error, and passes over the rest of its line.
    pub fn recover(&mut self, error: Diagnostic) -> Node<'a> {
        let span = error.span;
        self.errors.push(error);
        self.depth = 0;
        while !self.is_at_end() {
            self.at += 1;
        }
        Node { kind: Kind::Error, span }
    }
}
