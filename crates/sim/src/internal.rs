//! What the page, the pictures and the command line need beyond the public interface. None of it is promised to last.

pub use crate::engine::inspect::{Inspection, PortView};
pub use crate::files::doubt::Doubt;
pub use crate::files::layout::Layout;
pub use crate::files::limits::{check_rows, check_size};
pub use crate::files::reading::{Reading, read as read_file, read_nodes};
pub use crate::files::text::{file_text, program_text};
pub use crate::model::about::{
    About, Connectivity, Parameter, Probe, Role, RuleAbout, Seed, Setting, StateAbout, Variable,
};
pub use crate::model::explanation::{Attempt, Place, Verdict};
pub use crate::model::marks::{ArrowStyle, BadgeSize, Depth, EdgeStyle, Ink, Layer, LayerAbout, Mark, RingStyle, Sign};
pub use crate::model::refusal::Refusal;
pub use crate::run::history::Sample;
pub use crate::scenario::catalogue::algorithms::{CUSTOM, Showcase, algorithms, library};
pub use crate::scenario::catalogue::choices::schedulers;
pub use crate::scenario::catalogue::layers;
pub use crate::scenario::twin::{Likeness, Twin};
pub use crate::study::estimate::long_wait;
pub use crate::study::records;

pub use amoebot_language as language;

use crate::engine::inspect::inspect;
use crate::engine::schedule::Scheduler;
use crate::engine::status::{Stop, Until};
use crate::model::analysis::is_connected;
use crate::model::error::Error;
use crate::model::lattice::Node;
use crate::model::particle::Particle;
use crate::model::system::cell::Cell;
use crate::run::history::History;
use crate::run::live::Run;
use crate::scenario::keys::{Scenario, objects_value};
use crate::scenario::link::Link;
use crate::scenario::objects::Objects;
use crate::scenario::program::Text;

/// The same as [`Scenario::with`], but the error keeps its kind.
pub fn changed(scenario: &Scenario, keys: &[(&str, &str)]) -> Result<Scenario, Refusal> {
    scenario.changed(keys)
}

/// The same as [`History::new`], but the error keeps its kind.
pub fn history_of(scenario: &Scenario) -> Result<History, Refusal> {
    Ok(History::starting_with(Run::build(scenario, false)?))
}

/// The link's keys for the picture, with their values.
pub fn view_keys(link: &Link) -> &[(String, String)] {
    &link.view
}

/// Prose as the value of `labels` or `note`.
pub fn encoded_text(text: &str) -> String {
    crate::scenario::link::encoded_text(text)
}

pub fn value_error(key: &str, value: &str, allowed: &str) -> Error {
    Error::value(key, value, allowed)
}

/// The value of the key `program` for a text, valid or not.
pub fn pack(text: &str) -> Result<String, Error> {
    Ok(Text::new(text)?.packed.to_string())
}

/// The value of the key `objects` for these nodes.
pub fn pack_objects(nodes: &[Node]) -> Result<String, Error> {
    Ok(objects_value(&Objects::drawn(nodes)?))
}

/// The place of its state in [`About::states`].
pub fn state_index(particle: &Particle) -> usize {
    particle.state_index.into()
}

pub trait ScenarioInternals {
    fn about(&self) -> &About;
    /// Whether the algorithm has a use for a key, given or not.
    fn reads(&self, key: &str) -> bool;
    /// Refuses to look for the end of a run that has none.
    fn check_bounded(&self, until: Until) -> Result<(), Error>;
    fn is_by_hand(&self) -> bool;
    fn has_objects(&self) -> bool;
    /// For an algorithm of the catalogue.
    fn showcase(&self) -> Option<Showcase>;
    /// The program to open for editing, with what the user should know about it. The error says why there is none.
    fn editable(&self) -> Result<(String, &'static str), &'static str>;
}

impl ScenarioInternals for Scenario {
    fn about(&self) -> &About {
        self.about()
    }

    fn reads(&self, key: &str) -> bool {
        match key {
            "objects" => self.about().without_objects.is_none(),
            _ if crate::scenario::recipe::Recipe::KEYS.contains(&key) => self.recipe.reads(key),
            _ => true,
        }
    }

    fn check_bounded(&self, until: Until) -> Result<(), Error> {
        self.check_bounded(until)
    }

    fn showcase(&self) -> Option<Showcase> {
        self.recipe.listing().map(|listing| listing.showcase)
    }

    fn has_objects(&self) -> bool {
        self.has_objects()
    }

    fn is_by_hand(&self) -> bool {
        self.scheduler == Scheduler::Hand
    }

