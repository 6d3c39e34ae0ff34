//! Finds a real run for a path of the search: an `rng` whose offsets and draws allow it, and the turns that follow it.

use super::rounds::Rounds;
use super::starts::scenario_on;
use super::states::States;
use crate::engine::space::Space;
use crate::engine::status::Status;
use crate::model::error::Error;
use crate::model::lattice::Node;
use crate::run::live::Run;
use crate::scenario::keys::Scenario;

/// How many particles may be copied or given a turn in looking for one run: some seconds' worth.
const EFFORT: u64 = 20_000_000;

/// Under `hand`, an idle turn gives the next one new draws. This many are spent on one step.
const MOST_IDLE_TURNS: u32 = 200;

pub(super) struct Replay<'a> {
    pub scenario: &'a Scenario,
    pub space: &'a dyn Space,
    pub states: &'a States,
}

impl Replay<'_> {
    /// The run's state, and its particles in the order of the key.
    fn state_of(&self, run: &Run) -> Option<(usize, Vec<u32>)> {
        let (key, ids): (Vec<u32>, Vec<u32>) = self.space.key_of(&*run.engine)?.into_iter().unzip();
        Some((self.states.find(&key)?, ids))
    }

    /// Tries one `rng` after another on each start in turn, until `follow` makes a run of it.
    fn find(
        &self,
        starts: &[&[Node]],
        by_hand: bool,
        mut effort: u64,
        follow: &dyn Fn(Run, &mut u64) -> Option<Run>,
    ) -> Result<Option<Run>, Error> {
        let bases = starts
            .iter()
            .take(64)
            .map(|nodes| scenario_on(self.scenario, nodes, if by_hand { "hand" } else { "shuffle" }));
        let bases: Vec<Scenario> = bases.collect::<Result<_, _>>()?;
        for (rng, base) in (1_u32..).flat_map(|rng| bases.iter().map(move |base| (rng, base))) {
            // A random start may break an assumption under one `rng` and not under another.
            let found = Run::new(&base.with([("rng", rng.to_string())])?).ok().and_then(|run| follow(run, &mut effort));
            effort = effort.saturating_sub(40 + u64::from(base.particles()));
            if found.is_some() || effort == 0 {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// A run through the states of `path`, and with `beyond` one step further, that `shows` the violation.
    /// Unless `patient`, the path may be one that no offsets allow, and it gives up sooner.
    pub fn along(
        &self,
        nodes: &[Node],
        path: &[usize],
        beyond: bool,
        random: bool,
        patient: bool,
        shows: &dyn Fn(&Run) -> bool,
    ) -> Result<Option<Run>, Error> {
        let is_at =
            |run: &Run, state: usize| run.fault().is_none() && self.state_of(run).is_some_and(|it| it.0 == state);
        self.find(&[nodes], random, if patient { EFFORT } else { EFFORT / 20 }, &|run, effort| {
            let mut run = Some(run).filter(|run| is_at(run, path[0]))?;
            for &state in &path[1..] {
                run = step(run, random, effort, &|next| is_at(next, state))?;
            }
            if beyond { step(run, random, effort, shows) } else { Some(run).filter(shows) }
        })
    }

    /// A run under `hand` that takes `worst` rounds.
    pub fn slowest(&self, starts: &[&[Node]], rounds: &Rounds, worst: u16) -> Result<Option<Run>, Error> {
        // The rounds that a run can still reach, once all who cannot act have had their turns.
        let reach = |run: &Run| {
            let (state, ids) = self.state_of(run)?;
            let schedule = run.engine.schedule();
            let waiting = ids.iter().rev().fold(0, |set, &id| set << 1 | u8::from(schedule.awaits(id)));
            let begun = run.rounds() + u64::from(schedule.awaited() == 0);
            Some(if run.status() == Status::Running {
                begun + u64::from(rounds.after(state, waiting))
            } else {
                run.rounds()
            })
        };
        let is_slow = |run: &Run| reach(run) == Some(worst.into());
        self.find(starts, true, EFFORT, &|run, effort| {
            let mut run = with_idle_turns(run).filter(is_slow)?;
            while run.status() == Status::Running {
                run = with_idle_turns(step(run, false, effort, &|next| {
                    with_idle_turns(next.clone()).is_some_and(|it| is_slow(&it))
                })?)?;
            }
            Some(run)
        })
    }
}

/// The run after a step that leads where it is `wanted`.
fn step(mut run: Run, random: bool, effort: &mut u64, wanted: &dyn Fn(&Run) -> bool) -> Option<Run> {
    let particles = run.scenario().particles();
    for _ in 0..if random { MOST_IDLE_TURNS } else { 1 } {
        for id in (0..particles).rev().filter(|&id| run.can_act(id)) {
            let mut next = run.clone();
            *effort = effort.checked_sub(20 + u64::from(particles))?;
            if next.take_turn(id).is_ok() && wanted(&next) {
                return Some(next);
            }
        }
        let idle = (0..particles).find(|&id| random && !run.can_act(id))?;
        run.take_turn(idle).ok()?;
    }
    None
}

/// Gives a turn to everyone who cannot act and whom the round waits for, and likewise in the next if that ends it.
fn with_idle_turns(mut run: Run) -> Option<Run> {
    let is_due = |run: &Run, id: u32| run.engine.schedule().awaits(id) && !run.can_act(id);
    while let Some(id) =
        (0..run.scenario().particles()).find(|&id| is_due(&run, id)).filter(|_| run.status() == Status::Running)
    {
        run.take_turn(id).ok()?;
    }
    Some(run)
}
