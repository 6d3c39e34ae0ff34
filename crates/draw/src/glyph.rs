//! Drawing in the plane's units, and the look of one particle.

use crate::camera::ROW;
use crate::{Camera, Colour, Item, Palette, Point, Pose, Scene};
use amoebot_sim::algorithm::Colour as Hue;
use amoebot_sim::internal::StateAbout;
use amoebot_sim::{Direction, Node};

pub(crate) const RADIUS: f64 = 0.36;

/// The look of a particle. Most hues have a cue besides their colour.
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
    pub fn of_state(state: &StateAbout) -> Glyph {
        Glyph { way: state.sign_has_arrow.then_some(unit(Direction::E)), ..Glyph::of(state.colour) }
    }

    /// Whether no star or cue takes up its disc, so that an arrow to a parent shows there.
    pub(crate) fn has_room_for_arrow(self) -> bool {
        !self.is_seed && Cue::of(self.hue).is_none()
    }

    /// The paper draws the seed green among the black. In any other state it keeps that state's colour.
    pub fn seed_in(hue: Hue) -> Glyph {
        if hue == Hue::Black { Glyph::SEED } else { Glyph { hue, ..Glyph::SEED } }
    }
}

/// A shape inside a disc, by which its hue can be told without an eye for colour.
#[derive(Clone, Copy, PartialEq)]
enum Cue {
    Hollow,
    Dot,
    Rhombus,
    Triangle,
    Box,
    Bar,
    Plus,
    Cross,
    Ring,
}

impl Cue {
    /// Blue and black have none.
    fn of(hue: Hue) -> Option<Cue> {
        match hue {
            Hue::Grey => Some(Cue::Hollow),
            Hue::Red => Some(Cue::Dot),
            Hue::Purple => Some(Cue::Rhombus),
            Hue::Green => Some(Cue::Triangle),
            Hue::Orange => Some(Cue::Box),
            Hue::Yellow => Some(Cue::Bar),
            Hue::Teal => Some(Cue::Plus),
            Hue::Brown => Some(Cue::Cross),
            Hue::Pink => Some(Cue::Ring),
            _ => None,
        }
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
            .mixed(self.palette.grey, 0.12 * (self.weight - 1.0) * strength);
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
        if head != tail {
            self.band(tail, head, 0.27, colour);
            self.disc(tail, 0.26, colour);
        }
        self.disc(head, RADIUS, colour);
        let cue = Cue::of(glyph.hue);
        let is_small = self.camera.scale < 11.0;
        match (cue, glyph.way) {
            _ if glyph.is_seed && !is_small => self.star(head),
            (Some(Cue::Hollow), _) => self.cue(head, Cue::Hollow, colour),
            _ if is_small => {}
            (Some(cue), _) => self.cue(head, cue, colour),
            (None, Some(way)) => self.arrow_in_disc(head, way),
            (None, None) => {}
        }
    }

    fn star(&mut self, centre: Point) {
        let points = corners(centre, 0.46);
        let notches = Direction::ALL.map(|direction| centre + unit(direction) * 0.125);
        let outline: Vec<Point> = points.into_iter().zip(notches).flat_map(|(point, notch)| [point, notch]).collect();
        self.polygon(&outline, self.palette.background);
    }

    /// `colour` is that of the disc.
    fn cue(&mut self, centre: Point, cue: Cue, colour: Colour) {
        let blank = self.palette.background;
        let around =
            |offsets: &[(f64, f64)]| offsets.iter().map(|&(x, y)| centre + Point::new(x, y)).collect::<Vec<_>>();
        let mut bars = |tips: &[(f64, f64)]| {
            for tip in around(tips) {
                self.band(tip, centre * 2.0 - tip, 0.09, blank);
            }
        };
        match cue {
            Cue::Bar => bars(&[(0.15, 0.0)]),
            Cue::Plus => bars(&[(0.15, 0.0), (0.0, 0.15)]),
            Cue::Cross => bars(&[(0.11, 0.11), (0.11, -0.11)]),
            Cue::Hollow => self.disc(centre, RADIUS - 0.075 * self.weight, self.palette.faded(colour, 0.85)),
            Cue::Dot => self.disc(centre, 0.12, blank),
            Cue::Ring => self.ring(centre, 0.15, 0.07, blank),
            Cue::Rhombus => self.polygon(&around(&[(0.17, 0.0), (0.0, 0.17), (-0.17, 0.0), (0.0, -0.17)]), blank),
            Cue::Triangle => self.polygon(&around(&[(0.0, -0.18), (0.16, 0.11), (-0.16, 0.11)]), blank),
            Cue::Box => self.polygon(&around(&[(0.12, 0.12), (-0.12, 0.12), (-0.12, -0.12), (0.12, -0.12)]), blank),
        }
    }

    /// A small dart would read as any of three directions. A shaft leaves only one.
    fn arrow_in_disc(&mut self, centre: Point, way: Point) {
        let at = |ahead: f64, aside: f64| centre + way * ahead + way.across() * aside;
        let side =
            |sign: f64| [(-0.26, 0.05), (0.05, 0.05), (0.05, 0.16)].map(|(ahead, aside)| at(ahead, sign * aside));
        let mut outline = side(1.0).to_vec();
        outline.push(centre + way * 0.32);
        outline.extend(side(-1.0).into_iter().rev());
        self.polygon(&outline, self.palette.background);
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
