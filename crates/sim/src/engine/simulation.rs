//! The loop that joins an algorithm, a system and a schedule.

use super::claims::{check_cost, check_start, goals_hold};
use super::picks::Pick;
use super::schedule::{Readiness, Schedule, Turn};
use super::status::{Status, Step, Stop, Until};
use super::step;
use super::{Engine, Progress, Setup};
use crate::model::about::{About, Connectivity, Seed};
use crate::model::algorithm::{Algorithm, Start, ask, turn};
use crate::model::coins::{Coins, Script};
use crate::model::description::{Answer, Description, Show};
use crate::model::error::Error;
use crate::model::explanation::{Attempt, Verdict};
use crate::model::fault::Fault;
use crate::model::lattice::{Direction, Node};
use crate::model::observer::Observer;
use crate::model::particle::{Counted, Mark};
use crate::model::ports::Side;
use crate::model::random::{Purpose, Stream, below};
use crate::model::refusal::Refusal;
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Wait};
use crate::model::system::movement::Illegal;
use crate::model::system::{Configuration, Placement, System};
use std::sync::{Arc, OnceLock};

/// A run is given up after this many activations in a row that only bad luck made idle.
const MOST_UNLUCKY: u64 = 20_000_000;

/// To learn whether any step is possible, this many ways for draws to fall are tried, and eight more for each particle.
const MOST_WAYS: u64 = 100_000;

#[derive(Clone)]
pub(crate) struct Simulation<A: Algorithm> {
    algorithm: A,
    description: Arc<Description<A::Memory>>,
    system: System<A::Memory>,
    schedule: Schedule,
    progress: Progress,
    coins: Stream,
    pick_coins: Stream,
    /// Those of the turn that made a fault, so that it can be explained again.
    fault_coins: Option<Stream>,
    watches_connectivity: bool,
    /// Whether the goals hold, worked out once no step is left.
    ending: OnceLock<Status>,
}

/// Where port 0 of a particle faces, unless it is a given seed.
fn private_offset(rng: u32, id: u32) -> Direction {
    Direction::ALL[below(Stream::new(rng, Purpose::Offsets).at(id.into()), 6) as usize]
}

impl<A: Algorithm> Simulation<A> {
    pub fn start(algorithm: A, setup: &Setup) -> Result<Box<dyn Engine>, Refusal> {
        let (description, rng) = (algorithm.describe().checked()?, setup.rng);
        let (about, start_coins) = (&description.about, Stream::new(rng, Purpose::StartCoins));
        check_cost(about, setup.nodes.len())?;
        let seed = (about.seed == Seed::Given).then_some(0);
        let mut system = System::new(&about.states, setup.objects.clone(), setup.nodes.len());
        let mut fault = None;
        for (id, &head) in (0..).zip(setup.nodes) {
            let start = Start::new(seed == Some(id), Coins::new(start_coins, id));
            let memory = start.memory(&algorithm, &system)?;
            fault = fault.or(start.take_fault(id).map(Box::new));
            let offset = if start.is_seed() { Direction::E } else { private_offset(rng, id) };
            system.add(Placement { head, tail: None, memory }, offset);
        }
        let mut simulation = Simulation {
            algorithm,
            schedule: Schedule::new(setup.scheduler, system.len(), rng, &setup.turns, setup.plain),
            system,
            progress: Progress { seed, halted: fault.as_ref().map(|_| Status::Fault), fault, ..Progress::default() },
            coins: Stream::new(rng, Purpose::Coins),
            pick_coins: Stream::new(rng, Purpose::PickCoins),
            fault_coins: None,
            watches_connectivity: about.connectivity == Connectivity::Watched,
            description: Arc::new(description),
            ending: OnceLock::new(),
        };
        if simulation.progress.halted.is_none() {
            check_start(&simulation)?;
            simulation.halt_if_all_are_final();
        }
        Ok(Box::new(simulation))
    }

    pub fn system(&self) -> &System<A::Memory> {
        &self.system
    }

