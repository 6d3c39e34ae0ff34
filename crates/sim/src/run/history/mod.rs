//! Time travel: checkpoints and replay within a fixed memory budget.

use super::live::Run;
use crate::engine::schedule::Scheduler;
use crate::engine::status::{Status, Stop, Until};
use crate::model::error::Error;
use crate::model::system::Counts;
use crate::scenario::keys::Scenario;

/// For all checkpoints together. The one at step 0 is kept even if it alone is larger.
const BUDGET_BYTES: usize = 128 << 20;
const MOST_CHECKPOINTS: usize = 256;
const MOST_SAMPLES: usize = 1024;
/// A seek backwards leaves an extra checkpoint this far before its goal, so that the next step back is quick.
const FOOTHOLD_STEPS: u64 = 50_000;

/// The counts at one step, for charts.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    pub step: u64,
    pub round: u64,
    pub work: u64,
    /// For each of the algorithm's states.
    pub counts: Counts,
    pub measures: Vec<f64>,
}

/// A run that can go backwards as well as forwards, and branch.
///
/// ```
/// use amoebot_sim::{History, Scenario, Until};
/// let mut history = History::new(&Scenario::default())?;
/// history.seek(Until::step(500), u64::MAX)?;
/// let digest = history.run().digest();
/// history.seek(Until::END, u64::MAX)?;
/// history.seek(Until::step(500), u64::MAX)?;
/// assert_eq!(history.run().digest(), digest);
/// # Ok::<(), amoebot_sim::Error>(())
/// ```
pub struct History {
    run: Run,
    /// Works ahead of `run`, to learn the length.
    scout: Option<Run>,
    foothold: Option<Run>,
    /// The goal of the seek under way, and whether it is behind where that seek began.
    seeking: Option<(Until, bool)>,
    pub(crate) record: Record,
}

/// What is known of the run, from whichever copy got there first.
pub(crate) struct Record {
    /// In order, each taken just after its step.
    checkpoints: Vec<Run>,
    checkpoint_every: u64,
    pub samples: Vec<Sample>,
    sample_every: u64,
    /// As effort.
    sample_cost: u64,
    pub furthest: u64,
    length: Option<u64>,
}

impl History {
    pub fn new(scenario: &Scenario) -> Result<History, Error> {
        Ok(History::starting_with(Run::new(scenario)?))
    }

    /// `run` must be at its start.
    pub(crate) fn starting_with(run: Run) -> History {
        let record = Record {
            samples: vec![sample(&run)],
            checkpoints: vec![run.clone()],
            checkpoint_every: 0,
            sample_every: 0,
            sample_cost: 0,
            furthest: 0,
            length: (run.status() != Status::Running).then_some(0),
        };
        let mut history = History { run, scout: None, foothold: None, seeking: None, record };
        history.record.choose_spacing(history.run.scenario());
        history
    }

    /// The present moment.
    pub fn run(&self) -> &Run {
        &self.run
    }

    /// The number of steps in the whole run, once its end has been seen.
    pub fn length(&self) -> Option<u64> {
        self.record.length
    }

    /// Moves towards `until`, which may lie behind. See [`Run::advance`] for `effort`.
    pub fn seek(&mut self, until: Until, mut effort: u64) -> Result<Stop, Error> {
        self.run.scenario.check_bounded(until)?;
        let backwards = match self.seeking {
            Some((goal, backwards)) if goal == until => backwards,
            _ => self.jump_near(until)?,
        };
        self.seeking = None;
        let foothold = until.step.saturating_sub(FOOTHOLD_STEPS);
        let mut stop = Stop::Reached;
        if backwards && until.round == u64::MAX && self.run.steps() < foothold {
            stop = self.record.drive(&mut self.run, Until::step(foothold), &mut effort)?;
            // The old one goes first, so that the two are never in memory together.
            self.foothold = None;
            self.foothold = (stop == Stop::Reached).then(|| self.run.clone());
        }
        if stop != Stop::Paused {
            stop = self.record.drive(&mut self.run, until, &mut effort)?;
        }
        self.seeking = (stop == Stop::Paused).then_some((until, backwards));
        Ok(stop)
    }

    /// Takes up the latest copy that is not past `until`. Returns whether that meant going back.
    fn jump_near(&mut self, until: Until) -> Result<bool, Error> {
        let usable = |run: &Run| match run.steps().cmp(&until.step) {
            // A copy that ran on to the end of a round no longer has the counts of its last step.
            std::cmp::Ordering::Equal => !run.engine.progress().is_past_last_step && run.rounds() <= until.round,
            order => order.is_lt() && run.rounds() <= until.round,
        };
        let backwards = !usable(&self.run);
        let saved = self.record.checkpoints.iter().chain(&self.foothold).filter(|run| usable(run));
        if let Some(best) =
            saved.max_by_key(|run| run.steps()).filter(|best| backwards || best.steps() > self.run.steps())
        {
            // A small run stands in while the copy is made, so that it can take the memory of the one that it replaces.
            self.run = Run::new(&Scenario::default())?;
            self.run = best.clone();
        }
        Ok(backwards)
    }

    pub(crate) fn scout_to(&mut self, limit: u64, mut effort: u64) -> Result<Stop, Error> {
        if self.record.length.is_some() || self.record.furthest >= limit {
            self.scout = None;
            return Ok(if self.record.length.is_some() { Stop::Ended } else { Stop::Reached });
        }
        let mut scout =
            self.scout.take().filter(|scout| scout.steps() >= self.run.steps()).unwrap_or_else(|| self.run.clone());
        let stop = self.record.drive(&mut scout, Until::step(limit), &mut effort)?;
        self.scout = (stop == Stop::Paused).then_some(scout);
        Ok(stop)
    }

