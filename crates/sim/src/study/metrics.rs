//! A run's counts at the end of each round.

use super::table::{add_column, csv_line, number_cell};
use crate::engine::status::{Stop, Until};
use crate::model::about::Role;
use crate::model::error::Error;
use crate::run::live::Run;
use crate::scenario::keys::Scenario;
use serde_json::json;
use std::fmt::Write;

/// Gathers one row a round. The last row is for the round under way when the run stops.
///
/// ```
/// use amoebot_sim::{Run, Scenario, Stop, Until, metrics::Metrics};
/// let mut run = Run::new(&Scenario::default())?;
/// let mut metrics = Metrics::new(run.scenario());
/// while metrics.advance(&mut run, Until::round(3), 10_000)? == Stop::Paused {}
/// assert_eq!(metrics.csv().lines().count(), 1 + 3);
/// # Ok::<(), amoebot_sim::Error>(())
/// ```
pub struct Metrics {
    scenario: Scenario,
    rows: Vec<Row>,
}

struct Row {
    /// Everyone had a turn in it.
    is_whole: bool,
    activations: u64,
    steps: u64,
    work: u64,
    /// For each state.
    counts: Box<[u32]>,
    /// The perimeter and the algorithm's own measures, in the rounds that have them.
    measured: Option<(u64, Box<[f64]>)>,
}

const MOST_ROUNDS: usize = 5_000_000;

impl Metrics {
    pub fn new(scenario: &Scenario) -> Metrics {
        Metrics { scenario: scenario.clone(), rows: Vec::new() }
    }

    /// The perimeter and the measures take O(n) time, so large systems have them only once in this many rounds.
    fn frequency(&self) -> usize {
        self.scenario.particles().div_ceil(1000) as usize
    }

    /// Like [`Run::advance`], for a run that only these metrics have advanced.
    pub fn advance(&mut self, run: &mut Run, until: Until, mut effort: u64) -> Result<Stop, Error> {
        run.scenario.check_bounded(until)?;
        loop {
            let round = self.rows.len() as u64 + 1;
            let stop = run.spend(until.or(Until::round(round)), &mut effort)?;
            if stop == Stop::Paused || run.rounds() < round {
                return Ok(stop);
            }
            if self.rows.len() >= MOST_ROUNDS {
                return Err(Error::Input(format!(
                    "Metrics cover at most {MOST_ROUNDS} rounds. Stop at an earlier step."
                )));
            }
            run.check_patience(until)?;
            let measures = || self.scenario.about().probes(is_own).map(|it| run.engine.probe(it.0).unwrap_or(f64::NAN));
            let measured =
                self.rows.len().is_multiple_of(self.frequency()).then(|| (run.perimeter(), measures().collect()));
            effort = effort.saturating_sub(measured.as_ref().map_or(0, |_| self.scenario.particles().into()));
            let counts = run.states().iter().map(|state| state.1).collect();
            self.rows.push(Row {
                is_whole: run.engine.schedule().is_round_over(run.engine.progress().moment),
                activations: run.activations(),
                steps: run.steps(),
                work: run.work(),
                counts,
                measured,
            });
        }
    }

    /// Counts are totals since the start. A state or a measure whose name is taken is headed `state_…` or `measure_…`.
    pub fn csv(&self) -> String {
        let about = self.scenario.about();
        let mut names = ["round", "activations", "steps", "work", "perimeter"].map(String::from).to_vec();
        about.states.iter().for_each(|state| add_column(&mut names, "state", &state.name));
        about.probes(is_own).for_each(|(_, measure)| add_column(&mut names, "measure", &measure.name));
        let (mut text, measures) = (csv_line(&names), about.probes(is_own).count());
        for (round, row) in (1..).zip(&self.rows) {
            let perimeter = row.measured.as_ref().map_or(String::new(), |it| it.0.to_string());
            let _ = write!(text, "{round},{},{},{},{perimeter}", row.activations, row.steps, row.work);
            row.counts.iter().for_each(|count| _ = write!(text, ",{count}"));
            (0..measures)
                .for_each(|index| _ = write!(text, ",{}", number_cell(row.measured.as_ref().map(|it| it.1[index]))));
            text.push('\n');
        }
        text
    }

    /// In the layout of AmoebotSim's metrics files, whose `datetime` is like `2026-12-20 14:05:09`. As there, rounds
    /// count from 0, and a last round that is not whole is left out.
    pub fn amoebotsim_json(&self, datetime: &str) -> String {
        let rows = &self.rows[..self.rows.len() - usize::from(self.rows.last().is_some_and(|row| !row.is_whole))];
        let count = |name: &str, history: Vec<u64>| json!({ "name": name, "history": history });
        let column = |value: &dyn Fn(&Row) -> Option<u64>| rows.iter().filter_map(value).collect::<Vec<u64>>();
        let measure =
            |name: &str, frequency: usize, history| json!({ "name": name, "frequency": frequency, "history": history });
        let (about, measured) = (self.scenario.about(), || rows.iter().filter_map(|row| row.measured.as_ref()));
        let mut measures =
            vec![measure("Perimeter", self.frequency(), measured().map(|it| json!(it.0)).collect::<Vec<_>>())];
        for (index, state) in about.states.iter().enumerate() {
            measures.push(measure(&state.name, 1, rows.iter().map(|row| json!(row.counts[index])).collect()));
        }
        for (index, (_, own)) in about.probes(is_own).enumerate() {
            measures.push(measure(&own.name, self.frequency(), measured().map(|it| json!(it.1[index])).collect()));
        }
        let counts = [
            count("# Rounds", (0..rows.len() as u64).collect()),
            count("# Activations", column(&|row| Some(row.activations))),
            count("# Moves", column(&|row| Some(row.work))),
        ];
        let algorithm = self.scenario.algorithm().name;
        let file = json!({ "title": "AmoebotSim Metrics JSON", "datetime": datetime, "algorithm": algorithm, "counts": counts, "measures": measures });
        format!("{file}\n")
    }
}

/// The perimeter has a column of its own.
fn is_own(role: Role) -> bool {
    role == Role::Measure
}
