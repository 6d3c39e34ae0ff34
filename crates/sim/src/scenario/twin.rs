//! Twins: the programs that stand for built-in algorithms, so that those can be read and edited.

use super::catalogue::algorithms::library;
use super::program::{Params, write_params};
use amoebot_language::program::SymbolKind;
use amoebot_language::{Class, classes, compile};
use std::ops::Range;

/// The program that stands for a scenario's algorithm. A program is its own twin.
#[derive(Clone, Debug, PartialEq)]
pub struct Twin {
    pub text: String,
    /// The settings of a built-in algorithm, such as its width, as values for the program's parameters.
    pub params: Params,
    pub likeness: Likeness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    /// The program makes the same run, step for step.
    Exact,
    /// The program makes another run. The note tells the user how it differs.
    Nearest { note: &'static str },
}

impl Twin {
    pub(crate) fn itself(text: &str) -> Twin {
        Twin { text: text.into(), params: Params::new(), likeness: Likeness::Exact }
    }

    /// What the user should know, unless the twin is exact.
    pub fn note(&self) -> Option<&'static str> {
        match self.likeness {
            Likeness::Exact => None,
            Likeness::Nearest { note } => Some(note),
        }
    }

    /// The value of the key `params` that goes with the text, if it needs one.
    pub fn params_key(&self) -> Option<String> {
        if self.params.is_empty() {
            return None;
        }
        Some(write_params(self.params.iter().map(|(name, value)| (name.as_str(), *value))))
    }

    /// The text with `params` written into it as the defaults, for where no key can go with it.
    pub fn standalone_text(&self) -> String {
        let mut text = self.text.clone();
        for (name, value) in &self.params {
            if let Some(default) = default_of(&text, name) {
                // The language tells a whole parameter from a real one by the decimal point.
                let literal = if default.is_whole { format!("{value}") } else { format!("{value:?}") };
                text.replace_range(default.bytes, &literal);
            }
        }
        text
    }
}

/// The number that a program's text gives as a parameter's default.
struct Literal {
    bytes: Range<usize>,
    is_whole: bool,
}

fn default_of(text: &str, name: &str) -> Option<Literal> {
    let analysis = compile(text, library(), &[]);
    let is_whole = analysis.program?.parameters.iter().find(|parameter| parameter.name == name)?.is_whole;
    let mut parameters = analysis.symbols.iter().filter(|symbol| symbol.kind == SymbolKind::Parameter);
    let declared = parameters.find(|symbol| symbol.name == name)?.span;
    // A declaration reads `param name = default in low..high`, so the default is the first number after the name.
    let (_, span) =
        classes(text).into_iter().find(|(class, span)| *class == Class::Number && span.from > declared.to)?;
    Some(Literal { bytes: span.from as usize..span.to as usize, is_whole })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_declarations_take_the_values() {
        let program = |size: &str, bias: &str| {
            format!(
                "# size = 10, bias = 4.0\nparam size   =  {size} in 2..64\nparam bias={bias} in 0.01..100\n\
                 states on\nvar tally: 0..10\nrule fill\n  when size > 10 and bias > 4.0\n  do tally = 10\n"
            )
        };
        let params = vec![("bias".into(), 2.0), ("size".into(), 7.0)];
        let twin = Twin { text: program("10", "4.0"), params, likeness: Likeness::Exact };
        assert_eq!(twin.standalone_text(), program("7", "2.0"));
        assert_eq!(twin.params_key().as_deref(), Some("bias:2,size:7"));
    }
}
