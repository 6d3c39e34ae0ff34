//! The geometric amoebot model of programmable matter, with the shape formation algorithms of Derakhshandeh, Gmyr,
//! Richa, Scheideler and Strothmann (arXiv:1504.00744), leader election and compression.
//!
//! A [`Scenario`] decides a [`Run`]. A [`Link`] carries one, and a [`History`] rewinds it. The crate uses no clock,
//! file system or system randomness. To run an algorithm of your own, see [`algorithm`].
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

// The layers, in order: each imports only from those above it.
mod compat;

mod model;

mod language;

mod algorithms;

mod engine;

mod scenario;

mod run;

pub mod files;
mod study;

#[doc(hidden)]
pub mod internal;

pub use compat::{Census, Proof, State};
pub use engine::status::{Status, Step, Stop, Until};
pub use model::MAX_PARTICLES;
pub use model::error::Error;
pub use model::fault::Fault;
pub use model::lattice::{Direction, Node};
pub use model::particle::Particle;
pub use model::rule::Rule;
pub use run::history::History;
pub use run::live::Run;
pub use scenario::catalogue::choices::choices;
pub use scenario::drawing::{Drawing, DrawingFault};
pub use scenario::keys::Scenario;
pub use scenario::link::{At, Link};
pub use scenario::values::Choice;
pub use study::{check, metrics, sweep};

/// An algorithm of your own: implement [`Algorithm`](algorithm::Algorithm), and give it to
/// [`Scenario::with_algorithm`]. Runs, schedulers, history and the checker then work as for the built-in ones.
///
/// ```
#[doc = include_str!("../examples/wave.rs")]
/// ```
pub mod algorithm {
    pub use crate::model::algorithm::{Algorithm, Start};
    pub use crate::model::coins::Coins;
    pub use crate::model::colour::Colour;
    pub use crate::model::description::Description;
    pub use crate::model::memory::{Memory, Value};
    pub use crate::model::observer::Observer;
    pub use crate::model::ports::{Port, Ports, Side};
    pub use crate::model::system::action::{Action, Wait};
    pub use crate::model::system::view::{End, Neighbour, View};
}

#[cfg(test)]
mod tests {
    use crate::{Run, Scenario, Until, check::check};

    #[test]
    fn the_tutorials_ribbon_forms_two_rows() {
        let ribbon =
            |n: i32| Scenario::default().with([("algorithm", "ribbon"), ("particles", &n.to_string())]).unwrap();
        for n in 1..40 {
            let mut run = Run::new(&ribbon(n)).unwrap();
            run.run_to(Until::END).unwrap();
            let mut places: Vec<_> = run.particles().map(|particle| (particle.head.x, particle.head.y)).collect();
            places.sort();
            assert_eq!(places, (0..n).map(|i| (i / 2, i % 2)).collect::<Vec<_>>());
        }
        assert!(check(&ribbon(4), |_| ()).unwrap().ok);
    }
}
