//! The camera that keeps the system in view until the user takes over.

use amoebot_draw::{Bounds, Camera, Insets, Point};

/// A few particles are shown this large, in pixels for each edge, for each pixel of the screen's shorter side.
const CLOSEST: f64 = 0.13;

pub struct Framing {
    pub camera: Camera,
    /// Where the camera is heading.
    goal: Option<Camera>,
    pub automatic: bool,
}

impl Framing {
    pub fn new() -> Framing {
        Framing { camera: Camera::new(Point::new(1.0, 1.0)), goal: None, automatic: true }
    }

    pub fn resize(&mut self, size: Point, insets: Insets) {
        (self.camera.size, self.camera.insets) = (size, insets);
        self.goal = self.goal.map(|goal| Camera { size, insets, ..goal });
    }

    /// The camera stops where it is, for the user to move.
    pub fn take_over(&mut self) -> &mut Camera {
        (self.automatic, self.goal) = (false, None);
        &mut self.camera
    }

    /// Heads for a view of `bounds`. Unless `exactly`, a view that still serves is kept, so the picture is calm.
    pub fn frame(&mut self, bounds: Bounds, exactly: bool) {
        let (current, mut ideal) = (self.goal.unwrap_or(self.camera), self.camera.fitting(bounds));
        ideal.scale = ideal.scale.min(CLOSEST * ideal.size.x.min(ideal.size.y).max(400.0));
        if exactly || !current.clear_view().covers(bounds.grown(0.45)) || ideal.scale > 1.3 * current.scale {
            self.goal = Some(ideal);
        }
    }

    /// Heads for `centre`, near enough to read port numbers if `close`.
    pub fn centre_on(&mut self, centre: Point, close: bool) {
        let current = self.goal.unwrap_or(self.camera);
        self.automatic = false;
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
