//! The camera, the look, and pointing at things. Places on the screen are in CSS pixels.

use super::{App, thrown};
use amoebot_canvas::Canvas;
use amoebot_draw::{Camera, Glyph, Insets, Layers, Palette, Pen, Point, Pose};
use amoebot_sim::algorithm::Colour as Hue;
use amoebot_sim::internal::{ScenarioInternals, state_index};
use amoebot_sim::{Direction, Node};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

#[wasm_bindgen]
impl App {
    /// `insets` are the left, top, right and bottom strips that controls cover.
    pub fn resize(&mut self, width: f64, height: f64, density: f64, insets: &[f64]) {
        let inset = |side: usize| insets.get(side).copied().unwrap_or(0.0);
        let insets = Insets { top_left: Point::new(inset(0), inset(1)), bottom_right: Point::new(inset(2), inset(3)) };
        let (size, camera) = (Point::new(width.max(1.0), height.max(1.0)), self.framing.camera);
        if (size, insets, density) != (camera.size, camera.insets, self.stage.canvas.density) {
            self.stage.canvas.density = density;
            self.framing.resize(size, insets);
            self.frames.reframe();
        }
    }

    #[wasm_bindgen(js_name = setLook)]
    pub fn set_look(&mut self, layers: &str, theme: &str, heavy: bool, gliding: bool) -> Result<(), JsValue> {
        let look = &mut self.stage.look;
        look.layers = Layers::parse(layers).map_err(thrown)?;
        (look.palette, look.weight, look.gliding) =
            (Palette::named(theme).unwrap_or(&Palette::LIGHT), if heavy { 1.7 } else { 1.0 }, gliding);
        self.frames.reframe();
        Ok(())
    }

