//! The geometric amoebot model of programmable matter.

mod drawing;
mod error;
mod lattice;

pub use drawing::{Drawing, DrawingFault};
pub use error::Error;
pub use lattice::{Direction, Node};

/// The largest system.
pub const MAX_PARTICLES: u32 = 1_000_000;
