//! The camera that keeps the system in view until the user takes over.

use amoebot_draw::{Bounds, Camera, Insets, Point, Window};

/// However few the particles are, an edge takes at most this share of the screen's shorter side.
const LONGEST_EDGE: f64 = 0.13;

/// The pixels for each edge in a close look at one particle.
const CLOSE_SCALE: f64 = 64.0;

pub struct Framing {
    pub camera: Camera,
    /// Where the camera is gliding to.
    goal: Option<Camera>,
    /// What a link asked for. It stays in view through every change of size, until the user moves the camera.
    window: Option<Window>,
    /// The camera follows the system.
    pub is_automatic: bool,
    /// The user is giving turns, so the automatic camera moves only if a particle would leave the view.
    pub is_held: bool,
}

impl Framing {
    pub fn new() -> Framing {
        let camera = Camera::new(Point::new(1.0, 1.0));
        Framing { camera, goal: None, window: None, is_automatic: true, is_held: false }
    }

    /// The camera as it will be once it has arrived.
    fn settled_camera(&self) -> Camera {
        self.goal.unwrap_or(self.camera)
    }

    pub fn resize(&mut self, size: Point, insets: Insets) {
        let before = self.camera;
        self.camera = Camera { size, insets, ..before };
        self.goal = self.goal.map(|goal| Camera { size, insets, ..goal });
        if size != before.size {
            self.is_held = false;
        }
        if let Some(window) = self.window {
            self.camera = self.camera.showing(window);
        } else if self.is_held {
            // A caption that grows must not shift the particles under the user's pointer.
            let origin = Point::default();
            self.camera.pan(before.to_screen(origin) - self.camera.to_screen(origin));
        }
    }

    pub fn show(&mut self, window: Window) {
        self.take_over();
        self.camera = self.camera.showing(window);
        self.window = Some(window);
    }

    /// What is in view, or will be once the camera has arrived.
    pub fn window(&self) -> Window {
        self.window.unwrap_or(Window::of(&self.settled_camera()))
    }

    pub fn follow_the_system(&mut self) {
        self.is_automatic = true;
        self.is_held = false;
        self.window = None;
    }

    /// The camera stops where it is, for the user to move.
    pub fn take_over(&mut self) -> &mut Camera {
        self.is_automatic = false;
        self.goal = None;
        self.window = None;
        &mut self.camera
    }

    /// Heads for a view of `bounds` and of `room`, which is where particles may yet go.
    /// Unless `exactly`, a view that still serves is kept, so that the picture is calm.
    pub fn frame(&mut self, bounds: Bounds, room: Bounds, exactly: bool) {
        let current = self.settled_camera();
        if self.is_held && current.clear_view().covers(bounds.grown(0.3)) {
            return;
        }
        let bounds = bounds.union(room);
        let mut ideal = self.camera.fitting(bounds);
        let shorter_side = ideal.size.x.min(ideal.size.y).max(400.0);
        ideal.scale = ideal.scale.min(LONGEST_EDGE * shorter_side);
        let is_too_near = !current.clear_view().covers(bounds.grown(0.45));
        let is_too_far = ideal.scale > 1.3 * current.scale;
        if exactly || is_too_near || is_too_far {
            self.goal = Some(ideal);
        }
    }

    pub fn centre_on(&mut self, centre: Point) {
        self.head_for(Camera { centre, ..self.settled_camera() });
    }

    /// Heads for `centre`, and near enough to read port numbers.
    pub fn close_in_on(&mut self, centre: Point) {
        let current = self.settled_camera();
        self.head_for(Camera { centre, scale: current.scale.max(CLOSE_SCALE), ..current });
    }

    fn head_for(&mut self, goal: Camera) {
        self.take_over();
        self.goal = Some(goal);
    }

    /// Moves `part` of the way to the goal. Returns whether the camera moved or has yet to.
    pub fn glide(&mut self, part: f64) -> bool {
        let Some(goal) = self.goal else { return false };
        let before = self.camera;
        self.camera.centre = before.centre.towards(goal.centre, part);
        // It is the width of the view, and not the scale, that changes evenly.
        self.camera.scale = 1.0 / ((1.0 - part) / before.scale + part / goal.scale);
        let pixels_left = (self.camera.centre - goal.centre).length() * goal.scale;
        let zoom_left = (self.camera.scale / goal.scale - 1.0).abs();
        if pixels_left < 0.3 && zoom_left < 0.001 {
            self.camera = goal;
            self.goal = None;
        }
        self.goal.is_some() || self.camera != before
    }
}
