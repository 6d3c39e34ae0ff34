//! Metrics and scenario files, as the command line writes them.

use crate::report_progress;
use amoebot_bridge::Thrown;
use amoebot_sim::{At, Error, Link, Run, Stop, files, metrics::Metrics};
use wasm_bindgen::prelude::*;

pub const SLICE: u64 = 1_000_000;

pub fn drive(run: &mut Run, mut advance: impl FnMut(&mut Run) -> Result<Stop, Error>) -> Result<(), Error> {
    while advance(run)? == Stop::Paused {
        report_progress(run.steps() as f64);
    }
    Ok(())
}

/// CSV, or with a `datetime` AmoebotSim's JSON.
#[wasm_bindgen]
pub fn metrics(link: &str, datetime: Option<String>) -> Result<String, Thrown> {
    let Link { scenario, at, .. } = Link::parse(link)?;
    let mut metrics = Metrics::new(&scenario);
    drive(&mut Run::new(&scenario)?, |run| metrics.advance(run, at.unwrap_or(At::End).into(), SLICE))?;
    Ok(datetime.map_or_else(|| metrics.csv(), |datetime| metrics.amoebotsim_json(&datetime)))
}

#[wasm_bindgen(js_name = scenarioFile)]
pub fn scenario_file(link: &str) -> Result<String, Thrown> {
    let link = Link::parse(link)?;
    Ok(files::save(&link.scenario, link.at.unwrap_or(At::Step(0))))
}
