//! Experiments: a grid of runs, their results, and growth curves through them.

use crate::model::error::Error;
use crate::run::live::Run;
use crate::scenario::keys::Scenario;
use crate::scenario::link::At;
use serde::{Deserialize, Serialize};

pub use crate::algorithms::shapes::lower_bound;

const MOST_RUNS: u64 = 1_000_000;

/// Every combination of the `axes`, each a key and its values, repeated with `rng` counting up from that of `base`.
/// The first axis varies slowest.
///
/// ```
/// use amoebot_sim::{Scenario, sweep::grid};
/// let runs = grid(&Scenario::default(), &[("algorithm", vec!["hex", "tri"]), ("particles", vec!["10", "20"])], 3)?;
/// assert_eq!(runs.len(), 12);
/// # Ok::<(), amoebot_sim::Error>(())
/// ```
pub fn grid<V: AsRef<str>>(base: &Scenario, axes: &[(&str, Vec<V>)], repeats: u32) -> Result<Vec<Scenario>, Error> {
    let runs = axes.iter().fold(u64::from(repeats), |runs, (_, values)| runs.saturating_mul(values.len() as u64));
    if !(1..=MOST_RUNS).contains(&runs) {
        return Err(Error::Input(format!("The sweep has {runs} runs; it must have from 1 to {MOST_RUNS}.")));
    }
    let mut scenarios = vec![base.clone()];
    for (key, values) in axes {
        let varied =
            scenarios.iter().flat_map(|scenario| values.iter().map(move |value| scenario.with([(key, value)])));
        scenarios = varied.collect::<Result<_, _>>()?;
    }
    let repeat =
        |scenario: &Scenario, index: u32| scenario.with([("rng", scenario.rng.wrapping_add(index).to_string())]);
    scenarios.iter().flat_map(|scenario| (0..repeats).map(move |index| repeat(scenario, index))).collect()
}

/// The result of one run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    pub algorithm: String,
    /// This is `drawn` for any drawing.
    pub start: String,
    pub scheduler: String,
    pub particles: u32,
    pub rng: u32,
    pub status: String,
    pub steps: u64,
    pub rounds: u64,
    pub activations: u64,
    pub work: u64,
    pub perimeter: u64,
    pub link: String,
}

impl Row {
    pub const CSV_HEADER: &str =
        "algorithm,start,scheduler,particles,rng,status,steps,rounds,activations,work,perimeter,link";

    pub fn of(run: &Run) -> Row {
        let scenario = run.scenario();
        let value = |key| scenario.get(key).unwrap_or_default();
        Row {
            algorithm: value("algorithm"),
            start: if scenario.drawing().is_some() { "drawn".into() } else { value("start") },
            scheduler: value("scheduler"),
            particles: scenario.particles(),
            rng: scenario.rng,
            status: run.status().name().into(),
            steps: run.steps(),
            rounds: run.rounds(),
            activations: run.activations(),
            work: run.work(),
            perimeter: run.perimeter(),
            link: scenario.link(At::Step(run.steps())),
        }
    }

    /// One line, with its line feed.
    pub fn csv(&self) -> String {
        let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
        // Writing strings and numbers to memory cannot fail.
        let _ = writer.serialize(self);
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}

/// The least squares line through `(ln n, ln value)`: the value grows as `factor · n^exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PowerLaw {
    pub exponent: f64,
    pub factor: f64,
}

impl PowerLaw {
    /// `None` without positive values at two different sizes.
    pub fn fit(points: impl IntoIterator<Item = (f64, f64)>) -> Option<PowerLaw> {
        let positive = points.into_iter().filter(|&(size, value)| size > 0.0 && value > 0.0);
        let (xs, ys): (Vec<f64>, Vec<f64>) = positive.map(|(size, value)| (size.ln(), value.ln())).unzip();
        if xs.iter().all(|&x| x == xs[0]) {
            return None;
        }
        let count = xs.len() as f64;
        let mean_x = xs.iter().sum::<f64>() / count;
        let mean_y = ys.iter().sum::<f64>() / count;
        let covariance = xs.iter().zip(&ys).map(|(x, y)| (x - mean_x) * (y - mean_y)).sum::<f64>() / count;
        let variance = xs.iter().map(|x| (x - mean_x) * (x - mean_x)).sum::<f64>() / count;
        let exponent = covariance / variance;
        Some(PowerLaw { exponent, factor: (mean_y - exponent * mean_x).exp() })
    }
}
