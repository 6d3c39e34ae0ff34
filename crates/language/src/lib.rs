//! The rule language: from text to a checked [`Program`](program::Program), which `amoebot-sim` compiles and runs.
//!
//! This crate is a part of `amoebot-sim`, which pins its exact version. It is no interface of its own.

mod check;
pub mod diagnostic;
pub mod help;
mod judge;
mod layers;
pub mod limits;
mod lints;
pub mod maths;
pub mod program;
mod specification;
mod syntax;
pub mod text;
mod write_out;

use diagnostic::{Diagnostic, Span};
use program::{Program, Symbol};

/// What a program can name besides its own words.
#[derive(Clone, Copy)]
pub struct Library<'a> {
    /// The programs that `use` can name, with their texts.
    pub programs: &'a [(&'static str, &'static str)],
    /// The shapes that `forms` can name.
    pub shapes: &'a [&'static str],
}

/// All that was learnt of a text, valid or not.
#[derive(Default)]
pub struct Analysis {
    /// There is one unless there are errors.
    pub program: Option<Program>,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub symbols: Vec<Symbol>,
}

/// Checks a [cleaned](text::clean) text. `params` replace the defaults of those parameters that allow their values.
pub fn compile(text: &str, library: Library, params: &[(String, f64)]) -> Analysis {
    if let Err(message) = limits::check_size(text.len()) {
        return Analysis { diagnostics: vec![Diagnostic::error(Span::default(), message)], ..Analysis::default() };
    }
    let mut layers = layers::Layers::read(text, library);
    let mut diagnostics = std::mem::take(&mut layers.errors);
    let (program, symbols) = check::check(&layers, library, params, &mut diagnostics);
    let diagnostics = layers.in_own_text(diagnostics);
    Analysis { program: Some(program).filter(|_| diagnostics.is_empty()), diagnostics, symbols }
}

/// The same with the defaults, and with warnings if there is no error.
pub fn analyse(text: &str, library: Library) -> Analysis {
    let mut analysis = compile(text, library, &[]);
    if let Some(program) = &analysis.program {
        analysis.diagnostics = lints::warnings(program, &analysis.symbols);
    }
    analysis
}

pub use specification::Specification;
pub use syntax::lexer::{Class, classes};
pub use write_out::write_out;
