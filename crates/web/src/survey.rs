//! What a link's run is like, so that a lesson can be checked without showing its stops.

use super::{sent, thrown, try_picks};
use amoebot_draw::View;
use amoebot_sim::internal::ScenarioInternals;
use amoebot_sim::{At, Link, Run};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Survey {
    /// With every key of the run spelled out.
    link: String,
    particles: u32,
    rules: Vec<String>,
    states: Vec<String>,
    endless: bool,
    warnings: Vec<String>,
}

/// It throws what opening the link would throw.
#[wasm_bindgen]
pub fn survey(text: &str) -> Result<Ts<Survey>, JsValue> {
    let link = Link::parse(text).map_err(thrown)?;
    let (scenario, about) = (&link.scenario, link.scenario.about());
    if scenario.particles() <= 50_000 {
        Run::new(scenario).and_then(|_| try_picks(scenario)).map_err(thrown)?;
    }
    sent(&Survey {
        link: scenario.link(At::Step(0)),
        particles: scenario.particles(),
        rules: about.rules.iter().map(|rule| rule.id.to_string()).collect(),
        states: about.states.iter().map(|state| state.name.to_string()).collect(),
        endless: about.endless && !scenario.is_by_hand(),
        warnings: [link.warnings.clone(), View::of(&link).1].concat(),
    })
}
