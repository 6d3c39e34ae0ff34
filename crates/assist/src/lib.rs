//! Errors, colours, completion and help for the program editor. Places count UTF-16 units, as the editor does.

use amoebot_bridge::Thrown;
use amoebot_sim::internal::language::diagnostic::Span;
use amoebot_sim::internal::language::help::{Position, WORDS};
use amoebot_sim::internal::language::program::{COLOURS, SymbolKind};
use amoebot_sim::internal::language::text::clean;
use amoebot_sim::internal::language::{self, Class};
use amoebot_sim::internal::{self, library};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Returns a function that turns a span of the text's bytes into its two ends in UTF-16 units.
fn utf16_spans(text: &str) -> impl Fn(Span) -> (u32, u32) + use<> {
    let mut units = vec![0; text.len() + 1];
    for (byte, c) in text.char_indices() {
        units[byte + c.len_utf8()] = units[byte] + c.len_utf16() as u32;
    }
    move |span| (units[span.from as usize], units[span.to as usize])
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    from: u32,
    to: u32,
    is_error: bool,
    message: String,
    /// Text that would mend it in place of what is there.
    mend: Option<String>,
}

/// A word that can be completed and explained.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Word {
    text: String,
    #[tsify(
        type = r#""line" | "value" | "member" | "state" | "variable" | "constant" | "function" | "colour" | "program" | "shape""#
    )]
    kind: &'static str,
    /// How it is written or declared.
    form: String,
    meaning: String,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Analysis {
    valid: bool,
    problems: Vec<Problem>,
    /// Those that the program declares, the used ones' included.
    names: Vec<Word>,
}

#[wasm_bindgen]
pub fn analyse(text: &str) -> Result<Ts<Analysis>, Thrown> {
    let text = &clean(text);
    let analysis = language::analyse(text, library());
    let in_utf16 = utf16_spans(text);
    let problems = analysis.diagnostics.into_iter().map(|diagnostic| {
        let (from, to) = in_utf16(diagnostic.span);
        Problem { from, to, is_error: diagnostic.is_error, message: diagnostic.message, mend: diagnostic.mend }
    });
    let names = analysis.symbols.into_iter().map(|symbol| {
        let kind = match symbol.kind {
            SymbolKind::State => "state",
            SymbolKind::Variable => "variable",
            SymbolKind::Function => "function",
            _ => "constant",
        };
        Word { text: symbol.name, kind, form: symbol.declaration, meaning: symbol.comment }
    });
    let valid = analysis.program.is_some();
    Ok(Analysis { valid, problems: problems.collect(), names: names.collect() }.into_ts()?)
}

#[derive(Serialize, Tsify)]
pub struct Words(Vec<Word>);

/// The language's own words, and the colours, programs and shapes that it can name.
#[wasm_bindgen]
pub fn words() -> Result<Ts<Words>, Thrown> {
    let word = |text: &str, kind, form: &str, meaning: &str| Word {
        text: text.into(),
        kind,
        form: form.into(),
        meaning: meaning.into(),
    };
    let kind = |position| match position {
        Position::Line => "line",
        Position::Value => "value",
        Position::Member => "member",
    };
    let summary = |text: &'static str| text.lines().next().unwrap_or_default().trim_start_matches(['#', ' ']);
    let own = WORDS.iter().map(|&(text, position, form, meaning)| word(text, kind(position), form, meaning));
    let colours = COLOURS.iter().map(|colour| word(colour, "colour", "", ""));
    let programs = library().programs.iter().map(|(name, text)| word(name, "program", "", summary(text)));
    let shapes = library().shapes.iter().map(|shape| word(shape, "shape", "", ""));
    Ok(Words(own.chain(colours).chain(programs).chain(shapes).collect()).into_ts()?)
}

#[derive(Serialize, Tsify)]
pub struct Pieces(
    #[tsify(type = r#"["keyword" | "word" | "number" | "label" | "comment", number, number][]"#)]
    Vec<(&'static str, u32, u32)>,
);

/// The pieces of a text that have a colour, each with its class and its place.
#[wasm_bindgen]
pub fn pieces(text: &str) -> Result<Ts<Pieces>, Thrown> {
    let text = &clean(text);
    let in_utf16 = utf16_spans(text);
    let coloured = language::classes(text).into_iter().filter_map(|(class, span)| {
        let class = match class {
            Class::Keyword => "keyword",
            Class::Word => "word",
            Class::Number => "number",
            Class::Label => "label",
            Class::Comment => "comment",
            Class::Sign | Class::End => return None,
        };
        let (from, to) = in_utf16(span);
        Some((class, from, to))
    });
    Ok(Pieces(coloured.collect()).into_ts()?)
}

/// The text as a run has it.
#[wasm_bindgen]
pub fn cleaned(text: &str) -> String {
    clean(text)
}

/// The value of the key `program`.
#[wasm_bindgen]
pub fn pack(text: &str) -> Result<String, Thrown> {
    Ok(internal::pack_program(&clean(text))?)
}

#[wasm_bindgen(js_name = writeOut)]
pub fn write_out(text: &str) -> Result<String, Thrown> {
    language::write_out(&clean(text), library()).map_err(Thrown::input)
}
