//! Configurations as lists of numbers, and every step that leads from one, by the algorithm's own rules.
//!
//! A *key* has a number for each particle's placement, sorted, so particles are anonymous. Unless something is fixed to
//! the lattice, configurations that differ by a translation have one key.

mod options;

use super::Engine;
use super::simulation::Simulation;
use super::step;
use crate::model::about::{About, Connectivity, Role, Seed};
use crate::model::algorithm::{Algorithm, Start};
use crate::model::coins::{Coins, Script};
use crate::model::description::Description;
use crate::model::error::Error;
use crate::model::lattice::{Direction, Node};
use crate::model::memory::Memory;
use crate::model::observer::Observer;
use crate::model::system::action::Action;
use crate::model::system::{Configuration, Placement, System};
use indexmap::IndexSet;
use options::Memo;
use rustc_hash::FxBuildHasher;
use std::any::Any;
use std::sync::{Arc, Mutex};

/// One activation's draws may fall in this many ways.
pub(crate) const MOST_WAYS: usize = 4096;

/// How a search treats the particles' private offsets.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Offsets {
    /// Any offset at every step. That admits every real run, and perhaps more.
    Free,
    /// Part of the configuration. That is exact, at up to six times the states for each particle.
    Fixed,
}

/// What one configuration showed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Facts {
    /// How many of the batch's moves are its own.
    pub moves: u32,
    /// The first invariant that fails, by its place among the probes.
    pub broken: Option<u16>,
    /// Under some offsets nobody can act, and this goal fails.
    pub missed: Option<u16>,
    pub faulty: bool,
    /// A draw mattered.
    pub random: bool,
    /// What a particle can do depends on its offset.
    pub oriented: bool,
    /// So does whether it can act at all.
    pub hesitant: bool,
    /// An activation has more than [`MOST_WAYS`].
    pub boundless: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Move {
    /// The particle's place in the key.
    pub by: u32,
    pub work: u8,
    /// The system falls apart.
    pub splits: bool,
    /// For the first eight places of the old key, four bits each: that particle's place in the new key.
    pub places: u32,
}

/// The steps from some configurations, in their order.
#[derive(Default)]
pub(crate) struct Batch {
    /// `None` where a step leads to a placement that has no number yet.
    pub facts: Vec<Option<Facts>>,
    pub moves: Vec<Move>,
    /// The key that each move leads to, end to end.
    pub keys: Vec<u32>,
}

pub(crate) trait Space: Sync {
    fn about(&self) -> &About;
    /// Passes on the key of each way to start on `nodes` that the assumptions allow, for as long as `each` says so.
    /// `tries` is how many ways may be looked at. Returns whether all were passed on.
    fn starts(&mut self, nodes: &[Node], tries: &mut u64, each: &mut dyn FnMut(&[u32]) -> bool) -> Result<bool, Error>;
    /// Any number of threads can do this at once, since it numbers nothing new.
    fn expand(&self, keys: &[u32]) -> Batch;
    fn expand_and_number(&mut self, key: &[u32]) -> Batch;
    /// A real run's configuration: each number of its key, with the particle's id. `None` if the search never met it.
    fn key_of(&self, engine: &dyn Engine) -> Option<Vec<(u32, u32)>>;
    fn bytes(&self) -> usize;
}

/// A placement, with the offset if offsets are fixed.
type Numbered<M> = (Placement<M>, Option<Direction>);

pub(crate) struct Explorer<A: Algorithm> {
    rules: Rules<A>,
    numbers: IndexSet<Numbered<A::Memory>, FxBuildHasher>,
    scratch: System<A::Memory>,
    /// Each thread borrows one.
    memos: Mutex<Vec<Memo<A::Memory>>>,
}

struct Rules<A: Algorithm> {
    algorithm: A,
    description: Description<A::Memory>,
    objects: Arc<[Node]>,
    particles: usize,
    offsets: Offsets,
}

impl<A: Algorithm> Explorer<A> {
    pub fn open(
        algorithm: A,
        objects: Arc<[Node]>,
        particles: usize,
        offsets: Offsets,
    ) -> Result<Box<dyn Space>, Error> {
        let rules = Rules { description: algorithm.describe().checked()?, algorithm, objects, particles, offsets };
        Ok(Box::new(Explorer { scratch: rules.system(), rules, numbers: IndexSet::default(), memos: Mutex::default() }))
    }
}

impl<A: Algorithm> Rules<A> {
    fn system(&self) -> System<A::Memory> {
        System::new(&self.description.about.states, self.objects.clone(), self.particles)
    }

