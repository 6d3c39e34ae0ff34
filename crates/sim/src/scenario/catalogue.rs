//! Everything that can be chosen by name. The page, the CLI, links and the checker all learn it from here.

use super::objects::Objects;
use super::start::Start;
use super::values::{Choice, Entry};
use crate::algorithms::shapes;
use crate::algorithms::snake::Shape;
use crate::algorithms::variants::Variant;
use crate::engine::schedule::Scheduler;
use crate::model::lattice::Node;
use amoebot_language::Library;
use std::sync::LazyLock;

pub(crate) const fn entry<T>(name: &'static str, title: &'static str, summary: &'static str, value: T) -> Entry<T> {
    (Choice { name, title, summary }, value)
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Shape(&'static Shape),
    /// A shape that reads the key `width`.
    ShapeOfWidth(&'static Shape),
    Compression,
    /// With whether it is meant to run for ever.
    Program {
        endless: bool,
    },
}

const ENDING: Kind = Kind::Program { endless: false };
const ENDLESS: Kind = Kind::Program { endless: true };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leader {
    Given,
    Erosion,
    Boundary,
}

pub(crate) const EXTERNAL: Choice =
    Choice { name: "external", title: "External", summary: "An algorithm written in Rust." };

pub(crate) const CUSTOM: Choice =
    Choice { name: "custom", title: "Your own program", summary: "A program in the rule language." };

#[derive(Clone, Copy)]
pub(crate) struct Listing {
    pub kind: Kind,
    /// The program, or for a built-in algorithm its nearest.
    pub text: &'static str,
    /// Those of a scenario that names none.
    pub objects: &'static Objects,
    pub showcase: Showcase,
}

/// How the page offers an algorithm.
#[derive(Clone, Copy)]
pub struct Showcase {
    pub theme: &'static str,
    /// Empty for our own.
    pub paper: &'static str,
    /// The keys of a link that show it at its best within 20 seconds.
    pub scene: &'static str,
    /// A step of that scene that makes a good picture.
    pub poster: u64,
    /// The variable to colour particles by, if not by their state.
    pub tint: Option<&'static str>,
}

const fn listing(kind: Kind, text: &'static str) -> Listing {
    Listing {
        kind,
        text,
        objects: &Objects::None,
        showcase: Showcase { theme: "", paper: "", scene: "", poster: 0, tint: None },
    }
}

impl Listing {
    const fn among(self, objects: &'static Objects) -> Listing {
        Listing { objects, ..self }
    }

    const fn tinted(self, variable: &'static str) -> Listing {
        Listing { showcase: Showcase { tint: Some(variable), ..self.showcase }, ..self }
    }

    const fn shown(self, theme: &'static str, paper: &'static str, scene: &'static str, poster: u64) -> Listing {
        Listing { showcase: Showcase { theme, paper, scene, poster, ..self.showcase }, ..self }
    }
}

macro_rules! program {
    ($name:literal) => {
        include_str!(concat!("../algorithms/programs/", $name, ".amoebot"))
    };
}

/// The shipped programs that are no algorithm to choose.
static PARTS: [(&str, &str); 1] = [("forest", program!("forest"))];

use Kind::{Shape as shape, ShapeOfWidth as shape_of_width};

const SHAPES: &str = "Shape formation";
const CHAINS: &str = "Markov chains";
const TASKS: &str = "Other tasks";
const STARTERS: &str = "First programs";

const PAPER: &str = "Derakhshandeh, Gmyr, Richa, Scheideler and Strothmann 2015, arXiv:1504.00744";
const AFTER_PAPER: &str = "After Derakhshandeh et al. 2015, arXiv:1504.00744";
const BLOB: &str = "particles=150&start=blob&holes=0.2&scheduler=shuffle";

/// The name, the title and a sentence; the kind and the text; and the theme, the source, the scene, and the step at
/// which the gallery shows it.
#[rustfmt::skip]
pub(crate) static ALGORITHMS: &[Entry<Listing>] = &[
    entry("hex", "Hexagon", "The snake spirals around the seed.", listing(shape(&shapes::hex::SHAPE), program!("hex")).shown(SHAPES, PAPER, BLOB, 1250)),
    entry("tri", "Triangle", "The snake runs back and forth between two borders that leave the seed.", listing(shape(&shapes::tri::SHAPE), program!("tri")).shown(SHAPES, PAPER, BLOB, 2900)),
    entry("line", "Line", "The snake runs straight east.", listing(shape(&shapes::line::SHAPE), program!("line")).shown(SHAPES, AFTER_PAPER, "particles=30&start=blob&holes=0.2&scheduler=shuffle", 420)),
    entry("diamond", "Diamond", "A rhombus. It is perfect for 4, 9, 16, … particles.", listing(shape(&shapes::diamond::SHAPE), program!("diamond")).shown(SHAPES, AFTER_PAPER, BLOB, 1500)),
    entry("square", "Square", "An upright square with zigzag sides. It is perfect for 4, 9, 16, … particles.", listing(shape(&shapes::square::SHAPE), program!("square")).shown(SHAPES, AFTER_PAPER, BLOB, 1400)),
    entry("rectangle", "Rectangle", "Upright with zigzag sides, in rows of a given width.", listing(shape_of_width(&shapes::rectangle::SHAPE), program!("rectangle")).shown(SHAPES, AFTER_PAPER, BLOB, 3200)),
    entry("tri-centred", "Centred triangle", "A triangle that spirals out around the seed.", listing(shape(&shapes::tri_centred::SHAPE), program!("tri-centred")).shown(SHAPES, AFTER_PAPER, BLOB, 1500)),
    entry("compression", "Compression", "Random moves that favour more neighbours by a factor λ. It never ends.", listing(Kind::Compression, program!("compression")).shown(CHAINS, "Cannon, Daymude, Randall and Richa 2016, arXiv:1603.07991", "particles=40&start=line&scheduler=chain&speed=30000", 120_000)),
    entry("hex-canonical", "Hexagon, canonical", "The hexagon in the canonical amoebot model, where nobody pushes.", listing(ENDING, program!("hex-canonical")).shown(SHAPES, "Daymude, Richa and Scheideler 2021, doi:10.4230/LIPIcs.DISC.2021.20", BLOB, 700)),
    entry("erosion", "Erosion", "Candidates withdraw from the outside in, until one leader is left.", listing(ENDING, program!("erosion")).shown(TASKS, "Di Luna, Flocchini, Santoro, Viglietta and Yamauchi 2020, doi:10.1007/s00446-019-00350-6", "particles=150&start=blob&holes=0&scheduler=shuffle&speed=15", 95)),
    entry("coating", "Coating", "Particles spread out over an object, in a single layer.", listing(ENDING, program!("coating")).among(&Objects::Floor).shown(TASKS, "After Derakhshandeh, Gmyr, Richa, Scheideler and Strothmann 2017, Theoretical Computer Science 671", "particles=28&start=blob&holes=0&scheduler=shuffle&speed=80", 420)),
    entry("separation", "Separation", "Two colours gather, and sort themselves by random moves. It never ends.", listing(ENDLESS, program!("separation")).shown(CHAINS, "Cannon, Daymude, Gökmen, Randall and Richa 2019, arXiv:1805.04599", "particles=70&start=blob&holes=0&scheduler=chain&speed=100000", 1_000_000)),
    entry("energy", "Energy sharing", "One source feeds everyone, and nobody spends while another starves.", listing(ENDLESS, program!("energy")).tinted("battery").shown(TASKS, "Daymude, Richa and Weber 2021, arXiv:2007.04377", "particles=37&start=blob&holes=0&scheduler=shuffle&speed=150", 700)),
    entry("wave", "Wave", "A wave spreads from the seed, and everyone remembers where it came from.", listing(ENDING, program!("wave")).shown(STARTERS, "", "particles=150&start=blob&holes=0.2&scheduler=shuffle&speed=15", 70)),
    entry("token-ring", "Token ring", "One token goes around a ring for ever.", listing(ENDLESS, program!("token-ring")).shown(STARTERS, "", "particles=18&start=ring&scheduler=shuffle&speed=4", 7)),
    entry("random-walk", "Random walk", "Every particle wanders off by itself in an arena. It never ends.", listing(ENDLESS, program!("random-walk")).among(&Objects::Arena).shown(STARTERS, "", "particles=30&start=blob&holes=0&scheduler=shuffle&speed=80", 900)),
    entry("dance", "Dance", "Pairs move about by pushing and pulling, and never let go.", listing(ENDLESS, program!("dance")).among(&Objects::Arena).shown(STARTERS, "", "particles=20&start=blob&holes=0&scheduler=shuffle&speed=30", 400)),
    #[cfg(test)]
    entry("ribbon", "Ribbon", "Two rows, east of the seed.", listing(shape(&shapes::ribbon::SHAPE), "").shown(SHAPES, "", BLOB, 9000)),
];

pub(crate) static STARTS: &[Entry<Start>] = &[
    entry("blob", "Blob", "Grown at random from the seed.", Start::Blob),
    entry("line", "Line", "East of the seed. This start costs the most work.", Start::Line),
    entry("ring", "Ring", "A closed chain around a large hole.", Start::Ring),
    entry("spiral", "Spiral", "One thin arm, wound around the seed.", Start::Spiral),
    entry("tree", "Tree", "Thin and branching.", Start::Tree),
];

#[rustfmt::skip]
pub(crate) static SCHEDULERS: &[Entry<Scheduler>] = &[
    entry("shuffle", "Shuffle", "Everyone once a round, in a fresh random order.", Scheduler::Shuffle),
    entry("uniform", "Uniform", "Independent random picks, as in AmoebotSim.", Scheduler::Uniform),
    entry("round-robin", "Round robin", "Everyone once a round, always in the same order.", Scheduler::RoundRobin),
    entry("adversary", "Adversary", "Everyone once a round. Those who cannot act go first, so their turns are wasted.", Scheduler::Adversary),
    entry("chain", "Markov chain", "Independent random picks. A particle that has just expanded goes again at once.", Scheduler::Chain),
    entry("hand", "By hand", "You give every turn, by choosing a particle.", Scheduler::Hand),
];

pub(crate) static OBJECTS: &[Entry<Objects>] = &[
    entry("none", "None", "Only particles.", Objects::None),
    entry("floor", "Floor", "A row under the particles, long enough for all of them.", Objects::Floor),
    entry("arena", "Arena", "A wall around the particles.", Objects::Arena),
];

#[rustfmt::skip]
pub(crate) static LEADERS: &[Entry<Leader>] = &[
    entry("given", "Given", "The first particle is the seed.", Leader::Given),
    entry("erosion", "Elected by erosion", "Candidates withdraw from the outside in. The start must have no hole.", Leader::Erosion),
    entry("boundary", "Elected on the boundary", "Each particle runs an agent on every boundary that it touches. Candidate agents (purple dots) compete by coins and tokens (gold dots).", Leader::Boundary),
];

#[rustfmt::skip]
pub(crate) static VARIANTS: &[Entry<Variant>] = &[
    entry("head-children", "Count children at the head", "\"No children\" read literally: a child at the head also forbids contracting.", Variant::HeadChildren),
    entry("any-handover", "Hand over at either end", "A follower may take its parent's head as well as its tail.", Variant::AnyHandover),
    entry("ignore-inactive", "Ignore inactive neighbours", "A particle contracts although a neighbour has not joined the forest.", Variant::IgnoreInactive),
    entry("printed-direction", "Roots walk counter-clockwise", "As printed by Derakhshandeh et al. It works, but the roots take the long way around.", Variant::PrintedDirection),
];

/// The named values of `algorithm`, `start`, `objects`, `scheduler`, `leader` or `variant`; none for any other key.
/// Each gives a run by itself, so the scheduler `hand` and the algorithm `custom` are not among them.
///
/// ```
/// assert_eq!(amoebot_sim::choices("algorithm")[0].name, "hex");
/// ```
pub fn choices(key: &str) -> Vec<Choice> {
    fn of<T>(entries: &[Entry<T>]) -> Vec<Choice> {
        entries.iter().map(|entry| entry.0).collect()
    }
    match key {
        "algorithm" => of(ALGORITHMS),
        "start" => of(STARTS),
        "objects" => of(OBJECTS),
        "scheduler" => SCHEDULERS.iter().filter(|entry| entry.1 != Scheduler::Hand).map(|entry| entry.0).collect(),
        "leader" => of(LEADERS),
        "variant" => of(VARIANTS),
        _ => Vec::new(),
    }
}

pub(crate) fn name_of<T: PartialEq>(entries: &[Entry<T>], value: &T) -> &'static str {
    entries.iter().find(|entry| entry.1 == *value).map_or("", |entry| entry.0.name)
}

fn shapes() -> impl Iterator<Item = (&'static str, &'static Shape)> {
    ALGORITHMS.iter().filter_map(|(choice, listing)| match listing.kind {
        Kind::Shape(it) | Kind::ShapeOfWidth(it) => Some((choice.name, it)),
        _ => None,
    })
}

/// What `use` and `forms` can name.
pub(crate) fn library() -> Library<'static> {
    static PROGRAMS: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
        PARTS.into_iter().chain(ALGORITHMS.iter().map(|entry| (entry.0.name, entry.1.text))).collect()
    });
    static NAMES: LazyLock<Vec<&str>> = LazyLock::new(|| shapes().map(|it| it.0).collect());
    Library { programs: &PROGRAMS, shapes: &NAMES }
}

pub(super) fn forms(name: &str, nodes: &[Node], width: u8) -> bool {
    shapes().any(|it| it.0 == name && it.1.is_formed_by(nodes, width))
}
