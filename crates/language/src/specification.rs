//! A teacher's goals and invariants, put in the place of a program's own.

use crate::analysis::compile;
use crate::check::is_built_in;
use crate::diagnostic::excerpt;
use crate::layers::Layers;
use crate::library::Library;
use crate::program::{Purpose, SymbolKind};
use crate::syntax::file::parse;
use crate::syntax::lexer::{Class, classes};
use crate::syntax::tree::Declaration;
use crate::write_out::{extent, write_out};

/// Conditions in the observer's words. Every error here is a sentence.
#[derive(Clone, Default, PartialEq)]
pub struct Specification {
    pub goals: Vec<String>,
    pub invariants: Vec<String>,
    pub assumptions: Vec<String>,
    pub may_disconnect: bool,
}

impl Specification {
    /// Each condition with its line.
    fn lines(&self) -> impl Iterator<Item = (&str, String)> {
        let kinds = [("assume", &self.assumptions), ("always", &self.invariants), ("goal", &self.goals)];
        kinds.into_iter().flat_map(|(word, all)| all.iter().map(move |it| (it.trim(), format!("{word} {}", it.trim()))))
    }

    /// Finds the mistakes that show without a program.
    pub fn check(&self) -> Result<(), String> {
        for (condition, line) in self.lines() {
            let file = parse(&line, 0);
            let why = match file.errors.first() {
                Some(error) => &error.message,
                None if file.items.len() != 1 => "It must be one condition.",
                None => continue,
            };
            return Err(format!("The condition \"{}\" cannot be read. {why}", excerpt(condition)));
        }
        Ok(())
    }

    /// The words of the conditions that neither the language nor the program knows.
    pub fn unknown_words(&self, text: &str, library: Library) -> Vec<&str> {
        let symbols = compile(&write_out(text, library).unwrap_or_default(), library, &[]).symbols;
        let is_known = |word: &str| {
            is_built_in(word) || library.shapes.contains(&word) || symbols.iter().any(|symbol| symbol.name == word)
        };
        self.lines().flat_map(|(condition, _)| free_words(condition)).filter(|word| !is_known(word)).collect()
    }

    /// The program without its `always`, `assume` and `may disconnect` lines, and without its goals if there are
    /// others. A used program's go too, since its assumptions would let the checker skip starts.
    pub fn impose(&self, text: &str, library: Library) -> Result<String, String> {
        self.check()?;
        let whole = write_out(text, library)?;
        let mut held = whole.clone();
        for item in Layers::read(&whole, library).items.iter().rev() {
            let goes = match item.declaration {
                Declaration::Observation { purpose: Purpose::Goal, .. } => !self.goals.is_empty(),
                Declaration::Observation { purpose: Purpose::Always | Purpose::Assume, .. }
                | Declaration::MayDisconnect => true,
                _ => false,
            };
            if goes {
                held.replace_range(extent(&whole, item), "");
            }
        }
        held = format!("{}\n\n{}", held.trim_end(), if self.may_disconnect { "may disconnect\n" } else { "" });
        let symbols = compile(&held, library, &[]).symbols;
        for (condition, line) in self.lines() {
            // A program could make any condition true by defining its words, as in `let total(x) = 0`.
            let redefined = free_words(condition).into_iter().find(|&word| {
                let is_reserved = is_built_in(word) || library.shapes.contains(&word);
                symbols.iter().filter(|symbol| symbol.name == word).any(|symbol| match symbol.kind {
                    SymbolKind::Local => false,
                    SymbolKind::State | SymbolKind::Variable => is_reserved,
                    _ => true,
                })
            });
            if let Some(word) = redefined {
                return Err(format!(
                    "The program gives `{word}` a meaning of its own, which would change \"{}\". That condition may \
                     take only states and variables from the program.",
                    excerpt(condition)
                ));
            }
            held += &(line + "\n");
            if let Some(error) = compile(&held, library, &[]).diagnostics.first() {
                return Err(format!("\"{}\" does not fit the program. {}", excerpt(condition), error.message));
            }
        }
        Ok(held)
    }
}

/// The words of a condition, but for the ports that it names itself.
fn free_words(condition: &str) -> Vec<&str> {
    let pieces: Vec<(Class, &str)> = classes(condition).into_iter().map(|it| (it.0, it.1.of(condition))).collect();
    let is_binder = |it: &&[(Class, &str)]| it[0].1 == "(" && [":", "of", "from"].contains(&it[2].1);
    let bound: Vec<&str> = pieces.windows(3).filter(is_binder).map(|it| it[1].1).collect();
    pieces.iter().filter(|it| it.0 == Class::Word && !bound.contains(&it.1)).map(|it| it.1).collect()
}
