//! Sweeps: their runs, the row of each run, and the summary of the rows.

use crate::plot::{Results, SweepSummary};
use amoebot_bridge::Thrown;
use amoebot_sim::internal::CUSTOM;
use amoebot_sim::internal::records::{Axis, Record, Table, parameter_axes, runs};
use amoebot_sim::{At, Link, Run};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Deserialize, Tsify)]
pub struct Sweep {
    /// A link for each algorithm, with whatever is not swept.
    bases: Vec<String>,
    axes: Vec<(String, Vec<String>)>,
    /// As on the command line: `gamma:1,4`.
    parameters: String,
    /// A step, or `end`.
    at: String,
    repeats: u32,
}

impl Sweep {
    fn axes(&self) -> Result<Vec<Axis>, Thrown> {
        Ok([self.axes.clone(), parameter_axes(&self.parameters)?].concat())
    }
}

/// The links of a sweep's runs.
#[wasm_bindgen(js_name = planSweep)]
pub fn plan_sweep(sweep: Ts<Sweep>) -> Result<Vec<String>, Thrown> {
    let sweep = sweep.to_rust()?;
    let at: At = sweep.at.parse()?;
    let mut links = Vec::new();
    for base in &sweep.bases {
        let base = Link::parse(base)?.scenario.with([("picks", ""), ("turns", "")])?;
        if base.check_bounded(at.into()).is_err() {
            return Err(Thrown::input(format!("{} never ends. Give a step to stop at.", base.about().title)));
        }
        links.extend(runs(&base, &sweep.axes()?, sweep.repeats)?.iter().map(|scenario| scenario.link(at)));
    }
    Ok(links)
}

/// The page only hands the result on to [`summarise_sweep`].
#[wasm_bindgen(js_name = sweepRow)]
pub fn sweep_row(sweep: Ts<Sweep>, link: &str) -> Result<String, Thrown> {
    let Link { scenario, at, .. } = Link::parse(link)?;
    let mut run = Run::new(&scenario)?;
    run.run_to(at.unwrap_or(At::End).into())?;
    let record = Record::of(&run, &sweep.to_rust()?.axes()?);
    serde_json::to_string(&record).map_err(damaged_row)
}

fn damaged_row(error: serde_json::Error) -> Thrown {
    Thrown::input(format!("A row of the sweep is damaged: {error}."))
}

/// The table of `rows`, and one measure against one key. An empty `measure` or `key` takes the likeliest.
#[wasm_bindgen(js_name = summariseSweep)]
pub fn summarise_sweep(
    sweep: Ts<Sweep>,
    rows: Vec<String>,
    measure: &str,
    key: &str,
) -> Result<Ts<SweepSummary>, Thrown> {
    let sweep = sweep.to_rust()?;
    let mut records: Vec<Record> = Vec::new();
    for row in &rows {
        records.push(serde_json::from_str(row).map_err(damaged_row)?);
    }
    let mut bases = Vec::new();
    for link in &sweep.bases {
        bases.push(Link::parse(link)?.scenario);
    }
    let table = Table::new(&sweep.axes()?, bases.iter());
    if records.is_empty() {
        return Err(Thrown::input("No run has finished."));
    }
    let program = bases.iter().find(|base| base.algorithm().name == CUSTOM.name);
    let results = Results {
        records: &records,
        table: &table,
        program_title: program.map_or("", |program| &program.about().title),
        ran_to_end: sweep.at == "end",
    };
    Ok(results.summary(measure, key).into_ts()?)
}
