//! What the canvas shows of a run or a drawing, and how.

use crate::editor::Editor;
use amoebot_canvas::Canvas;
use amoebot_draw::Trail;
use amoebot_draw::{
    Bounds, Camera, Glyph, Label, Labeller, Layer, Layers, Motion, Outline, Palette, Pen, Picture, Point, Pose, Tint,
    View,
};
use amoebot_sim::algorithm::Colour as Hue;
use amoebot_sim::internal::ScenarioInternals;
use amoebot_sim::{Node, Proof, Run, Scenario, Status};
use wasm_bindgen::JsValue;

/// With more particles than this in view, they become dots.
const MOST_GLYPHS: usize = 2500;

pub struct Look {
    pub layers: Layers,
    pub palette: &'static Palette,
    pub weight: f64,
    pub gliding: bool,
    /// The name of what to colour particles by.
    pub tint: String,
}

impl Look {
    pub fn tint(&self, scenario: &Scenario) -> Option<Tint> {
        Tint::named(scenario, &self.tint).ok().flatten()
    }
}

/// What the user attends to.
#[derive(Default)]
pub struct Focus {
    /// Its selection, labels and note count. The rest is only what the last link said.
    pub view: View,
    pub follow: bool,
    /// The keyboard's place.
    pub cursor: Option<Node>,
    /// A lesson's labels.
    pub spotlight: Vec<Label>,
    /// The right nodes of a question that is being built.
    pub marks: Vec<Label>,
}

/// What is worked out from one run for drawing, and dropped with it.
#[derive(Default)]
pub struct Derived {
    pub motion: Motion,
    pub trail: Option<Trail>,
    /// The goal that a stuck run fails, once that has been looked up.
    pub missed: Option<Option<String>>,
    pub labeller: Labeller,
    /// The picture marks a root that is about to retire.
    pub retiring: bool,
    outline: Option<Outline>,
    proof: Option<(u64, Proof)>,
}

impl Derived {
    pub fn proof(&mut self, run: &Run) -> &Proof {
        self.proof.take_if(|(step, _)| *step != run.steps());
        &self.proof.get_or_insert_with(|| (run.steps(), run.proof())).1
    }

    pub fn outline(&mut self, run: &Run, layers: Layers) -> Option<&Outline> {
        if !layers.has(Layer::Goal) || run.seed().is_none() {
            self.outline = None;
            return None;
        }
        Some(self.outline.get_or_insert_with(|| Outline::of(run)))
    }

    /// After a branch, only the gliding carries on.
    pub fn forget(&mut self) {
        *self = Derived { motion: std::mem::take(&mut self.motion), ..Derived::default() };
    }
}

pub struct Stage {
    pub canvas: Canvas,
    pub look: Look,
    pub focus: Focus,
    pub derived: Derived,
}

impl Stage {
    /// What the automatic camera keeps in view.
    pub fn subject(&mut self, run: &Run) -> Bounds {
        let Focus { view, spotlight, .. } = &self.focus;
        // A lesson's labels are about a few nodes, which must be large enough to read.
        if !spotlight.is_empty() {
            let watched = view.select.filter(|_| view.eye).and_then(|id| run.particle(id));
            return Bounds::of_nodes(spotlight.iter().map(|label| label.1).chain(watched.map(|it| it.head))).grown(0.7);
        }
        self.derived.outline(run, self.look.layers);
        let Derived { trail, outline, .. } = &self.derived;
        Picture::subject(run, view.select.filter(|_| view.eye), &view.labels, trail.as_ref(), outline.as_ref())
    }

    /// `calm` says that steps come slowly enough to mark each one's particle.
    pub fn paint_run(&mut self, run: &Run, camera: &Camera, calm: bool) -> Result<(), JsValue> {
        let Look { layers, palette, weight, .. } = self.look;
        let layers = if calm { layers } else { layers.without(Layer::Retiring) };
        let (mut pen, tint) = (Pen::new(camera, palette, weight), self.look.tint(run.scenario()));
        let detail = Picture::in_detail(run, camera, MOST_GLYPHS);
        // The proof takes O(n) time, which a large system can spare only at rest.
        let with_proof =
            detail.is_some() && Picture::needs_proof(run, layers) && (calm || run.scenario().particles() <= 20_000);
        if with_proof {
            self.derived.proof(run);
        }
        self.derived.outline(run, layers);
        let Derived { motion, outline, proof, trail, labeller, retiring, .. } = &mut self.derived;
        let picture = Picture {
            run,
            layers,
            tint,
            motion,
            outline: outline.as_ref(),
            proof: proof.as_ref().filter(|_| with_proof).map(|it| &it.1),
            selected: self.focus.view.select,
            eye: self.focus.view.eye,
            trail: trail.as_ref(),
            actor: calm,
            awaited: run.scenario().is_by_hand() && run.status() == Status::Running,
        };
        *retiring = layers.has(Layer::Retiring) && detail.iter().flatten().any(|it| Picture::is_retiring(run, it));
        match &detail {
            Some(particles) => picture.draw_near(&mut pen, particles),
            None => picture.draw_far(&mut pen),
        }
        picture.draw_selection(&mut pen);
        labeller.draw(
            &mut pen,
            run,
            &[self.focus.labels(), self.focus.marks.clone()].concat(),
            14.0 + 8.0 * (weight - 1.0),
        );
        self.focus.draw(&mut pen);
        match detail {
            Some(_) => self.canvas.paint(&pen.scene),
            None => self.canvas.paint_dots(camera, &pen.scene, |dots| dots.put_run(run, camera, palette, tint)),
        }
    }

    pub fn paint_drawing(&mut self, editor: &Editor, camera: &Camera) -> Result<(), JsValue> {
        let (palette, view) = (self.look.palette, camera.view().grown(1.0));
        let mut pen = Pen::new(camera, palette, self.look.weight);
        let visible: Vec<(Node, bool)> = editor.nodes().filter(|it| view.contains(Point::of(it.0))).collect();
        let objects: Vec<Node> = editor.objects().filter(|&node| view.contains(Point::of(node))).collect();
        let near = visible.len() + objects.len() <= MOST_GLYPHS;
        if near {
            pen.grid();
            objects.iter().for_each(|&node| pen.object(Point::of(node)));
            for &(node, loose) in &visible {
                pen.particle(Pose::at(Point::of(node)), Glyph::of(Hue::Grey));
                if loose {
                    pen.cross(Point::of(node));
                }
            }
        }
        pen.particle(Pose::at(Point::of(editor.seed())), Glyph::SEED);
        self.focus.draw(&mut pen);
        if near {
            return self.canvas.paint(&pen.scene);
        }
        let colour = |loose| if loose { palette.fault } else { palette.inactive };
        self.canvas.paint_dots(camera, &pen.scene, |dots| {
            objects.iter().for_each(|&node| dots.put(node, palette.object));
            visible.iter().filter(|it| it.0 != editor.seed()).for_each(|&(node, loose)| dots.put(node, colour(loose)));
        })
    }
}

impl Focus {
    pub fn labels(&self) -> Vec<Label> {
        self.spotlight
            .iter()
            .filter(|label| !self.view.labels.contains(label))
            .chain(&self.view.labels)
            .cloned()
            .collect()
    }

    fn draw(&self, pen: &mut Pen) {
        if let Some(cursor) = self.cursor {
            pen.ring(Point::of(cursor), 0.52, 0.08, pen.palette.follower);
        }
    }
}