    fn editable(&self) -> Result<(String, &'static str), &'static str> {
        let twin = self.twin()?;
        Ok((twin.standalone_text(), twin.note().unwrap_or_default()))
    }
}

/// What is at a node.
#[derive(Clone, Copy, PartialEq)]
pub enum Occupant {
    Particle { id: u32, state: u8 },
    Object,
}

pub trait RunInternals {
    /// Calls `visit` with each node that is taken, in no particular order.
    /// Regions for whose least and greatest corner `wanted` says no are skipped.
    fn for_each_node(&self, wanted: impl FnMut(Node, Node) -> bool, visit: impl FnMut(Node, Occupant));
    /// What the layer at this place in [`About::layers`] draws at the particle.
    fn marks(&self, layer: usize, id: u32) -> Vec<Mark>;
    /// What the particle knows, and what it would do.
    fn inspect(&self, id: u32) -> Option<Inspection>;
    /// Answers one of [`About::probes`], or says why it cannot, in O(n) time.
    fn probe(&self, index: usize) -> Result<f64, String>;
    fn is_connected(&self) -> bool;
    /// For a program: how each rule would fare if the particle had a turn now, up to the one that fits.
    fn explain(&self, id: u32) -> Vec<Attempt>;
    /// Where in its program the fault is.
    fn fault_place(&self) -> Option<Place>;
    /// The value of one of [`About::variables`], from its `low` to its `high`.
    fn variable(&self, id: u32, index: usize) -> i64;
    /// The particles that the last step changed, its own first.
    fn changed(&self) -> Vec<u32>;
    /// The share of the particles that will never act again.
    fn settled(&self) -> f64;
    /// Under `hand`: whether the round under way, or else the next, waits for the particle.
    fn awaits(&self, id: u32) -> bool;
    /// Under `hand`: how many the round under way waits for.
    fn awaited(&self) -> u32;
    /// Refuses to go on looking for the end of a run that seems to have none.
    fn check_patience(&self, until: Until) -> Result<(), Error>;
}

impl RunInternals for Run {
    #[inline]
    fn for_each_node(&self, mut wanted: impl FnMut(Node, Node) -> bool, mut visit: impl FnMut(Node, Occupant)) {
        for (_, _, rows) in self.engine.configuration().grid().tiles().filter(|tile| wanted(tile.0, tile.1)) {
            for (west, cells) in rows {
                for (x, &cell) in (west.x..).zip(cells).filter(|it| *it.1 != Cell::EMPTY) {
                    let occupant =
                        cell.id().map_or(Occupant::Object, |id| Occupant::Particle { id, state: cell.state() });
                    visit(Node::new(x, west.y), occupant);
                }
            }
        }
    }

    fn marks(&self, layer: usize, id: u32) -> Vec<Mark> {
        self.known(id).map_or(Vec::new(), |id| self.engine.marks(layer, id))
    }

    fn inspect(&self, id: u32) -> Option<Inspection> {
        self.known(id).map(|id| inspect(&*self.engine, id))
    }

    fn probe(&self, index: usize) -> Result<f64, String> {
        self.engine.probe(index)
    }

    fn is_connected(&self) -> bool {
        is_connected(self.engine.configuration())
    }

    fn explain(&self, id: u32) -> Vec<Attempt> {
        self.known(id).map_or(Vec::new(), |id| self.engine.explain(id))
    }

    fn fault_place(&self) -> Option<Place> {
        self.fault()?.place
    }

    fn variable(&self, id: u32, index: usize) -> i64 {
        let (mut found, mut indices) = (0, 0..);
        self.engine.variables(id, &mut |_, value| {
            if indices.next() == Some(index) {
                found = value.number();
            }
        });
        found
    }

    fn changed(&self) -> Vec<u32> {
        let Some(last) = self.last_step() else { return Vec::new() };
        let others = self.engine.written().into_iter().filter(|&id| Some(id) != last.partner);
        std::iter::once(last.by).chain(last.partner).chain(others).collect()
    }

    fn settled(&self) -> f64 {
        let states = self.engine.about().states.iter().zip(self.engine.configuration().counts());
        f64::from(states.filter(|it| it.0.is_final).map(|it| it.1).sum::<u32>()) / f64::from(self.scenario.particles())
    }

    fn awaits(&self, id: u32) -> bool {
        self.known(id).is_some_and(|id| self.engine.schedule().awaits(id))
    }

    fn awaited(&self) -> u32 {
        self.engine.schedule().awaited()
    }

    fn check_patience(&self, until: Until) -> Result<(), Error> {
        self.check_patience(until)
    }
}

pub trait HistoryInternals {
    /// The latest step seen so far.
    fn furthest(&self) -> u64;
    /// At most about a thousand, evenly spaced up to the furthest step.
    fn samples(&self) -> &[Sample];
    /// Works out more of the run without moving the present. It stops with `Reached` at step `limit`.
    fn look_ahead(&mut self, limit: u64, effort: u64) -> Result<Stop, Error>;
}

impl HistoryInternals for History {
    fn furthest(&self) -> u64 {
        self.record.furthest
    }

    fn samples(&self) -> &[Sample] {
        &self.record.samples
    }

    fn look_ahead(&mut self, limit: u64, effort: u64) -> Result<Stop, Error> {
        self.scout_to(limit, effort)
    }
}

/// Steps `run` until `wanted` says so, but pauses after about a millisecond.
pub fn step_until(run: &mut Run, mut wanted: impl FnMut(&Run) -> bool) -> Result<Stop, Error> {
    for _ in 0..3000 {
        let step = run.steps() + 1;
        let stop = run.advance(Until::step(step), 12_000)?;
        if run.steps() < step {
            return Ok(stop);
        }
        if wanted(run) {
            return Ok(Stop::Reached);
        }
    }
    Ok(Stop::Paused)
}
