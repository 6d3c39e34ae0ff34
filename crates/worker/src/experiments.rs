//! The checker and sweeps.

use crate::report_progress;
use amoebot_sim::check::Checker;
use amoebot_sim::sweep::{PowerLaw, Row, grid, lower_bound};
use amoebot_sim::{At, Link, Run, Scenario, Until};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct CheckReport {
    starts: u64,
    states: u64,
    ok: bool,
    /// The least and the greatest.
    work: Option<(u64, u64)>,
    violation: Option<&'static str>,
    steps: Option<u64>,
    link: Option<String>,
    unfinished: Option<String>,
}

#[wasm_bindgen]
pub fn check(link: &str) -> Result<Ts<CheckReport>, JsError> {
    let mut checker = Checker::default();
    // A phone may end a tab that takes more.
    checker.max_bytes = 400_000_000;
    let report = checker.check(&Link::parse(link)?.scenario, |states| report_progress(states as f64))?;
    let report = CheckReport {
        starts: report.starts,
        states: report.states,
        ok: report.ok,
        work: report.least_work.zip(report.greatest_work),
        violation: report.violation.map(|violation| violation.name()),
        steps: report.steps,
        link: report.link,
        unfinished: report.unfinished,
    };
    Ok(report.into_ts()?)
}

/// Each is a key and its values.
#[derive(Deserialize, Tsify)]
pub struct Axes(Vec<(String, Vec<String>)>);

#[derive(Serialize, Tsify)]
pub struct SweepPoint {
    particles: u32,
    value: u64,
    link: String,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Curve {
    /// Of the growth with n.
    exponent: Option<f64>,
    points: Vec<SweepPoint>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SweepSeries {
    name: String,
    algorithm: String,
    work: Curve,
    rounds: Curve,
    /// For each size, the least work that any algorithm needs.
    lower_bound: Vec<(u32, u64)>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct SweepSummary {
    csv: String,
    series: Vec<SweepSeries>,
}

/// The links of a sweep's runs.
#[wasm_bindgen(js_name = planSweep)]
pub fn plan_sweep(axes: Ts<Axes>, repeats: u32) -> Result<Vec<String>, JsError> {
    let Axes(axes) = axes.to_rust()?;
    let axes: Vec<(&str, Vec<String>)> = axes.iter().map(|(key, values)| (key.as_str(), values.clone())).collect();
    Ok(grid(&Scenario::default(), &axes, repeats)?.iter().map(|scenario| scenario.link(At::End)).collect())
}

/// The page only hands the result on to [`summarise_sweep`].
#[wasm_bindgen(js_name = sweepRow)]
pub fn sweep_row(link: &str) -> Result<String, JsError> {
    let mut run = Run::new(&Link::parse(link)?.scenario)?;
    run.run_to(Until::END)?;
    Ok(serde_json::to_string(&Row::of(&run))?)
}

/// The CSV of `rows`, and a growth curve of work and of rounds for each combination in them.
#[wasm_bindgen(js_name = summariseSweep)]
pub fn summarise_sweep(rows: Vec<String>) -> Result<Ts<SweepSummary>, JsError> {
    let rows: Vec<Row> = rows.iter().map(|row| serde_json::from_str(row)).collect::<Result<_, _>>()?;
    let name = |row: &Row| format!("{}, {}, {}", row.algorithm, row.start, row.scheduler);
    let series = rows.chunk_by(|a, b| name(a) == name(b)).map(|rows| {
        let sizes = || rows.chunk_by(|a, b| a.particles == b.particles);
        let bound =
            |size: &[Row]| lower_bound(&size[0].algorithm, size[0].particles).filter(|_| size[0].start == "line");
        SweepSeries {
            name: name(&rows[0]),
            algorithm: rows[0].algorithm.clone(),
            work: curve(rows, |row| row.work),
            rounds: curve(rows, |row| row.rounds),
            lower_bound: sizes().filter_map(|size| Some((size[0].particles, bound(size)?))).collect(),
        }
    });
    let csv: String = rows.iter().map(Row::csv).collect();
    Ok(SweepSummary { csv: format!("{}\n{csv}", Row::CSV_HEADER), series: series.collect() }.into_ts()?)
}

fn curve(rows: &[Row], value: fn(&Row) -> u64) -> Curve {
    let fit = PowerLaw::fit(rows.iter().map(|row| (row.particles.into(), value(row) as f64)));
    let points =
        rows.iter().map(|row| SweepPoint { particles: row.particles, value: value(row), link: row.link.clone() });
    Curve { exponent: fit.map(|fit| fit.exponent), points: points.collect() }
}
