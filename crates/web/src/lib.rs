//! The page's simulator: it plays a run within a time budget for each frame and paints it on a canvas.
//!
//! Only `face` and `canvas` know the browser.

mod canvas;
mod editor;
mod face;
mod framing;
mod player;
mod stage;
mod trail;

pub use face::App;
