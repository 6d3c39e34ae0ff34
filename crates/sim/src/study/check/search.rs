//! A breadth-first search from all starts at once, so the first violation found has a shortest schedule.
//!
//! Threads work out the steps from many states at a time, while one thread numbers in order the states that the last
//! wave led to. So the result is that of a search without threads.

use super::graph::Graph;
use super::replay::Replay;
use super::report::{Report, Violation};
use super::rounds::Rounds;
use super::states::States;
use super::threads::in_parallel;
use crate::engine::space::{Batch, Dependence, Facts, MOST_OUTCOMES, Move, Offsets, Space};
use crate::engine::status::Status;
use crate::model::about::Role;
use crate::model::error::Error;
use crate::model::lattice::Node;
use crate::run::live::Run;
use crate::scenario::keys::Scenario;
use crate::scenario::link::At;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// Beyond this, one state's steps alone take too much memory.
pub(super) const LARGEST: u32 = 1000;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub states: u64,
    pub bytes: u64,
    pub threads: usize,
}

/// Why the exploration stopped early.
enum Halt {
    /// With the claim that fails, by its place among the probes.
    Found(Violation, usize, Option<u16>),
    Budget(String),
}

/// How far the numbering has come.
struct Front {
    state: usize,
    /// The first state that is one step further from the starts.
    level_end: usize,
    /// A fault is one step beyond its state, so the rest of that level may hold a shorter violation.
    fault: Option<Halt>,
}

fn alone(space: &mut Arc<dyn Space>) -> &mut (dyn Space + 'static) {
    Arc::get_mut(space).expect("no thread is at work between waves")
}

pub(super) struct Search<'a> {
    scenario: &'a Scenario,
    starts: &'a [Vec<Node>],
    offsets: Offsets,
    limits: Limits,
    /// Shared only while threads work on a wave.
    space: Arc<dyn Space>,
    states: States,
    /// For each state, the one from which it was first reached. For the first states, their place in `starts`.
    parents: Vec<u32>,
    first_states: usize,
    allowed_starts: u64,
    graph: Graph,
    /// Each move of the graph, if the rounds are wanted.
    moves: Option<Vec<Move>>,
    split: FxHashSet<usize>,
    /// What holds for any state so far.
    seen: Dependence,
}

