//! The checker and sweeps.

use crate::report_progress;
use amoebot_sim::sweep::{PowerLaw, Row, grid, lower_bound};
use amoebot_sim::{At, Link, Run, Scenario, Until};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn check(link: &str) -> Result<String, JsError> {
    let report = amoebot_sim::check::check(&Link::parse(link)?.scenario, |states| report_progress(states as f64))?;
    Ok(serde_json::to_string(&report)?)
}

/// The links of a sweep's runs. `axes` is JSON: a list of pairs of a key and its values.
#[wasm_bindgen(js_name = planSweep)]
pub fn plan_sweep(axes: &str, repeats: u32) -> Result<Vec<String>, JsError> {
    let axes: Vec<(&str, Vec<String>)> = serde_json::from_str(axes)?;
    Ok(grid(&Scenario::default(), &axes, repeats)?.iter().map(|scenario| scenario.link(At::End)).collect())
}

#[wasm_bindgen(js_name = sweepRow)]
pub fn sweep_row(link: &str) -> Result<String, JsError> {
    let mut run = Run::new(&Link::parse(link)?.scenario)?;
    run.run_to(Until::END)?;
    Ok(serde_json::to_string(&Row::of(&run))?)
}

/// The CSV of `rows`, and a growth curve of work and of rounds for each combination in them.
#[wasm_bindgen(js_name = summariseSweep)]
pub fn summarise_sweep(rows: &str) -> Result<String, JsError> {
    let rows: Vec<Row> = serde_json::from_str(rows)?;
    let name = |row: &Row| format!("{}, {}, {}", row.algorithm, row.start, row.scheduler);
    let series = rows.chunk_by(|a, b| name(a) == name(b)).map(|rows| {
        let sizes = || rows.chunk_by(|a, b| a.particles == b.particles);
        let bound =
            |size: &[Row]| lower_bound(&size[0].algorithm, size[0].particles).filter(|_| size[0].start == "line");
        json!({
            "name": name(&rows[0]),
            "algorithm": rows[0].algorithm,
            "work": curve(rows, |row| row.work),
            "rounds": curve(rows, |row| row.rounds),
            "lowerBound": sizes().filter_map(|size| Some([size[0].particles.into(), bound(size)?])).collect::<Vec<_>>(),
        })
    });
    let csv: String = rows.iter().map(Row::csv).collect();
    Ok(json!({ "csv": format!("{}\n{csv}", Row::CSV_HEADER), "series": series.collect::<Vec<_>>() }).to_string())
}

fn curve(rows: &[Row], value: fn(&Row) -> u64) -> Value {
    let fit = PowerLaw::fit(rows.iter().map(|row| (row.particles.into(), value(row) as f64)));
    let points = rows.iter().map(|row| json!({ "particles": row.particles, "value": value(row), "link": row.link }));
    json!({ "fit": fit, "points": points.collect::<Vec<_>>() })
}