    /// Activates a particle now, as the next step. The scenario gains this pick and loses all later ones.
    /// Under the scheduler `hand` it gains a turn instead, which counts even if the particle does nothing.
    pub fn pick(&mut self, particle: u32) -> Result<(), Error> {
        let step = self.run.steps();
        self.run.known(particle).ok_or(Error::Input(format!("There is no particle {particle}.")))?;
        if self.run.scenario.scheduler != Scheduler::Hand {
            let unable = |why| Error::Input(format!("Particle {particle} cannot act: {why}."));
            self.run.engine.outlook(particle).map_err(unable)?;
            self.seek(Until::step(step), u64::MAX)?;
        } else if self.run.status() != Status::Running {
            return Err(Error::Input("The run is over, so nobody has another turn.".into()));
        }
        self.run.take_turn(particle)?;
        (self.scout, self.foothold, self.seeking) = (None, None, None);
        let (run, record) = (&self.run, &mut self.record);
        record.checkpoints.retain(|run| run.steps() <= step);
        record.samples.retain(|sample| sample.step <= step);
        for checkpoint in &mut record.checkpoints {
            checkpoint.scenario = run.scenario.clone();
            checkpoint.engine.set_turns(run.scenario.turns.clone());
        }
        let is_last = run.scenario.scheduler == Scheduler::Hand || run.status() != Status::Running;
        (record.furthest, record.length) = (run.steps(), is_last.then_some(run.steps()));
        record.choose_spacing(&run.scenario);
        if run.steps() > step {
            record.note(run);
        }
        Ok(())
    }
}

fn sample(run: &Run) -> Sample {
    let (counts, measures) = (*run.engine.configuration().counts(), run.measures().iter().map(|it| it.1).collect());
    Sample { step: run.steps(), round: run.rounds(), work: run.work(), counts, measures }
}

impl Record {
    /// Copying a run and taking its measures take O(n) time, so in a large system each waits for O(n) steps.
    fn choose_spacing(&mut self, scenario: &Scenario) {
        let particles = u64::from(scenario.particles()).next_power_of_two();
        self.sample_cost = if scenario.about().measures().next().is_some() { particles } else { 0 };
        self.sample_every = (self.sample_cost.pow(2) >> 16).clamp(1, particles);
        self.checkpoint_every = particles.max(4096);
    }

    /// Advances `run`, stopping wherever something is to be recorded.
    fn drive(&mut self, run: &mut Run, until: Until, effort: &mut u64) -> Result<Stop, Error> {
        loop {
            let due = (self.furthest / self.sample_every + 1) * self.sample_every;
            let stop = run.spend(until.or(Until::step(due)), effort)?;
            let on_time = run.steps() == due;
            self.furthest = self.furthest.max(run.steps());
            let ended = self.length.is_none()
                && (stop == Stop::Ended || (!on_time && stop == Stop::Reached && run.status() != Status::Running));
            if ended {
                self.length = Some(run.steps());
            }
            if on_time || ended {
                self.note(run);
                *effort = effort.saturating_sub(self.sample_cost);
            }
            if !on_time || stop != Stop::Reached {
                return Ok(stop);
            }
        }
    }

    fn note(&mut self, run: &Run) {
        if self.samples.len() >= MOST_SAMPLES {
            self.sample_every *= 2;
            self.samples.retain(|sample| sample.step.is_multiple_of(self.sample_every));
        }
        if self.samples.last().is_none_or(|last| last.step < run.steps()) {
            self.samples.push(sample(run));
        }
        let wanted = |record: &Record| run.steps() > 0 && run.steps().is_multiple_of(record.checkpoint_every);
        if run.engine.progress().is_past_last_step {
            return;
        }
        while wanted(self) {
            let bytes: usize = self.checkpoints.iter().chain([run]).map(|run| run.engine.bytes()).sum();
            if bytes <= BUDGET_BYTES && self.checkpoints.len() < MOST_CHECKPOINTS {
                return self.checkpoints.push(run.clone());
            }
            self.checkpoint_every *= 2;
            self.checkpoints.retain(|run| run.steps().is_multiple_of(self.checkpoint_every));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_system_is_measured_in_every_round() {
        let text = "states a, b\nrule r\n when a and chance(0.3)\n do state = b\nmeasure done = total(b)";
        let scenario = Scenario::default().with_program(text).unwrap();
        let mut history = History::new(&scenario).unwrap();
        history.seek(Until::END, u64::MAX).unwrap();
        let mut run = Run::new(&scenario).unwrap();
        for round in 1..=5 {
            run.run_to(Until::round(round)).unwrap();
            let last = history.record.samples.iter().rfind(|sample| sample.round == round).unwrap();
            assert_eq!(last.measures, [run.steps() as f64]);
        }
    }

    #[test]
    fn an_endless_run_stops_growing_even_if_it_wanders_off() {
        let keys = [("algorithm", "random-walk"), ("objects", "none"), ("particles", "8")];
        let mut history = History::new(&Scenario::default().with(keys).unwrap()).unwrap();
        let mut bytes_at = |step: u64| {
            history.seek(Until::step(step), u64::MAX).unwrap();
            assert!(history.record.samples.len() <= MOST_SAMPLES);
            history.record.checkpoints.iter().chain([&history.run]).map(|run| run.engine.bytes()).sum::<usize>()
        };
        // At each of these the checkpoints are at their most, just before they are thinned.
        let [early, _, late] = [1_040_000, 2_080_000, 4_160_000].map(&mut bytes_at);
        assert!(late < early + early / 10, "{early} {late}");
    }
}
