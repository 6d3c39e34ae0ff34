//! Marks that explain: flags, the goal, ports, labels.

use crate::glyph::{corners, unit};
use crate::{Colour, Pen, Point};
use amoebot_sim::internal::{Inspection, Mark, state_index};
use amoebot_sim::{Direction, Node, Particle, Run, Status};
use rustc_hash::FxHashSet;

/// The edge of the finished shape: its outermost nodes, each with the directions that lead out.
pub struct Outline(Vec<(Node, u8)>);

impl Outline {
    pub fn of(run: &Run) -> Outline {
        let goal: Vec<Node> = run.goal();
        let inside: FxHashSet<Node> = goal.iter().copied().collect();
        let exits = |node: Node| {
            node.neighbours().iter().rev().fold(0, |bits, next| bits << 1 | u8::from(!inside.contains(next)))
        };
        Outline(goal.into_iter().map(|node| (node, exits(node))).filter(|it| it.1 != 0).collect())
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> {
        self.0.iter().map(|it| it.0)
    }
}

impl Pen<'_> {
    pub(crate) fn outline(&mut self, outline: &Outline) {
        let view = self.camera.view().grown(1.0);
        // From far away many nodes share a pixel, and one of them will do.
        let stride = (1.0 / self.camera.scale).max(1.0) as usize;
        for &(node, exits) in outline.0.iter().step_by(stride).filter(|it| view.contains(Point::of(it.0))) {
            let corners = corners(Point::of(node), 1.0);
            for side in (0..6).filter(|side| exits >> side & 1 == 1) {
                self.line(corners[side], corners[(side + 1) % 6], 0.05, self.palette.seed);
            }
        }
    }

    pub(crate) fn snakedir(&mut self, run: &Run, from: &Particle, direction: Direction) {
        let (to, colour) = (from.head.neighbour(direction), self.palette.highlight);
        let (a, b) = (Point::of(from.head), Point::of(to));
        if run.particle_at(to).is_some_and(|next| state_index(&next) == state_index(from)) {
            self.line(a, b, 0.09, colour);
        } else if run.status() != Status::Formed {
            self.line(a, a.towards(b, 0.4), 0.09, colour);
            self.arrowhead(a.towards(b, 0.66), b - a, 0.42, colour);
            self.ring(b, 0.45, 0.08, colour);
        }
    }

    pub(crate) fn border(&mut self, from: Node, direction: Direction) {
        let (at, way) = (Point::of(from), unit(direction));
        self.line(at + way * 0.3, at + way * 0.5, 0.12, self.palette.seed);
        self.arrowhead(at + way * 0.74, way, 0.38, self.palette.seed);
    }

    /// Each of a program's port variables has its own colour, and its own side of the edge.
    pub fn port_variable(&mut self, head: Point, direction: Direction, variable: u8) {
        let (way, colour) = (unit(direction), self.palette.of_tree(variable.into()));
        let beside = head + way.across() * [0.0, 0.13, -0.13][usize::from(variable % 3)];
        self.arrowhead(beside + way * 0.64, way, 0.32, colour);
    }

    pub fn counted_particle(&mut self, head: Point) {
        self.ring(head, 0.44, 0.075, self.palette.highlight);
    }

    /// A bar across the edge.
    pub fn counted_edge(&mut self, from: Point, to: Point) {
        let (middle, half) = (from.towards(to, 0.5), (to - from).across() * 0.27);
        self.line(middle - half, middle + half, 0.085, self.palette.highlight);
    }

    /// An agent's stretch of its boundary cycle, which runs through the empty side of its particle.
    pub(crate) fn agent(&mut self, particle: &Particle, mark: Mark) {
        let Mark::Agent { predecessor, successor, candidate, token, .. } = mark else { return };
        let (palette, centre) = (self.palette, Point::of(particle.head));
        let (corners, first) = (corners(centre, 1.0), predecessor as usize + 1);
        let sides = (successor as usize + 12 - first) % 6;
        let path: Vec<Point> = (first..=first + sides).map(|corner| corners[corner % 6]).collect();
        path.windows(2).for_each(|side| self.line(side[0], side[1], 0.04, palette.faded(palette.candidate, 0.35)));
        let place = path[sides / 2].towards(path[sides.div_ceil(2)], 0.5);
        if candidate {
            self.disc(place, 0.16, palette.candidate);
        }
        if token {
            self.disc(place, 0.11, palette.highlight);
        }
    }

    /// Marks a node as being at fault.
    pub fn cross(&mut self, at: Point) {
        self.ring(at, 0.33, 0.08, self.palette.fault);
        for arm in [Point::new(0.13, 0.13), Point::new(0.13, -0.13)] {
            self.line(at - arm, at + arm, 0.07, self.palette.fault);
        }
    }

    /// A particle's own port numbers, each on its edge.
    pub fn ports(&mut self, inspection: &Inspection) {
        for (number, port) in inspection.ports.iter().enumerate() {
            let at = Point::of(port.from).towards(Point::of(port.to), 0.56);
            self.badge(at, 0.145, number.to_string(), self.palette.ink, self.palette.background);
        }
    }

    /// Text in a small disc. It is left out where it would be too small to read.
    fn badge(&mut self, at: Point, radius: f64, text: String, fill: Colour, ink: Colour) {
        if radius * self.camera.scale >= 4.5 {
            self.disc(at, radius * 1.12, self.palette.background);
            self.disc(at, radius, fill);
            self.text(at, radius * 1.45, text, ink);
        }
    }
}
