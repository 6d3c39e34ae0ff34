//! Figures for papers and slides: one moment, or a strip of eight.

use crate::{Bounds, Camera, Item, Layer, Layers, Motion, Outline, Palette, Pen, Picture, Point, Scene, Tint};
use amoebot_sim::{At, Error, Run, Scenario, Until};

pub struct Figure {
    pub layers: Layers,
    pub tint: Option<Tint>,
    pub palette: &'static Palette,
    /// In pixels. The height follows the system.
    pub width: u32,
    /// Eight snapshots, evenly spaced from the start to the last step.
    pub strip: bool,
}

const PANELS: u64 = 8;
const COLUMNS: u64 = 4;

/// With more glyphs than this in a figure, files swell and TeX runs out of memory.
const MOST_GLYPHS: usize = 12_000;

impl Figure {
    /// `drive` takes a run as far as it is told, and may show progress meanwhile.
    pub fn scene(
        &self,
        scenario: &Scenario,
        until: Until,
        drive: &mut dyn FnMut(&mut Run, Until) -> Result<(), Error>,
    ) -> Result<Scene, Error> {
        let mut last = Run::new(scenario)?;
        drive(&mut last, until)?;
        let outline = self.layers.has(Layer::Goal).then(|| Outline::of(&last));
        let goal = outline.as_ref().map_or(Bounds::EMPTY, |outline| Bounds::of_nodes(outline.nodes()));
        let link = scenario.link(At::Step(last.steps()));
        let scene = if self.strip {
            let (mut run, mut snapshots) = (Run::new(scenario)?, Vec::new());
            for panel in 0..PANELS - 1 {
                drive(&mut run, Until::step(last.steps() * panel / (PANELS - 1)))?;
                snapshots.push(run.clone());
            }
            snapshots.push(last);
            self.strip(&snapshots, goal, outline.as_ref())
        } else {
            let camera = camera(Bounds::of_run(&last).union(goal), self.width.into());
            self.panel(&last, &camera, outline.as_ref(), MOST_GLYPHS)
        };
        Ok(Scene { note: if link.len() < 2000 { format!("Amoebot {link}") } else { "Amoebot".into() }, ..scene })
    }

    fn panel(&self, run: &Run, camera: &Camera, outline: Option<&Outline>, most_glyphs: usize) -> Scene {
        let proof = Picture::needs_proof(run, self.layers).then(|| run.proof());
        let motion = &Motion::default();
        let picture = Picture {
            run,
            layers: self.layers,
            tint: self.tint,
            motion,
            outline,
            proof: proof.as_ref(),
            eye: None,
            actor: false,
            awaited: false,
        };
        let mut pen = Pen::new(camera, self.palette, 1.0);
        // A figure can be enlarged, so unlike the page it keeps its glyphs however small they are.
        if run.particles().len() + run.objects().len() <= most_glyphs {
            picture.draw_near(&mut pen, &run.particles().collect::<Vec<_>>());
        } else {
            picture.draw_rows(&mut pen);
        }
        pen.scene
    }

    /// The panels share one camera. Under each are its step and a bar for its place in the run.
    fn strip(&self, snapshots: &[Run], goal: Bounds, outline: Option<&Outline>) -> Scene {
        let width = f64::from(self.width);
        let (gap, caption) = (width * 0.012, width * 0.032);
        let bounds = snapshots.iter().fold(goal, |bounds, run| bounds.union(Bounds::of_run(run)));
        let camera = camera(bounds, (width - gap) / COLUMNS as f64 - gap);
        let pitch = camera.size + Point::new(gap, gap + caption);
        let mut scene = Scene::new(Point::new(width, (2.0 * pitch.y + gap).ceil()), self.palette.background);
        for (index, run) in (0..).zip(snapshots) {
            let mut panel = self.panel(run, &camera, outline, MOST_GLYPHS / PANELS as usize);
            let bar = |part: f64| {
                let y = camera.size.y + gap / 2.0;
                Item::Line { from: Point::new(0.0, y), to: Point::new(camera.size.x * part, y), width: gap / 5.0 }
            };
            let at = Point::new(camera.size.x / 2.0, camera.size.y + caption * 0.65);
            panel.items.extend([
                (self.palette.grid, bar(1.0)),
                (self.palette.inactive, bar(index as f64 / (PANELS - 1) as f64)),
                (self.palette.ink, Item::Text { at, size: caption * 0.5, text: format!("step {}", run.steps()) }),
            ]);
            scene.place(
                panel,
                Point::new(gap + pitch.x * (index % COLUMNS) as f64, gap + pitch.y * (index / COLUMNS) as f64),
            );
        }
        scene
    }
}

fn camera(bounds: Bounds, width: f64) -> Camera {
    let size = bounds.grown(1.1).size();
    Camera::new(Point::new(width, (width * (size.y / size.x).clamp(0.2, 1.25)).round())).fitting(bounds)
}
