//! The camera that keeps the system in view until the user takes over.

use amoebot_draw::{Bounds, Camera, Insets, Point, Window};

/// A few particles are shown this large, in pixels for each edge, for each pixel of the screen's shorter side.
const CLOSEST: f64 = 0.13;

pub struct Framing {
    pub camera: Camera,
    /// Where the camera is heading.
    goal: Option<Camera>,
    /// What a link asked for. It stays in view through every change of size, until the user moves the camera.
    window: Option<Window>,
    pub automatic: bool,
    /// The user is aiming at particles, so the automatic camera leaves room for all their moves.
    pub roomy: bool,
    /// And they have begun, so it moves only if a particle would leave the view.
    pub held: bool,
}

impl Framing {
    pub fn new() -> Framing {
        Framing {
            camera: Camera::new(Point::new(1.0, 1.0)),
            goal: None,
            window: None,
            automatic: true,
            roomy: false,
            held: false,
        }
    }

    pub fn resize(&mut self, size: Point, insets: Insets) {
        let (before, corner) = (self.camera, Point::default());
        (self.camera.size, self.camera.insets) = (size, insets);
        self.goal = self.goal.map(|goal| Camera { size, insets, ..goal });
        self.held &= size == before.size;
        if let Some(window) = self.window {
            self.camera = self.camera.showing(window);
        } else if self.held {
            self.camera.pan(before.to_screen(corner) - self.camera.to_screen(corner));
        }
    }

    pub fn show(&mut self, window: Window) {
        self.take_over();
        (self.camera, self.window) = (self.camera.showing(window), Some(window));
    }

    /// What is in view, or will be once the camera has arrived.
    pub fn window(&self) -> Window {
        self.window.unwrap_or(Window::of(&self.goal.unwrap_or(self.camera)))
    }

    pub fn follow_the_system(&mut self) {
        (self.automatic, self.window, self.held) = (true, None, false);
    }

    /// The camera stops where it is, for the user to move.
    pub fn take_over(&mut self) -> &mut Camera {
        (self.automatic, self.goal, self.window) = (false, None, None);
        &mut self.camera
    }

    /// Heads for a view of `bounds`. Unless `exactly`, a view that still serves is kept, so the picture is calm.
    /// `room` is where particles may yet go.
    pub fn frame(&mut self, bounds: Bounds, room: Bounds, exactly: bool) {
        if self.held && self.goal.unwrap_or(self.camera).clear_view().covers(bounds.grown(0.3)) {
            return;
        }
        let bounds = bounds.union(room);
        let (current, mut ideal) = (self.goal.unwrap_or(self.camera), self.camera.fitting(bounds));
        ideal.scale = ideal.scale.min(CLOSEST * ideal.size.x.min(ideal.size.y).max(400.0));
        if exactly || !current.clear_view().covers(bounds.grown(0.45)) || ideal.scale > 1.3 * current.scale {
            self.goal = Some(ideal);
        }
    }

    /// Heads for `centre`, near enough to read port numbers if `close`.
    pub fn centre_on(&mut self, centre: Point, close: bool) {
        let current = self.goal.unwrap_or(self.camera);
        (self.automatic, self.window) = (false, None);
        self.goal =
            Some(Camera { centre, scale: if close { current.scale.max(64.0) } else { current.scale }, ..current });
    }

    /// Moves `part` of the way to the goal. Returns whether the camera moved.
    pub fn glide(&mut self, part: f64) -> bool {
        let Some(goal) = self.goal else { return false };
        let (before, camera) = (self.camera, &mut self.camera);
        camera.centre = camera.centre.towards(goal.centre, part);
        camera.scale = 1.0 / (1.0 / camera.scale * (1.0 - part) + part / goal.scale);
        if (camera.centre - goal.centre).length() * goal.scale < 0.3 && (camera.scale / goal.scale - 1.0).abs() < 0.001
        {
            (*camera, self.goal) = (goal, None);
        }
        self.goal.is_some() || *camera != before
    }
}
