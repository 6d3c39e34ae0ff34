//! Schedulers and the loop. The engine takes an algorithm, nodes and a seed number, and knows no scenario.

mod claims;
pub(crate) mod inspect;
mod options;
pub(crate) mod picks;
pub(crate) mod schedule;
pub(crate) mod simulation;
pub(crate) mod space;
pub(crate) mod status;
mod step;

use crate::model::about::About;
use crate::model::description::{Answer, Show};
use crate::model::error::Error;
use crate::model::explanation::Attempt;
use crate::model::fault::Fault;
use crate::model::lattice::Node;
use crate::model::particle::{Counted, Mark};
use crate::model::rule::Rule;
use crate::model::system::Configuration;
use picks::Pick;
use schedule::{Moment, Schedule, Scheduler};
use status::{Status, Step, Stop, Until};
use std::any::Any;
use std::sync::Arc;

/// All that decides a run besides its algorithm and its picks.
pub(crate) struct Setup<'a> {
    pub nodes: &'a [Node],
    pub objects: Arc<[Node]>,
    pub scheduler: Scheduler,
    /// For `hand`.
    pub turns: Arc<[u32]>,
    pub rng: u32,
    /// Activate every particle in turn, and let none sleep.
    pub plain: bool,
}

/// A [`Simulation`](simulation::Simulation) of any algorithm.
pub(crate) trait Engine: Any + Send + Sync {
    fn advance(&mut self, until: Until, picks: &[Pick], effort: &mut u64) -> Result<Stop, Error>;
    fn about(&self) -> &About;
    fn progress(&self) -> &Progress;
    fn schedule(&self) -> &Schedule;
    /// The new turns must begin with those taken so far.
    fn set_turns(&mut self, turns: Arc<[u32]>);
    fn status(&self) -> Status;
    fn configuration(&self) -> &dyn Configuration;
    /// The neighbours whose memory the last step wrote.
    fn written(&self) -> Vec<u32>;
    /// Answers one of [`About::probes`], in O(n) time.
    fn probe(&self, index: usize) -> Answer;
    /// Shows a particle's variables, with its ports turned to offset 0.
    fn variables(&self, id: u32, show: Show);
    fn marks(&self, id: u32) -> Vec<Mark>;
    fn counted(&self, id: u32) -> Vec<Counted>;
    /// The nodes of the finished shape, if the algorithm knows them.
    fn outline(&self) -> Vec<Node>;
    /// What the particle would do if it were given a turn now, or why it would wait.
    fn outlook(&self, id: u32) -> Result<&'static Rule, &'static str>;
    /// For a program: how each rule would fare in that turn, up to the one that fits.
    fn explain(&self, id: u32) -> Vec<Attempt>;
    fn bytes(&self) -> usize;
    fn duplicate(&self) -> Box<dyn Engine>;
}

#[derive(Clone, Default)]
pub(crate) struct Progress {
    pub steps: u64,
    pub work: u64,
    /// The moment of the last step, or a later one at which the run was asked to stop.
    pub moment: Moment,
    pub last: Option<Step>,
    pub seed: Option<u32>,
    pub fault: Option<Box<Fault>>,
    /// The schedule has gone on since the last step, so a pick made now would not replay.
    pub idled: bool,
    pub picks_made: usize,
    /// No step since the round began.
    quiet: bool,
    /// The activations that chance alone made idle, since the last round with a step.
    unlucky: u64,
    halted: Option<Status>,
}
