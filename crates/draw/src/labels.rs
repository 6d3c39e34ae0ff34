//! Labels, placed where they cover no particle and no other label.

use crate::camera::ROW;
use crate::glyph::unit;
use crate::text::{text_width, wrapped};
use crate::{Bounds, Camera, Item, Label, Pen, Point};
use amoebot_sim::internal::RunInternals;
use amoebot_sim::{Direction, Node, Run};

/// The screen in small square cells, each free or taken.
struct Room {
    cell: f64,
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
        let (mut room, view) = (Room { cell, columns, taken, clear }, view.grown(1.0));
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

    /// The nearest free place for a box, as an offset from `anchor`.
    fn find(&self, anchor: Point, size: Point) -> Option<Point> {
        // Twenty-four ways, the upper right first.
        let between = |i: usize| {
            let side = |turns: usize| unit(Direction::ALL[(5 + turns) % 6]);
            let way = side(i / 4).towards(side(i / 4 + 1), (i % 4) as f64 / 4.0);
            way * (1.0 / way.length())
        };
        let rings =
            (1..(self.clear.size().length() / self.cell / 3.0) as u32).map(|ring| f64::from(ring) * 3.0 * self.cell);
        let offset = |reach: f64, way: Point| way * reach + Point::new(way.x * size.x, way.y * size.y) * 0.5;
        let mut offsets = rings.flat_map(|reach| (0..24).map(move |i| offset(reach, between(i))));
        offsets.find(|&offset| self.has(around(anchor + offset, size)))
    }
}

/// Remembers where each label stood, so that it stays there for as long as the place is free.
#[derive(Default)]
pub struct Labeller {
    offsets: Vec<Option<Point>>,
    scale: f64,
    /// Where particles fill the view, a label is only a number in the gap between them. These lines give its text.
    pub key: Vec<String>,
}

impl Labeller {
    /// `size` is that of the type, in pixels.
    pub fn draw(&mut self, pen: &mut Pen, run: &Run, labels: &[Label], size: f64) {
        let (camera, palette) = (pen.camera, pen.palette);
        if self.scale != camera.scale || self.offsets.len() != labels.len() {
            (self.offsets, self.scale) = (vec![None; labels.len()], camera.scale);
        }
        self.key.clear();
        if labels.is_empty() {
            return;
        }
        let (mut room, mut boxes) = (Room::new(run, labels, camera, size / 3.0), Vec::new());
        let (wash, edge) = (palette.faded(palette.candidate, 0.82), palette.candidate);
        for ((text, node), offset) in labels.iter().zip(&mut self.offsets).filter(|it| !it.0.0.is_empty()) {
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
            let lines = wrapped(text, size, 11.0 * size);
            let widest = lines.iter().map(|line| text_width(line, size)).fold(0.6 * size, f64::max);
            let extent = Point::new(widest + 0.9 * size, (1.25 * lines.len() as f64 + 0.35) * size);
            let padded = extent + Point::new(0.4, 0.4) * size;
            *offset = offset.filter(|&it| room.has(around(anchor + it, padded))).or_else(|| room.find(anchor, padded));
            pen.ring(at, 0.43, 0.05, edge);
            let Some(offset) = *offset else {
                if !is_short {
                    self.key.push(format!("{}: {text}", self.key.len() + 1));
                }
                let gap = camera.to_screen(at + Point::new(0.5, -ROW / 3.0));
                let sign = if is_short { text.clone() } else { self.key.len().to_string() };
                boxes.extend(tag(gap, (0.21 * camera.scale).max(0.5 * size), sign));
                continue;
            };
            let centre = anchor + offset;
            room.take(around(centre, padded));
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
            boxes.extend((0..).zip(lines).map(|(row, text)| {
                (palette.ink, Item::Text { at: Point::new(centre.x, top + 1.25 * size * f64::from(row)), size, text })
            }));
        }
        // No line may cross a label.
        pen.scene.items.append(&mut boxes);
    }
}
