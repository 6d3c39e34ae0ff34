//! Finds room on the screen for a label.

use crate::pen::unit;
use crate::{Bounds, Camera, Label, Point};
use amoebot_sim::{Direction, Node, Run};

/// A line would rather be this many times longer than cross a particle, a label or another line.
const DETOUR: f64 = 3.0;

/// The search looks in four headings from each direction of the lattice to the next.
const HEADINGS: usize = 24;

/// The screen in small square cells, each free or taken.
pub(crate) struct FreeSpace {
    /// The side of a cell, in pixels.
    cell: f64,
    /// An edge of the lattice, in pixels.
    scale: f64,
    columns: usize,
    taken: Vec<bool>,
    /// The part of the screen that no control covers.
    clear: Bounds,
}

/// A free place for a label.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    /// The vector from the label's node to its centre.
    pub offset: Point,
    /// The distance from the node, and more for whatever the line between them crosses.
    pub cost: f64,
}

pub(crate) fn around(centre: Point, size: Point) -> Bounds {
    Bounds { min: centre - size * 0.5, max: centre + size * 0.5 }
}

/// A unit vector. The headings go clockwise from the upper right.
fn heading(index: usize) -> Point {
    let side = |turns: usize| unit(Direction::ALL[(5 + turns) % 6]);
    let between = side(index / 4).towards(side(index / 4 + 1), (index % 4) as f64 / 4.0);
    between * (1.0 / between.length())
}

impl FreeSpace {
    /// At first, the nodes with a particle, an object or a label are taken.
    pub fn new(run: &Run, labels: &[Label], camera: &Camera, cell: f64) -> FreeSpace {
        let columns = (camera.size.x / cell) as usize + 1;
        let rows = (camera.size.y / cell) as usize + 1;
        let view = camera.clear_view();
        let clear = Bounds { min: camera.to_screen(view.min), max: camera.to_screen(view.max) };
        let mut space = FreeSpace { cell, scale: camera.scale, columns, taken: vec![false; columns * rows], clear };

        let nearby = view.grown(1.0);
        let mut take_node = |node: Node| {
            if nearby.contains(Point::of(node)) {
                space.take(around(camera.to_screen(Point::of(node)), Point::new(1.0, 1.0) * camera.scale));
            }
        };
        run.for_each_node(|least, greatest| nearby.meets(least, greatest), |node, _| take_node(node));
        for &(_, node) in labels {
            take_node(node);
        }
        space
    }

    fn cells(&self, Bounds { min, max }: Bounds) -> impl Iterator<Item = usize> + use<> {
        let FreeSpace { cell, columns, .. } = *self;
        let rows = self.taken.len() / columns;
        let span =
            move |from: f64, to: f64, limit: usize| (from / cell) as usize..((to / cell + 1.0) as usize).min(limit);
        span(min.y, max.y, rows)
            .flat_map(move |row| span(min.x, max.x, columns).map(move |column| row * columns + column))
    }

    pub fn take(&mut self, area: Bounds) {
        for cell in self.cells(area) {
            self.taken[cell] = true;
        }
    }

    pub fn take_line(&mut self, anchor: Point, offset: Point) {
        let cells: Vec<usize> = self.under_line(anchor, offset).collect();
        for cell in cells {
            self.taken[cell] = true;
        }
    }

    pub fn is_free(&self, area: Bounds) -> bool {
        self.clear.covers(area) && self.cells(area).all(|cell| !self.taken[cell])
    }

    /// The cells under the line from a node to its label, beyond the node's own square.
    fn under_line(&self, anchor: Point, offset: Point) -> impl Iterator<Item = usize> {
        let length = offset.length();
        let first = (0.75 * self.scale / self.cell) as u32 + 1;
        let end = (length / self.cell) as u32;
        (first..end).flat_map(move |along| {
            let point = anchor + offset * (f64::from(along) * self.cell / length);
            self.cells(around(point, Point::default()))
        })
    }

    /// Searches ever wider rings around `anchor` for the cheapest place for a box.
    pub fn find(&self, anchor: Point, size: Point) -> Option<Spot> {
        let mut best: Option<Spot> = None;
        // Farther away than this, a label would seem to belong to something else.
        let farthest = 0.5 * self.clear.size().x.max(self.clear.size().y);
        for ring in 1..(farthest / self.cell / 3.0) as u32 {
            let radius = f64::from(ring) * 3.0 * self.cell;
            if best.is_some_and(|best| best.cost <= radius) {
                break;
            }
            for way in (0..HEADINGS).map(heading) {
                let offset = way * radius + Point::new(way.x * size.x, way.y * size.y) * 0.5;
                if !self.is_free(around(anchor + offset, size)) {
                    continue;
                }
                let crossed = self.under_line(anchor, offset).filter(|&cell| self.taken[cell]).count();
                let cost = radius + DETOUR * self.cell * crossed as f64;
                if best.is_none_or(|best| cost < best.cost) {
                    best = Some(Spot { offset, cost });
                }
            }
        }
        best
    }
}
