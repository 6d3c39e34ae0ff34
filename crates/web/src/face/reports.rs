//! What the page reads. Its TypeScript types are generated from these.

use super::programs::Place;
use super::{App, sent};
use amoebot_draw::{Glyph, Palette, Tint};
use amoebot_sim::algorithm::Colour;
use amoebot_sim::internal::{
    self, Connectivity, HistoryInternals, Role, RuleAbout, RunInternals, Sample, ScenarioInternals, Seed, state_index,
};
use amoebot_sim::{Node, Run, Status};
use rustc_hash::FxHashSet;
use serde::{Serialize, Serializer};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

fn pair(node: Node) -> (i32, i32) {
    (node.x, node.y)
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Rule {
    id: String,
    who: String,
    when: String,
    then: String,
    /// It stands in place of the real algorithm's rule.
    changed: bool,
    /// In a program: the comment above it, and where it stands.
    note: String,
    place: Option<Place>,
}

impl Rule {
    fn of(rule: &RuleAbout) -> Rule {
        let [id, who, when, then] = [&rule.id, &rule.who, &rule.when, &rule.then].map(|text| text.to_string());
        Rule {
            id,
            who,
            when,
            then,
            changed: rule.changed,
            note: rule.note.to_string(),
            place: rule.place.map(Place::from),
        }
    }
}

#[derive(Serialize, Tsify)]
pub struct State {
    name: String,
    colour: String,
    /// Its sign has an arrow to the parent.
    points: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Parameter {
    name: String,
    note: String,
    value: f64,
    low: f64,
    high: f64,
    is_whole: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Variable {
    name: String,
    is_port: bool,
    bits: u32,
}

/// The variable that particles are coloured by.
#[derive(Serialize, Tsify)]
pub struct Scale {
    name: String,
    /// Values with their colours.
    stops: Vec<(String, String)>,
    /// The values between the stops have the colours between.
    continuous: bool,
}

impl Scale {
    fn of(name: &str, tint: Tint, palette: &Palette) -> Scale {
        let label = |value: i64| match value {
            _ if tint.is_port => ["none", "→", "↘", "↙", "←", "↖", "↗"][(value + 1) as usize].into(),
            _ if tint.is_bool => (value == 1).to_string(),
            _ => value.to_string(),
        };
        let values = if tint.is_port { (tint.low..=tint.high).collect() } else { vec![tint.low, tint.high] };
        let stops = values.into_iter().map(|value| (label(value), tint.colour(value, palette).to_string())).collect();
        Scale { name: name.into(), stops, continuous: !tint.is_port && !tint.is_bool }
    }
}

fn as_object<S: Serializer>(entries: &[(&str, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(entries.iter().map(|entry| (entry.0, &entry.1)))
}

/// What holds for the whole run.
#[derive(Serialize, Tsify)]
#[tsify(hashmap_as_object, missing_as_null)]
#[serde(rename_all = "camelCase")]
pub struct Setup {
    /// Those that bear on the run. Packed nodes are given as `drawn`, and a program as nothing.
    #[serde(serialize_with = "as_object")]
    #[tsify(type = "Record<string, string>")]
    keys: Vec<(&'static str, String)>,
    /// The keys that the algorithm could take, though the run has none.
    open_keys: Vec<&'static str>,
    title: String,
    summary: String,
    rules: Vec<Rule>,
    states: Vec<State>,
    measures: Vec<String>,
    /// Those of the measures whose particles, and whose edges, the picture marks.
    counts_particles: Option<String>,
    counts_edges: Option<String>,
    /// Those that the key `params` sets.
    parameters: Vec<Parameter>,
    variables: Vec<Variable>,
    /// Only a program has this.
    memory_bits: Option<u32>,
    scale: Option<Scale>,
    has_goal: bool,
    seeded: bool,
    tokens: bool,
    objects: bool,
    /// Its parent flags form the paper's A(c).
    forest: bool,
    endless: bool,
    by_hand: bool,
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
    pub fn setup(&self) -> Result<Ts<Setup>, JsValue> {
        let (run, palette) = (self.player.run(), self.stage.look.palette);
        let (scenario, about) = (run.scenario(), run.scenario().about());
        let shown = |(key, value): (_, String)| {
            (
                key,
                if key == "program" {
                    String::new()
                } else if value.starts_with("drawn-") {
                    "drawn".into()
                } else {
                    value
                },
            )
        };
        let state = |it: &internal::StateAbout| State {
            name: it.name.to_string(),
            colour: palette.of(it.colour).to_string(),
            points: it.has_parent && it.colour == Colour::Blue,
        };
        let parameter = |it: &internal::Parameter| {
            let &internal::Setting { ref note, low, high, is_whole, .. } = it.setting.as_ref()?;
            Some(Parameter { name: it.name.to_string(), note: note.clone(), value: it.value, low, high, is_whole })
        };
        sent(&Setup {
            keys: scenario.keys().into_iter().map(shown).collect(),
            open_keys: ["variant", "objects"].into_iter().filter(|key| scenario.reads(key)).collect(),
            title: about.title.to_string(),
            summary: about.summary.to_string(),
            rules: about.rules.iter().map(Rule::of).collect(),
            states: about.states.iter().map(state).collect(),
            measures: about.measures().map(|(_, measure)| measure.name.to_string()).collect(),
            counts_particles: about.counts_particles.as_deref().map(String::from),
            counts_edges: about.counts_edges.as_deref().map(String::from),
            parameters: about.parameters.iter().filter_map(parameter).collect(),
            variables: about
                .variables
                .iter()
                .map(|it| Variable { name: it.name.to_string(), is_port: it.is_port, bits: it.bits })
                .collect(),
            memory_bits: about.memory_bits,
            scale: self.stage.look.tint(scenario).map(|tint| Scale::of(&self.stage.look.tint, tint, palette)),
            has_goal: about.has_goal(),
            seeded: about.seed != Seed::None,
            tokens: about.tokens,
            objects: !run.objects().is_empty(),
            forest: about.forest,
            endless: about.endless,
            by_hand: scenario.is_by_hand(),
        })
    }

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
        let seed_state = run.seed().and_then(|id| run.particle(id)).map(|seed| state_index(&seed));
        let is_apart = |&state: &usize| Glyph::seed_in(about.states[state].colour).hue != about.states[state].colour;
        let derived = &mut self.stage.derived;
        let missed = || claims(run, |role| role == Role::Goal).find(|goal| !goal.holds).map(|goal| goal.name);
        sent(&Moment {
            status: status.name(),
            steps: run.steps(),
            rounds: run.rounds(),
            work: run.work(),
            counts: run.states().iter().map(|state| state.1).collect(),
            has_seed: run.seed().is_some(),
            seed_apart: seed_state.filter(is_apart),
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
            selected: focus.selected,
            focus: Focus { follow: focus.follow, trail: focus.show_trail, eye: focus.eye },
            fitted: self.framing.automatic,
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
