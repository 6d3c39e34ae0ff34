//! A run of a scenario.

use crate::algorithms::{boundary::Boundary, compression::Compression, erosion::Erosion, variants::WhatIf};
use crate::engine::{self, Engine};
use crate::random::mix;
use crate::scenario::Leader;
use crate::system::Configuration;
use crate::{Census, Error, Inspection, Mark, Node, Particle, Proof, Rule, Scenario, State, analysis};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// Every particle has retired.
    Formed,
    Running,
    /// Nobody can act, yet some have not retired.
    Stuck,
    Disconnected,
}

impl Status {
    pub const fn name(self) -> &'static str {
        ["formed", "running", "stuck", "disconnected"][self as usize]
    }
}

/// An activation that changed something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    pub by: u32,
    /// The other particle that it changed, by a handover or by writing its flags.
    pub partner: Option<u32>,
    pub rule: &'static Rule,
}

/// How far to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Until {
    pub(crate) step: u64,
    pub(crate) round: u64,
}

impl Until {
    pub const END: Until = Until { step: u64::MAX, round: u64::MAX };

    pub const fn step(step: u64) -> Until {
        Until { step, ..Until::END }
    }

    /// The end of a round.
    pub const fn round(round: u64) -> Until {
        Until { round, ..Until::END }
    }

    /// Whichever comes first.
    pub fn or(self, other: Until) -> Until {
        Until { step: self.step.min(other.step), round: self.round.min(other.round) }
    }
}

/// Why a run stopped advancing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Reached,
    /// There are no more steps.
    Ended,
    /// The effort is spent; call again to go on.
    Paused,
}

/// A scenario under way: a pure function of the scenario and the step, the same on every platform.
///
/// ```
/// use amoebot_sim::{Run, Scenario, Status, Until};
/// let scenario = Scenario::default().with([("start", "line"), ("particles", "100")])?;
/// let mut run = Run::new(&scenario)?;
/// run.run_to(Until::END)?;
/// assert_eq!((run.status(), run.work()), (Status::Formed, 11_256));
/// # Ok::<(), amoebot_sim::Error>(())
/// ```
pub struct Run {
    pub(crate) scenario: Scenario,
    pub(crate) engine: Box<dyn Engine>,
}

impl Clone for Run {
    fn clone(&self) -> Run {
        Run { scenario: self.scenario.clone(), engine: self.engine.duplicate() }
    }
}

impl Run {
    pub fn new(scenario: &Scenario) -> Result<Run, Error> {
        Run::build(scenario, false)
    }

    /// The same run by the plain loop, which activates every particle in turn. It is far slower.
    pub fn plain(scenario: &Scenario) -> Result<Run, Error> {
        Run::build(scenario, true)
    }

