//! The coordinate systems of hex-grid files. In each, y or the row number grows to the north.

use crate::model::error::Error;
use crate::scenario::catalogue::entry;
use crate::scenario::values::Choice;
use crate::scenario::values::{Entry, named};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Axial,
    Axial120,
    OddR,
    EvenR,
    OddQ,
    EvenQ,
    HalfStep,
    Cartesian,
}

#[rustfmt::skip]
const LAYOUTS: &[Entry<Layout>] = &[
    entry("axial", "Axial", "x runs east and y north-east", Layout::Axial),
    entry("axial-120", "Axial, 120°", "x runs east and y north-west", Layout::Axial120),
    entry("odd-r", "Odd rows", "odd rows lie half a step to the east", Layout::OddR),
    entry("even-r", "Even rows", "even rows lie half a step to the east", Layout::EvenR),
    entry("odd-q", "Odd columns", "odd columns lie half a step higher", Layout::OddQ),
    entry("even-q", "Even columns", "even columns lie half a step higher", Layout::EvenQ),
    entry("half-step", "Half steps", "x ends in a half on every other row", Layout::HalfStep),
    entry("cartesian", "Cartesian", "points of the plane", Layout::Cartesian),
];

impl Layout {
    /// Those in which any pair of whole numbers is a node.
    pub(super) const OF_WHOLE_NUMBERS: [Layout; 6] =
        [Layout::Axial, Layout::Axial120, Layout::OddR, Layout::EvenR, Layout::OddQ, Layout::EvenQ];

    pub fn all() -> impl Iterator<Item = Layout> {
        LAYOUTS.iter().map(|entry| entry.1)
    }

    pub fn parse(text: &str) -> Result<Layout, Error> {
        Ok(named("layout", &text.trim().replace('_', "-"), LAYOUTS)?.1)
    }

    pub fn choice(self) -> Choice {
        LAYOUTS[self as usize].0
    }

    /// A point in our own coordinates, where it is a node if they are whole. Cartesian points need a fit instead.
    pub(super) fn axial(self, (x, y): (f64, f64)) -> (f64, f64) {
        match self {
            Layout::Axial | Layout::Cartesian => (x, y),
            Layout::Axial120 => (x - y, y),
            Layout::OddR => (x - (y / 2.0).floor(), y),
            Layout::EvenR => (x - (y / 2.0).ceil(), y),
            Layout::OddQ => (x, y - (x / 2.0).floor()),
            Layout::EvenQ => (x, y - (x / 2.0).ceil()),
            Layout::HalfStep => (x - y / 2.0, y),
        }
    }

    /// The one layout that a line of prose names, and whether the line plainly states it.
    pub(super) fn named_in(line: &str) -> Option<(Layout, bool)> {
        let line = line.to_lowercase().replace('_', "-");
        let words: Vec<&str> = line.split(|c: char| !c.is_alphanumeric() && c != '-').collect();
        let has = |any: &[&str]| any.iter().any(|word| words.contains(word));
        let [layout] = Layout::all().filter(|it| has(&[it.choice().name])).collect::<Vec<_>>()[..] else { return None };
        let is_alone = words.iter().filter(|word| !word.is_empty()).count() == 1;
        let is_plain = has(&["layout", "coordinates", "coords", "offset"]) && !has(&["not", "no", "from", "was", "to"]);
        Some((layout, is_alone || is_plain))
    }
}
