//! The algorithm of a scenario, with its settings. Only here and in the catalogue do algorithms have names.

use super::catalogue::algorithms::{ALGORITHMS, CUSTOM, EROSION, EXTERNAL, Kind, Listing};
use super::catalogue::choices::{LEADERS, Leader, VARIANTS};
use super::objects::Objects;
use super::program::{self, Params, Text, read_params, write_params};
use super::values::{Choice, Named, name_of, named, real, whole};
use crate::algorithms::boundary::Boundary;
use crate::algorithms::compression::Compression;
use crate::algorithms::erosion::Erosion;
use crate::algorithms::forest::Forest;
use crate::algorithms::variants::{Variant, WhatIf};
use crate::engine::simulation::Simulation;
use crate::engine::space::{Explorer, Offsets, Space};
use crate::engine::{Engine, Setup};
use crate::language::compiled::Compiled;
use crate::model::about::{About, Parameter};
use crate::model::algorithm::Algorithm;
use crate::model::error::Error;
use crate::model::lattice::Node;
use crate::model::refusal::Refusal;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// An algorithm of another crate, whatever its type.
trait External: Send + Sync {
    fn about(&self) -> Result<About, Error>;
    fn engine(&self, setup: &Setup) -> Result<Box<dyn Engine>, Refusal>;
    fn space(&self, objects: Arc<[Node]>, particles: usize, offsets: Offsets) -> Result<Box<dyn Space>, Error>;
}

impl<A: Algorithm> External for A {
    fn about(&self) -> Result<About, Error> {
        Ok(self.describe().checked()?.about)
    }

    fn engine(&self, setup: &Setup) -> Result<Box<dyn Engine>, Refusal> {
        Simulation::start(self.clone(), setup)
    }

    fn space(&self, objects: Arc<[Node]>, particles: usize, offsets: Offsets) -> Result<Box<dyn Space>, Error> {
        Explorer::open(self.clone(), objects, particles, offsets)
    }
}

#[derive(Clone)]
enum Source {
    Catalogue(&'static Listing),
    Custom(Text),
    /// Algorithms are constants, so a panic cannot leave one half changed.
    External(Arc<AssertUnwindSafe<Box<dyn External>>>),
}

#[derive(Clone)]
pub(crate) struct Recipe {
    pub choice: Choice,
    source: Source,
    width: u8,
    lambda: f64,
    leader: Leader,
    variant: Option<Variant>,
    /// Those that were given. The others have their defaults.
    params: Params,
    /// This and `about` are as of the last [`Recipe::checked`].
    compiled: Option<Compiled>,
    pub about: About,
}

/// Calls a method of [`External`] on the algorithm. Going through `dyn` would put the checker for every built-in
/// algorithm into the page's first load.
macro_rules! with_algorithm {
    ($recipe:ident.$method:ident($($argument:expr),*)) => {
        match (&$recipe.source, &$recipe.compiled) {
            (_, Some(program)) => program.$method($($argument),*),
            (Source::External(algorithm), _) => algorithm.0.$method($($argument),*),
            (Source::Catalogue(Listing { kind: Kind::Shape(shape) | Kind::ShapeOfWidth(shape), .. }), _) => {
                let forest = Forest { shape, width: $recipe.width };
                match ($recipe.variant, $recipe.leader) {
                    (Some(variant), _) => WhatIf(forest, variant).$method($($argument),*),
                    (None, Leader::Erosion) => Erosion(forest).$method($($argument),*),
                    (None, Leader::Boundary) => Boundary(forest).$method($($argument),*),
                    (None, Leader::Given) => forest.$method($($argument),*),
                }
            }
            _ => Compression::new($recipe.lambda).$method($($argument),*),
        }
    };
}

impl Recipe {
    pub const KEYS: [&str; 7] = ["algorithm", "width", "lambda", "params", "leader", "variant", "program"];