    fn build(scenario: &Scenario, plain: bool) -> Result<Run, Error> {
        let nodes = &scenario.start_nodes();
        let engine = match (scenario.forest(), scenario.leader, scenario.variant) {
            (None, ..) => engine::new(Compression::new(scenario.lambda), scenario, nodes, plain),
            (Some(forest), _, Some(variant)) => engine::new(WhatIf(forest, variant), scenario, nodes, plain),
            (Some(forest), Leader::Given, _) => engine::new(forest, scenario, nodes, plain),
            (Some(forest), Leader::Erosion, _) => engine::new(Erosion(forest), scenario, nodes, plain),
            (Some(forest), Leader::Boundary, _) => engine::new(Boundary(forest), scenario, nodes, plain),
        };
        match (scenario.leader == Leader::Erosion).then(|| analysis::holes(engine.configuration())) {
            Some(count @ 1..) => Err(Error::Holes { count }),
            _ => Ok(Run { scenario: scenario.clone(), engine }),
        }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// Runs towards `until`, but pauses after about `effort` activations were looked at: some 10 million a second.
    /// It fails if the scenario picks a particle that cannot act.
    pub fn advance(&mut self, until: Until, mut effort: u64) -> Result<Stop, Error> {
        self.spend(until, &mut effort)
    }

    pub(crate) fn spend(&mut self, until: Until, effort: &mut u64) -> Result<Stop, Error> {
        self.scenario.check_bounded(until)?;
        self.engine.advance(until, &self.scenario.picks, effort)
    }

    /// Runs to `until`, or to the end if that comes first.
    pub fn run_to(&mut self, until: Until) -> Result<(), Error> {
        self.advance(until, u64::MAX).map(|_| ())
    }

    /// Makes one step, unless the run has ended.
    pub fn step(&mut self) -> Result<Option<Step>, Error> {
        let before = self.steps();
        self.run_to(Until::step(before + 1))?;
        Ok(self.last_step().filter(|_| self.steps() > before))
    }

    pub fn last_step(&self) -> Option<Step> {
        self.engine.progress().last
    }

    pub fn status(&self) -> Status {
        self.engine.status()
    }

    pub fn steps(&self) -> u64 {
        self.engine.progress().steps
    }

    /// The rounds so far, the one under way included.
    pub fn rounds(&self) -> u64 {
        self.engine.progress().moment.round.max(self.steps().min(1))
    }

    /// The activations so far. This takes O(n) time in the middle of a `shuffle` round.
    pub fn activations(&self) -> u64 {
        self.engine.activations()
    }

    /// Expansions plus contractions; a handover is 2.
    pub fn work(&self) -> u64 {
        self.engine.progress().work
    }

    /// The length of the walks round the outside and each hole, an expanded particle counted at its tail.
    pub fn perimeter(&self) -> u64 {
        analysis::perimeter(self.configuration())
    }

    pub fn census(&self) -> Census {
        self.configuration().census()
    }

    /// The seed's id, once there is one.
    pub fn seed(&self) -> Option<u32> {
        self.engine.progress().seed
    }

    pub fn particle(&self, id: u32) -> Option<Particle> {
        self.known(id).map(|id| self.configuration().particle(id))
    }

    /// Every particle, in order of id.
    pub fn particles(&self) -> impl ExactSizeIterator<Item = Particle> {
        let configuration = self.configuration();
        (0..configuration.len()).map(|id| configuration.particle(id))
    }

    pub fn particle_at(&self, node: Node) -> Option<Particle> {
        self.particle(self.configuration().particle_at(node)?)
    }

    /// Calls `visit` with each occupied node, its particle's id and its state, in no particular order.
    /// Regions for whose least and greatest corner `wanted` says no are skipped.
    #[inline]
    #[doc(hidden)]
    pub fn for_each_node(&self, mut wanted: impl FnMut(Node, Node) -> bool, mut visit: impl FnMut(Node, u32, State)) {
        for (_, _, rows) in self.configuration().grid().tiles().filter(|tile| wanted(tile.0, tile.1)) {
            for (west, cells) in rows {
                for (x, cell) in (west.x..).zip(cells) {
                    if let (Some(id), Some(state)) = (cell.id(), cell.state()) {
                        visit(Node::new(x, west.y), id, state);
                    }
                }
            }
        }
    }

    #[doc(hidden)]
    pub fn marks(&self, id: u32) -> Vec<Mark> {
        self.known(id).map_or(Vec::new(), |id| self.engine.marks(id))
    }

    /// Whether activating the particle now would be a step.
    pub fn can_act(&self, id: u32) -> bool {
        self.known(id).is_some_and(|id| self.engine.outlook(id).is_ok())
    }

    /// What the particle knows, and what it would do.
    #[doc(hidden)]
    pub fn inspect(&self, id: u32) -> Option<Inspection> {
        self.known(id).map(|id| self.engine.inspect(id))
    }

    /// Connectivity and the paper's lemmas, worked out from the configuration in O(n) time.
    pub fn proof(&self) -> Proof {
        Proof::of(self.configuration())
    }

    /// The nodes of the finished shape in order of retirement; none until there is a seed.
    pub fn goal(&self) -> Vec<Node> {
        let (Some(forest), Some(seed)) = (self.scenario.forest(), self.seed()) else { return Vec::new() };
        let configuration = self.configuration();
        forest.shape.snake(
            configuration.particle(seed).head,
            self.engine.offset(seed),
            forest.width,
            configuration.len(),
        )
    }

    /// A fingerprint of the counts and of every particle's nodes, state and parent.
    #[doc(hidden)]
    pub fn digest(&self) -> u64 {
        let word =
            |node: Option<Node>| node.map_or(1 << 63, |node| u64::from(node.x as u32) << 32 | u64::from(node.y as u32));
        let particles =
            self.particles().flat_map(|it| [word(Some(it.head)), word(it.tail), it.state as u64, word(it.parent)]);
        let counts = [self.steps(), self.rounds(), self.activations(), self.work()];
        counts.into_iter().chain(particles).fold(1, |digest, word| mix(digest ^ word).wrapping_add(1))
    }

    fn known(&self, id: u32) -> Option<u32> {
        (id < self.configuration().len()).then_some(id)
    }

    fn configuration(&self) -> &dyn Configuration {
        self.engine.configuration()
    }
}
