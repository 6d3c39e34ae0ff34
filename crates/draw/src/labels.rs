//! Labels, placed where they cover no particle and no other label.

use crate::camera::ROW;
use crate::glyph::unit;
use crate::text::{text_width, wrapped};
use crate::{Bounds, Camera, Item, Label, Pen, Point};
use amoebot_sim::{Direction, Node, Run};

/// A line would rather be this many times longer than cross a particle, a label or another line.
const DETOUR: f64 = 3.0;

/// The screen in small square cells, each free or taken.
struct Room {
    cell: f64,
    /// An edge of the lattice, in pixels.
    scale: f64,
    columns: usize,
    taken: Vec<bool>,
    /// What no control covers.
    clear: Bounds,
}

fn around(centre: Point, size: Point) -> Bounds {
    Bounds { min: centre - size * 0.5, max: centre + size * 0.5 }
}

impl Room {
    fn new(run: &Run, labels: &[Label], camera: &Camera, cell: f64) -> Room {
        let (columns, view) = ((camera.size.x / cell) as usize + 1, camera.clear_view());
        let clear = Bounds { min: camera.to_screen(view.min), max: camera.to_screen(view.max) };
        let taken = vec![false; columns * ((camera.size.y / cell) as usize + 1)];
        let (mut room, view) = (Room { cell, scale: camera.scale, columns, taken, clear }, view.grown(1.0));
        let mut take = |node: Node| {
            if view.contains(Point::of(node)) {
                room.take(around(camera.to_screen(Point::of(node)), Point::new(1.0, 1.0) * camera.scale));
            }
        };
        run.for_each_node(|least, greatest| view.meets(least, greatest), |node, _| take(node));
        labels.iter().for_each(|label| take(label.1));
        room
    }

    fn cells(&self, Bounds { min, max }: Bounds) -> impl Iterator<Item = usize> + use<> {
        let (cell, columns, rows) = (self.cell, self.columns, self.taken.len() / self.columns);
        let span =
            move |from: f64, to: f64, limit: usize| (from / cell) as usize..((to / cell + 1.0) as usize).min(limit);
        span(min.y, max.y, rows).flat_map(move |row| span(min.x, max.x, columns).map(move |it| row * columns + it))
    }

    fn take(&mut self, area: Bounds) {
        self.cells(area).for_each(|cell| self.taken[cell] = true);
    }

    fn has(&self, area: Bounds) -> bool {
        self.clear.covers(area) && self.cells(area).all(|cell| !self.taken[cell])
    }

    /// The cells under the line from a node to its label, beyond the node's own square.
    fn under_line(&self, anchor: Point, offset: Point) -> impl Iterator<Item = usize> {
        let (first, length) = ((0.75 * self.scale / self.cell) as u32 + 1, offset.length());
        (first..(length / self.cell) as u32).flat_map(move |along| {
            self.cells(around(anchor + offset * (f64::from(along) * self.cell / length), Point::default()))
        })
    }

    /// The best free place for a box, as an offset from `anchor`, with its cost: its distance, and more for whatever
    /// its line would cross.
    fn find(&self, anchor: Point, size: Point) -> Option<(f64, Point)> {
        // Twenty-four ways, the upper right first.
        let between = |i: usize| {
            let side = |turns: usize| unit(Direction::ALL[(5 + turns) % 6]);
            let way = side(i / 4).towards(side(i / 4 + 1), (i % 4) as f64 / 4.0);
            way * (1.0 / way.length())
        };
        let mut best: Option<(f64, Point)> = None;
        // Farther away than this, a label would seem to belong to something else.
        let farthest = 0.5 * self.clear.size().x.max(self.clear.size().y);
        for ring in 1..(farthest / self.cell / 3.0) as u32 {
            let reach = f64::from(ring) * 3.0 * self.cell;
            if best.is_some_and(|(least, _)| least <= reach) {
                break;
            }
            let offsets =
                (0..24).map(between).map(|way| way * reach + Point::new(way.x * size.x, way.y * size.y) * 0.5);
            for offset in offsets.filter(|&offset| self.has(around(anchor + offset, size))) {
                let crossed = self.under_line(anchor, offset).filter(|&cell| self.taken[cell]).count();
                let cost = reach + DETOUR * self.cell * crossed as f64;
                best = best.filter(|it| it.0 <= cost).or(Some((cost, offset)));
            }
        }
        best
    }
}

/// A label's text, wrapped to some width.
struct Card {
    lines: Vec<String>,
    extent: Point,
    /// With a margin.
    padded: Point,
}

