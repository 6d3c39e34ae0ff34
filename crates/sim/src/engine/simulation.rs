//! The loop that joins an algorithm, a system and a schedule.

use crate::algorithms::{Algorithm, Describe};
use crate::analysis::stays_connected;
use crate::inspect::{Inspection, inspect};
use crate::picks::Pick;
use crate::random::{Purpose, Stream, below};
use crate::run::{Status, Step, Stop, Until};
use crate::schedule::{Moment, Schedule, Turn};
use crate::system::{Action, Configuration, Movement, Placement, System, Verdict, Wait};
use crate::{Direction, Error, Mark, Node, Rule, Scenario, State};

/// A [`Simulation`] of any algorithm.
pub(crate) trait Engine: Send + Sync {
    fn advance(&mut self, until: Until, picks: &[Pick], effort: &mut u64) -> Result<Stop, Error>;
    fn progress(&self) -> &Progress;
    fn status(&self) -> Status;
    fn activations(&self) -> u64;
    fn configuration(&self) -> &dyn Configuration;
    fn offset(&self, id: u32) -> Direction;
    fn marks(&self, id: u32) -> Vec<Mark>;
    /// What the particle would do if it were picked now, or why it would wait.
    fn outlook(&self, id: u32) -> Result<&'static Rule, &'static str>;
    fn inspect(&self, id: u32) -> Inspection;
    fn bytes(&self) -> usize;
    fn duplicate(&self) -> Box<dyn Engine>;
}

#[derive(Clone, Default)]
pub(crate) struct Progress {
    pub steps: u64,
    pub work: u64,
    /// The moment of the last step, or the end of a round at which the run was asked to stop.
    pub moment: Moment,
    pub last: Option<Step>,
    pub seed: Option<u32>,
    /// The schedule has gone on since the last step, so a pick made now would not replay.
    pub idled: bool,
    picks_made: usize,
    /// No step since the round began.
    quiet: bool,
    halted: Option<Status>,
}

#[derive(Clone)]
struct Simulation<A: Algorithm> {
    algorithm: A,
    system: System<A::Memory>,
    schedule: Schedule,
    progress: Progress,
    coins: Stream,
    pick_coins: Stream,
}

/// Where port 0 of a particle faces, unless it is a given seed.
pub(crate) fn private_offset(rng: u32, id: u32) -> Direction {
    Direction::ALL[below(Stream::new(rng, Purpose::Offsets).at(id.into()), 6) as usize]
}

pub(crate) fn new<A: Algorithm>(algorithm: A, scenario: &Scenario, nodes: &[Node], plain: bool) -> Box<dyn Engine> {
    let (mut system, rng) = (System::with_capacity(nodes.len()), scenario.rng);
    for (id, &head) in (0..).zip(nodes) {
        system.add(Placement { head, tail: None, memory: algorithm.initial(id == 0) }, private_offset(rng, id));
    }
    let seed = (system.state(0) == State::Retired).then_some(0);
    if seed.is_some() {
        system.set_offset(0, Direction::E);
    }
    let halted = (system.census().count(State::Retired) == system.len()).then_some(Status::Formed);
    Box::new(Simulation {
        algorithm,
        schedule: Schedule::new(scenario.scheduler, system.len(), rng, plain),
        system,
        progress: Progress { seed, halted, ..Progress::default() },
        coins: Stream::new(rng, Purpose::Coins),
        pick_coins: Stream::new(rng, Purpose::PickCoins),
    })
}

impl<A: Algorithm> Simulation<A> {
    /// Makes the `pick`, if there is one. Else follows the schedule until the run halts, reaches `until` or has spent
    /// its effort.
    fn run(&mut self, pick: Option<u32>, until: Until, effort: &mut u64) -> Result<Option<Stop>, Error> {
        let (mut left, mut round) = (*effort, self.schedule.moment().round);
        let stop = loop {
            let (id, coins) = match pick {
                Some(id) => (id, self.pick_coins.fork(self.progress.steps)),
                None if left == 0 => break Some(Stop::Paused),
                None => {
                    left -= 1;
                    self.progress.idled = true;
                    match self.schedule.next() {
                        Turn::Particle(id) => (id, self.coins.fork(self.schedule.tick())),
                        Turn::Idle => continue,
                        Turn::RoundOver if round >= until.round => {
                            break Some(self.stop_at_round());
                        }
                        Turn::RoundOver if self.progress.quiet && !A::ENDLESS => {
                            self.progress.halted = Some(Status::Stuck);
                            break None;
                        }
                        Turn::RoundOver => {
                            left = self.begin_round(left);
                            round += 1;
                            continue;
                        }
                    }
                }
            };
            match (self.algorithm.decide(&self.system.view(id, coins)), pick) {
                (Ok(action), _) => {
                    self.progress.moment = self.schedule.moment();
                    // Known already, and reading it with the cursor that was just written would stall the processor.
                    self.progress.moment.round = round;
                    // A pick is no turn of the schedule's.
                    if pick.is_some() {
                        self.schedule.wake(id)
                    } else {
                        self.schedule.again(id)
                    }
                    self.act(id, action, coins, &mut left)?;
                    if self.progress.steps >= until.step || self.progress.halted.is_some() {
                        break None;
                    }
                }
                (Err(wait), None) => self.rest(id, wait),
                (Err(wait), Some(_)) => return Err(bad_pick(id, self.progress.steps, wait.why)),
            }
        };
        *effort = left;
        Ok(stop)
    }

