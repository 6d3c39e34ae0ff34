//! From nodes to the plane, and from the plane to the screen.

use amoebot_sim::{Node, Run};
use std::ops::{Add, Mul, Sub};

/// The distance between two rows of the lattice, whose edges have length 1.
pub(crate) const ROW: f64 = 0.866_025_403_784_438_6;

/// A point of the plane or of the screen. In both, y runs down.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Point {
        Point { x, y }
    }

    #[inline]
    pub fn of(node: Node) -> Point {
        Point::new(f64::from(node.x) + 0.5 * f64::from(node.y), -ROW * f64::from(node.y))
    }

    pub fn nearest_node(self) -> Node {
        let y = -self.y / ROW;
        let left = (self.x - 0.5 * y).floor() as i32;
        let row = y.floor() as i32;
        let corners =
            [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(dx, dy)| Node::new(left.saturating_add(dx), row.saturating_add(dy)));
        let distance = |node: &Node| (Point::of(*node) - self).length();
        corners.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// The point `part` of the way to `other`.
    pub fn towards(self, other: Point, part: f64) -> Point {
        self + (other - self) * part
    }

    /// This vector, turned clockwise by a right angle.
    pub(crate) fn across(self) -> Point {
        Point::new(-self.y, self.x)
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point::new(self.x * factor, self.y * factor)
    }
}

/// An upright rectangle of the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub const EMPTY: Bounds = Bounds { min: Point::new(f64::MAX, f64::MAX), max: Point::new(f64::MIN, f64::MIN) };

    pub fn of_nodes(nodes: impl IntoIterator<Item = Node>) -> Bounds {
        nodes.into_iter().fold(Bounds::EMPTY, |bounds, node| bounds.with(Point::of(node)))
    }

    pub fn of_run(run: &Run) -> Bounds {
        let bounds = std::cell::Cell::new(Bounds::EMPTY);
        let sticks_out = |least, greatest| !bounds.get().covers(Bounds::of_nodes([least, greatest]));
        run.for_each_node(sticks_out, |node, _| bounds.set(bounds.get().with(Point::of(node))));
        bounds.get()
    }

    #[inline]
    pub fn with(self, point: Point) -> Bounds {
        self.union(Bounds { min: point, max: point })
    }

    #[inline]
    pub fn union(self, other: Bounds) -> Bounds {
        // `f64::min` is a library call in wasm, for the sake of NaN.
        let min = |a: f64, b: f64| if a < b { a } else { b };
        let max = |a: f64, b: f64| if a > b { a } else { b };
        Bounds {
            min: Point::new(min(self.min.x, other.min.x), min(self.min.y, other.min.y)),
            max: Point::new(max(self.max.x, other.max.x), max(self.max.y, other.max.y)),
        }
    }

    pub fn grown(self, margin: f64) -> Bounds {
        Bounds { min: self.min - Point::new(margin, margin), max: self.max + Point::new(margin, margin) }
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn covers(self, other: Bounds) -> bool {
        self.union(other) == self
    }

    #[inline]
    pub fn contains(self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    /// Whether it meets the rhombus of nodes between these corners.
    #[inline]
    pub(crate) fn meets(self, least: Node, greatest: Node) -> bool {
        let bottom_left = Point::of(least);
        let top_right = Point::of(greatest);
        bottom_left.x <= self.max.x
            && top_right.x >= self.min.x
            && top_right.y <= self.max.y
            && bottom_left.y >= self.min.y
    }
}

/// A rectangle of the plane that must be in view, whatever the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub centre: Point,
    /// A height of 0 asks for none.
    pub size: Point,
}

impl Window {
    pub fn of(camera: &Camera) -> Window {
        Window { centre: camera.centre, size: camera.clear_view().size() }
    }
}

/// The strips along the edges of the screen that controls cover, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Insets {
    pub top_left: Point,
    pub bottom_right: Point,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The point of the plane in the middle of the uncovered screen.
    pub centre: Point,
    /// Pixels for each edge of the lattice.
    pub scale: f64,
    pub size: Point,
    pub insets: Insets,
}

impl Camera {
    /// At this scale a line of a million particles still fits a phone.
    const LEAST_SCALE: f64 = 0.0001;
    /// This keeps one particle from filling a wall.
    const GREATEST_SCALE: f64 = 240.0;

    pub fn new(size: Point) -> Camera {
        Camera { centre: Point::default(), scale: 32.0, size, insets: Insets::default() }
    }

    fn middle(&self) -> Point {
        (self.insets.top_left + self.size - self.insets.bottom_right) * 0.5
    }

    fn clear_size(&self) -> Point {
        let room = self.size - self.insets.top_left - self.insets.bottom_right;
        Point::new(room.x.max(32.0), room.y.max(32.0))
    }

    #[inline]
    pub fn to_screen(&self, point: Point) -> Point {
        (point - self.centre) * self.scale + self.middle()
    }

    pub fn to_plane(&self, pixel: Point) -> Point {
        (pixel - self.middle()) * (1.0 / self.scale) + self.centre
    }

    /// All that the screen shows.
    pub fn view(&self) -> Bounds {
        Bounds { min: self.to_plane(Point::default()), max: self.to_plane(self.size) }
    }

    /// The part of the view that no control covers.
    pub fn clear_view(&self) -> Bounds {
        let half = self.clear_size() * (0.5 / self.scale);
        Bounds { min: self.centre - half, max: self.centre + half }
    }

    /// Centres the camera on `bounds`, and shows them as large as they fit with a margin.
    pub fn fitting(self, bounds: Bounds) -> Camera {
        let room = self.clear_size();
        let size = bounds.grown(1.1).size() * 1.04;
        let scale = (room.x / size.x).min(room.y / size.y).clamp(Camera::LEAST_SCALE, Camera::GREATEST_SCALE);
        Camera { centre: bounds.min.towards(bounds.max, 0.5), scale, ..self }
    }

    /// Moves the camera as close as it can be while no control covers any of the window.
    pub fn showing(self, Window { centre, size }: Window) -> Camera {
        let scale = (self.clear_size().x / size.x)
            .min(self.clear_size().y / size.y)
            .clamp(Camera::LEAST_SCALE, 10.0 * Camera::GREATEST_SCALE);
        let mut camera = Camera { centre, scale, ..self };
        camera.pan(Point::default()); // Panning keeps the centre within its limits.
        camera
    }

    /// The picture moves by `pixels`.
    pub fn pan(&mut self, pixels: Point) {
        const FARTHEST: f64 = 2e8;
        let centre = self.centre - pixels * (1.0 / self.scale);
        self.centre = Point::new(centre.x.clamp(-FARTHEST, FARTHEST), centre.y.clamp(-FARTHEST, FARTHEST));
    }

    /// What is under `pixel` stays there.
    pub fn zoom(&mut self, factor: f64, pixel: Point) {
        let fixed = self.to_plane(pixel);
        self.scale = (self.scale * factor).clamp(Camera::LEAST_SCALE, Camera::GREATEST_SCALE);
        self.pan(pixel - self.to_screen(fixed));
    }
}