    fn load(&self, system: &mut System<A::Memory>, particles: impl Iterator<Item = Numbered<A::Memory>>) {
        system.clear();
        for (id, (placement, offset)) in (0..).zip(particles) {
            system.add(placement, Direction::E);
            offset.into_iter().for_each(|offset| system.set_offset(id, offset));
        }
    }

    /// The node that keys count from.
    fn origin(&self, system: &System<A::Memory>) -> Node {
        let is_anchored = self.description.about.anchored || !self.objects.is_empty();
        (0..system.len()).take_while(|_| !is_anchored).map(|id| system.head(id)).min().unwrap_or(Node::ORIGIN)
    }

    fn numbered(&self, system: &System<A::Memory>, id: u32, origin: Node) -> Numbered<A::Memory> {
        let placement = system.placement(id);
        let head = Node::new(placement.head.x - origin.x, placement.head.y - origin.y);
        (Placement { head, ..placement }, (self.offsets == Offsets::Fixed).then(|| system.offset(id)))
    }

    /// The first claim of a `wanted` role that fails.
    fn failing(&self, system: &System<A::Memory>, wanted: fn(Role) -> bool) -> Option<u16> {
        let fails = |index: usize, role| {
            self.description.asks[index](&Observer { system }) != Ok((role != Role::NoHoles).into())
        };
        self.description.about.probes(wanted).find(|(index, probe)| fails(*index, probe.role)).map(|it| it.0 as u16)
    }

    /// Each different action of each particle, as for offset 0.
    fn choices(
        &self,
        system: &mut System<A::Memory>,
        key: &[u32],
        memo: &mut Memo<A::Memory>,
        facts: &mut Facts,
    ) -> Vec<(u32, Action<A::Memory>)> {
        let (mut choices, mut may_be_end) = (Vec::with_capacity(self.particles), true);
        for id in 0..system.len() {
            if system.is_final(system.state(id)) {
                continue;
            }
            let options = memo.options(&self.algorithm, system, key, id, self.offsets);
            if options.boundless {
                facts.boundless = true;
                return choices;
            }
            choices.extend(options.actions.iter().map(|action| (id, action.clone())));
            facts.random |= options.random;
            facts.oriented |= options.oriented;
            facts.hesitant |= options.hesitant;
            may_be_end &= !options.sure;
        }
        if may_be_end {
            facts.missed = self.failing(system, |role| matches!(role, Role::Goal | Role::Shape));
        }
        choices
    }

    /// `system` must hold `key`. Without `number`'s answer it gives up, and leaves moves in `batch` to be removed.
    fn expand(
        &self,
        system: &mut System<A::Memory>,
        key: &[u32],
        memo: &mut Memo<A::Memory>,
        number: &mut dyn FnMut(Numbered<A::Memory>) -> Option<u32>,
        batch: &mut Batch,
    ) -> Option<Facts> {
        let mut facts =
            Facts { broken: self.failing(system, |role| matches!(role, Role::Invariant(Some(_)))), ..Facts::default() };
        let choices = self.choices(system, key, memo, &mut facts);
        let saved = (choices.len() > 1).then(|| system.save());
        let may_split = self.description.about.connectivity == Connectivity::MayDisconnect;
        for (index, (by, action)) in choices.into_iter().enumerate() {
            if let Some(saved) = saved.as_ref().filter(|_| index > 0) {
                system.restore(saved);
            }
            let offset = system.offset(by) as u8;
            let action = if offset == 0 { action } else { action.turned(6 - offset) };
            let Ok(effect) = step::apply(&self.description, system, by, &action, &mut |_| ()) else {
                facts.faulty = true;
                continue;
            };
            let (first, origin) = (batch.keys.len(), self.origin(system));
            batch.keys.extend(key);
            let shifted = (0..system.len()).take_while(|_| origin != Node::ORIGIN);
            for id in std::iter::once(by).chain(effect.partner).chain(system.written()).chain(shifted) {
                batch.keys[first + id as usize] = number(self.numbered(system, id, origin))?;
            }
            let next = &mut batch.keys[first..];
            let place = |own: u32| next.iter().filter(|&&other| other < own).count() as u32 & 15;
            let places = next.iter().take(8).rev().fold(0, |places, &own| places << 4 | place(own));
            next.sort_unstable();
            let splits = !may_split && step::disconnects(system, &effect, &mut 0);
            batch.moves.push(Move { by, work: effect.work, splits, places });
            facts.moves += 1;
        }
        Some(facts)
    }

