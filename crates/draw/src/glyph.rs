//! Drawing in the plane's units, and the look of one particle.

use crate::camera::ROW;
use crate::{Camera, Colour, Item, Palette, Point, Pose, Scene};
use amoebot_sim::algorithm::Colour as Hue;
use amoebot_sim::internal::{About, StateAbout};
use amoebot_sim::{Direction, Node};

pub(crate) const RADIUS: f64 = 0.36;

/// The look of a particle. Each hue has a cue besides its colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glyph {
    pub hue: Hue,
    /// It has a star in place of the cue.
    pub is_seed: bool,
    /// The unit vector to its parent node, which it shows as an arrow unless its hue has a cue.
    pub way: Option<Point>,
}

impl Glyph {
    pub const SEED: Glyph = Glyph { hue: Hue::Green, is_seed: true, way: None };

    pub const fn of(hue: Hue) -> Glyph {
        Glyph { hue, is_seed: false, way: None }
    }

    /// A state's sign in a legend.
    pub fn of_state(about: &About, state: &StateAbout) -> Glyph {
        let follows = state.has_parent && (about.forest || about.memory_bits.is_some()) && !state.is_final;
        Glyph { way: (follows && state.colour == Hue::Blue).then(|| unit(Direction::E)), ..Glyph::of(state.colour) }
    }

    /// The paper draws the seed green among the black. In any other state it keeps that state's colour.
    pub fn seed_in(hue: Hue) -> Glyph {
        if hue == Hue::Black { Glyph::SEED } else { Glyph { hue, ..Glyph::SEED } }
    }
}

/// Adds to a scene through a camera. Lengths are in edges of the lattice.
pub struct Pen<'a> {
    pub scene: Scene,
    pub camera: &'a Camera,
    pub palette: &'a Palette,
    /// 1, or more for heavier strokes.
    pub weight: f64,
}

pub(crate) fn unit(direction: Direction) -> Point {
    Point::of(Node::ORIGIN.neighbour(direction))
}

/// The corners of a node's cell; corners `i` and `i + 1` bound the side in direction `i`.
pub(crate) fn corners(centre: Point, size: f64) -> [Point; 6] {
    Direction::ALL.map(|direction| centre + (unit(direction) * 0.5 - unit(direction).across() * (ROW / 3.0)) * size)
}