impl Card {
    fn new(text: &str, size: f64, ems: f64) -> Card {
        let lines = wrapped(text, size, ems * size);
        let widest = lines.iter().map(|line| text_width(line, size)).fold(0.6 * size, f64::max);
        let extent = Point::new(widest + 0.9 * size, (1.25 * lines.len() as f64 + 0.35) * size);
        Card { lines, extent, padded: extent + Point::new(0.4, 0.4) * size }
    }
}

/// Remembers where each label stood, so that it stays there for as long as the place is free.
#[derive(Default)]
pub struct Labeller {
    /// Which of its cards, and how far from its node.
    places: Vec<Option<(usize, Point)>>,
    scale: f64,
    /// Where particles fill the view, a label is only a number in the gap between them. These lines give its text.
    pub key: Vec<String>,
}

impl Labeller {
    /// `size` is that of the type, in pixels.
    pub fn draw(&mut self, pen: &mut Pen, run: &Run, labels: &[Label], size: f64) {
        let (camera, palette) = (pen.camera, pen.palette);
        if self.scale != camera.scale || self.places.len() != labels.len() {
            (self.places, self.scale) = (vec![None; labels.len()], camera.scale);
        }
        self.key.clear();
        if labels.is_empty() {
            return;
        }
        let (mut room, mut boxes) = (Room::new(run, labels, camera, size / 3.0), Vec::new());
        // A selected particle's port numbers reach beyond its node.
        for (_, item) in &pen.scene.items {
            if let Item::Text { at, size, .. } = *item {
                room.take(around(at, Point::new(1.6, 1.6) * size));
            }
        }
        let (wash, edge) = (palette.faded(palette.purple, 0.82), palette.purple);
        for ((text, node), place) in labels.iter().zip(&mut self.places).filter(|it| !it.0.0.is_empty()) {
            let (at, is_short) = (Point::of(*node), text.chars().count() <= 2);
            if !camera.view().contains(at) {
                continue;
            }
            let anchor = camera.to_screen(at);
            let tag = |centre: Point, radius: f64, text: String| {
                let size = (radius * 1.4).min(radius * 1.7 / text_width(&text, 1.0));
                [(wash, Item::Disc { centre, radius }), (palette.ink, Item::Text { at: centre, size, text })]
            };
            let is_free = run.particle_at(*node).is_none() && !run.objects().contains(node);
            if is_short && is_free && camera.scale >= 1.6 * size {
                boxes.extend(tag(anchor, (0.26 * camera.scale).max(0.65 * size), text.clone()));
                continue;
            }
            // A narrow card can stand nearer, but it must not split a word.
            let longest = text.split(' ').map(|word| text_width(word, 1.0) + 0.1).fold(5.5, f64::max);
            let cards = [11.0, longest.min(11.0)].map(|ems| Card::new(text, size, ems));
            let best = || {
                let found = |index: usize| {
                    let (cost, offset) = room.find(anchor, cards[index].padded)?;
                    Some((cost + 2.0 * size * index as f64, (index, offset)))
                };
                (0..2).filter_map(found).min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
            };
            *place = place.filter(|&(index, it)| room.has(around(anchor + it, cards[index].padded))).or_else(best);
            pen.ring(at, 0.43, 0.05, edge);
            let Some((index, offset)) = *place else {
                if !is_short {
                    self.key.push(format!("{}: {text}", self.key.len() + 1));
                }
                let gap = camera.to_screen(at + Point::new(0.5, -ROW / 3.0));
                let sign = if is_short { text.clone() } else { self.key.len().to_string() };
                boxes.extend(tag(gap, (0.21 * camera.scale).max(0.5 * size), sign));
                continue;
            };
            let (centre, &Card { ref lines, extent, padded }) = (anchor + offset, &cards[index]);
            room.take(around(centre, padded));
            room.under_line(anchor, offset).collect::<Vec<_>>().into_iter().for_each(|cell| room.taken[cell] = true);
            let from = anchor + offset * (0.43 * camera.scale / offset.length());
            pen.scene.items.push((edge, Item::Line { from, to: centre, width: size / 10.0 }));
            // Round corners: a rectangle, and a thick line along each of its sides.
            let Bounds { min, max } = around(centre, extent).grown(-0.4 * size);
            let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
            boxes.push((wash, Item::Polygon(corners.into())));
            boxes.extend(
                (0..4).map(|i| (wash, Item::Line { from: corners[i], to: corners[(i + 1) % 4], width: 0.8 * size })),
            );
            let top = centre.y - 0.625 * size * (lines.len() as f64 - 1.0);
            boxes.extend((0..).zip(lines.iter().cloned()).map(|(row, text)| {
                (palette.ink, Item::Text { at: Point::new(centre.x, top + 1.25 * size * f64::from(row)), size, text })
            }));
        }
        // No line may cross a label.
        pen.scene.items.append(&mut boxes);
    }
}
