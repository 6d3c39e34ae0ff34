//! A picture as a list of flat shapes in pixels. Every painter draws this and nothing else.

use crate::{Colour, Point};

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Disc {
        centre: Point,
        radius: f64,
    },
    Ring {
        centre: Point,
        radius: f64,
        width: f64,
    },
    /// With round ends.
    Line {
        from: Point,
        to: Point,
        width: f64,
    },
    Polygon(Vec<Point>),
    /// Centred on `at`.
    Text {
        at: Point,
        size: f64,
        text: String,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub size: Point,
    pub background: Colour,
    /// From back to front.
    pub items: Vec<(Colour, Item)>,
    /// Where the picture comes from, for formats that can hold a note.
    pub note: String,
}

impl Scene {
    pub fn new(size: Point, background: Colour) -> Scene {
        Scene { size, background, items: Vec::new(), note: String::new() }
    }

    /// Adds the items of `other`, moved by `offset`.
    pub fn place(&mut self, other: Scene, offset: Point) {
        self.items.extend(other.items.into_iter().map(|(colour, item)| {
            let item = match item {
                Item::Disc { centre, radius } => Item::Disc { centre: centre + offset, radius },
                Item::Ring { centre, radius, width } => Item::Ring { centre: centre + offset, radius, width },
                Item::Line { from, to, width } => Item::Line { from: from + offset, to: to + offset, width },
                Item::Polygon(points) => Item::Polygon(points.into_iter().map(|point| point + offset).collect()),
                Item::Text { at, size, text } => Item::Text { at: at + offset, size, text },
            };
            (colour, item)
        }));
    }
}