    /// The counts move on to the end of the round, unless the run is already over.
    fn stop_at_round(&mut self) -> Stop {
        if self.status() == Status::Running {
            self.progress.moment = self.schedule.moment();
        }
        Stop::Reached
    }

    /// Returns the effort that is left.
    #[inline(never)]
    fn begin_round(&mut self, mut effort: u64) -> u64 {
        self.progress.quiet = true;
        if A::ENDLESS {
            self.system.tidy();
        }
        let Simulation { algorithm, system, schedule, coins, .. } = self;
        let mut is_able = |id, tick| {
            effort = effort.saturating_sub(1);
            let verdict = ask(algorithm, system, id, coins.fork(tick));
            verdict.map_err(|wait| system.watch(id, wait)).is_ok()
        };
        schedule.begin_round(&mut is_able, A::ENDLESS);
        effort
    }

    #[inline(always)]
    fn rest(&mut self, id: u32, wait: Wait) {
        if A::ENDLESS {
            self.schedule.again(id);
        } else {
            self.schedule.sleep(id);
            self.system.watch(id, wait);
        }
    }

    #[inline(always)]
    fn act(&mut self, id: u32, action: Action<A::Memory>, coins: Stream, effort: &mut u64) -> Result<(), Error> {
        let Simulation { algorithm, system, schedule, progress, .. } = self;
        let effect = system
            .apply(id, action, &mut |other| schedule.wake(other))
            .map_err(|_| Error::Illegal { rule: action.rule.id })?;
        if let Movement::Expand(_) = action.movement
            && let Some(memory) = algorithm.after_expanding(&system.view(id, coins))
        {
            system.rewrite(id, Some(memory), system.offset(id));
        }
        progress.steps += 1;
        progress.work += u64::from(effect.work);
        progress.last = Some(Step { by: id, partner: effect.partner, rule: action.rule });
        (progress.idled, progress.quiet) = (false, false);
        if effect.work == 0 && system.state(id) == State::Retired {
            progress.seed.get_or_insert(id);
            if system.census().count(State::Retired) == system.len() {
                progress.halted = Some(Status::Formed);
            }
        }
        if algorithm.may_disconnect() && effect.vacated.is_some_and(|site| !stays_connected(system, site, effort)) {
            progress.halted = Some(Status::Disconnected);
        }
        Ok(())
    }

    fn decide_as_picked(&self, id: u32) -> Verdict<A::Memory> {
        ask(&self.algorithm, &self.system, id, self.pick_coins.fork(self.progress.steps))
    }
}

/// One copy of the rules for every question outside the main loop, which keeps the wasm small.
#[inline(never)]
fn ask<A: Algorithm>(algorithm: &A, system: &System<A::Memory>, id: u32, coins: Stream) -> Verdict<A::Memory> {
    algorithm.decide(&system.view(id, coins))
}

#[cold]
fn bad_pick(particle: u32, step: u64, why: &str) -> Error {
    Error::Input(format!("picks activates particle {particle} at step {step}, but it cannot act: {why}."))
}

impl<A: Algorithm> Engine for Simulation<A> {
    fn advance(&mut self, until: Until, picks: &[Pick], effort: &mut u64) -> Result<Stop, Error> {
        loop {
            let (steps, pick) = (self.progress.steps, picks.get(self.progress.picks_made).copied());
            if self.progress.halted.is_some() {
                let Some(Pick { step, .. }) = pick else { return Ok(Stop::Ended) };
                return Err(Error::Input(format!("picks goes on at step {step}, but the run ends at step {steps}.")));
            }
            if steps >= until.step || self.schedule.moment().round > until.round || until.round == 0 {
                return Ok(Stop::Reached);
            }
            let due = pick.filter(|pick| pick.step == steps).map(|pick| pick.particle);
            let step = pick.map_or(until.step, |pick| pick.step.min(until.step));
            if let Some(stop) = self.run(due, Until { step, ..until }, effort)? {
                return Ok(stop);
            }
            self.progress.picks_made += usize::from(due.is_some());
        }
    }

    fn progress(&self) -> &Progress {
        &self.progress
    }

    fn status(&self) -> Status {
        let can_go_on = || A::ENDLESS || self.schedule.awake().any(|id| self.decide_as_picked(id).is_ok());
        self.progress.halted.unwrap_or_else(|| if can_go_on() { Status::Running } else { Status::Stuck })
    }

    fn activations(&self) -> u64 {
        self.schedule.activations(self.progress.moment) + self.progress.picks_made as u64
    }

    fn configuration(&self) -> &dyn Configuration {
        &self.system
    }

    fn offset(&self, id: u32) -> Direction {
        self.system.offset(id)
    }

    fn marks(&self, id: u32) -> Vec<Mark> {
        self.system.placement(id).memory.marks()
    }

    fn outlook(&self, id: u32) -> Result<&'static Rule, &'static str> {
        if self.progress.halted == Some(Status::Disconnected) {
            return Err("the system is disconnected, so the run is over");
        }
        self.decide_as_picked(id).map(|action| action.rule).map_err(|wait| wait.why)
    }

    fn inspect(&self, id: u32) -> Inspection {
        inspect(self, id, &|other| self.system.placement(other).memory.flags())
    }

    fn bytes(&self) -> usize {
        self.system.bytes() + self.schedule.bytes()
    }

    fn duplicate(&self) -> Box<dyn Engine> {
        Box::new(self.clone())
    }
}
