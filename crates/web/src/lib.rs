//! The page's simulator: it plays a run within a time budget for each frame and paints it on a canvas.
//!
//! Only `face` and `stage` know the browser.

mod editor;
mod face;
mod framing;
mod player;
mod stage;
