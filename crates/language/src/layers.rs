//! A program laid over those that it uses.

use crate::diagnostic::{Diagnostic, Span, excerpt};
use crate::library::Library;
use crate::limits;
use crate::syntax::file::parse;
use crate::syntax::tree::{Declaration, Item};

#[derive(Clone, Copy)]
pub(crate) struct Layer<'a> {
    /// Empty for the program's own text.
    pub name: &'static str,
    pub text: &'a str,
}

#[derive(Default)]
pub(crate) struct Layers<'a> {
    /// The program's own text, then the one that it uses, and so on.
    pub texts: Vec<Layer<'a>>,
    /// Those of the deepest layer first, with each replacement in the place of what it replaces.
    pub items: Vec<Item<'a>>,
    pub errors: Vec<Diagnostic>,
    /// Some names may be missing, so an unknown name is no news.
    pub may_lack_names: bool,
    /// Of the name in the program's own `use` line.
    use_span: Span,
}

impl<'a> Layers<'a> {
    pub fn read(text: &'a str, library: Library) -> Layers<'a> {
        let mut layers = Layers::default();
        layers.add(Layer { name: "", text }, library);
        layers
    }

    pub fn text(&self, span: Span) -> &'a str {
        span.of(self.texts[usize::from(span.layer)].text)
    }

    fn add(&mut self, layer: Layer<'a>, library: Library) {
        let mut file = parse(layer.text, self.texts.len() as u8);
        self.texts.push(layer);
        self.errors.append(&mut file.errors);
        self.may_lack_names |= file.may_lack_names;
        let mut uses = file
            .items
            .iter()
            .filter_map(|item| if let Declaration::Use(name) = item.declaration { Some(name) } else { None });
        let used = uses.next();
        self.errors.extend(
            uses.map(|name| {
                Diagnostic::error(name.span, "A program can begin from only one other. Remove this `use`.")
            }),
        );
        if let Some(name) = used {
            if name.span.layer == 0 {
                self.use_span = name.span;
            }
            match library.programs.iter().find(|program| program.0 == name.text) {
                Some(&(name, text)) => self.add(Layer { name, text }, library),
                None => {
                    let names: Vec<&str> = library.programs.iter().map(|program| program.0).collect();
                    let error =
                        Diagnostic::error(name.span, format!("There is no shipped program `{}`.", excerpt(name.text)));
                    self.errors.push(error.suggesting(name.text, &names, &format!("They are {}.", names.join(", "))));
                    self.may_lack_names = true;
                }
            }
        }
        for item in file.items {
            if item.replaces { self.replace(item, used.is_some()) } else { self.items.push(item) }
        }
    }

    fn replace(&mut self, item: Item<'a>, has_use: bool) {
        let (keyword, name) = (item.keyword.text, item.name().map(|name| name.text));
        let is_of_its_kind = |old: &Item| old.keyword.text == keyword && old.span.layer > item.span.layer;
        let is_replaced = |old: &Item| is_of_its_kind(old) && old.name().map(|name| name.text) == name;
        let Some(place) = self.items.iter().position(is_replaced) else {
            let names: Vec<&str> =
                self.items.iter().filter(|old| is_of_its_kind(old)).filter_map(|old| Some(old.name()?.text)).collect();
            let what = name.map_or(format!("`{keyword}` line"), |name| format!("{keyword} `{}`", excerpt(name)));
            let why = if has_use {
                format!("The used program has no {what} that is left to replace.")
            } else {
                "There is nothing to replace without a `use` line.".into()
            };
            let error = Diagnostic::error(item.name().map_or(item.keyword.span, |name| name.span), why);
            self.errors.extend(
                (!self.may_lack_names)
                    .then(|| error.suggesting(name.unwrap_or_default(), &names, "To add one, leave out `replace`.")),
            );
            return self.items.push(item);
        };
        let home_layer = self.items[place].home_layer;
        self.items.retain(|old| !is_replaced(old));
        if !matches!(&item.declaration, Declaration::Seed(statements) if statements.is_empty()) {
            self.items.insert(place, Item { home_layer, ..item });
        }
    }

    /// The first errors in the order of the text, each once. Those within a used program point at the `use` line.
    pub fn in_own_text(&self, errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let mut kept: Vec<Diagnostic> = Vec::new();
        for mut error in errors {
            if error.span.layer > 0 {
                let Layer { name, text } = self.texts[usize::from(error.span.layer)];
                let message = format!("Line {} of {name} no longer works. {}", error.span.line(text), error.message);
                error = Diagnostic::error(self.use_span, message);
            }
            if !kept.iter().any(|earlier| earlier.span == error.span) {
                kept.insert(kept.partition_point(|earlier| earlier.span.from <= error.span.from), error);
                kept.truncate(limits::ERRORS);
            }
        }
        kept
    }
}