impl<'a> Pen<'a> {
    pub fn new(camera: &'a Camera, palette: &'a Palette, weight: f64) -> Pen<'a> {
        Pen { scene: Scene::new(camera.size, palette.background), camera, palette, weight }
    }

    fn stroke(&self, width: f64) -> f64 {
        (width * self.camera.scale).max(1.0) * self.weight
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.scene
            .items
            .push((colour, Item::Disc { centre: self.camera.to_screen(centre), radius: radius * self.camera.scale }));
    }

    /// It stays large enough to find from far away.
    pub fn ring(&mut self, centre: Point, radius: f64, width: f64, colour: Colour) {
        let radius = if radius > RADIUS { (radius * self.camera.scale).max(5.0) } else { radius * self.camera.scale };
        self.scene
            .items
            .push((colour, Item::Ring { centre: self.camera.to_screen(centre), radius, width: self.stroke(width) }));
    }

    pub fn line(&mut self, from: Point, to: Point, width: f64, colour: Colour) {
        let (from, to) = (self.camera.to_screen(from), self.camera.to_screen(to));
        self.scene.items.push((colour, Item::Line { from, to, width: self.stroke(width) }));
    }

    /// A band whose width is part of the geometry, so it takes no extra weight.
    pub(crate) fn band(&mut self, from: Point, to: Point, width: f64, colour: Colour) {
        let (from, to) = (self.camera.to_screen(from), self.camera.to_screen(to));
        self.scene.items.push((colour, Item::Line { from, to, width: (width * self.camera.scale).max(1.0) }));
    }

    pub fn polygon(&mut self, points: &[Point], colour: Colour) {
        self.scene
            .items
            .push((colour, Item::Polygon(points.iter().map(|&point| self.camera.to_screen(point)).collect())));
    }

    pub fn text(&mut self, at: Point, size: f64, text: String, colour: Colour) {
        self.scene
            .items
            .push((colour, Item::Text { at: self.camera.to_screen(at), size: size * self.camera.scale, text }));
    }

    /// An arrowhead with its tip at `tip`, along the unit vector `way`.
    pub(crate) fn arrowhead(&mut self, tip: Point, way: Point, length: f64, colour: Colour) {
        // A plain triangle would look the same along three of the lattice's directions.
        let (base, half) = (tip - way * length, way.across() * (length * 0.42));
        self.polygon(&[tip, base + half, tip - way * (length * 0.72), base - half], colour);
    }

    pub(crate) fn arrow(&mut self, from: Point, to: Point, colour: Colour) {
        let length = (to - from).length();
        if length > 0.05 {
            let (way, head) = ((to - from) * (1.0 / length), 0.24 * self.weight.sqrt());
            self.line(from, to - way * (0.6 * head).min(length), 0.055, colour);
            self.arrowhead(to, way, head, colour);
        }
    }

    /// The lattice's edges, cut to the view. They fade away before they would crowd.
    pub fn grid(&mut self) {
        let (view, strength) = (self.camera.view(), ((self.camera.scale - 13.0) / 8.0).min(1.0));
        if strength <= 0.0 {
            return;
        }
        let colour = self
            .palette
            .faded(self.palette.grid, 1.0 - strength)
            .mixed(self.palette.inactive, 0.12 * (self.weight - 1.0) * strength);
        let mut edge = |from, to| self.line(from, to, 0.0, colour);
        for row in (view.min.y / ROW).ceil() as i64..=(view.max.y / ROW).floor() as i64 {
            edge(Point::new(view.min.x, row as f64 * ROW), Point::new(view.max.x, row as f64 * ROW));
        }
        // The other edges lie on the lines x = c + slope · y for whole c.
        for slope in [0.5 / ROW, -0.5 / ROW] {
            let (a, b) = (slope * view.min.y, slope * view.max.y);
            for c in (view.min.x - a.max(b)).ceil() as i64..=(view.max.x - a.min(b)).floor() as i64 {
                let at = |x: f64| {
                    let y = ((x - c as f64) / slope).clamp(view.min.y, view.max.y);
                    Point::new(c as f64 + slope * y, y)
                };
                edge(at(view.min.x), at(view.max.x));
            }
        }
    }

    pub fn particle(&mut self, pose: Pose, glyph: Glyph) {
        self.particle_in(pose, glyph, self.palette.of(glyph.hue));
    }

    /// A particle: a disc, or two joined, of which the head is the larger and has the cue.
    pub(crate) fn particle_in(&mut self, Pose { head, tail }: Pose, glyph: Glyph, colour: Colour) {
        let (palette, cue, is_small) = (self.palette, self.palette.background, self.camera.scale < 11.0);
        if head != tail {
            self.band(tail, head, 0.27, colour);
            self.disc(tail, 0.26, colour);
        }
        self.disc(head, RADIUS, colour);
        let shape = |corners: &[(f64, f64)]| corners.iter().map(|&(x, y)| head + Point::new(x, y)).collect::<Vec<_>>();
        let mut bars =
            |arms: &[(f64, f64)]| shape(arms).into_iter().for_each(|tip| self.band(tip, head * 2.0 - tip, 0.09, cue));
        match (glyph.hue, glyph.way) {
            _ if glyph.is_seed && !is_small => {
                let rays = corners(head, 0.46).into_iter().zip(Direction::ALL.map(|way| head + unit(way) * 0.125));
                self.polygon(&rays.flat_map(|(point, notch)| [point, notch]).collect::<Vec<_>>(), cue);
            }
            (Hue::Grey, _) => self.disc(head, RADIUS - 0.075 * self.weight, palette.faded(colour, 0.85)),
            _ if is_small => {}
            (Hue::Red, _) => self.disc(head, 0.12, cue),
            (Hue::Purple, _) => self.polygon(&shape(&[(0.17, 0.0), (0.0, 0.17), (-0.17, 0.0), (0.0, -0.17)]), cue),
            (Hue::Green, _) => self.polygon(&shape(&[(0.0, -0.18), (0.16, 0.11), (-0.16, 0.11)]), cue),
            (Hue::Orange, _) => {
                self.polygon(&shape(&[(0.12, 0.12), (-0.12, 0.12), (-0.12, -0.12), (0.12, -0.12)]), cue)
            }
            (Hue::Yellow, _) => bars(&[(0.15, 0.0)]),
            (Hue::Teal, _) => bars(&[(0.15, 0.0), (0.0, 0.15)]),
            (Hue::Brown, _) => bars(&[(0.11, 0.11), (0.11, -0.11)]),
            (Hue::Pink, _) => self.ring(head, 0.15, 0.07, cue),
            // A small dart reads as any of three directions. A shaft leaves only one.
            (_, Some(way)) => {
                let (ahead, across) = (|length: f64| head + way * length, |half: f64| way.across() * half);
                let side =
                    |sign: f64| [(-0.26, 0.05), (0.05, 0.05), (0.05, 0.16)].map(|(x, y)| ahead(x) + across(sign * y));
                let ([a, b, c], [d, e, f]) = (side(1.0), side(-1.0));
                self.polygon(&[a, b, c, ahead(0.32), f, e, d], cue);
            }
            _ => {}
        }
    }

    pub fn object(&mut self, centre: Point) {
        self.polygon(&corners(centre, 0.94), self.palette.object);
    }

    /// Marks a particle that has not had its turn in this round.
    pub fn awaited(&mut self, head: Point) {
        let corner = head + Point::new(0.3, -0.3);
        self.disc(corner, 0.15, self.palette.background);
        self.disc(corner, 0.115, self.palette.highlight);
    }

    /// A wash of colour behind a particle.
    pub fn halo(&mut self, Pose { head, tail }: Pose, radius: f64, colour: Colour) {
        if head == tail { self.disc(head, radius, colour) } else { self.band(tail, head, 2.0 * radius, colour) }
    }
}
