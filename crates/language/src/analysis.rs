//! The way from a text to a program, or to its errors.

use crate::check::check;
use crate::diagnostic::{Diagnostic, Span};
use crate::layers::Layers;
use crate::library::Library;
use crate::program::{Program, Symbol};
use crate::{limits, lints};

/// All that was learnt of a text, valid or not.
#[derive(Default)]
pub struct Analysis {
    /// The checked program, unless there are errors.
    pub program: Option<Program>,
    /// The errors or warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub symbols: Vec<Symbol>,
}

/// Checks a [cleaned](crate::text::clean) text. `params` replace the defaults of the parameters that allow them.
pub fn compile(text: &str, library: Library, params: &[(String, f64)]) -> Analysis {
    if let Err(message) = limits::check_size(text.len()) {
        return Analysis { diagnostics: vec![Diagnostic::error(Span::default(), message)], ..Analysis::default() };
    }
    let mut layers = Layers::read(text, library);
    let mut errors = std::mem::take(&mut layers.errors);
    let (program, symbols) = check(&layers, library, params, &mut errors);
    let diagnostics = layers.in_own_text(errors);
    let program = if diagnostics.is_empty() { Some(program) } else { None };
    Analysis { program, diagnostics, symbols }
}

/// Like [`compile`] with the parameters' defaults, but a valid program also gets its warnings.
pub fn analyse(text: &str, library: Library) -> Analysis {
    let mut analysis = compile(text, library, &[]);
    if let Some(program) = &analysis.program {
        analysis.diagnostics = lints::warnings(program, &analysis.symbols);
    }
    analysis
}
