//! A program with the one that it uses written out in place.

use crate::analysis::compile;
use crate::layers::Layers;
use crate::library::Library;
use crate::syntax::lexer::{Class, classes};
use crate::syntax::tree::{Declaration, Item};
use crate::text::comment_start;

/// A text without `use` that gives the same runs. The error is a sentence.
pub fn write_out(text: &str, library: Library) -> Result<String, String> {
    let analysis = compile(text, library, &[]);
    let program = analysis.program.ok_or("Mend the errors first.")?;
    let layers = Layers::read(text, library);
    let is_kept = |item: &&Item| match &item.declaration {
        Declaration::Use(_) | Declaration::NoGoal => false,
        Declaration::Title(_) => item.span.layer == 0,
        Declaration::Start(statements) => !statements.is_empty(),
        _ => true,
    };
    let mut items: Vec<&Item> = layers.items.iter().filter(is_kept).collect();
    // Symbols list each `let` after those that it names, which a replacement may have changed.
    let among_symbols =
        |item: &Item| analysis.symbols.iter().position(|symbol| Some(symbol.span) == item.name().map(|it| it.span));
    items.sort_by_key(|item| match item.declaration {
        Declaration::Title(_) => (0, 0),
        Declaration::MayDisconnect => (0, 1),
        Declaration::States(_) => (0, 2),
        Declaration::Parameter(_) => (0, 3),
        Declaration::Variables(..) => (0, 4),
        Declaration::Start(_) => (1, 0),
        Declaration::Seed(_) => (1, 1),
        Declaration::Let { .. } => (2, among_symbols(item).unwrap_or(0)),
        Declaration::Rule { name, .. } => {
            (3, program.rules.iter().position(|rule| rule.name == name.text).unwrap_or(0))
        }
        _ => (4, 0),
    });
    let group = |item: &Item| match item.keyword.text {
        "start" | "seed" => "start",
        "let" => "let",
        "rule" => "rule",
        "goal" | "always" | "assume" | "measure" => "observer",
        _ => "head",
    };
    let mut whole = String::new();
    for (index, item) in items.iter().enumerate() {
        if index > 0 && (group(item) != group(items[index - 1]) || group(item) == "rule") {
            whole.push('\n');
        }
        whole += &block(&layers, item);
    }
    whole += &loose_comments(text, &layers);
    match compile(&whole, library, &[]) {
        flat if flat.program.is_some() && !hides_a_used_word(&layers, &analysis.symbols) => Ok(whole),
        _ => Err("One of your names is a word that the used program needs. Rename it, and try again.".into()),
    }
}

/// From the comment above the item to the end of its last line.
pub(crate) fn extent(text: &str, item: &Item) -> std::ops::Range<usize> {
    let end = item.span.to as usize;
    comment_start(text, item.span.from)..text[end..].find('\n').map_or(text.len(), |length| end + length)
}

fn block(layers: &Layers, item: &Item) -> String {
    let text = layers.texts[usize::from(item.span.layer)].text;
    let extent = extent(text, item);
    format!("{}{}\n", &text[extent.start..item.span.from as usize], &text[item.keyword.span.from as usize..extent.end])
}

/// The user's comments that stand above no line that is kept. They go last, so that none is lost.
fn loose_comments(text: &str, layers: &Layers) -> String {
    let is_written =
        |item: &&Item| item.span.layer == 0 && !matches!(item.declaration, Declaration::Use(_) | Declaration::NoGoal);
    let extents: Vec<_> = layers.items.iter().filter(is_written).map(|item| extent(text, item)).collect();
    let comments = classes(text).into_iter().filter(|piece| piece.0 == Class::Comment);
    let loose = comments.filter(|(_, span)| !extents.iter().any(|extent| extent.contains(&(span.from as usize))));
    let lines: String = loose.map(|(_, span)| format!("{}\n", span.of(text))).collect();
    if lines.is_empty() { lines } else { format!("\n{lines}") }
}

/// In one text, the user's name would also hide the built-in word from the used program's lines.
fn hides_a_used_word(layers: &Layers, symbols: &[crate::program::Symbol]) -> bool {
    let is_own = |word: &str| {
        symbols.iter().any(|it| it.span.layer == 0 && it.name == word && it.kind != crate::program::SymbolKind::Local)
    };
    layers.texts[1..].iter().any(|layer| {
        let words = classes(layer.text).into_iter().filter(|piece| piece.0 == Class::Word);
        words.map(|(_, span)| span.of(layer.text)).any(|word| is_own(word) && crate::check::is_built_in(word))
    })
}
