//! Questions about the whole system. Each goes through all particles or the whole history, so the page asks them
//! sparingly.

use super::Playback;
use amoebot_bridge::{Thrown, sent};
use amoebot_sim::Run;
use amoebot_sim::internal::{Connectivity, Role, Sample};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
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

/// What a chart plots.
#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Quantity {
    Round,
    Work,
    /// The number of particles in one state.
    State,
    Measure,
}

/// Asks the algorithm's probes of the `wanted` roles. A probe gives a number, which for a claim is 1 if it holds.
fn claims_with_role(run: &Run, wanted: fn(Role) -> bool) -> impl Iterator<Item = Claim> {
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
    claims_with_role(run, |role| role == Role::Goal)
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
        invariants.extend(claims_with_role(run, |role| matches!(role, Role::Invariant(_))));
        sent(&Claims { invariants, goals: goals(run).collect() })
    }

    /// The name of the first goal that fails now.
    #[wasm_bindgen(js_name = missedGoal)]
    pub fn missed_goal(&self) -> Option<String> {
        goals(self.run()).find(|goal| !goal.holds).map(|goal| goal.name)
    }

    /// The number of trees that the particles form by their parent flags.
    pub fn trees(&self) -> usize {
        let tree_of_each_particle = self.run().proof().trees;
        let trees: FxHashSet<u32> = tree_of_each_particle.into_iter().flatten().collect();
        trees.len()
    }

    /// The value of each measure now.
    pub fn measures(&self) -> Vec<f64> {
        self.run().measures().iter().map(|&(_, value)| value).collect()
    }

    pub fn perimeter(&self) -> f64 {
        self.run().perimeter() as f64
    }

    /// A quantity at the last sample of each round. `index` says which state or measure it is.
    pub fn samples(&self, quantity: Ts<Quantity>, index: usize) -> Result<Vec<f64>, Thrown> {
        let quantity = quantity.to_rust()?;
        // A missing value stays as a gap, so that the values of different quantities line up.
        let value = |sample: &Sample| match quantity {
            Quantity::Round => sample.round as f64,
            Quantity::Work => sample.work as f64,
            Quantity::State => sample.counts.get(index).map_or(f64::NAN, |&count| count.into()),
            Quantity::Measure => sample.measures.get(index).copied().unwrap_or(f64::NAN),
        };
        let rounds = self.player.history.samples().chunk_by(|a, b| a.round == b.round);
        Ok(rounds.filter_map(<[Sample]>::last).map(value).collect())
    }
}
