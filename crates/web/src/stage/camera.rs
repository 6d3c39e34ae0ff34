//! The user's commands to the camera and the cursor. Places on the screen are in CSS pixels.

use super::Stage;
use crate::playback::Playback;
use crate::view::Area;
use amoebot_bridge::Thrown;
use amoebot_draw::{Insets, Point};
use amoebot_sim::Node;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// With fewer pixels than this for each edge, port numbers cannot be read.
const LEGIBLE_SCALE: f64 = 44.0;

#[wasm_bindgen]
impl Stage {
    /// `insets` are the left, top, right and bottom strips that controls cover.
    pub fn resize(&mut self, width: f64, height: f64, density: f64, insets: &[f64]) {
        let inset = |side: usize| insets.get(side).copied().unwrap_or(0.0);
        let insets = Insets { top_left: Point::new(inset(0), inset(1)), bottom_right: Point::new(inset(2), inset(3)) };
        let size = Point::new(width.max(1.0), height.max(1.0));
        let camera = self.framing.camera;
        if size != camera.size || insets != camera.insets || density != self.canvas.density {
            self.canvas.density = density;
            self.framing.resize(size, insets);
            self.frames.reframe();
        }
    }

    pub fn pan(&mut self, right: f64, down: f64) {
        self.framing.take_over().pan(Point::new(right, down));
        self.frames.repaint();
    }

    /// Zooms about a place on the screen. Without one, or while following a particle, it zooms about the middle.
    pub fn zoom(&mut self, factor: f64, x: Option<f64>, y: Option<f64>) {
        let camera = self.framing.take_over();
        let about = match (x, y) {
            (Some(x), Some(y)) if !self.look.follow => Point::new(x, y),
            _ => camera.to_screen(camera.centre),
        };
        camera.zoom(factor, about);
        self.frames.reframe();
    }

    /// Lets the camera glide back to the whole system, and follow it from then on.
    pub fn fit(&mut self) {
        self.framing.follow_the_system();
        self.frames.reframe();
    }

    /// Puts the camera on an area at once. Without one, it goes to the whole system and follows that.
    #[wasm_bindgen(js_name = cutTo)]
    pub fn cut_to(&mut self, area: Option<Ts<Area>>) -> Result<(), Thrown> {
        match area {
            Some(area) => self.framing.show(area.to_rust()?.into()),
            None => self.framing.follow_the_system(),
        }
        self.frames.cut();
        Ok(())
    }

    /// Zooms in on a particle until its port numbers can be read.
    #[wasm_bindgen(js_name = lookClosely)]
    pub fn look_closely(&mut self, playback: &Playback, particle: u32) {
        let Some(particle) = playback.run().particle(particle) else { return };
        let head = Point::of(particle.head);
        let camera = self.framing.camera;
        if camera.scale < LEGIBLE_SCALE || !camera.clear_view().contains(head) {
            self.framing.close_in_on(head);
        }
    }

    /// The node at a place on the screen, as `[x, y]`.
    #[wasm_bindgen(js_name = nodeAt)]
    pub fn node_at(&self, x: f64, y: f64) -> Vec<i32> {
        let node = self.framing.camera.to_plane(Point::new(x, y)).nearest_node();
        vec![node.x, node.y]
    }

    /// Moves the cursor by columns to the east and rows to the north, and returns its node as `[x, y]`.
    /// A hidden cursor appears on the selected particle, or else in the middle of the view.
    #[wasm_bindgen(js_name = moveCursor)]
    pub fn move_cursor(&mut self, playback: &Playback, east: i32, north: i32) -> Vec<i32> {
        let camera = self.framing.camera;
        let selected = self.look.selected.and_then(|id| playback.run().particle(id));
        let from = self.cursor.or(selected.map(|particle| particle.head)).unwrap_or(camera.centre.nearest_node());
        // Going up zigzags, so that the cursor stays in one column.
        let y = from.y + north;
        let to = Node::new(from.x + east + from.y.div_euclid(2) - y.div_euclid(2), y);
        if !camera.clear_view().grown(-0.5).contains(Point::of(to)) {
            self.framing.centre_on(Point::of(to));
        }
        self.place_cursor(to.x, to.y);
        vec![to.x, to.y]
    }

    #[wasm_bindgen(js_name = placeCursor)]
    pub fn place_cursor(&mut self, x: i32, y: i32) {
        self.cursor = Some(Node::new(x, y));
        self.frames.repaint();
    }

    #[wasm_bindgen(js_name = hideCursor)]
    pub fn hide_cursor(&mut self) {
        self.cursor = None;
        self.frames.repaint();
    }
}
