//! The geometric amoebot model of programmable matter, with the shape formation algorithms of Derakhshandeh, Gmyr,
//! Richa, Scheideler and Strothmann (arXiv:1504.00744), leader election and compression.
//!
//! A [`Scenario`] decides a [`Run`]. A [`Link`] carries one, and a [`History`] rewinds it. The crate uses no clock,
//! file system or system randomness. Items hidden from this documentation serve the page and may change.
//!
//! ```
//! use amoebot_sim::{Link, Node, Run};
//!
//! let link = Link::parse("#algorithm=hex&particles=7&start=line")?;
//! let mut run = Run::new(&link.scenario)?;
//! while let Some(step) = run.step()? {
//!     println!("Particle {} {}", step.by, step.rule.story);
//! }
//! assert!(run.particles().all(|particle| particle.head.distance(Node::ORIGIN) <= 1));
//! # Ok::<(), amoebot_sim::Error>(())
//! ```

mod algorithms;
#[path = "model/analysis.rs"]
mod analysis;
#[path = "scenario/catalogue.rs"]
mod catalogue;
#[path = "study/check/mod.rs"]
pub mod check;
#[path = "scenario/drawing.rs"]
mod drawing;
#[path = "engine/simulation.rs"]
mod engine;
#[path = "model/error.rs"]
mod error;
pub mod files;
#[path = "run/history.rs"]
mod history;
#[path = "engine/inspect.rs"]
mod inspect;
#[path = "model/lattice.rs"]
mod lattice;
#[path = "scenario/link.rs"]
mod link;
#[path = "study/metrics.rs"]
pub mod metrics;
#[path = "model/particle.rs"]
mod particle;
#[path = "engine/picks.rs"]
mod picks;
#[path = "model/random.rs"]
mod random;
#[path = "model/rule.rs"]
mod rule;
#[path = "run/live.rs"]
mod run;
#[path = "scenario/keys.rs"]
mod scenario;
#[path = "engine/schedule/mod.rs"]
mod schedule;
#[path = "scenario/start.rs"]
mod start;
#[path = "study/sweep.rs"]
pub mod sweep;
#[path = "model/system/mod.rs"]
mod system;
#[path = "scenario/values.rs"]
mod values;

pub use analysis::Proof;
pub use catalogue::{Choice, choices};
pub use drawing::{Drawing, DrawingFault};
pub use error::Error;
pub use history::{History, Sample};
pub use inspect::{Inspection, PortView};
pub use lattice::{Direction, Node};
pub use link::{At, Link};
pub use particle::{Census, Mark, Particle, State};
pub use rule::Rule;
pub use run::{Run, Status, Step, Stop, Until};
pub use scenario::Scenario;

/// The largest system.
pub const MAX_PARTICLES: u32 = 1_000_000;

/// The latest step that a link can name. JavaScript still counts exactly there.
const MAX_STEP: u64 = 1_000_000_000_000_000;
