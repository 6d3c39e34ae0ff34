//! One moment of a run, as a scene.

use crate::dots::far_colours;
use crate::glyph::{RADIUS, corners};
use crate::marks::Marked;
use crate::{Bounds, Camera, Colour, Glyph, Label, Layers, Motion, Outline, Pen, Point, Pose, Tint, Trail};
use amoebot_sim::algorithm::Colour as Hue;
use amoebot_sim::internal::layers::{ABLE, CELLS, GRID, PARENTS, TREES};
use amoebot_sim::internal::{Depth, LayerAbout, Occupant};
use amoebot_sim::{Node, Particle, Proof, Run, Status};

pub struct Picture<'a> {
    pub run: &'a Run,
    pub layers: Layers,
    pub tint: Option<Tint>,
    pub motion: &'a Motion,
    pub outline: Option<&'a Outline>,
    /// If [`Picture::needs_proof`].
    pub proof: Option<&'a Proof>,
    pub selected: Option<u32>,
    /// Dim all that the selected particle cannot see.
    pub eye: bool,
    pub trail: Option<&'a Trail>,
    /// Mark the particle that made the last step.
    pub actor: bool,
    /// Mark those who have not had a turn in this round.
    pub awaited: bool,
}

impl Picture<'_> {
    pub fn needs_proof(run: &Run, layers: Layers) -> bool {
        layers.has(&TREES) || run.status() == Status::Disconnected
    }

    /// What an automatic camera keeps in view. A particle's `eye` is about a few nodes, which must be large.
    pub fn subject(
        run: &Run,
        eye: Option<u32>,
        labels: &[Label],
        trail: Option<&Trail>,
        goal: Option<&Outline>,
    ) -> Bounds {
        let labelled = Bounds::of_nodes(labels.iter().map(|label| label.1));
        if let Some(particle) = eye.and_then(|id| run.particle(id)) {
            return Bounds::of_nodes(particle.nodes()).union(labelled).grown(0.7);
        }
        let trail = Bounds::of_nodes(trail.iter().flat_map(|trail| trail.nodes(run.steps())));
        let goal = Bounds::of_nodes(goal.into_iter().flat_map(Outline::nodes));
        Bounds::of_run(run).union(labelled).union(trail).union(goal)
    }

    /// The algorithm's sentence about a layer that marks some of these particles, if it has one.
    pub fn remark(&self, particles: &[Particle]) -> Option<&'static str> {
        let marks_any = |layer: usize| particles.iter().any(|particle| !self.run.marks(layer, particle.id).is_empty());
        let mut with_remarks = self.declared_layers().filter(|(_, about)| about.remark.is_some());
        with_remarks.find(|&(layer, _)| marks_any(layer))?.1.remark
    }

    /// The particles in view, unless they are too small or more than `most`.
    pub fn in_detail(run: &Run, camera: &Camera, most: usize) -> Option<Vec<Particle>> {
        let (view, mut nodes) = (camera.view().grown(2.5), Vec::new());
        if camera.scale < 6.0 {
            return None;
        }
        run.for_each_node(
            |a, b| view.meets(a, b),
            |node, occupant| match occupant {
                Occupant::Particle { id, .. } if view.contains(Point::of(node)) => nodes.push((node, id)),
                _ => {}
            },
        );
        let by_its_head = |(node, id)| run.particle(id).filter(|particle| particle.head == node);
        let particles: Vec<Particle> = nodes.into_iter().filter_map(by_its_head).take(most + 1).collect();
        (particles.len() <= most).then_some(particles)
    }

    /// The near view: full glyphs and every layer.
    pub fn draw_near(&self, pen: &mut Pen, particles: &[Particle]) {
        if self.layers.has(&GRID) {
            pen.grid();
        }
        let view = pen.camera.view().grown(1.0);
        for at in self.run.objects().iter().map(|&node| Point::of(node)).filter(|&at| view.contains(at)) {
            pen.object(at);
        }
        self.backdrop(pen, particles);
        if let Some(outline) = self.outline {
            pen.outline(outline);
        }
        let eye = if self.eye { self.selected.and_then(|id| self.run.particle(id)) } else { None };
        let is_seen =
            |other: &Particle| eye.is_none_or(|eye| eye.nodes().any(|a| other.nodes().any(|b| a.distance(b) <= 1)));
        for particle in particles {
            let glyph = self.glyph(particle);
            let colour = self.tint.map_or(pen.palette.of(glyph.hue), |it| it.of(self.run, particle.id, pen.palette));
            let colour = pen.palette.faded(colour, if is_seen(particle) { 0.0 } else { 0.88 });
            pen.particle_in(self.motion.pose(particle), glyph, colour);
        }
        for particle in particles.iter().filter(|particle| is_seen(particle)) {
            self.flags(pen, particle);
        }
        self.faults(pen, particles);
    }

    /// The selected particle's trail, ring and port numbers.
    pub fn draw_selection(&self, pen: &mut Pen) {
        let Some(inspection) = self.selected.and_then(|id| self.run.inspect(id)) else { return };
        let path: Vec<Point> = self.trail.iter().flat_map(|it| it.nodes(self.run.steps())).map(Point::of).collect();
        path.windows(2).for_each(|leg| pen.line(leg[0], leg[1], 0.07, pen.palette.purple));
        pen.ring(self.motion.pose(&inspection.particle).head, 0.42, 0.075, pen.palette.ink);
        pen.ports(&inspection);
    }

    /// What the far view has on top of its dots.
    pub fn draw_far(&self, pen: &mut Pen) {
        self.outline.into_iter().for_each(|outline| pen.outline(outline));
        if let Some(seed) = self.run.seed().and_then(|id| self.run.particle(id)) {
            pen.disc(Point::of(seed.head), (3.0 / pen.camera.scale).max(RADIUS), pen.palette.green);
        }
    }

    /// The far view for painters without pixels: each run of like particles along a row is one stroke. If that makes
    /// more than `most`, a node stands for a block of them.
    pub fn draw_rows(&self, pen: &mut Pen, most: usize) {
        let (mut nodes, colour) = (Vec::new(), far_colours(self.run, pen.palette, self.tint));
        let view = pen.camera.view();
        self.run.for_each_node(
            |least, greatest| view.meets(least, greatest),
            |node, occupant| nodes.extend(view.contains(Point::of(node)).then(|| (node, colour(occupant)))),
        );
        let goes_on = |a: &(Node, Colour), b: &(Node, Colour)| a.1 == b.1 && b.0 == Node::new(a.0.x + 1, a.0.y);
        let mut block = 1.0;
        loop {
            nodes.sort_unstable_by_key(|(node, _)| (node.y, node.x));
            nodes.dedup_by_key(|it| it.0);
            if nodes.chunk_by(goes_on).count() <= most / 2 {
                break;
            }
            nodes.iter_mut().for_each(|(node, _)| *node = Node::new(node.x >> 1, node.y >> 1));
            block *= 2.0;
        }
        let middle = |node: Node| Point::of(node) * block + Point::of(Node::new(1, 1)) * ((block - 1.0) / 2.0);
        for row in nodes.chunk_by(goes_on) {
            let ((first, colour), (last, _)) = (row[0], row[row.len() - 1]);
            pen.halo(
                Pose { head: middle(last), tail: middle(first) },
                (block / 2.0).max(0.5 / pen.camera.scale),
                colour,
            );
        }
        // The outline and the trail are left out if they are too long for the rest of the budget.
        for marks in [Picture::draw_far, Picture::draw_selection] {
            let before = pen.scene.items.len();
            marks(self, pen);
            pen.scene.items.truncate(if pen.scene.items.len() > most { before } else { most });
        }
    }

    fn hue(&self, particle: &Particle) -> Hue {
        self.run.scenario().about().states[particle.state_index()].colour
    }

    fn glyph(&self, particle: &Particle) -> Glyph {
        let hue = self.hue(particle);
        if Some(particle.id) == self.run.seed() {
            return Glyph::seed_in(hue);
        }
        let way = particle.parent.map(|parent| Point::of(parent) - Point::of(particle.head));
        Glyph { way, ..Glyph::of(hue) }
    }

    /// The particle that names its tree, if trees are shown and it is in one.
    fn tree(&self, particle: &Particle) -> Option<u32> {
        if self.layers.has(&TREES) { self.proof?.trees[particle.id as usize] } else { None }
    }

    /// The layers that the algorithm declares and that are on, each with its place among the algorithm's.
    fn declared_layers(&self) -> impl Iterator<Item = (usize, &LayerAbout)> {
        self.run.scenario().about().layers.iter().enumerate().filter(|(_, about)| self.layers.has(about.layer))
    }

    /// Draws the algorithm's marks at one particle and one depth.
    fn marks(&self, pen: &mut Pen, particle: &Particle, depth: Depth) {
        for (layer, _) in self.declared_layers().filter(|(_, about)| about.depth == depth) {
            for mark in self.run.marks(layer, particle.id) {
                let at = Marked {
                    head: particle.head,
                    drawn_at: self.motion.pose(particle).head,
                    shows_parent: self.glyph(particle).has_room_for_arrow(),
                    is_ringed: self.layers.has(&ABLE) || self.selected == Some(particle.id),
                };
                pen.mark(mark, at);
            }
        }
    }

    /// The washes behind the particles.
    fn backdrop(&self, pen: &mut Pen, particles: &[Particle]) {
        let palette = pen.palette;
        if self.layers.has(&CELLS) {
            for particle in particles {
                let colour = palette.faded(palette.of(self.hue(particle)), 0.8);
                particle.nodes().for_each(|node| pen.polygon(&corners(Point::of(node), 0.95), colour));
            }
        }
        for particle in particles {
            let Some(tree) = self.tree(particle) else { continue };
            let pose = self.motion.pose(particle);
            let tint = palette.faded(palette.of_series(tree), 0.65);
            pen.halo(pose, 0.47, tint);
            let in_tree = |node: &Node| self.run.particle_at(*node).is_some_and(|it| self.tree(&it).is_some());
            if let Some(parent) = particle.parent.filter(in_tree) {
                pen.band(pose.head, Point::of(parent), 0.62, tint);
            }
        }
        if self.actor
            && let Some(actor) = self.run.last_step().and_then(|step| self.run.particle(step.by))
        {
            pen.halo(self.motion.pose(&actor), 0.54, palette.faded(palette.ink, 0.82));
        }
        if let Some(selected) = self.selected.and_then(|id| self.run.particle(id)) {
            pen.halo(self.motion.pose(&selected), 0.62, palette.faded(palette.purple, 0.45));
        }
        for particle in particles {
            self.marks(pen, particle, Depth::Behind);
        }
    }

    /// All that is drawn in front of one particle.
    fn flags(&self, pen: &mut Pen, particle: &Particle) {
        let pose = self.motion.pose(particle);
        if self.layers.has(&PARENTS) {
            // One arrow leads from the tail to the head, and one from the head to the parent node.
            for (from, to) in [(pose.tail, pose.head), (pose.head, particle.parent.map_or(pose.head, Point::of))] {
                pen.arrow(from.towards(to, 0.3), from.towards(to, 0.7), pen.palette.ink);
            }
        }
        self.marks(pen, particle, Depth::Middle);
        if self.layers.has(&ABLE) && self.run.can_act(particle.id) {
            pen.ring(pose.head, 0.45, 0.05, pen.palette.green);
        }
        if self.awaited && self.run.awaits(particle.id) {
            pen.awaited(pose.head);
        }
        self.marks(pen, particle, Depth::Front);
    }

    /// In a broken run: those cut off from the seed, those that are stuck expanded, or the one that made a fault.
    fn faults(&self, pen: &mut Pen, particles: &[Particle]) {
        let status = self.run.status();
        let at_fault = |particle: &&Particle| match status {
            Status::Disconnected => self.proof.is_some_and(|proof| proof.cut_off.binary_search(&particle.id).is_ok()),
            Status::Stuck => particle.tail.is_some(),
            _ => self.run.fault().is_some_and(|fault| fault.particle == particle.id),
        };
        for node in particles.iter().filter(at_fault).flat_map(Particle::nodes) {
            pen.ring(Point::of(node), 0.48, 0.08, pen.palette.fault);
        }
    }
}
