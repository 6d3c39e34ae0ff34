//! Playing, seeking and working ahead, a slice at a time.

use amoebot_sim::internal::{HistoryInternals, Refusal, RunInternals, ScenarioInternals, history_of, step_until};
use amoebot_sim::{Error, History, Run, Scenario, Status, Stop, Until};

/// About a millisecond of simulation: the clock is read between slices.
pub const SLICE: u64 = 12_000;

/// Runs are worked out ahead only up to this size, and given up after this many steps or slices.
const AHEAD_PARTICLES: u32 = 30_000;
const AHEAD_STEPS: u64 = 8_000_000;
const AHEAD_SLICES: u32 = 2000;

enum Task {
    Rest,
    /// At `speed`, up to a step. `owed` is the fraction of a step that time has already paid for.
    Play {
        last: u64,
        owed: f64,
    },
    Seek {
        until: Until,
        step: Option<u64>,
    },
    /// To the end of the first round, from this one, that has a step after `from`.
    Round {
        round: u64,
        from: u64,
    },
    /// A copy runs ahead until the rule fires.
    Hunt {
        run: Run,
        rule: String,
    },
    Pick {
        particle: u32,
        step: u64,
    },
}

pub struct Player {
    pub history: History,
    /// Steps a second; may be infinite.
    pub speed: f64,
    task: Task,
    /// Play on when the seek under way arrives.
    resume: bool,
    ahead_slices: u32,
    /// Something to tell the user, once.
    pub notice: Option<String>,
}

impl Player {
    pub fn new(scenario: &Scenario, speed: f64) -> Result<Player, Refusal> {
        let mut player = Player {
            history: history_of(scenario)?,
            speed,
            task: Task::Rest,
            resume: false,
            ahead_slices: 0,
            notice: None,
        };
        player.allow_looking_ahead();
        Ok(player)
    }

    fn allow_looking_ahead(&mut self) {
        let scenario = self.run().scenario();
        self.ahead_slices =
            if scenario.particles() <= AHEAD_PARTICLES && !scenario.is_endless() { AHEAD_SLICES } else { 0 };
    }

    pub fn run(&self) -> &Run {
        self.history.run()
    }

    pub fn is_playing(&self) -> bool {
        self.resume || matches!(self.task, Task::Play { .. })
    }

    pub fn is_seeking(&self) -> bool {
        !matches!(self.task, Task::Rest | Task::Play { .. })
    }

    pub fn is_seeking_end(&self) -> bool {
        matches!(self.task, Task::Seek { until: Until::END, .. })
    }

    pub fn is_picking(&self) -> bool {
        matches!(self.task, Task::Pick { .. })
    }

    /// Whether [`Player::work`] has anything to do.
    pub fn is_busy(&self) -> bool {
        !matches!(self.task, Task::Rest) || self.ahead_slices > 0
    }

    /// The step being sought, or else the present one.
    pub fn heading(&self) -> u64 {
        match self.task {
            Task::Seek { step: Some(step), .. } => step,
            _ => self.run().steps(),
        }
    }

    /// How much of the seek under way is done, if that can be told.
    pub fn progress(&self) -> Option<f64> {
        let run = self.run();
        match self.task {
            Task::Seek { step: Some(step), .. } => Some(run.steps() as f64 / step.max(1) as f64),
            Task::Seek { until: Until::END, .. } => Some(run.settled()).filter(|&share| share > 0.0),
            _ => None,
        }
    }

    /// Plays up to step `last`. A seek under way finishes first.
    pub fn play(&mut self, last: Option<u64>) {
        if self.is_seeking() && last.is_none() {
            self.resume = true;
        } else {
            self.begin(Task::Play { last: last.unwrap_or(u64::MAX), owed: 0.9 });
        }
    }

    pub fn pause(&mut self) {
        self.begin(Task::Rest);
    }

    pub fn seek_step(&mut self, step: u64) {
        self.begin(Task::Seek { until: Until::step(step), step: Some(step) });
    }

    pub fn seek(&mut self, until: Until) -> Result<(), Error> {
        self.run().scenario().check_bounded(until)?;
        self.begin(Task::Seek { until, step: None });
        Ok(())
    }

    pub fn finish_round(&mut self) {
        self.begin(Task::Round { round: self.run().rounds().max(1), from: self.run().steps() });
    }

    pub fn hunt(&mut self, rule: &str) {
        self.begin(Task::Hunt { run: self.run().clone(), rule: rule.into() });
    }

    pub fn pick(&mut self, particle: u32) {
        self.begin(Task::Pick { particle, step: self.run().steps() });
    }

    fn begin(&mut self, task: Task) {
        (self.task, self.resume) = (task, false);
    }

    /// Lets `seconds` pass, and works while `has_time`. After an error the player rests.
    pub fn work(&mut self, seconds: f64, has_time: &mut dyn FnMut() -> bool) -> Result<(), Error> {
        if let Task::Play { owed, .. } = &mut self.task {
            // Steps that the last frame had no time for are forgiven, or slowing down would not show at once.
            *owed = if self.speed.is_finite() { owed.min(1.0) + self.speed * seconds } else { f64::MAX };
        }
        loop {
            match self.slice() {
                Ok(true) if has_time() => {}
                Ok(_) => return Ok(()),
                Err(error) => {
                    self.ahead_slices = 0;
                    self.pause();
                    return Err(error);
                }
            }
        }
    }

