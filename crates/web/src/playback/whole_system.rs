//! Questions about the whole system. Each takes O(n) time, so the page asks them sparingly.

use super::Playback;
use amoebot_bridge::{Thrown, sent};
use amoebot_sim::Run;
use amoebot_sim::internal::{Connectivity, Role, Sample};
use rustc_hash::FxHashSet;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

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

fn goals(run: &Run) -> impl Iterator<Item = Claim> {
    claims(run, |role| role == Role::Goal)
}

fn connectivity(run: &Run) -> Option<Claim> {
    if run.scenario().about().connectivity == Connectivity::MayDisconnect {
        return None;
    }
    let parts = if run.objects().is_empty() { "particles" } else { "particles and the objects" };
    Some(Claim {
        name: "Connectivity".into(),
        text: format!("The {parts} form one piece."),
        holds: run.is_connected(),
        trouble: None,
    })
}

#[wasm_bindgen]
impl Playback {
    /// Whether each invariant and each goal holds now.
    pub fn claims(&self) -> Result<Ts<Claims>, Thrown> {
        let run = self.run();
        let mut invariants = Vec::from_iter(connectivity(run));
        invariants.extend(claims(run, |role| matches!(role, Role::Invariant(_))));
        sent(&Claims { invariants, goals: goals(run).collect() })
    }

    /// The name of the first goal that fails now.
    #[wasm_bindgen(js_name = missedGoal)]
    pub fn missed_goal(&self) -> Option<String> {
        goals(self.run()).find(|goal| !goal.holds).map(|goal| goal.name)
    }

    /// The number of trees in the paper's graph A(c).
    pub fn trees(&self) -> usize {
        let roots: FxHashSet<u32> = self.run().proof().trees.into_iter().flatten().collect();
        roots.len()
    }

    /// The value of each measure now.
    pub fn measures(&self) -> Vec<f64> {
        self.run().measures().iter().map(|&(_, value)| value).collect()
    }

    pub fn perimeter(&self) -> f64 {
        self.run().perimeter() as f64
    }

    /// One column of the history's samples, with the last sample of each round. The column is `round`, `work`, or the
    /// `state` or `measure` at `index`.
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
}
