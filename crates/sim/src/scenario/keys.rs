//! Everything that decides a run.

use crate::algorithms::forest::{self, Forest};
use crate::algorithms::variants::Variant;
use crate::algorithms::{boundary, compression, erosion};
use crate::catalogue::{ALGORITHMS, Entry, LEADERS, Program, SCHEDULERS, STARTS, VARIANTS, name_of};
use crate::error::excerpt;
use crate::picks::Pick;
use crate::schedule::Scheduler;
use crate::start::Start;
use crate::values::{named, real, whole};
use crate::{Choice, Drawing, Error, MAX_PARTICLES, Node, Rule, State, Until, picks};
use std::fmt;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leader {
    Given,
    Erosion,
    Boundary,
}

/// Everything that decides a run. It is always valid, and is read and written by the keys of a link.
///
/// ```
/// use amoebot_sim::Scenario;
/// let scenario = Scenario::default().with([("algorithm", "tri"), ("particles", "28")])?;
/// assert_eq!(scenario.get("algorithm").as_deref(), Some("tri"));
/// assert!(scenario.with([("particles", "0")]).is_err());
/// # Ok::<(), amoebot_sim::Error>(())
/// ```
#[derive(Clone)]
pub struct Scenario {
    algorithm: &'static Entry<Program>,
    width: u8,
    pub(crate) lambda: f64,
    particles: u32,
    start: Start,
    holes: f64,
    pub(crate) scheduler: Scheduler,
    pub(crate) leader: Leader,
    pub(crate) variant: Option<Variant>,
    pub(crate) rng: u32,
    pub(crate) picks: Arc<[Pick]>,
}

/// In the order in which links spell them.
pub(crate) const KEYS: [&str; 11] =
    ["algorithm", "width", "lambda", "particles", "start", "holes", "scheduler", "leader", "variant", "rng", "picks"];

/// Before the packed nodes in `start`.
const DRAWN: &str = "drawn-";

impl Default for Scenario {
    /// What a link with no keys means. These values are part of the link format.
    fn default() -> Scenario {
        Scenario {
            algorithm: &ALGORITHMS[0],
            width: 10,
            lambda: 4.0,
            particles: 150,
            start: Start::Blob,
            holes: 0.2,
            scheduler: Scheduler::Shuffle,
            leader: Leader::Given,
            variant: None,
            rng: 1,
            picks: Arc::new([]),
        }
    }
}

impl Scenario {
    /// A copy with some keys changed. An empty `variant` or `picks` removes it.
    pub fn with<K: AsRef<str>, V: AsRef<str>>(
        &self,
        keys: impl IntoIterator<Item = (K, V)>,
    ) -> Result<Scenario, Error> {
        let (mut scenario, mut counted) = (self.clone(), false);
        for (key, value) in keys {
            scenario.set(key.as_ref(), value.as_ref().trim())?;
            counted |= key.as_ref() == "particles";
        }
        scenario.checked(counted)
    }

    /// A copy that starts from `drawing`, without picks.
    pub fn with_drawing(&self, drawing: Drawing) -> Scenario {
        let particles = drawing.nodes().len() as u32;
        Scenario { particles, start: Start::Drawn(drawing), picks: Arc::new([]), ..self.clone() }
    }

    fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        match key {
            "algorithm" => self.algorithm = named(key, text, ALGORITHMS)?,
            "width" => self.width = whole(key, text, 2..=64)? as u8,
            "lambda" => self.lambda = real(key, text, 0.01..=100.0)?,
            "particles" => self.particles = whole(key, text, 1..=MAX_PARTICLES)?,
            "start" => {
                self.start = match text.split_at_checked(DRAWN.len()) {
                    Some((prefix, packed)) if prefix.eq_ignore_ascii_case(DRAWN) => {
                        Start::Drawn(Drawing::unpack(packed)?)
                    }
                    _ => named(key, text, STARTS)?.1.clone(),
                }
            }
            "holes" => self.holes = real(key, text, 0.0..=0.95)?,
            "scheduler" => self.scheduler = named(key, text, SCHEDULERS)?.1,
            "leader" => self.leader = named(key, text, LEADERS)?.1,
            "variant" if text.is_empty() => self.variant = None,
            "variant" => self.variant = Some(named(key, text, VARIANTS)?.1),
            "rng" => self.rng = whole(key, text, 0..=u32::MAX)?,
            "picks" => self.picks = picks::read(text)?.into(),
            _ => {
                return Err(Error::Input(format!(
                    "\"{}\" is not a key. The keys are {}.",
                    excerpt(key),
                    KEYS.join(", ")
                )));
            }
        }
        Ok(())
    }

    /// Refuses keys that contradict each other. `counted` says that `particles` was just given.
    fn checked(mut self, counted: bool) -> Result<Scenario, Error> {
        if let Some(drawn) = self.drawing().map(|drawing| drawing.nodes().len() as u32) {
            if counted && drawn != self.particles {
                let allowed = format!("{drawn}, the number of nodes drawn, or left out");
                return Err(Error::value("particles", &self.particles.to_string(), allowed));
            }
            self.particles = drawn;
        }
        let refuse = |key, allowed: &str| Err(Error::value(key, &self.value(key), allowed));
        if self.is_endless() && self.leader != Leader::Given {
            return refuse("leader", "left out, since compression has no seed");
        }
        if self.variant.is_some() && self.is_endless() {
            return refuse("variant", "left out, since compression has no spanning forest");
        }
        if self.variant.is_some() && self.leader != Leader::Given {
            return refuse("variant", "left out unless the leader is given");
        }
        if self.picks.iter().any(|pick| pick.particle >= self.particles) {
            return refuse("picks", &format!("about particles 0 to {}", self.particles - 1));
        }
        Ok(self)
    }

    /// The value of a key, if it has a bearing on this run.
    pub fn get(&self, key: &str) -> Option<String> {
        let bears = match key {
            "width" => matches!(self.algorithm.1, Program::ShapeOfWidth(_)),
            "lambda" => self.is_endless(),
            "holes" => self.start == Start::Blob,
            "leader" => !self.is_endless(),
            "variant" => self.variant.is_some(),
            "picks" => !self.picks.is_empty(),
            _ => KEYS.contains(&key),
        };
        bears.then(|| self.value(key))
    }

    fn value(&self, key: &str) -> String {
        match key {
            "algorithm" => self.algorithm.0.name.into(),
            "width" => self.width.to_string(),
            "lambda" => self.lambda.to_string(),
            "particles" => self.particles.to_string(),
            "start" => {
                self.drawing().map_or(name_of(STARTS, &self.start).into(), |it| format!("{DRAWN}{}", it.packed()))
            }
            "holes" => self.holes.to_string(),
            "scheduler" => name_of(SCHEDULERS, &self.scheduler).into(),
            "leader" => name_of(LEADERS, &self.leader).into(),
            "variant" => self.variant.map_or("", |variant| name_of(VARIANTS, &variant)).into(),
            "rng" => self.rng.to_string(),
            _ => picks::write(&self.picks),
        }
    }

    /// Every key that decides the run, with its value.
    pub fn keys(&self) -> Vec<(&'static str, String)> {
        KEYS.into_iter().filter_map(|key| Some((key, self.get(key)?))).collect()
    }

    pub fn algorithm(&self) -> Choice {
        self.algorithm.0
    }

    pub fn particles(&self) -> u32 {
        self.particles
    }

    pub fn drawing(&self) -> Option<&Drawing> {
        if let Start::Drawn(drawing) = &self.start { Some(drawing) } else { None }
    }

    /// Where the particles start, in order of id.
    pub fn start_nodes(&self) -> Vec<Node> {
        self.start.nodes(self.particles, self.holes, self.rng)
    }

    /// Whether the algorithm runs for ever.
    pub fn is_endless(&self) -> bool {
        self.forest().is_none()
    }

    /// The algorithm's rules, in the order in which a particle tries them.
    pub fn rules(&self) -> Vec<&'static Rule> {
        let Some(Forest { shape, .. }) = self.forest() else { return compression::RULES.to_vec() };
        let election: &[&Rule] = match self.leader {
            Leader::Given => &[],
            Leader::Erosion => &erosion::RULES,
            Leader::Boundary => &boundary::RULES,
        };
        let change = self.variant.map(Variant::change);
        let varied = |rule| change.filter(|(old, _)| *old == rule).map_or(rule, |(_, new)| new);
        election.iter().copied().chain(forest::rule_list(shape).into_iter().map(varied)).collect()
    }

    /// The rule that `variant` puts in place of a real one.
    #[doc(hidden)]
    pub fn changed_rule(&self) -> Option<&'static Rule> {
        self.variant.map(|variant| variant.change().1)
    }

    /// The states that particles can be in, for a legend.
    #[doc(hidden)]
    pub fn states(&self) -> &'static [State] {
        use State::*;
        match self.leader {
            _ if self.is_endless() => &[Mobile],
            Leader::Given => &[Retired, Root, Follower, Inactive],
            _ => &[Retired, Root, Follower, Inactive, Candidate],
        }
    }

    /// Refuses to look for the end of a run that has none.
    #[doc(hidden)]
    pub fn check_bounded(&self, until: Until) -> Result<(), Error> {
        if self.is_endless() && until == Until::END {
            let name = self.algorithm.0.name;
            return Err(Error::Input(format!(
                "{name} never ends, so it has no last step. Give at a number of steps instead."
            )));
        }
        Ok(())
    }

    pub(crate) fn with_picks(self, picks: impl IntoIterator<Item = Pick>) -> Scenario {
        Scenario { picks: picks.into_iter().collect(), ..self }
    }

    pub(crate) fn forest(&self) -> Option<Forest> {
        match self.algorithm.1 {
            Program::Shape(shape) | Program::ShapeOfWidth(shape) => Some(Forest { shape, width: self.width }),
            Program::Compression => None,
        }
    }
}

/// Scenarios are equal when every key that decides the run is.
impl PartialEq for Scenario {
    fn eq(&self, other: &Scenario) -> bool {
        self.keys() == other.keys()
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.keys()).finish()
    }
}
