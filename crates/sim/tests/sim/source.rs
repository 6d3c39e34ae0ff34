//! Reads the source of a crate, for the tests of its structure. Tests and comments are left out.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use syn::visit::{self, Visit};

/// The segments of a path from the root of the crate.
pub type ItemPath = Vec<String>;

pub struct Crate {
    pub files: Vec<File>,
}

#[derive(Default)]
pub struct File {
    /// For messages.
    pub name: String,
    pub module: ItemPath,
    /// All that it names of its own crate, by `use` or by a path in the code.
    pub imports: Vec<ItemPath>,
    pub strings: BTreeSet<String>,
    /// The words of its identifiers and strings, in lower case.
    pub words: BTreeSet<String>,
    /// The modules that it declares, which have files of their own.
    children: Vec<String>,
    /// What each name stands for that a `use` brings in.
    aliases: BTreeMap<String, ItemPath>,
}

impl Crate {
    pub fn read(name: &str) -> Crate {
        let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src");
        let mut files = Vec::new();
        let mut unread = vec![ItemPath::new()];
        while let Some(module) = unread.pop() {
            let file = File::read(name, &src, module);
            unread.extend(file.children.iter().map(|child| [&file.module[..], std::slice::from_ref(child)].concat()));
            files.push(file);
        }
        Crate { files }
    }

    /// It follows re-exports to where the item is written.
    pub fn file_that_defines(&self, path: &[String]) -> &File {
        let enclosing = self.files.iter().filter(|file| path.starts_with(&file.module));
        let file = enclosing.max_by_key(|file| file.module.len()).unwrap();
        match path.get(file.module.len()).and_then(|item| file.aliases.get(item)) {
            Some(original) => self.file_that_defines(original),
            None => file,
        }
    }
}

fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    let is_test = |it: &syn::Attribute| it.parse_args::<syn::Ident>().is_ok_and(|condition| condition == "test");
    attributes.iter().any(|attribute| attribute.path().is_ident("cfg") && is_test(attribute))
}

impl File {
    fn read(crate_name: &str, src: &Path, module: ItemPath) -> File {
        let stem: PathBuf = module.iter().collect();
        let candidates = [stem.with_extension("rs"), stem.join("mod.rs"), stem.join("lib.rs")];
        let path = candidates.into_iter().find(|path| src.join(path).is_file()).unwrap();
        let syntax = syn::parse_file(&std::fs::read_to_string(src.join(&path)).unwrap()).unwrap();
        let mut file = File { name: format!("{crate_name}/src/{}", path.display()), module, ..File::default() };
        for item in &syntax.items {
            if let syn::Item::Mod(child) = item
                && child.content.is_none()
                && !is_for_tests(&child.attrs)
            {
                file.children.push(child.ident.to_string());
            }
        }
        file.visit_file(&syntax);
        file
    }

    /// The path from the root of the crate, unless it leads out of the crate or to a local name.
    fn absolute(&self, path: &[String]) -> Option<ItemPath> {
        let mut absolute = self.module.clone();
        let is_own = ["crate", "super", "self"].contains(&path[0].as_str()) || self.children.contains(&path[0]);
        if !is_own {
            return None;
        }
        for segment in path {
            match segment.as_str() {
                "crate" => absolute.clear(),
                "super" => _ = absolute.pop(),
                "self" => {}
                _ => absolute.push(segment.clone()),
            }
        }
        Some(absolute)
    }

    fn add_use(&mut self, prefix: &[String], tree: &syn::UseTree) {
        let longer = |segment: &syn::Ident| [prefix, &[segment.to_string()]].concat();
        let (path, alias) = match tree {
            syn::UseTree::Path(path) => return self.add_use(&longer(&path.ident), &path.tree),
            syn::UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_use(prefix, tree);
                }
                return;
            }
            syn::UseTree::Name(name) => (longer(&name.ident), name.ident.to_string()),
            syn::UseTree::Rename(rename) => (longer(&rename.ident), rename.rename.to_string()),
            syn::UseTree::Glob(_) => (prefix.to_vec(), "*".into()),
        };
        if let Some(path) = self.absolute(&path) {
            self.aliases.insert(alias, path.clone());
            self.imports.push(path);
        }
    }

    /// A word ends at anything but a letter, and where a capital follows a small letter.
    fn add_words(&mut self, text: &str) {
        let mut spaced = String::new();
        for letter in text.chars() {
            if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
                spaced.push(' ');
            }
            spaced.push(letter);
        }
        self.words.extend(spaced.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase));
    }

    fn add_tokens(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.add_tokens(group.stream()),
                TokenTree::Ident(ident) => self.visit_ident(&ident),
                TokenTree::Literal(literal) => self.visit_lit(&syn::Lit::new(literal)),
                TokenTree::Punct(_) => {}
            }
        }
    }
}

impl Visit<'_> for File {
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if !is_for_tests(&module.attrs) {
            visit::visit_item_mod(self, module);
        }
    }

    fn visit_item_use(&mut self, import: &syn::ItemUse) {
        self.add_use(&[], &import.tree);
        visit::visit_item_use(self, import);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let segments: ItemPath = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        if segments.len() > 1 {
            self.imports.extend(self.absolute(&segments));
        }
        visit::visit_path(self, path);
    }

    /// `pub(in path)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    /// Doc comments are attributes. Other attributes can hold messages, as `#[error]` does.
    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        if let syn::Meta::List(list) = &attribute.meta {
            self.add_tokens(list.tokens.clone());
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.add_tokens(call.tokens.clone());
    }

    fn visit_ident(&mut self, ident: &syn::Ident) {
        self.add_words(&ident.to_string());
    }

    fn visit_lit_str(&mut self, literal: &syn::LitStr) {
        self.add_words(&literal.value());
        self.strings.insert(literal.value());
    }
}
