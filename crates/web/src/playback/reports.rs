//! What the page reads about the run's present.

use super::programs::Place;
use super::setup::Rule;
use super::{App, sent};
use amoebot_draw::seed_apart;
use amoebot_sim::internal::{self, Connectivity, HistoryInternals, Role, RunInternals, Sample, ScenarioInternals};
use amoebot_sim::{Node, Run, Status};
use rustc_hash::FxHashSet;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

fn pair(node: Node) -> (i32, i32) {
    (node.x, node.y)
}

#[derive(Serialize, Tsify)]
pub struct LastStep {
    by: u32,
    rule: String,
    story: String,
    node: (i32, i32),
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Fault {
    sentence: String,
    particle: u32,
    place: Option<Place>,
}

#[derive(Serialize, Tsify)]
pub struct Focus {
    follow: bool,
    trail: bool,
    eye: bool,
}

#[derive(Serialize, Tsify)]
pub struct DrawingState {
    particles: usize,
    objects: usize,
    loose: usize,
    undo: bool,
    redo: bool,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub struct Moment {
    #[tsify(type = r#""formed" | "running" | "stuck" | "disconnected" | "fault""#)]
    status: &'static str,
    steps: u64,
    rounds: u64,
    work: u64,
    /// For each state.
    counts: Vec<u32>,
    has_seed: bool,
    /// The seed's state, if the picture gives the seed a colour apart from it.
    seed_apart: Option<usize>,
    last: Option<LastStep>,
    fault: Option<Fault>,
    /// In a stuck run, the first goal that fails.
    missed: Option<String>,
    /// Under `hand`: how many have not had a turn in the round under way.
    awaited: Option<u32>,
    length: Option<u64>,
    furthest: u64,
    /// The step being sought, or else the present one.
    heading: u64,
    playing: bool,
    seeking: bool,
    progress: Option<f64>,
    /// Steps a second; may be infinite.
    speed: f64,
    selected: Option<u32>,
    focus: Focus,
    fitted: bool,
    note: String,
    /// The text of the labels that are only numbers in the picture.
    label_key: Vec<String>,
    /// The picture marks a root that is about to retire.
    retiring: bool,
    editor: Option<DrawingState>,
    /// It is given only once.
    notice: Option<String>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct PortView {
    /// Of the particle there.
    state: Option<String>,
    object: bool,
    part: Option<&'static str>,
    flags: Vec<(String, String)>,
}

/// What a particle knows, and what it would do.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Inspection {
    id: u32,
    head: (i32, i32),
    expanded: bool,
    state: String,
    flags: Vec<(String, String)>,
    ports: Vec<PortView>,
    would: Option<Rule>,
    waits: Option<&'static str>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Claim {
    name: String,
    text: String,
    holds: bool,
    /// Why it cannot be worked out.
    trouble: Option<String>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Claims {
    invariants: Vec<Claim>,
    goals: Vec<Claim>,
}

fn claims(run: &Run, wanted: fn(Role) -> bool) -> impl Iterator<Item = Claim> {
    run.scenario().about().probes(wanted).map(|(index, probe)| {
        let answer = run.probe(index);
        Claim {
            name: probe.name.to_string(),
            text: probe.text.to_string(),
            holds: answer == Ok(1.0),
            trouble: answer.err(),
        }
    })
}

#[wasm_bindgen]
impl App {
    pub fn moment(&mut self) -> Result<Ts<Moment>, JsValue> {
        let notice = self.player.notice.take();
        let (player, run, focus) = (&self.player, self.player.run(), &self.stage.focus);
        let (about, status) = (run.scenario().about(), run.status());
        let last = run.last_step().and_then(|step| {
            let (words, node) = (about.words(step.rule), pair(run.particle(step.by)?.head));
            Some(LastStep { by: step.by, rule: words.id.to_string(), story: words.story.to_string(), node })
        });
        let editor = self.editor.as_ref().map(|editor| {
            let (undo, redo) = editor.can_undo_redo();
            DrawingState {
                particles: editor.len(),
                objects: editor.objects().count(),
                loose: editor.loose(),
                undo,
                redo,
            }
        });
        let derived = &mut self.stage.derived;
        let missed = || claims(run, |role| role == Role::Goal).find(|goal| !goal.holds).map(|goal| goal.name);
        sent(&Moment {
            status: status.name(),
            steps: run.steps(),
            rounds: run.rounds(),
            work: run.work(),
            counts: run.states().iter().map(|state| state.1).collect(),
            has_seed: run.seed().is_some(),
            seed_apart: seed_apart(run),
            last,
            fault: run.fault().map(|it| Fault {
                sentence: it.to_string(),
                particle: it.particle,
                place: run.fault_place().map(Place::from),
            }),
            missed: (status == Status::Stuck).then(|| derived.missed.get_or_insert_with(missed).clone()).flatten(),
            awaited: run.scenario().is_by_hand().then(|| run.awaited()),
            length: player.history.length(),
            furthest: player.history.furthest(),
            heading: player.heading(),
            playing: player.is_playing(),
            seeking: player.is_seeking(),
            progress: player.progress(),
            speed: player.speed,
            selected: focus.view.select,
            focus: Focus { follow: focus.follow, trail: focus.view.trail, eye: focus.view.eye },
            fitted: self.framing.automatic,
            note: focus.view.note.clone(),
            label_key: derived.labeller.key.clone(),
            retiring: derived.retiring,
            editor,
            notice,
        })
    }

    pub fn inspect(&self, particle: u32) -> Result<Option<Ts<Inspection>>, JsValue> {
        let port =
            |it: internal::PortView| PortView { state: it.state, object: it.object, part: it.part, flags: it.flags };
        let inspection = self.player.run().inspect(particle).map(|it| Inspection {
            id: particle,
            head: pair(it.particle.head),
            expanded: it.particle.tail.is_some(),
            state: it.state,
            flags: it.flags,
            ports: it.ports.into_iter().map(port).collect(),
            would: it.would.as_ref().map(Rule::of),
            waits: it.waits,
        });
        inspection.as_ref().map(sent).transpose()
    }

    /// Whether each invariant and each goal holds now. This takes O(n) time.
    pub fn claims(&self) -> Result<Ts<Claims>, JsValue> {
        let run = self.player.run();
        let parts = if run.objects().is_empty() { "particles" } else { "particles and the objects" };
        let connectivity = (run.scenario().about().connectivity != Connectivity::MayDisconnect).then(|| Claim {
            name: "Connectivity".into(),
            text: format!("The {parts} form one piece."),
            holds: run.is_connected(),
            trouble: None,
        });
        sent(&Claims {
            invariants: connectivity
                .into_iter()
                .chain(claims(run, |role| matches!(role, Role::Invariant(_))))
                .collect(),
            goals: claims(run, |role| role == Role::Goal).collect(),
        })
    }

    /// The number of trees in A(c).
    pub fn trees(&mut self) -> usize {
        self.stage.derived.proof(self.player.run()).trees.iter().flatten().collect::<FxHashSet<_>>().len()
    }

    /// One column of the samples: `round`, `work`, or the `state` or `measure` at `index`. Each round keeps its last.
    pub fn samples(&self, column: &str, index: usize) -> Vec<f64> {
        let value = |sample: &Sample| match column {
            "round" => Some(sample.round as f64),
            "work" => Some(sample.work as f64),
            "state" => sample.counts.get(index).map(|&count| count.into()),
            _ => sample.measures.get(index).copied(),
        };
        let rounds = self.player.history.samples().chunk_by(|a, b| a.round == b.round);
        rounds.filter_map(<[Sample]>::last).filter_map(value).collect()
    }

    /// The value of each measure now. This takes O(n) time.
    pub fn measures(&self) -> Vec<f64> {
        self.player.run().measures().iter().map(|measure| measure.1).collect()
    }

    /// A sentence, if the run will take very long.
    #[wasm_bindgen(js_name = longWait)]
    pub fn long_wait(&self) -> Option<String> {
        internal::long_wait(self.player.run().scenario())
    }

    pub fn perimeter(&self) -> f64 {
        self.player.run().perimeter() as f64
    }

    pub fn digest(&self) -> String {
        format!("{:016x}", self.player.run().digest())
    }
}