    /// Makes the `pick`, if there is one. Else follows the schedule until the run halts, reaches `until` or has spent
    /// its effort.
    fn run(&mut self, pick: Option<u32>, until: Until, effort: &mut u64) -> Result<Option<Stop>, Error> {
        let (mut left, mut round) = (*effort, self.schedule.round());
        let stop = loop {
            let (id, coins) = match pick {
                Some(id) => (id, self.pick_coins.fork(self.progress.steps)),
                None if left == 0 => break Some(Stop::Paused),
                None => {
                    left -= 1;
                    self.progress.idled = true;
                    match self.schedule.next() {
                        Turn::Particle { id, tick } => (id, self.coins.fork(tick)),
                        Turn::Skipped => continue,
                        Turn::NoMore => break Some(self.stop_here(Stop::Ended)),
                        Turn::RoundOver if round >= until.round => break Some(self.stop_here(Stop::Reached)),
                        Turn::RoundOver if self.progress.quiet && self.halt_if_still()? => break None,
                        Turn::RoundOver => {
                            left = self.begin_round(left);
                            round += 1;
                            continue;
                        }
                    }
                }
            };
            match (turn(&self.algorithm, &self.system, id, Coins::new(coins, id)), pick) {
                (Ok(action), _) => {
                    self.progress.moment = self.schedule.moment();
                    // Known already, and reading it with the cursor that was just written would stall the processor.
                    self.progress.moment.round = round;
                    // A pick is no turn of the schedule's.
                    if pick.is_some() {
                        self.schedule.wake(id)
                    } else {
                        self.schedule.stay_awake(id);
                        if action.movement.is_expansion() {
                            self.schedule.note_expansion(id);
                        }
                    }
                    self.act(id, &action, coins, &mut left);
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

    /// The counts move on to the schedule's present, unless the run is already over.
    fn stop_here(&mut self, stop: Stop) -> Stop {
        if self.status() == Status::Running {
            self.progress.moment = self.schedule.moment();
        }
        stop
    }

    /// After a round without a step. Returns whether the run is over.
    #[cold]
    fn halt_if_still(&mut self) -> Result<bool, Error> {
        if !self.can_go_on() {
            self.progress.halted = Some(self.ending());
        } else if self.progress.unlucky > MOST_UNLUCKY / self.about().weight() {
            return Err(too_unlucky(self.progress.steps));
        }
        Ok(self.progress.halted.is_some())
    }

    #[inline(never)]
    fn halt_if_all_are_final(&mut self) {
        if self.system.all_are_final() {
            self.progress.halted = Some(self.ending());
        }
    }

    /// Whether anyone could make a step, however the draws fall. When there are too many ways to try, it says yes.
    fn can_go_on(&self) -> bool {
        let (script, mut ways) =
            (Script::default(), MOST_WAYS / self.about().weight() + 8 * u64::from(self.system.len()));
        self.schedule.awake().any(|id| {
            loop {
                let (verdict, drew) =
                    (ask(&self.algorithm, &self.system, id, Coins::scripted(&script)), script.was_read());
                // Without a draw in the script, only draws that no script can go through make a particle restless.
                if verdict.err().is_none_or(|wait| wait.restless && !drew) || ways == 0 {
                    break true;
                }
                if !script.advance() {
                    break false;
                }
                ways -= 1;
            }
        })
    }

    fn ending(&self) -> Status {
        *self.ending.get_or_init(|| if goals_hold(self) { Status::Formed } else { Status::Stuck })
    }

    /// Returns the effort that is left.
    #[inline(never)]
    fn begin_round(&mut self, mut effort: u64) -> u64 {
        let Simulation { algorithm, system, schedule, coins, progress, .. } = self;
        if !std::mem::replace(&mut progress.quiet, true) {
            progress.unlucky = 0;
        }
        system.tidy();
        schedule.begin_round(&mut |id, tick| {
            effort = effort.saturating_sub(1);
            match ask(algorithm, system, id, Coins::new(coins.fork(tick), id)) {
                Ok(_) => Readiness::Able,
                Err(Wait { restless: true, .. }) => {
                    progress.unlucky += 1;
                    Readiness::Unlucky
                }
                Err(wait) => {
                    system.watch(id, wait);
                    Readiness::Blocked
                }
            }
        });
        effort
    }

    #[inline(always)]
    fn rest(&mut self, id: u32, wait: Wait) {
        if wait.restless {
            self.progress.unlucky += 1;
            self.schedule.stay_awake(id);
        } else {
            self.schedule.sleep(id);
            self.system.watch(id, wait);
        }
    }

    #[inline(always)]
    fn act(&mut self, id: u32, action: &Action<A::Memory>, coins: Stream, effort: &mut u64) {
        let Simulation { system, schedule, progress, .. } = self;
        progress.steps += 1;
        (progress.idled, progress.quiet) = (false, false);
        let effect = match step::apply(&self.description, system, id, action, &mut |other| schedule.wake(other)) {
            Ok(effect) => effect,
            Err(illegal) => return self.fail(id, action.rule, illegal, coins),
        };
        progress.work += u64::from(effect.work);
        progress.last = Some(Step { by: id, partner: effect.partner, rule: action.rule });
        if effect.work == 0 {
            let state = system.state(id);
            if self.description.about.seed == Seed::Elected(state) {
                progress.seed.get_or_insert(id);
            }
            if system.is_final(state) {
                self.halt_if_all_are_final();
            }
        } else if self.watches_connectivity && step::disconnects(system, &effect, effort) {
            progress.halted = Some(Status::Disconnected);
        }
    }

    /// The faulty turn counts as the last step, so that a link can name it.
    #[cold]
    fn fail(&mut self, id: u32, rule: &'static Rule, illegal: Illegal, coins: Stream) {
        let (verdict, place) = self.attempts(id, Coins::new(coins, id)).pop().map(|it| (it.verdict, it.place)).unzip();
        let why = if let Some(Verdict::Fault(why)) = verdict { why } else { illegal.why().into() };
        let fault = Fault { particle: id, rule: Some(self.about().rule_name(rule).into()), why, place };
        self.fault_coins = Some(coins);
        self.progress.last = Some(Step { by: id, partner: None, rule });
        (self.progress.halted, self.progress.fault) = (Some(Status::Fault), Some(Box::new(fault)));
    }

    fn attempts(&self, id: u32, coins: Coins) -> Vec<Attempt> {
        self.description.explain.as_ref().map_or(Vec::new(), |explain| explain(&self.system.view(id, coins)))
    }

    /// Under `hand`, the idle turns after the last step count too.
    #[inline(never)]
    fn take_last_turns(&mut self, until: Until) -> Result<(), Error> {
        let is_idle =
            |(tick, id)| ask(&self.algorithm, &self.system, id, Coins::new(self.coins.fork(tick), id)).is_err();
        let Some(hand) = self.schedule.hand() else { return Ok(()) };
        if !hand.turns_left().is_empty() && (hand.next_tick()..).zip(hand.turns_left().iter().copied()).all(is_idle) {
            self.run(None, Until::round(until.round), &mut { u64::MAX })?;
        }
        Ok(())
    }

    /// The coins of a turn that the user gives now.
    fn coins_now(&self, id: u32) -> Coins<'_> {
        let (stream, tick) = match self.schedule.hand() {
            Some(hand) => (self.coins, hand.next_tick()),
            None => (self.pick_coins, self.progress.steps),
        };
        Coins::new(stream.fork(tick), id)
    }
}

#[cold]
fn bad_pick(particle: u32, step: u64, why: &str) -> Error {
    Error::Input(format!("picks activates particle {particle} at step {step}, but it cannot act: {why}."))
}

fn too_unlucky(step: u64) -> Error {
    Error::Input(format!(
        "The run was given up at step {step}: its rules wait for a random draw that is too unlikely to come."
    ))
}

impl<A: Algorithm> Engine for Simulation<A> {
    fn advance(&mut self, until: Until, picks: &[Pick], effort: &mut u64) -> Result<Stop, Error> {
        loop {
            let (steps, pick) = (self.progress.steps, picks.get(self.progress.picks_made).copied());
            if self.progress.halted.is_some() {
                let Some(Pick { step, .. }) = pick else { return Ok(Stop::Ended) };
                return Err(Error::Input(format!("picks goes on at step {step}, but the run ends at step {steps}.")));
            }
            if self.schedule.round() > until.round || until.round == 0 {
                return Ok(Stop::Reached);
            }
            if steps >= until.step {
                return self.take_last_turns(until).map(|()| Stop::Reached);
            }
            let due = pick.filter(|pick| pick.step == steps).map(|pick| pick.particle);
            let step = pick.map_or(until.step, |pick| pick.step.min(until.step));
            if let Some(stop) = self.run(due, Until { step, ..until }, effort)? {
                return Ok(stop);
            }
            self.progress.picks_made += usize::from(due.is_some());
        }
    }

    fn about(&self) -> &About {
        &self.description.about
    }

    fn progress(&self) -> &Progress {
        &self.progress
    }

    fn schedule(&self) -> &Schedule {
        &self.schedule
    }

    fn set_turns(&mut self, turns: Arc<[u32]>) {
        self.schedule.set_turns(turns);
    }

    fn status(&self) -> Status {
        self.progress.halted.unwrap_or_else(|| if self.can_go_on() { Status::Running } else { self.ending() })
    }

    fn configuration(&self) -> &dyn Configuration {
        &self.system
    }

    fn written(&self) -> Vec<u32> {
        self.system.written().filter(|_| self.progress.fault.is_none()).collect()
    }

    fn probe(&self, index: usize) -> Answer {
        self.description.asks[index](&Observer { system: &self.system })
    }

    fn variables(&self, id: u32, show: Show) {
        let memory = self.system.placement(id).memory;
        self.description.reads.iter().for_each(|read| read(&memory, show));
    }

    fn marks(&self, id: u32) -> Vec<Mark> {
        self.description.marks.as_ref().map_or(Vec::new(), |marks| marks(&self.system.placement(id).memory))
    }

    fn counted(&self, id: u32) -> Vec<Counted> {
        let Some(counted) = &self.description.counted else { return Vec::new() };
        let (particle, offset) = (self.system.particle(id), self.system.offset(id));
        let node = |side| particle.tail.filter(|_| side == Side::Tail).unwrap_or(particle.head);
        let ports = counted(&self.system.view(id, Coins::new(Stream::ANY, id))).into_iter();
        ports
            .map(|it| it.map_or(Counted::Particle, |(side, port)| Counted::Edge(node(side), port.direction(offset))))
            .collect()
    }

    fn outline(&self) -> Vec<Node> {
        let (Some(outline), Some(seed)) = (&self.description.outline, self.progress.seed) else { return Vec::new() };
        outline(self.system.placement(seed).head, self.system.offset(seed), self.system.len())
    }

    fn outlook(&self, id: u32) -> Result<&'static Rule, &'static str> {
        match self.progress.halted {
            Some(Status::Disconnected) => Err("the system is disconnected, so the run is over"),
            Some(Status::Fault) => Err("a fault has ended the run"),
            _ => ask(&self.algorithm, &self.system, id, self.coins_now(id)).map(|it| it.rule).map_err(|wait| wait.why),
        }
    }

    fn explain(&self, id: u32) -> Vec<Attempt> {
        self.attempts(id, self.fault_coins.map_or_else(|| self.coins_now(id), |coins| Coins::new(coins, id)))
    }

    fn bytes(&self) -> usize {
        self.system.bytes() + self.schedule.bytes()
    }

    fn duplicate(&self) -> Box<dyn Engine> {
        Box::new(self.clone())
    }
}