    /// What a link with no keys means.
    pub fn first() -> Recipe {
        let (choice, source) = (ALGORITHMS[0].choice(), Source::Catalogue(&ALGORITHMS[0]));
        let (leader, about) = (Leader::Given, About::default());
        let recipe = Recipe {
            choice,
            source,
            width: 10,
            lambda: 4.0,
            leader,
            variant: None,
            params: Params::new(),
            compiled: None,
            about,
        };
        recipe.clone().checked().unwrap_or(recipe)
    }

    pub fn with_algorithm(&self, algorithm: impl Algorithm) -> Result<Recipe, Error> {
        let source = Source::External(Arc::new(AssertUnwindSafe(Box::new(algorithm))));
        self.afresh(EXTERNAL, source).checked()
    }

    pub fn with_program(&self, text: &str) -> Result<Recipe, Error> {
        self.afresh(CUSTOM, Source::Custom(Text::new(text)?)).checked()
    }

    fn afresh(&self, choice: Choice, source: Source) -> Recipe {
        Recipe { choice, source, leader: Leader::Given, variant: None, params: Params::new(), ..self.clone() }
    }

    /// It reads those of `keys` that are among [`Recipe::KEYS`], in whatever order they come.
    pub fn with(&self, keys: &[(&str, &str)]) -> Result<Recipe, Error> {
        let given = |wanted: &str| keys.iter().rfind(|key| key.0 == wanted).map(|key| key.1);
        let is = |choice: Choice, name: &str| name.eq_ignore_ascii_case(choice.name);
        let mut recipe = self.clone();
        let chosen = match (given("algorithm"), given("program")) {
            (Some(name), Some(_)) if !is(CUSTOM, name) => {
                return Err(Error::value("algorithm", name, "custom or left out, since there is a program"));
            }
            (_, Some(packed)) => Some((CUSTOM, Source::Custom(Text::unpack(packed)?))),
            (Some(name), _) if is(self.choice, name) => None,
            (Some(name), _) if is(CUSTOM, name) => {
                return Err(Error::Input(
                    "algorithm is custom, but the program is missing. The link may have been cut off.".into(),
                ));
            }
            (Some(name), _) if is(EXTERNAL, name) => {
                return Err(Error::Input(
                    "This run's algorithm is written in Rust, so only the program that has it can run it.".into(),
                ));
            }
            (Some(name), _) => {
                Some(named("algorithm", name, ALGORITHMS).map(|it| (it.choice(), Source::Catalogue(it)))?)
            }
            (None, None) => None,
        };
        if let Some((choice, source)) = chosen {
            (recipe.choice, recipe.source, recipe.params) = (choice, source, Params::new());
        }
        keys.iter().try_for_each(|&(key, text)| recipe.set(key, text))?;
        recipe.checked()
    }

    fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        match key {
            "params" => read_params(text, &mut self.params)?,
            "width" => self.width = whole(key, text, 2..=64)? as u8,
            "lambda" => self.lambda = real(key, text, 0.01..=100.0)?,
            "leader" => self.leader = named(key, text, LEADERS)?.value,
            "variant" if text.is_empty() => self.variant = None,
            "variant" => self.variant = Some(named(key, text, VARIANTS)?.value),
            _ => {}
        }
        Ok(())
    }

    /// Whether the algorithm has a use for the key.
    pub fn reads(&self, key: &str) -> bool {
        let kind = self.listing().map(|listing| listing.kind);
        match key {
            "width" => matches!(kind, Some(Kind::ShapeOfWidth(_))),
            "lambda" => matches!(kind, Some(Kind::Compression)),
            "leader" | "variant" => matches!(kind, Some(Kind::Shape(_) | Kind::ShapeOfWidth(_))),
            "params" => self.text().is_some(),
            "program" => matches!(self.source, Source::Custom(_)),
            _ => true,
        }
    }

    /// The text, if the algorithm is a program.
    pub fn text(&self) -> Option<&str> {
        match &self.source {
            Source::Custom(custom) => Some(&custom.text),
            Source::Catalogue(Listing { kind: Kind::Program { .. }, text, .. }) => Some(text),
            _ => None,
        }
    }

