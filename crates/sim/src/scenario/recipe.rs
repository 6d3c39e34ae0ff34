//! The algorithm of a scenario, with its settings. Only here and in the catalogue do algorithms have names.

use super::catalogue::{ALGORITHMS, EXTERNAL, Kind, LEADERS, Leader, VARIANTS, name_of};
use super::objects::Objects;
use super::values::{Choice, named, real, whole};
use crate::algorithms::boundary::Boundary;
use crate::algorithms::compression::Compression;
use crate::algorithms::erosion::Erosion;
use crate::algorithms::forest::Forest;
use crate::algorithms::variants::{Variant, WhatIf};
use crate::engine::simulation::Simulation;
use crate::engine::space::{Explorer, Offsets, Space};
use crate::engine::{Engine, Setup};
use crate::model::about::{About, Parameter};
use crate::model::algorithm::Algorithm;
use crate::model::error::Error;
use crate::model::lattice::Node;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// An algorithm of another crate, whatever its type.
trait External: Send + Sync {
    fn about(&self) -> Result<About, Error>;
    fn engine(&self, setup: &Setup) -> Result<Box<dyn Engine>, Error>;
    fn space(&self, objects: Arc<[Node]>, particles: usize, offsets: Offsets) -> Result<Box<dyn Space>, Error>;
}

impl<A: Algorithm> External for A {
    fn about(&self) -> Result<About, Error> {
        Ok(self.describe().checked()?.about)
    }

    fn engine(&self, setup: &Setup) -> Result<Box<dyn Engine>, Error> {
        Simulation::start(self.clone(), setup)
    }

    fn space(&self, objects: Arc<[Node]>, particles: usize, offsets: Offsets) -> Result<Box<dyn Space>, Error> {
        Explorer::open(self.clone(), objects, particles, offsets)
    }
}

#[derive(Clone)]
enum Source {
    Catalogue(Kind),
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
    /// As of the last [`Recipe::checked`].
    pub about: About,
}

/// Calls a method of [`External`] on the algorithm. Going through `dyn` would put the checker for every built-in
/// algorithm into the page's first load.
macro_rules! with_algorithm {
    ($recipe:ident.$method:ident($($argument:expr),*)) => {
        match &$recipe.source {
            Source::External(algorithm) => algorithm.0.$method($($argument),*),
            Source::Catalogue(Kind::Compression) => Compression::new($recipe.lambda).$method($($argument),*),
            Source::Catalogue(Kind::Shape(shape) | Kind::ShapeOfWidth(shape)) => {
                let forest = Forest { shape, width: $recipe.width };
                match ($recipe.variant, $recipe.leader) {
                    (Some(variant), _) => WhatIf(forest, variant).$method($($argument),*),
                    (None, Leader::Given) => forest.$method($($argument),*),
                    (None, Leader::Erosion) => Erosion(forest).$method($($argument),*),
                    (None, Leader::Boundary) => Boundary(forest).$method($($argument),*),
                }
            }
        }
    };
}

impl Recipe {
    pub const KEYS: [&str; 5] = ["algorithm", "width", "lambda", "leader", "variant"];

    /// What a link with no keys means.
    pub fn first() -> Recipe {
        let (choice, source) = (ALGORITHMS[0].0, Source::Catalogue(ALGORITHMS[0].1));
        let (leader, about) = (Leader::Given, About::default());
        let recipe = Recipe { choice, source, width: 10, lambda: 4.0, leader, variant: None, about };
        recipe.clone().checked().unwrap_or(recipe)
    }

    pub fn with_algorithm(&self, algorithm: impl Algorithm) -> Result<Recipe, Error> {
        let source = Source::External(Arc::new(AssertUnwindSafe(Box::new(algorithm))));
        Recipe { choice: EXTERNAL, source, leader: Leader::Given, variant: None, ..self.clone() }.checked()
    }

    /// `key` must be one of [`Recipe::KEYS`].
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        match key {
            "algorithm" if text.eq_ignore_ascii_case(EXTERNAL.name) => {
                if !matches!(self.source, Source::External(_)) {
                    let message =
                        "This run's algorithm is written in Rust, so only the program that has it can run it.";
                    return Err(Error::Input(message.into()));
                }
            }
            "algorithm" => {
                let &(choice, kind) = named(key, text, ALGORITHMS)?;
                (self.choice, self.source) = (choice, Source::Catalogue(kind));
            }
            "width" => self.width = whole(key, text, 2..=64)? as u8,
            "lambda" => self.lambda = real(key, text, 0.01..=100.0)?,
            "leader" => self.leader = named(key, text, LEADERS)?.1,
            _ if text.is_empty() => self.variant = None,
            _ => self.variant = Some(named(key, text, VARIANTS)?.1),
        }
        Ok(())
    }

    /// Whether the algorithm has a use for the key.
    pub fn reads(&self, key: &str) -> bool {
        let Source::Catalogue(kind) = self.source else { return key == "algorithm" };
        match key {
            "width" => matches!(kind, Kind::ShapeOfWidth(_)),
            "lambda" => matches!(kind, Kind::Compression),
            "leader" | "variant" => matches!(kind, Kind::Shape(_) | Kind::ShapeOfWidth(_)),
            _ => true,
        }
    }

    pub fn value(&self, key: &str) -> String {
        match key {
            "algorithm" => self.choice.name.into(),
            "width" => self.width.to_string(),
            "lambda" => self.lambda.to_string(),
            "leader" => name_of(LEADERS, &self.leader).into(),
            _ => self.variant.map_or("", |variant| name_of(VARIANTS, &variant)).into(),
        }
    }

    /// Refuses keys that contradict each other, and asks the algorithm to describe itself.
    pub fn checked(self) -> Result<Recipe, Error> {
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
        let mut about = with_algorithm!(self.about())?;
        if let Source::Catalogue(_) = self.source {
            let election = LEADERS[1..].iter().find(|entry| entry.1 == self.leader);
            let elected = election.map(|entry| format!("First a seed is elected. {}", entry.0.summary).into());
            (about.title, about.summary) = (self.choice.title.into(), elected.unwrap_or(self.choice.summary.into()));
        }
        about
            .parameters
            .extend(self.reads("width").then(|| Parameter { name: "width".into(), value: self.width.into() }));
        Ok(Recipe { about, ..self })
    }

    /// The objects of a scenario that names none.
    pub fn objects(&self) -> &Objects {
        &Objects::None
    }

    pub fn engine(&self, setup: &Setup) -> Result<Box<dyn Engine>, Error> {
        with_algorithm!(self.engine(setup))
    }

    pub fn space(&self, objects: Arc<[Node]>, particles: usize, offsets: Offsets) -> Result<Box<dyn Space>, Error> {
        with_algorithm!(self.space(objects, particles, offsets))
    }
}