impl<'a> Search<'a> {
    pub fn new(
        scenario: &'a Scenario,
        starts: &'a [Vec<Node>],
        offsets: Offsets,
        limits: Limits,
        rounds: bool,
    ) -> Result<Search<'a>, Error> {
        Ok(Search {
            scenario,
            starts,
            offsets,
            // The graph has 30 bits for a state.
            limits: Limits { states: limits.states.min(1 << 29), ..limits },
            space: scenario
                .recipe
                .space(scenario.objects_round(&starts[0])?, scenario.particles() as usize, offsets)?
                .into(),
            states: States::new(scenario.particles() as usize),
            parents: Vec::new(),
            first_states: 0,
            allowed_starts: 0,
            graph: Graph::default(),
            moves: rounds.then(Vec::new),
            split: FxHashSet::default(),
            seen: Dependence::default(),
        })
    }

    /// With free offsets, a report that is `unfinished` for their sake comes with `false`.
    pub fn run(mut self, progress: &mut dyn FnMut(u64)) -> Result<(Report, bool), Error> {
        let halt = match self.add_starts()? {
            None => self.explore(progress),
            halt => halt,
        };
        if self.first_states == 0 && halt.is_none() {
            return Err(Error::Input(
                "No start of this size meets the assumptions, so there is nothing to check.".into(),
            ));
        }
        let verdict = match halt {
            Some(Halt::Found(violation, state, claim)) => self.failure(violation, state, claim)?,
            Some(Halt::Budget(limit)) => Ok(self.unfinished(&format!("The search ran out: {limit}."))),
            None => self.conclude()?,
        };
        Ok(verdict.map_or_else(|why| (self.unfinished(&why), false), |report| (report, true)))
    }

    fn add_starts(&mut self) -> Result<Option<Halt>, Error> {
        let (mut tries, most) = (self.limits.states.saturating_mul(4), self.limits.bytes as usize);
        for (start, nodes) in (0..).zip(self.starts) {
            let (states, limit, mut allowed) = (&mut self.states, self.limits.states, false);
            let complete = alone(&mut self.space).starts(nodes, &mut tries, &mut |key| {
                allowed = true;
                states.insert(key);
                states.len() as u64 <= limit && states.bytes() <= most
            })?;
            self.parents.resize(self.states.len(), start);
            (self.first_states, self.allowed_starts) = (self.states.len(), self.allowed_starts + u64::from(allowed));
            if !complete {
                return Ok(Some(Halt::Budget("the ways to start alone are too many".into())));
            }
        }
        Ok(None)
    }

    fn explore(&mut self, progress: &mut dyn FnMut(u64)) -> Option<Halt> {
        let (width, threads) = (self.scenario.particles() as usize, self.limits.threads);
        let (mut front, mut batches) = (Front { state: 0, level_end: self.states.len(), fault: None }, Vec::new());
        let mut handed_out = 0;
        while front.state < self.states.len() {
            let afresh = self.renumber(front.state, &batches);
            let wave = (1_000_000 / (width * width)).clamp(1, 16_384).min(self.states.len() - handed_out);
            let (keys, space) = (self.states.keys(handed_out..handed_out + wave).to_vec(), self.space.clone());
            handed_out += wave;
            let (halt, next) =
                in_parallel(&*space, &keys, width, threads, || self.add_all(&mut front, &batches, afresh));
            if halt.is_some() {
                return halt;
            }
            batches = next;
            progress(front.state as u64);
        }
        front.fault
    }

    /// Expands anew those states of the batches that lead to a placement without a number.
    fn renumber(&mut self, first: usize, batches: &[Batch]) -> Vec<Batch> {
        let unknown = (first..).zip(batches.iter().flat_map(|batch| &batch.facts)).filter(|it| it.1.is_none());
        unknown.map(|(state, _)| alone(&mut self.space).expand_and_number(self.states.keys(state..state + 1))).collect()
    }

    fn add_all(&mut self, front: &mut Front, batches: &[Batch], afresh: Vec<Batch>) -> Option<Halt> {
        let (width, mut afresh) = (self.scenario.particles() as usize, afresh.into_iter());
        for batch in batches {
            let mut first = 0;
            for facts in &batch.facts {
                let own = if facts.is_none() { afresh.next() } else { None };
                let (facts, moves, keys) = match &own {
                    Some(own) => (own.facts[0].unwrap_or_default(), &own.moves[..], &own.keys[..]),
                    None => (facts.unwrap_or_default(), &batch.moves[first..], &batch.keys[first * width..]),
                };
                first += if own.is_some() { 0 } else { facts.moves as usize };
                if facts.has_fault {
                    front.fault.get_or_insert(Halt::Found(Violation::Fault, front.state, None));
                }
                match self.add(front.state, facts, &moves[..facts.moves as usize], keys) {
                    Some(halt @ Halt::Budget(_)) => return front.fault.take().or(Some(halt)),
                    Some(halt) => return Some(halt),
                    None => front.state += 1,
                }
                if front.state == front.level_end {
                    if front.fault.is_some() {
                        return front.fault.take();
                    }
                    front.level_end = self.states.len();
                }
            }
        }
        None
    }

    /// Judges a state, and adds its steps.
    fn add(&mut self, state: usize, facts: Facts, moves: &[Move], keys: &[u32]) -> Option<Halt> {
        self.seen.add(facts.dependence);
        if self.split.contains(&state) {
            return Some(Halt::Found(Violation::Disconnected, state, None));
        }
        if let Some(claim) = facts.broken_invariant.or(facts.missed_goal) {
            let violation = match self.space.about().probes[usize::from(claim)].role {
                Role::Invariant(name) => Violation::of_invariant(name.unwrap_or_default()),
                Role::Shape => Violation::WrongShape,
                _ => Violation::Stuck,
            };
            return Some(Halt::Found(violation, state, Some(claim)));
        }
        if facts.has_too_many_outcomes {
            return Some(Halt::Budget(format!(
                "the draws of one activation can fall in more than {MOST_OUTCOMES} ways"
            )));
        }
        let Search { states, graph, split, .. } = self;
        graph.push(moves.iter().zip(keys.chunks(self.scenario.particles() as usize)).map(|(step, key)| {
            let target = states.insert(key);
            split.extend(step.disconnects.then_some(target));
            (target, step.work)
        }));
        self.moves.iter_mut().for_each(|all| all.extend(moves));
        self.parents.resize(self.states.len(), state as u32);
        if self.states.len() as u64 > self.limits.states {
            return Some(Halt::Budget(format!("its budget is {} states", self.limits.states)));
        }
        (self.bytes() > self.limits.bytes)
            .then(|| Halt::Budget(format!("its budget is {} MB", self.limits.bytes / 1_000_000)))
    }

    /// With what the finished graph will need for its analysis.
    fn bytes(&self) -> u64 {
        let states = self.states.len() as u64;
        let rounds = self
            .moves
            .as_ref()
            .map_or(0, |moves| size_of_val(&moves[..]) as u64 + ((2 * states) << self.scenario.particles()));
        let backwards = if self.seen.on_draws { self.graph.bytes() } else { 0 };
        (self.states.bytes() + self.graph.bytes() + backwards + self.space.bytes()) as u64 + 16 * states + rounds
    }

    /// What the finished graph says of how runs end. The error says why these offsets cannot settle that.
    fn conclude(&self) -> Result<Result<Report, String>, Error> {
        let success = Report { ok: true, ..self.counts() };
        let is_exact = !self.seen.action_on_offset;
        let on_cycle = match self.graph.work_range(self.first_states) {
            Ok((least, greatest)) => {
                let success =
                    Report { least_work: Some(least.into()), greatest_work: Some(greatest.into()), ..success };
                return self.with_rounds(success);
            }
            Err(on_cycle) => on_cycle,
        };
        let endless = || Error::Input("Steps can repeat for ever, so there is no worst number of rounds.".into());
        let success = || if self.moves.is_some() { Err(endless()) } else { Ok(Ok(success)) };
        match (self.space.about().has_goal(), self.seen.on_draws) {
            (false, _) => success(),
            _ if !is_exact => Ok(Err("Whether every run ends depends on the offsets.".into())),
            (true, false) => self.failure(Violation::Cycle, on_cycle, None),
            (true, true) => {
                self.graph.without_an_end().map_or_else(success, |state| self.failure(Violation::NoEnd, state, None))
            }
        }
    }

    fn with_rounds(&self, success: Report) -> Result<Result<Report, String>, Error> {
        let Some(moves) = &self.moves else { return Ok(Ok(success)) };
        if self.seen.on_draws {
            return Err(Error::Input("The rules draw random numbers, so there is no worst number of rounds.".into()));
        }
        if self.seen.ability_on_offset {
            return Ok(Err("Who can act depends on the offsets.".into()));
        }
        let rounds = Rounds::of(&self.graph, moves, self.scenario.particles());
        let worst = (0..self.first_states).map(|state| rounds.at_most(state)).max().unwrap_or(0);
        let slowest = (0..self.first_states).filter(|&state| rounds.at_most(state) == worst);
        let starts: Vec<&[Node]> = slowest.map(|state| &self.starts[self.parents[state] as usize][..]).collect();
        Ok(match self.replay().slowest(&starts, &rounds, worst)? {
            Some(run) => Ok(Report { worst_rounds: Some(worst.into()), ..with_link(success, &run) }),
            None => Err(format!("No schedule takes more than {worst} rounds, but none was found that takes as many.")),
        })
    }

    fn replay(&self) -> Replay<'_> {
        Replay { scenario: self.scenario, space: &*self.space, states: &self.states }
    }

    /// A violation is reported only once a real run has shown it.
    fn failure(&self, violation: Violation, state: usize, claim: Option<u16>) -> Result<Result<Report, String>, Error> {
        let parent = |&state: &usize| (state >= self.first_states).then(|| self.parents[state] as usize);
        let mut path: Vec<usize> = std::iter::successors(Some(state), parent).collect();
        path.reverse();
        let is_end = matches!(violation, Violation::Stuck | Violation::WrongShape);
        let shows = |run: &Run| match violation {
            Violation::Fault => run.status() == Status::Fault,
            _ => !is_end || run.status() != Status::Running,
        };
        let nodes = &self.starts[self.parents[path[0]] as usize];
        let patient = self.offsets == Offsets::Fixed || !self.seen.action_on_offset;
        let Some(run) =
            self.replay().along(nodes, &path, violation == Violation::Fault, self.seen.on_draws, patient, &shows)?
        else {
            let name = violation.name();
            return Ok(Err(format!(
                "A violation ({name}) seems possible, but no rng was found whose draws lead there."
            )));
        };
        let claim = claim.map(|claim| self.space.about().probes[usize::from(claim)].name.to_string());
        let detail = run.fault().map(ToString::to_string).or(claim);
        Ok(Ok(Report {
            violation: Some(violation),
            steps: Some(run.steps()),
            detail,
            ..with_link(self.counts(), &run)
        }))
    }

    fn unfinished(&self, why: &str) -> Report {
        Report {
            unfinished: Some(format!("No violation found in {} states. {why}", self.states.len())),
            ..self.counts()
        }
    }

    fn counts(&self) -> Report {
        Report::counting(self.allowed_starts, self.states.len() as u64, !self.space.about().has_goal())
    }
}

fn with_link(report: Report, run: &Run) -> Report {
    Report { link: Some(run.scenario().link(At::Step(run.steps()))), replay: Some(run.scenario().clone()), ..report }
}
