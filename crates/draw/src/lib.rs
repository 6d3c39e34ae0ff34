//! Pictures of a run: a camera, one scene, and painters for pixels, SVG and TikZ.
//!
//! This crate is a part of the page and of `amoebot render`, which pin its exact version. It is no interface of its
//! own, so its items are hidden from the documentation.

#![doc(hidden)]

mod camera;
mod dots;
mod figure;
mod glyph;
mod layers;
mod motion;
mod overlay;
mod painters;
mod palette;
mod picture;
mod scene;
mod tint;
mod trail;

pub use camera::{Bounds, Camera, Insets, Point};
pub use dots::Dots;
pub use figure::Figure;
pub use glyph::{Glyph, Pen};
pub use layers::{Layer, Layers};
pub use motion::{Motion, Pose};
pub use overlay::Outline;
pub use painters::Format;
pub use palette::{Colour, Palette};
pub use picture::Picture;
pub use scene::{Item, Scene};
pub use tint::Tint;
pub use trail::Trail;