    /// The different ways in which one particle can start.
    fn births(&self, system: &System<A::Memory>, head: Node, is_seed: bool) -> Result<Vec<Numbered<A::Memory>>, Error> {
        let (script, mut births) = (Script::default(), IndexSet::<_, FxBuildHasher>::default());
        for way in 1.. {
            let start = Start::new(is_seed, Coins::scripted(&script));
            let memory = start.memory(&self.algorithm, system)?;
            if let Some(fault) = start.take_fault(0) {
                return Err(Error::Input(fault.to_string()));
            }
            for &offset in &Direction::ALL[..if is_seed { 1 } else { 6 }] {
                let placement = Placement { head, tail: None, memory: memory.turned(offset as u8) };
                births.insert((placement, (self.offsets == Offsets::Fixed).then_some(offset)));
            }
            if !script.advance() {
                break;
            }
            if way == MOST_WAYS {
                return Err(Error::Input(format!(
                    "A particle can start in more than {MOST_WAYS} ways: too many to check."
                )));
            }
        }
        Ok(births.into_iter().collect())
    }
}

impl<A: Algorithm> Space for Explorer<A> {
    fn about(&self) -> &About {
        &self.rules.description.about
    }

    fn starts(&mut self, nodes: &[Node], tries: &mut u64, each: &mut dyn FnMut(&[u32]) -> bool) -> Result<bool, Error> {
        let Explorer { rules, numbers, scratch, .. } = self;
        let is_seed = |id: usize| id == 0 && rules.description.about.seed == Seed::Given;
        let births = nodes.iter().enumerate().map(|(id, &head)| rules.births(scratch, head, is_seed(id)));
        let (births, script) = (births.collect::<Result<Vec<_>, _>>()?, Script::default());
        while *tries > 0 {
            *tries -= 1;
            let coins = Coins::scripted(&script);
            rules.load(scratch, births.iter().map(|ways| ways[coins.below(ways.len() as u32) as usize]));
            if rules.failing(scratch, |role| matches!(role, Role::Assumption | Role::NoHoles)).is_none() {
                let origin = rules.origin(scratch);
                let number = |id| numbers.insert_full(rules.numbered(scratch, id, origin)).0 as u32;
                let mut key: Vec<u32> = (0..scratch.len()).map(number).collect();
                key.sort_unstable();
                if !each(&key) {
                    break;
                }
            }
            if !script.advance() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn expand(&self, keys: &[u32]) -> Batch {
        let Explorer { rules, numbers, memos, .. } = self;
        let mut memo = memos.lock().ok().and_then(|mut memos| memos.pop()).unwrap_or_default();
        let (mut system, mut batch) = (rules.system(), Batch::default());
        for key in keys.chunks(rules.particles) {
            let before = batch.moves.len();
            rules.load(&mut system, key.iter().map(|&number| numbers[number as usize]));
            let facts = rules.expand(
                &mut system,
                key,
                &mut memo,
                &mut |it| Some(numbers.get_index_of(&it)? as u32),
                &mut batch,
            );
            if facts.is_none() {
                batch.moves.truncate(before);
                batch.keys.truncate(before * rules.particles);
            }
            batch.facts.push(facts);
        }
        if let Ok(mut memos) = memos.lock() {
            memos.push(memo);
        }
        batch
    }

    fn expand_and_number(&mut self, key: &[u32]) -> Batch {
        let (Explorer { rules, numbers, scratch, .. }, mut batch) = (self, Batch::default());
        rules.load(scratch, key.iter().map(|&number| numbers[number as usize]));
        let facts = rules.expand(
            scratch,
            key,
            &mut Memo::default(),
            &mut |it| Some(numbers.insert_full(it).0 as u32),
            &mut batch,
        );
        Batch { facts: vec![facts], ..batch }
    }

    fn key_of(&self, engine: &dyn Engine) -> Option<Vec<(u32, u32)>> {
        let system = (engine as &dyn Any).downcast_ref::<Simulation<A>>()?.system();
        let origin = self.rules.origin(system);
        let number = |id| Some((self.numbers.get_index_of(&self.rules.numbered(system, id, origin))? as u32, id));
        let mut key: Vec<(u32, u32)> = (0..system.len()).map(number).collect::<Option<_>>()?;
        key.sort_unstable();
        Some(key)
    }

    fn bytes(&self) -> usize {
        self.numbers.len() * 2 * (size_of::<Numbered<A::Memory>>() + 16)
    }
}
