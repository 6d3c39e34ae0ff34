//! What the page reads once for each run.

use super::programs::Place;
use super::{App, sent};
use amoebot_draw::{Palette, Tint};
use amoebot_sim::algorithm::Colour;
use amoebot_sim::internal::{self, RuleAbout, ScenarioInternals, Seed};
use serde::{Serialize, Serializer};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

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
    pub fn of(rule: &RuleAbout) -> Rule {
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
        let stops = tint.stops().map(|(value, label)| (label, tint.colour(value, palette).to_string())).collect();
        Scale { name: name.into(), stops, continuous: tint.is_continuous() }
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
}
