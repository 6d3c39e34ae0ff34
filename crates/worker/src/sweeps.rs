//! Sweeps.

use amoebot_bridge::Thrown;
use amoebot_sim::internal::CUSTOM;
use amoebot_sim::internal::records::{Axis, Record, Table, parameter_axes, runs};
use amoebot_sim::sweep::PowerLaw;
use amoebot_sim::{At, Link, Run, Scenario};
use serde::{Deserialize, Serialize};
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
    let (at, mut links): (At, _) = (sweep.at.parse()?, Vec::new());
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

/// The runs of one series at one value of the key.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Point {
    x: String,
    mean: f64,
    /// The standard error of the mean; none for a single run.
    error: Option<f64>,
    /// Each value, with the link to its run.
    runs: Vec<(f64, String)>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Series {
    name: String,
    points: Vec<Point>,
    /// Of the growth, where the key is `particles`.
    exponent: Option<f64>,
    /// It is the least work that any algorithm needs, and has no runs.
    bound: bool,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct SweepSummary {
    csv: String,
    /// What can be plotted, and against what.
    measures: Vec<String>,
    keys: Vec<String>,
    /// Those of this plot.
    measure: String,
    key: String,
    series: Vec<Series>,
    /// The runs that ended stuck, disconnected or in a fault.
    failed: usize,
}

fn settings(record: &Record) -> Vec<(&str, String)> {
    let row = &record.row;
    let named = [("algorithm", &row.algorithm), ("start", &row.start), ("scheduler", &row.scheduler)];
    let own = record.settings.iter().map(|(key, value)| (key.as_str(), value));
    let all = named.into_iter().chain(own).map(|(key, value)| (key, value.clone()));
    all.chain([("particles", row.particles.to_string())]).collect()
}

/// The items under each label, in the order in which the labels first come.
fn grouped<T>(items: impl Iterator<Item = (String, T)>) -> Vec<(String, Vec<T>)> {
    let mut groups = Vec::<(String, Vec<T>)>::new();
    for (label, item) in items {
        match groups.iter_mut().find(|group| group.0 == label) {
            Some(group) => group.1.push(item),
            None => groups.push((label, vec![item])),
        }
    }
    groups
}

fn point((x, runs): (String, Vec<(f64, String)>)) -> Point {
    let count = runs.len() as f64;
    let mean = runs.iter().map(|run| run.0).sum::<f64>() / count;
    let variance = runs.iter().map(|run| (run.0 - mean).powi(2)).sum::<f64>() / (count - 1.0);
    Point { x, mean, error: (count > 1.0).then(|| (variance / count).sqrt()), runs }
}

fn lower_bounds(records: &[Record]) -> impl Iterator<Item = Series> {
    let bounds = records.iter().filter_map(|record| {
        let name = format!("{}: the paper's lower bound from a line", record.row.algorithm);
        Some((name, (record.row.particles.to_string(), record.lower_bound()? as f64)))
    });
    grouped(bounds).into_iter().map(|(name, values)| {
        let point = |(x, same): (String, Vec<f64>)| Point { x, mean: same[0], error: None, runs: Vec::new() };
        Series {
            name,
            points: grouped(values.into_iter()).into_iter().map(point).collect(),
            exponent: None,
            bound: true,
        }
    })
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
    let records: Vec<Record> =
        rows.iter().map(|row| serde_json::from_str(row).map_err(damaged_row)).collect::<Result<_, _>>()?;
    let bases: Vec<Scenario> =
        sweep.bases.iter().map(|link| Link::parse(link).map(|it| it.scenario)).collect::<Result<_, _>>()?;
    let table = Table::new(&sweep.axes()?, bases.iter());
    let first = settings(records.first().ok_or(Thrown::input("No run has finished."))?);
    let varies = |&index: &usize| records.iter().any(|record| settings(record)[index] != first[index]);
    let mut keys: Vec<usize> = (0..first.len()).rev().filter(varies).collect();
    keys.extend(keys.is_empty().then_some(first.len() - 1));
    let x = keys.iter().copied().find(|&index| first[index].0 == key).unwrap_or(keys[0]);

    let (counts, columns) = (["work", "rounds", "steps", "activations", "perimeter"], table.columns());
    let own = &columns[columns.len() - table.measures.len()..];
    let measures: Vec<String> = counts.map(String::from).into_iter().chain(own.iter().cloned()).collect();
    let likeliest = match (own.is_empty(), &*sweep.at) {
        (false, _) => counts.len(),
        (_, "end") => usize::from(records.iter().all(|record| record.row.work == 0)),
        _ => counts.len() - 1,
    };
    let title = bases.iter().find(|it| it.algorithm().name == CUSTOM.name).map_or("", |it| &it.about().title);
    let y = measures.iter().position(|name| name == measure).unwrap_or(likeliest);
    let value = |record: &Record| {
        let row = &record.row;
        let count = [row.work, row.rounds, row.steps, row.activations, row.perimeter].get(y).map(|&it| it as f64);
        count.or_else(|| record.measure(&table.measures[y - counts.len()]))
    };
    // A failed run's counts say nothing of how the algorithm scales.
    let is_sound = |record: &&Record| ["formed", "running"].contains(&&*record.row.status);
    let dots = records.iter().filter(is_sound).filter_map(|record| {
        let settings = settings(record);
        let others = (0..first.len()).filter(|&index| index != x && (index == 0 || keys.contains(&index)));
        let label = |index: usize| match &settings[index] {
            ("algorithm", value) if value == CUSTOM.name => title.into(),
            (_, value) if index < 3 => value.clone(),
            (key, value) => format!("{key} {}", if value.is_empty() { "none" } else { value }),
        };
        let name = others.map(label).collect::<Vec<_>>().join(", ");
        Some((name, (settings[x].1.clone(), (value(record)?, record.row.link.clone()))))
    });
    let by_size = first[x].0 == "particles";
    let series = grouped(dots).into_iter().map(|(name, dots)| {
        let fit = PowerLaw::fit(dots.iter().filter_map(|(x, run)| Some((x.parse().ok()?, run.0)))).filter(|_| by_size);
        let points = grouped(dots.into_iter()).into_iter().map(point).collect();
        Series { name, points, exponent: fit.map(|fit| fit.exponent), bound: false }
    });
    let summary = SweepSummary {
        csv: table.header() + &records.iter().map(|record| table.line(record)).collect::<String>(),
        series: series.chain(lower_bounds(&records).filter(|_| by_size && y == 0)).collect(),
        failed: records.iter().filter(|it| !is_sound(it)).count(),
        measure: measures[y].clone(),
        key: first[x].0.into(),
        keys: keys.iter().map(|&index| first[index].0.into()).collect(),
        measures,
    };
    Ok(summary.into_ts()?)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_error_bar_is_the_standard_error_of_the_mean() {
        let of = |values: &[f64]| super::point((String::new(), values.iter().map(|&it| (it, String::new())).collect()));
        assert_eq!((of(&[1.0, 1.0, 1.0, 5.0]).mean, of(&[1.0, 1.0, 1.0, 5.0]).error), (2.0, Some(1.0)));
        assert_eq!(of(&[3.0]).error, None);
    }
}
