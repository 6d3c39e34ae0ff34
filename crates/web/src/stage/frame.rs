//! One frame: simulate within a budget, move the camera, and paint if anything changed.

use super::{App, thrown};
use amoebot_draw::Trail;
use amoebot_draw::{Bounds, Point};
use amoebot_sim::Status;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn clock() -> f64;
}

/// What the frames so far have left. Times are in milliseconds.
#[derive(Default)]
pub struct Frames {
    /// When the last frame began, if this one follows straight on.
    previous: Option<f64>,
    /// The user changed the view, which must show at once.
    stale: bool,
    /// The step on the canvas, and whether its particle is marked.
    painted: (u64, bool),
    /// The run alone causes no painting or framing before these times, so that a large one keeps most of each frame.
    next_paint: f64,
    next_framing: f64,
    framed_step: Option<u64>,
    /// Skip the gliding once.
    cut: bool,
    gliding: bool,
}

impl Frames {
    pub fn new() -> Frames {
        Frames { stale: true, cut: true, ..Frames::default() }
    }

    pub fn repaint(&mut self) {
        self.stale = true;
    }

    pub fn reframe(&mut self) {
        (self.stale, self.framed_step) = (true, None);
    }

    pub fn cut(&mut self) {
        self.reframe();
        self.cut = true;
    }
}

/// The part of the way covered in `seconds` by a motion that slows as it arrives.
fn ease(seconds: f64, time_constant: f64) -> f64 {
    seconds / (seconds + time_constant)
}

#[wasm_bindgen]
impl App {
    /// Returns whether another frame is needed. An idle page asks for none.
    pub fn frame(&mut self, now: f64) -> Result<bool, JsValue> {
        // A hidden tab gets no frames, and its time must not be made up for.
        let seconds =
            self.frames.previous.take().map_or(1.0 / 60.0, |previous| ((now - previous) / 1000.0).clamp(0.0, 0.25));
        // What the run reached before an error is still painted.
        let simulated = self.simulate(seconds);
        let (steps, moving) = (self.player.run().steps(), self.player.is_playing() || self.player.is_seeking());
        let calm = !self.player.is_seeking() && (!self.player.is_playing() || self.player.speed <= 12.0);
        let marked = calm && self.player.run().status() != Status::Formed;
        let due = self.frames.painted != (steps, marked) && (!moving || clock() >= self.frames.next_paint);
        let instant = std::mem::take(&mut self.frames.cut) || !self.stage.look.gliding;
        if self.editor.is_none() && (due || self.frames.gliding || self.frames.stale) {
            let pace = if self.player.is_playing() { (0.6 / self.player.speed.sqrt()).min(0.09) } else { 0.09 };
            let was_gliding = self.frames.gliding;
            self.frames.gliding =
                self.stage.derived.motion.glide(self.player.run(), if instant { 1.0 } else { ease(seconds, pace) });
            self.frames.stale |= was_gliding || self.frames.gliding;
        }
        self.aim(moving);
        let panning = self.framing.glide(if instant { 1.0 } else { ease(seconds, 0.2) });
        if due || panning || self.frames.stale {
            self.paint(marked)?;
        }
        let again = simulated? || self.player.is_busy() || panning || (self.frames.gliding && self.editor.is_none());
        self.frames.previous = again.then_some(now);
        Ok(again)
    }
}

impl App {
    /// Returns whether the trail is still catching up.
    fn simulate(&mut self, seconds: f64) -> Result<bool, JsValue> {
        // The largest systems trade every other frame for throughput.
        let budget = match self.player.run().scenario().particles() {
            ..=20_000 => 6.0,
            20_001..=300_000 => 11.0,
            _ => 29.0,
        };
        let deadline = clock() + budget;
        let picking = self.player.is_picking();
        self.player.work(seconds, &mut || clock() < deadline).map_err(thrown)?;
        let (run, focus, derived) = (self.player.run(), &self.stage.focus, &mut self.stage.derived);
        if picking {
            derived.forget();
            self.frames.reframe();
        }
        let Some(particle) = focus.view.select.filter(|_| focus.view.trail) else {
            derived.trail = None;
            return Ok(false);
        };
        let trail = match &mut derived.trail {
            Some(trail) => trail,
            none => none.insert(Trail::new(run.scenario(), particle).map_err(thrown)?),
        };
        let (known, deadline) = (trail.visits(), clock() + 4.0);
        let mut behind = true;
        while behind && clock() < deadline {
            behind = trail.catch_up(run.steps()).map_err(thrown)?;
        }
        if trail.visits() != known {
            self.frames.reframe();
        }
        Ok(behind)
    }

    fn aim(&mut self, moving: bool) {
        let (run, began) = (self.player.run(), clock());
        let fresh = self.frames.framed_step.is_none();
        if self.frames.framed_step == Some(run.steps()) || (moving && !fresh && began < self.frames.next_framing) {
            return;
        }
        self.frames.framed_step = Some(run.steps());
        let followed = self.stage.focus.view.select.filter(|_| self.stage.focus.follow).and_then(|id| run.particle(id));
        if let Some(editor) = &self.editor {
            if self.framing.automatic {
                // Room to draw in.
                self.framing.frame(
                    Bounds::of_nodes(editor.nodes().map(|it| it.0).chain(editor.objects()))
                        .grown(if editor.len() < 30 { 5.0 } else { 2.0 }),
                    Bounds::EMPTY,
                    true,
                );
                self.framing.automatic = false;
            }
        } else if let Some(particle) = followed {
            self.framing.centre_on(Point::of(particle.head), false);
        } else if self.framing.automatic {
            let subject = self.stage.subject(run);
            let is_aiming = self.framing.roomy && self.stage.focus.spotlight.is_empty() && !self.stage.focus.view.eye;
            // Roots walk around the outside of the goal. Any other algorithm gets a node to spare on each side.
            let goal = if is_aiming && run.scenario().particles() <= 2000 { run.goal() } else { Vec::new() };
            let room = match &goal[..] {
                [] if is_aiming => subject.grown(1.0),
                [] => Bounds::EMPTY,
                _ => Bounds::of_nodes(goal).grown(0.4),
            };
            self.framing.frame(subject, room, fresh || run.status() != Status::Running);
            self.frames.next_framing = began + 60.0 * (clock() - began);
        }
    }

    fn paint(&mut self, marked: bool) -> Result<(), JsValue> {
        let (run, began) = (self.player.run(), clock());
        match &self.editor {
            Some(editor) => self.stage.paint_drawing(editor, &self.framing.camera)?,
            None => self.stage.paint_run(run, &self.framing.camera, marked)?,
        }
        let share = if run.scenario().particles() > 20_000 { 14.0 } else { 0.0 };
        (self.frames.stale, self.frames.painted) = (false, (run.steps(), marked));
        self.frames.next_paint = began + (share * (clock() - began)).min(250.0);
        Ok(())
    }
}
