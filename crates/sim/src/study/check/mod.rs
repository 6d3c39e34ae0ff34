//! The exhaustive checker: every connected start, under every order of activation and every choice of offsets.

mod graph;
mod space;
mod starts;

use crate::algorithms::Algorithm;
use crate::algorithms::forest::{Forest, Formation};
use crate::algorithms::variants::WhatIf;
use crate::engine::private_offset;
use crate::picks::Pick;
use crate::scenario::Leader;
use crate::system::Configuration;
use crate::{At, Drawing, Error, Node, Proof, Scenario, State};
use graph::Graph;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::Serialize;
use space::{Key, Space};

/// The largest number of particles that [`check`] accepts.
pub const LARGEST: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Violation {
    Disconnected,
    Stuck,
    /// Steps can repeat for ever.
    Cycle,
    WrongShape,
    #[serde(rename = "lemma-1")]
    Lemma1,
    #[serde(rename = "lemma-2")]
    Lemma2,
}

impl Violation {
    pub const fn name(self) -> &'static str {
        ["disconnected", "stuck", "cycle", "wrong-shape", "lemma-1", "lemma-2"][self as usize]
    }
}

/// The result of a search that finished or found a violation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    pub starts: u64,
    /// The configurations reached, particles being anonymous.
    pub states: u64,
    pub ok: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_work: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub greatest_work: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub violation: Option<Violation>,
    /// The length of a shortest schedule that ends in the violation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<u64>,
    /// Replays that schedule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
}

/// Checks the scenario's algorithm, `width` and `variant` for its number of particles, and tells `progress` the number
/// of states from time to time.
///
/// ```
/// use amoebot_sim::{Scenario, check::check};
/// let report = check(&Scenario::default().with([("particles", "3")])?, |_| ())?;
/// assert_eq!((report.starts, report.ok), (33, true));
/// # Ok::<(), amoebot_sim::Error>(())
/// ```
pub fn check(scenario: &Scenario, mut progress: impl FnMut(u64)) -> Result<Report, Error> {
    let Some(forest) = scenario.forest() else {
        return Err(Error::value("algorithm", scenario.algorithm().name, "a shape: this one never ends"));
    };
    if scenario.leader != Leader::Given {
        return Err(Error::Input("The checker needs leader=given: it does not explore elections.".into()));
    }
    if scenario.particles() > LARGEST {
        let allowed =
            format!("1 to {LARGEST} for the checker, since each further particle multiplies the states by about 20");
        return Err(Error::value("particles", &scenario.particles().to_string(), allowed));
    }
    match scenario.variant {
        None => Search::new(forest, forest, scenario).run(&mut progress),
        Some(variant) => Search::new(WhatIf(forest, variant), forest, scenario).run(&mut progress),
    }
}

/// A breadth-first search from all starts at once, so the first violation found has a shortest schedule.
struct Search<'a, A> {
    scenario: &'a Scenario,
    forest: Forest,
    space: Space<A>,
    /// The first states are these.
    starts: Vec<Vec<Node>>,
    states: IndexSet<Key, FxBuildHasher>,
    /// For each state, the one from which it was first reached.
    parents: Vec<u32>,
}