    /// The program to open for editing, with what the user should know about it. The error says why there is none.
    pub fn editable(&self) -> Result<(String, &'static str), &'static str> {
        let Source::Catalogue(&Listing { kind, text, .. }) = self.source else {
            return self.text().map(|text| (text.into(), "")).ok_or("This algorithm is written in Rust.");
        };
        match (kind, self.leader, self.variant) {
            (Kind::Compression, ..) => Ok((
                text.replace("lambda = 4.0", &format!("lambda = {:?}", self.lambda)),
                "This is the nearest program, and it gives another run. It looks for expanded neighbours when it \
                 contracts, since a program cannot look round from a new node in the turn in which it expands.",
            )),
            (_, Leader::Boundary, _) => Err(
                "The boundary election has no program. Each particle runs up to three agents, each with a token, and \
                 the language has no lists or records to hold them, nor enough bits.",
            ),
            (_, Leader::Erosion, _) => Ok((
                EROSION.into(),
                "This is the election alone, so it gives another run: no shape is formed after it.",
            )),
            (Kind::Program { .. }, ..) => Ok((text.into(), "")),
            (.., variant) => {
                let text = text.replace("width = 10", &format!("width = {}", self.width));
                Ok((variant.map_or(text.clone(), |variant| format!("{text}\n{}", variant.as_program())), ""))
            }
        }
    }

    pub fn value(&self, key: &str) -> String {
        match key {
            "algorithm" => self.choice.name.into(),
            "width" => self.width.to_string(),
            "lambda" => self.lambda.to_string(),
            "params" => self.compiled.as_ref().map_or(String::new(), write_params),
            "program" => {
                if let Source::Custom(custom) = &self.source {
                    custom.packed.to_string()
                } else {
                    String::new()
                }
            }
            "leader" => name_of(LEADERS, &self.leader).into(),
            _ => self.variant.map_or("", |variant| name_of(VARIANTS, &variant)).into(),
        }
    }

    /// Refuses keys that contradict each other, and asks the algorithm to describe itself.
    fn checked(mut self) -> Result<Recipe, Error> {
        let refuse = |key, allowed: String| Err(Error::value(key, &self.value(key), allowed));
        if self.leader != Leader::Given && !self.reads("leader") {
            return refuse("leader", format!("left out, since {} has no seed to elect", self.choice.name));
        }
        if self.variant.is_some() && !self.reads("variant") {
            return refuse("variant", format!("left out, since {} has no built-in spanning forest", self.choice.name));
        }
        if self.variant.is_some() && self.leader != Leader::Given {
            return refuse("variant", "left out unless the leader is given".into());
        }
        self.compiled = self.text().map(|text| program::compile(text, &self.params)).transpose()?;
        let mut about = with_algorithm!(self.about())?;
        if let Some(listing) = self.listing() {
            about.endless |= matches!(listing.kind, Kind::Program { endless: true });
            let election = LEADERS[1..].iter().find(|entry| entry.value == self.leader);
            let elected = election.map(|entry| format!("First a seed is elected. {}", entry.summary).into());
            (about.title, about.summary) = (self.choice.title.into(), elected.unwrap_or(self.choice.summary.into()));
        }
        about.parameters.extend(self.reads("width").then(|| Parameter {
            name: "width".into(),
            value: self.width.into(),
            setting: None,
        }));
        Ok(Recipe { about, ..self })
    }

    /// The objects of a scenario that names none.
    pub fn objects(&self) -> &Objects {
        self.listing().map_or(&Objects::None, |listing| &listing.objects)
    }

    pub fn listing(&self) -> Option<&Listing> {
        if let Source::Catalogue(listing) = &self.source { Some(listing) } else { None }
    }

    pub fn engine(&self, setup: &Setup) -> Result<Box<dyn Engine>, Refusal> {
        with_algorithm!(self.engine(setup))
    }

    pub fn space(&self, objects: Arc<[Node]>, particles: usize, offsets: Offsets) -> Result<Box<dyn Space>, Error> {
        with_algorithm!(self.space(objects, particles, offsets))
    }
}