    /// Returns whether there is more to do right now.
    fn slice(&mut self) -> Result<bool, Error> {
        let (steps, history) = (self.run().steps(), &mut self.history);
        let done = match &mut self.task {
            Task::Play { last, owed } if *owed >= 1.0 || steps >= *last => {
                let goal = (steps + (*owed as u64).min(SLICE)).min(*last);
                let stop = history.seek(Until::step(goal), SLICE)?;
                *owed -= history.run().steps().saturating_sub(steps) as f64;
                stop == Stop::Ended || history.run().steps() == *last || history.run().status() != Status::Running
            }
            Task::Rest | Task::Play { .. } => return self.look_ahead(),
            Task::Seek { until, step } => {
                let stop = history.seek(*until, SLICE)?;
                if let Some(step) = step.filter(|&step| stop == Stop::Ended && step > history.run().steps()) {
                    self.notice = Some(format!("The run ends at step {}, before step {step}.", history.run().steps()));
                }
                stop != Stop::Paused
            }
            Task::Round { round, from } => {
                let stop = history.seek(Until::round(*round), SLICE)?;
                *round += u64::from(stop == Stop::Reached);
                stop == Stop::Ended || (stop == Stop::Reached && history.run().steps() > *from)
            }
            Task::Hunt { run, rule } => match hunt(run, rule)? {
                Stop::Paused => false,
                Stop::Reached => {
                    self.task = Task::Seek { until: Until::step(run.steps()), step: Some(run.steps()) };
                    false
                }
                Stop::Ended => {
                    self.notice = Some("That rule does not fire again in this run.".into());
                    true
                }
            },
            // Going to the present step first keeps the replay that a pick may need within the budget.
            &mut Task::Pick { particle, step } => {
                let by_hand = history.run().scenario().is_by_hand();
                let arrived = by_hand || history.seek(Until::step(step), SLICE)? != Stop::Paused;
                if arrived {
                    let waits = history.run().inspect(particle).and_then(|it| it.waits);
                    let idle = waits.map(|why| format!("Particle {particle} had its turn and did nothing: {why}."));
                    self.notice = history.pick(particle).err().map(|error| error.to_string()).or(idle);
                    self.allow_looking_ahead();
                }
                arrived
            }
        };
        if done {
            self.task =
                if std::mem::take(&mut self.resume) { Task::Play { last: u64::MAX, owed: 0.0 } } else { Task::Rest };
        }
        Ok(true)
    }

    fn look_ahead(&mut self) -> Result<bool, Error> {
        if self.ahead_slices > 0 {
            let stop = self.history.look_ahead(AHEAD_STEPS, SLICE)?;
            self.ahead_slices = if stop == Stop::Paused { self.ahead_slices - 1 } else { 0 };
        }
        Ok(self.ahead_slices > 0)
    }
}

fn hunt(run: &mut Run, rule: &str) -> Result<Stop, Error> {
    step_until(run, |run| run.last_step().is_some_and(|step| run.rule_name(step.rule) == rule))
}

#[cfg(test)]
mod tests {
    use super::*;
    use amoebot_sim::State;

    fn player(speed: f64) -> Player {
        Player::new(&Scenario::default(), speed).unwrap()
    }

    fn frames(player: &mut Player, count: u32) {
        (0..count).for_each(|_| player.work(1.0 / 60.0, &mut || true).unwrap());
    }

    #[test]
    fn speed_sets_the_pace_and_never_the_run() {
        let mut whole = Run::new(&Scenario::default()).unwrap();
        whole.run_to(Until::END).unwrap();
        for speed in [1.0, 80.0, 5000.0, f64::INFINITY] {
            let mut player = player(speed);
            player.play(None);
            frames(&mut player, 600);
            assert_eq!(player.run().steps(), ((10.0 * speed) as u64).min(whole.steps()));
            player.speed = 1e6;
            frames(&mut player, 1);
            assert_eq!((player.run().digest(), player.is_busy()), (whole.digest(), false));
        }
    }

    #[test]
    fn each_press_of_round_finishes_one_more() {
        let mut player = player(1.0);
        for round in 1..=5 {
            player.finish_round();
            frames(&mut player, 1);
            assert_eq!((player.run().rounds(), player.run().activations()), (round, 150 * round));
        }
    }

    #[test]
    fn a_hunt_stops_at_the_rule_or_stays_and_says_so() {
        let mut player = player(1.0);
        player.hunt("retire");
        frames(&mut player, 1);
        let steps = player.run().steps();
        assert_eq!(
            (player.run().census().count(State::Retired), player.run().last_step().unwrap().rule.id),
            (2, "retire")
        );
        player.hunt("lead");
        frames(&mut player, 1);
        assert!(player.notice.is_some() && player.run().steps() == steps);
    }
}