    /// Colours particles by a variable, or by `state`.
    #[wasm_bindgen(js_name = setTint)]
    pub fn set_tint(&mut self, name: String) {
        self.stage.look.tint = name;
        self.frames.repaint();
    }

    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.stage.focus.follow = false;
        self.framing.take_over().pan(Point::new(dx, dy));
        self.frames.repaint();
    }

    /// About a place on the screen, or else about the middle.
    pub fn zoom(&mut self, factor: f64, x: Option<f64>, y: Option<f64>) {
        let camera = self.framing.take_over();
        let pointer = x.zip(y).filter(|_| !self.stage.focus.follow).map(|(x, y)| Point::new(x, y));
        camera.zoom(factor, pointer.unwrap_or(camera.to_screen(camera.centre)));
        self.frames.reframe();
    }

    /// Lets the camera follow the system again.
    pub fn fit(&mut self) {
        self.framing.follow_the_system();
        self.stage.focus.follow = false;
        self.frames.reframe();
    }

    /// The node at a place on the screen, as `[x, y]`.
    #[wasm_bindgen(js_name = nodeAt)]
    pub fn node_at(&self, x: f64, y: f64) -> Vec<i32> {
        let node = self.framing.camera.to_plane(Point::new(x, y)).nearest_node();
        vec![node.x, node.y]
    }

    #[wasm_bindgen(js_name = particleAt)]
    pub fn particle_at(&self, x: i32, y: i32) -> Option<u32> {
        self.player.run().particle_at(Node::new(x, y)).map(|particle| particle.id)
    }

    pub fn select(&mut self, particle: Option<u32>) {
        self.stage.focus.view.select = particle.filter(|&id| self.player.run().particle(id).is_some());
        self.stage.derived.trail = None;
        self.frames.reframe();
    }

    /// The first particle after `after` that can act, going around.
    #[wasm_bindgen(js_name = nextAble)]
    pub fn next_able(&self, after: u32) -> Option<u32> {
        let (run, particles) = (self.player.run(), self.player.run().scenario().particles());
        (1..=particles).map(|ahead| (after % particles + ahead) % particles).find(|&id| run.can_act(id))
    }

    /// Zooms in on the selected particle until its port numbers can be read.
    #[wasm_bindgen(js_name = lookClosely)]
    pub fn look_closely(&mut self) {
        if let Some(particle) = self.stage.focus.view.select.and_then(|id| self.player.run().particle(id)) {
            let (head, camera) = (Point::of(particle.head), self.framing.camera);
            if camera.scale < 44.0 || !camera.clear_view().contains(head) {
                self.framing.centre_on(head, true);
            }
        }
    }

    #[wasm_bindgen(js_name = setFocus)]
    pub fn set_focus(&mut self, follow: bool, trail: bool, eye: bool) {
        (self.stage.focus.follow, self.stage.focus.view.trail, self.stage.focus.view.eye) = (follow, trail, eye);
        self.frames.reframe();
    }

    /// Keeps the camera still while the user gives particles their turns.
    #[wasm_bindgen(js_name = setAiming)]
    pub fn set_aiming(&mut self, aiming: bool) {
        (self.framing.roomy, self.framing.held) = (aiming, aiming && self.framing.held);
        self.frames.reframe();
    }

    /// Moves the keyboard's cursor a column east and a row north for each unit, and returns its node.
    /// It appears on the selected particle, or else in the middle of the view.
    #[wasm_bindgen(js_name = moveCursor)]
    pub fn move_cursor(&mut self, east: i32, north: i32) -> Vec<i32> {
        let (focus, camera) = (&mut self.stage.focus, self.framing.camera);
        let selected = focus.view.select.and_then(|id| self.player.run().particle(id)).map(|particle| particle.head);
        let from = focus.cursor.or(selected).unwrap_or(camera.centre.nearest_node());
        // Going up zigzags, so that it stays in one column.
        let to = Node::new(from.x + east + from.y.div_euclid(2) - (from.y + north).div_euclid(2), from.y + north);
        focus.cursor = Some(to);
        if !camera.clear_view().grown(-0.5).contains(Point::of(to)) {
            self.framing.centre_on(Point::of(to), false);
        }
        self.frames.repaint();
        vec![to.x, to.y]
    }

    #[wasm_bindgen(js_name = placeCursor)]
    pub fn place_cursor(&mut self, x: i32, y: i32) {
        self.stage.focus.cursor = Some(Node::new(x, y));
        self.frames.repaint();
    }

    #[wasm_bindgen(js_name = hideCursor)]
    pub fn hide_cursor(&mut self) {
        self.stage.focus.cursor = None;
        self.frames.repaint();
    }

    /// Paints the legend's sign for the `seed`, an `object`, a `token`, a counted `particle` or `edge`, or the `state`
    /// or port variable (`arrow`) at `index`.
    pub fn swatch(&self, canvas: HtmlCanvasElement, sign: &str, index: usize) -> Result<(), JsValue> {
        let camera = Camera {
            scale: match sign {
                "arrow" => 130.0,
                "particle" | "object" => 46.0,
                _ => 64.0,
            },
            ..Camera::new(Point::new(48.0, 48.0))
        };
        let (run, middle) = (self.player.run(), Point::default());
        let about = run.scenario().about();
        let mut pen = Pen::new(&camera, self.stage.look.palette, 1.0);
        match (sign, about.states.get(index)) {
            ("state", Some(state)) => pen.particle(Pose::at(middle), Glyph::of_state(about, state)),
            ("seed", _) => {
                let seed = run.seed().and_then(|id| run.particle(id));
                let hue = seed.map_or(Hue::Black, |seed| about.states[state_index(&seed)].colour);
                pen.particle(Pose::at(middle), Glyph::seed_in(hue));
            }
            ("arrow", _) => {
                pen.port_variable(Point::new(-0.48, -[0.0, 0.13, -0.13][index % 3]), Direction::E, index as u8)
            }
            ("particle", _) => pen.counted_particle(middle),
            ("edge", _) => pen.counted_edge(Point::new(-0.5, 0.0), Point::new(0.5, 0.0)),
            ("object", _) => pen.object(middle),
            _ => pen.disc(middle, 0.2, pen.palette.highlight),
        }
        Canvas::new(canvas)?.paint(&pen.scene)
    }
}