impl<'a, A: Algorithm<Memory = Formation>> Search<'a, A> {
    fn new(algorithm: A, forest: Forest, scenario: &'a Scenario) -> Search<'a, A> {
        let (mut space, starts) = (Space::new(algorithm, scenario.particles()), starts::all(scenario.particles()));
        let mut states = IndexSet::default();
        for nodes in &starts {
            let key = space.start(nodes);
            states.insert(space.anonymous(key));
        }
        Search { scenario, forest, space, parents: vec![0; starts.len()], starts, states }
    }

    fn run(mut self, progress: &mut dyn FnMut(u64)) -> Result<Report, Error> {
        let mut graph = Graph::default();
        // A violation whose schedule no fixed offsets allow, in case no better one turns up at its depth.
        let mut unplayable: Option<Report> = None;
        let mut index = 0;
        while let Some(&key) = self.states.get_index(index) {
            let moves = self.space.moves(&key)?;
            if let Some(violation) = self.violation(&key, moves.is_empty()) {
                let report = self.failure(violation, index)?;
                match unplayable {
                    Some(earlier) if earlier.steps < report.steps => return Ok(earlier),
                    _ if report.link.is_some() => return Ok(report),
                    _ => unplayable = Some(report),
                }
            }
            graph.push(moves.iter().map(|step| (self.states.insert_full(step.to).0, step.work)));
            self.parents.resize(self.states.len(), index as u32);
            index += 1;
            if index % 8192 == 0 {
                progress(index as u64);
            }
        }
        match (unplayable, graph.work_range(self.starts.len())) {
            (Some(report), _) => Ok(report),
            (None, Err(on_cycle)) => self.failure(Violation::Cycle, on_cycle),
            (None, Ok((least, greatest))) => Ok(Report {
                ok: true,
                least_work: Some(least.into()),
                greatest_work: Some(greatest.into()),
                ..self.counts()
            }),
        }
    }

    fn violation(&mut self, key: &Key, is_end: bool) -> Option<Violation> {
        let system = self.space.load(key);
        let (proof, real_rules) = (Proof::of(system), self.scenario.variant.is_none());
        let nodes = || (0..system.len()).map(|id| system.particle(id).head).collect::<Vec<_>>();
        if !proof.connected() {
            Some(Violation::Disconnected)
        } else if real_rules && !proof.lemma_1() {
            Some(Violation::Lemma1)
        } else if real_rules && !proof.lemma_2() {
            Some(Violation::Lemma2)
        } else if is_end && system.census().count(State::Retired) < system.len() {
            Some(Violation::Stuck)
        } else {
            (is_end && !self.forest.shape.is_goal(&nodes(), self.forest.width)).then_some(Violation::WrongShape)
        }
    }

    fn counts(&self) -> Report {
        let (starts, states) = (self.starts.len() as u64, self.states.len() as u64);
        Report {
            starts,
            states,
            ok: false,
            least_work: None,
            greatest_work: None,
            violation: None,
            steps: None,
            link: None,
        }
    }

    fn failure(&mut self, violation: Violation, index: usize) -> Result<Report, Error> {
        let parent = |&index: &usize| (index >= self.starts.len()).then(|| self.parents[index] as usize);
        let mut path: Vec<usize> = std::iter::successors(Some(index), parent).collect();
        path.reverse();
        let steps = path.len() as u64 - 1;
        let link = self.replay(&path)?.map(|scenario| scenario.link(At::Step(steps)));
        Ok(Report { violation: Some(violation), steps: Some(steps), link, ..self.counts() })
    }

    /// A scenario whose picks follow `path`, with an `rng` that gives each particle an offset fit for all its steps.
    fn replay(&mut self, path: &[usize]) -> Result<Option<Scenario>, Error> {
        let drawing = Drawing::new(&self.starts[path[0]]).map_err(|fault| Error::Input(fault.to_string()))?;
        let mut labelled = self.space.start(drawing.nodes());
        let (mut offsets, mut picks) = (vec![u8::MAX; drawing.nodes().len()], Vec::new());
        for (step, &next) in (0..).zip(&path[1..]) {
            let fitting = |step: &space::Move| (step.offsets & offsets[step.by as usize]).count_ones();
            let ways = self.space.moves(&labelled)?.into_iter().filter(|way| way.to == self.states[next]);
            let Some(way) = ways.filter(|way| fitting(way) > 0).max_by_key(fitting) else { return Ok(None) };
            offsets[way.by as usize] &= way.offsets;
            picks.push(Pick { step, particle: way.by });
            labelled = way.labelled;
        }
        let fits =
            |rng: &u32| (0..).zip(&offsets).all(|(id, allowed)| allowed >> private_offset(*rng, id) as u8 & 1 == 1);
        let rng = (1..u32::MAX).find(fits).unwrap_or_default();
        Ok(Some(self.scenario.with_drawing(drawing).with([("rng", rng.to_string())])?.with_picks(picks)))
    }
}
