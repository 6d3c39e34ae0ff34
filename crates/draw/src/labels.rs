//! Labels, placed where they cover no particle and no other label.

use crate::camera::ROW;
use crate::free_space::{FreeSpace, around};
use crate::text::{text_width, wrapped};
use crate::{Bounds, Colour, Item, Label, Palette, Pen, Point};
use amoebot_sim::Run;

/// The radius of the ring around a labelled node, in edges of the lattice.
const RING_RADIUS: f64 = 0.43;

fn background(palette: &Palette) -> Colour {
    palette.faded(palette.purple, 0.82)
}

/// A character or two in a disc.
fn badge(centre: Point, radius: f64, text: String, palette: &Palette) -> [(Colour, Item); 2] {
    let size = (radius * 1.4).min(radius * 1.7 / text_width(&text, 1.0));
    [(background(palette), Item::Disc { centre, radius }), (palette.ink, Item::Text { at: centre, size, text })]
}

/// A label's text, wrapped to some width.
struct Card {
    lines: Vec<String>,
    extent: Point,
    /// The extent with a margin.
    padded: Point,
}

impl Card {
    fn new(text: &str, size: f64, ems: f64) -> Card {
        let lines = wrapped(text, size, ems * size);
        let widest = lines.iter().map(|line| text_width(line, size)).fold(0.6 * size, f64::max);
        let extent = Point::new(widest + 0.9 * size, (1.25 * lines.len() as f64 + 0.35) * size);
        Card { lines, extent, padded: extent + Point::new(0.4, 0.4) * size }
    }

    /// A narrow card can stand nearer to its node than a wide one, but it must not split a word.
    fn wide_and_narrow(text: &str, size: f64) -> [Card; 2] {
        let longest_word = text.split(' ').map(|word| text_width(word, 1.0) + 0.1).fold(5.5, f64::max);
        [Card::new(text, size, 11.0), Card::new(text, size, longest_word.min(11.0))]
    }

    fn draw(&self, items: &mut Vec<(Colour, Item)>, centre: Point, size: f64, palette: &Palette) {
        // A thick line along each side of a rectangle gives it round corners.
        let Bounds { min, max } = around(centre, self.extent).grown(-0.4 * size);
        let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
        items.push((background(palette), Item::Polygon(corners.into())));
        for side in 0..4 {
            let line = Item::Line { from: corners[side], to: corners[(side + 1) % 4], width: 0.8 * size };
            items.push((background(palette), line));
        }
        let top = centre.y - 0.625 * size * (self.lines.len() as f64 - 1.0);
        for (row, line) in self.lines.iter().enumerate() {
            let at = Point::new(centre.x, top + 1.25 * size * row as f64);
            items.push((palette.ink, Item::Text { at, size, text: line.clone() }));
        }
    }
}

/// Which of a label's cards is shown, and how far from its node.
#[derive(Clone, Copy)]
struct Placement {
    card: usize,
    offset: Point,
}

impl Placement {
    fn best(space: &FreeSpace, anchor: Point, cards: &[Card; 2], size: f64) -> Option<Placement> {
        let [wide, narrow] = cards.each_ref().map(|card| space.find(anchor, card.padded));
        // The wide card is easier to read, so the narrow one must be clearly nearer.
        if let Some(narrow) = narrow
            && wide.is_none_or(|wide| narrow.cost + 2.0 * size < wide.cost)
        {
            return Some(Placement { card: 1, offset: narrow.offset });
        }
        wide.map(|wide| Placement { card: 0, offset: wide.offset })
    }

    fn is_free(self, space: &FreeSpace, anchor: Point, cards: &[Card; 2]) -> bool {
        space.is_free(around(anchor + self.offset, cards[self.card].padded))
    }
}

/// Remembers where each label stood, so that it stays there for as long as the place is free.
#[derive(Default)]
pub struct Labeller {
    placements: Vec<Option<Placement>>,
    /// The camera's scale when the labels were placed.
    scale: f64,
    /// Where particles fill the view, a label is only a number in the gap between them. These lines give its text.
    pub key: Vec<String>,
}

impl Labeller {
    /// `size` is that of the type, in pixels.
    pub fn draw(&mut self, pen: &mut Pen, run: &Run, labels: &[Label], size: f64) {
        let Pen { camera, palette, .. } = *pen;
        if self.scale != camera.scale || self.placements.len() != labels.len() {
            self.placements = vec![None; labels.len()];
            self.scale = camera.scale;
        }
        self.key.clear();
        if labels.is_empty() {
            return;
        }
        let mut space = FreeSpace::new(run, labels, camera, size / 3.0);
        // A selected particle's port numbers reach beyond its node.
        for (_, item) in &pen.scene.items {
            if let Item::Text { at, size, .. } = *item {
                space.take(around(at, Point::new(1.6, 1.6) * size));
            }
        }

        // Cards and badges are drawn last, so that no line crosses one.
        let mut in_front = Vec::new();
        for (index, (text, node)) in labels.iter().enumerate() {
            let at = Point::of(*node);
            if text.is_empty() || !camera.view().contains(at) {
                continue;
            }
            let anchor = camera.to_screen(at);
            let is_short = text.chars().count() <= 2;
            let is_vacant = run.particle_at(*node).is_none() && !run.objects().contains(node);
            if is_short && is_vacant && camera.scale >= 1.6 * size {
                in_front.extend(badge(anchor, (0.26 * camera.scale).max(0.65 * size), text.clone(), palette));
                continue;
            }

            pen.ring(at, RING_RADIUS, 0.05, palette.purple);
            let cards = Card::wide_and_narrow(text, size);
            let placement = &mut self.placements[index];
            if !placement.is_some_and(|placement| placement.is_free(&space, anchor, &cards)) {
                *placement = Placement::best(&space, anchor, &cards, size);
            }
            if let Some(Placement { card, offset }) = *placement {
                let centre = anchor + offset;
                space.take(around(centre, cards[card].padded));
                space.take_line(anchor, offset);
                let from = anchor + offset * (RING_RADIUS * camera.scale / offset.length());
                pen.scene.items.push((palette.purple, Item::Line { from, to: centre, width: size / 10.0 }));
                cards[card].draw(&mut in_front, centre, size, palette);
            } else {
                let gap = camera.to_screen(at + Point::new(0.5, -ROW / 3.0));
                let sign = if is_short { text.clone() } else { self.add_to_key(text) };
                in_front.extend(badge(gap, (0.21 * camera.scale).max(0.5 * size), sign, palette));
            }
        }
        pen.scene.items.append(&mut in_front);
    }

    /// Returns the number that stands for the text in the picture.
    fn add_to_key(&mut self, text: &str) -> String {
        let number = self.key.len() + 1;
        self.key.push(format!("{number}: {text}"));
        number.to_string()
    }
}
