//! What the page reads, as JSON.

use super::App;
use amoebot_draw::{Layer, Layers, Palette};
use amoebot_sim::{Sample, choices};
use rustc_hash::FxHashSet;
use serde_json::{Map, Value, json};
use wasm_bindgen::prelude::*;

/// Collecting into a map would bring a sorting routine into the wasm.
fn object(entries: impl IntoIterator<Item = (String, Value)>) -> Map<String, Value> {
    let mut object = Map::new();
    object.extend(entries);
    object
}

#[wasm_bindgen]
pub fn catalogue() -> String {
    let mut catalogue =
        object(["algorithm", "start", "scheduler", "leader", "variant"].map(|key| (key.into(), json!(choices(key)))));
    let layers = Layer::ALL
        .map(|(layer, name, title)| json!({ "name": name, "title": title, "on": Layers::default().has(layer) }));
    catalogue.insert("layers".into(), json!(layers));
    let is_shape = |name| amoebot_sim::Scenario::default().with([("algorithm", name)]).is_ok_and(|it| !it.is_endless());
    catalogue.insert(
        "shapes".into(),
        json!(choices("algorithm").into_iter().filter(|it| is_shape(it.name)).collect::<Vec<_>>()),
    );
    Value::Object(catalogue).to_string()
}

#[wasm_bindgen]
impl App {
    /// What holds for the whole run.
    pub fn setup(&self) -> String {
        let scenario = self.player.run().scenario();
        let shown = |(key, value): (&str, String)| {
            (key.into(), json!(if key == "start" && scenario.drawing().is_some() { "drawn".into() } else { value }))
        };
        let palette: &Palette = self.stage.look.palette;
        let states: Vec<Value> = scenario
            .states()
            .iter()
            .map(|&state| json!({ "name": state, "colour": palette.of(state).to_string() }))
            .collect();
        json!({
            "keys": object(scenario.keys().into_iter().map(shown)),
            "algorithm": scenario.algorithm(),
            "rules": scenario.rules(),
            "changedRule": scenario.changed_rule().map(|rule| rule.id),
            "states": states,
            "endless": scenario.is_endless(),
        })
        .to_string()
    }

    /// The present moment. A notice is given only once.
    pub fn moment(&mut self) -> String {
        let notice = self.player.notice.take();
        let (player, run, focus) = (&self.player, self.player.run(), &self.stage.focus);
        let counts = object(
            run.scenario().states().iter().map(|&state| (state.name().into(), json!(run.census().count(state)))),
        );
        let last = run.last_step().map(|step| {
            json!({ "by": step.by, "rule": step.rule.id, "story": step.rule.story, "node": run.particle(step.by).map(|it| it.head) })
        });
        let editor = self.editor.as_ref().map(|editor| {
            let (undo, redo) = editor.can_undo_redo();
            json!({ "particles": editor.len(), "loose": editor.loose(), "undo": undo, "redo": redo })
        });
        json!({
            "status": run.status(),
            "steps": run.steps(),
            "rounds": run.rounds(),
            "work": run.work(),
            "counts": counts,
            "hasSeed": run.seed().is_some(),
            "last": last,
            "length": player.history.length(),
            "furthest": player.history.furthest(),
            "heading": player.heading(),
            "playing": player.is_playing(),
            "seeking": player.is_seeking(),
            "progress": player.progress(),
            "speed": player.speed,
            "selected": focus.selected,
            "focus": { "follow": focus.follow, "trail": focus.show_trail, "eye": focus.eye },
            "fitted": self.framing.automatic,
            "editor": editor,
            "notice": notice,
        })
        .to_string()
    }

    pub fn inspect(&self, particle: u32) -> String {
        json!(self.player.run().inspect(particle)).to_string()
    }

    /// How many particles break each invariant, and the number of trees in A(c).
    pub fn proof(&mut self) -> String {
        let proof = self.stage.derived.proof(self.player.run());
        let trees = proof.trees.iter().flatten().collect::<FxHashSet<_>>().len();
        let (cut_off, orphans, circling, stranded) =
            (proof.cut_off.len(), proof.orphans.len(), proof.circling.len(), proof.stranded.len());
        json!({ "cutOff": cut_off, "orphans": orphans, "circling": circling, "stranded": stranded, "trees": trees })
            .to_string()
    }

    /// One column of the samples: `step`, `round`, `work`, `perimeter` or a state's name. Each round keeps its last.
    pub fn samples(&self, column: &str) -> Vec<f64> {
        let state = self.player.run().scenario().states().iter().find(|state| state.name() == column);
        let value = |sample: &Sample| match (column, state) {
            (_, Some(&state)) => sample.census.count(state).into(),
            ("step", _) => sample.step,
            ("round", _) => sample.round,
            ("work", _) => sample.work,
            _ => sample.perimeter.unwrap_or(0),
        };
        let rounds = self.player.history.samples().chunk_by(|a, b| a.round == b.round);
        rounds.filter_map(<[Sample]>::last).map(|sample| value(sample) as f64).collect()
    }

    pub fn perimeter(&self) -> f64 {
        self.player.run().perimeter() as f64
    }

    pub fn digest(&self) -> String {
        format!("{:016x}", self.player.run().digest())
    }
}
