//! The coordinate systems of hex-grid files. In each, y or the row number grows to the north.

use crate::model::error::Error;
use crate::scenario::values::{Choice, Entry, Named, named};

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

const LAYOUTS: &[Entry<Layout>] = &[
    Entry { name: "axial", title: "Axial", summary: "x runs east and y north-east", value: Layout::Axial },
    Entry {
        name: "axial-120", title: "Axial, 120°", summary: "x runs east and y north-west", value: Layout::Axial120
    },
    Entry { name: "odd-r", title: "Odd rows", summary: "odd rows lie half a step to the east", value: Layout::OddR },
    Entry {
        name: "even-r",
        title: "Even rows",
        summary: "even rows lie half a step to the east",
        value: Layout::EvenR,
    },
    Entry { name: "odd-q", title: "Odd columns", summary: "odd columns lie half a step higher", value: Layout::OddQ },
    Entry {
        name: "even-q",
        title: "Even columns",
        summary: "even columns lie half a step higher",
        value: Layout::EvenQ,
    },
    Entry {
        name: "half-step",
        title: "Half steps",
        summary: "x ends in a half on every other row",
        value: Layout::HalfStep,
    },
    Entry { name: "cartesian", title: "Cartesian", summary: "points of the plane", value: Layout::Cartesian },
];

impl Layout {
    /// The layouts in which any pair of whole numbers is a node.
    pub(super) const OF_WHOLE_NUMBERS: [Layout; 6] =
        [Layout::Axial, Layout::Axial120, Layout::OddR, Layout::EvenR, Layout::OddQ, Layout::EvenQ];

    pub fn all() -> impl Iterator<Item = Layout> {
        LAYOUTS.iter().map(|entry| entry.value)
    }

    pub fn parse(text: &str) -> Result<Layout, Error> {
        Ok(named("layout", &text.trim().replace('_', "-"), LAYOUTS)?.value)
    }

    pub fn choice(self) -> Choice {
        LAYOUTS[self as usize].choice()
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

    /// The layout that a line of prose names, if it names exactly one.
    pub(super) fn mentioned_in(line: &str) -> Option<Mention> {
        let line = line.to_lowercase().replace('_', "-");
        let words: Vec<&str> = line.split(|c: char| !c.is_alphanumeric() && c != '-').collect();
        let named: Vec<Layout> = Layout::all().filter(|layout| words.contains(&layout.choice().name)).collect();
        let [layout] = named[..] else { return None };

        let has_any = |wanted: &[&str]| wanted.iter().any(|word| words.contains(word));
        let is_alone = words.iter().filter(|word| !word.is_empty()).count() == 1;
        let is_about_layout = has_any(&["layout", "coordinates", "coords", "offset"]);
        let may_be_denied = has_any(&["not", "no", "from", "was", "to"]);
        Some(Mention { layout, is_statement: is_alone || (is_about_layout && !may_be_denied) })
    }
}

/// A layout's name in a line of prose.
pub(super) struct Mention {
    pub layout: Layout,
    /// The line plainly says that the nodes are in this layout, unlike "converted from odd-r".
    pub is_statement: bool,
}
