//! A program as it is written.

use crate::diagnostic::Span;
use crate::program::{Move, Purpose};

#[derive(Clone, Copy)]
pub(crate) struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub(crate) struct Node<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

pub(crate) enum Kind<'a> {
    Number(f64),
    Word(Name<'a>),
    Call(Name<'a>, Vec<Node<'a>>),
    Member(Box<Node<'a>>, Name<'a>),
    /// An operator with its one to three operands. `points here` is `points`.
    Operator(Name<'a>, Vec<Node<'a>>),
    /// With the quantifier's name.
    Scan(Name<'a>, Box<Binder<'a>>),
    /// It has been reported already.
    Error,
}

/// `random p of head: C`, or the like.
pub(crate) struct Binder<'a> {
    pub random: Option<Span>,
    pub name: Name<'a>,
    pub over: Over<'a>,
    pub body: Node<'a>,
}

pub(crate) enum Over<'a> {
    Everywhere,
    Head,
    Tail,
    From(Node<'a>, bool),
}

pub(crate) struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

pub(crate) enum StatementKind<'a> {
    Assign { port: Option<Node<'a>>, name: Name<'a>, value: Node<'a> },
    Move(Move, Option<Node<'a>>),
}

pub(crate) enum Clause<'a> {
    When(Node<'a>),
    With(Binder<'a>, Span),
    Let(Name<'a>, Node<'a>, Span),
}

pub(crate) enum Storage<'a> {
    Bool,
    Port,
    Range(Node<'a>, Node<'a>),
}

pub(crate) enum Declaration<'a> {
    Title(&'a str),
    /// Each with its colour.
    States(Vec<(Name<'a>, Option<Name<'a>>)>),
    Variables(Vec<Name<'a>>, Storage<'a>),
    /// The default, the least and the greatest value.
    Parameter {
        name: Name<'a>,
        values: [f64; 3],
        is_whole: bool,
    },
    Let {
        name: Name<'a>,
        arguments: Vec<Name<'a>>,
        body: Node<'a>,
    },
    Start(Vec<Statement<'a>>),
    Seed(Vec<Statement<'a>>),
    Use(Name<'a>),
    MayDisconnect,
    Rule {
        name: Name<'a>,
        clauses: Vec<Clause<'a>>,
        action: Vec<Statement<'a>>,
    },
    /// A measure has a name. Only `replace goal` may have no expression.
    Observation(Purpose, Option<Name<'a>>, Option<Node<'a>>),
}

pub(crate) struct Item<'a> {
    pub declaration: Declaration<'a>,
    /// Its first word, after any `replace`.
    pub keyword: Name<'a>,
    pub replaces: bool,
    pub span: Span,
    /// The layer whose text can name it: its own, or that of what it replaces.
    pub home: u8,
}

impl<'a> Item<'a> {
    /// The name by which `replace` finds it.
    pub fn name(&self) -> Option<Name<'a>> {
        match self.declaration {
            Declaration::Parameter { name, .. } | Declaration::Let { name, .. } | Declaration::Rule { name, .. } => {
                Some(name)
            }
            _ => None,
        }
    }
}
