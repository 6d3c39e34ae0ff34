//! A run's counts at the end of each round.

use crate::{Error, Run, Scenario, State, Stop, Until};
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
    activations: u64,
    steps: u64,
    work: u64,
    census: crate::Census,
    perimeter: Option<u64>,
}

const MOST_ROUNDS: usize = 5_000_000;

impl Metrics {
    pub fn new(scenario: &Scenario) -> Metrics {
        Metrics { scenario: scenario.clone(), rows: Vec::new() }
    }

    /// The perimeter takes O(n) time, so large systems measure it only once in this many rounds.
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
            let perimeter = self.rows.len().is_multiple_of(self.frequency()).then(|| run.perimeter());
            effort = effort.saturating_sub(perimeter.map_or(0, |_| self.scenario.particles().into()));
            let (activations, steps, work, census) = (run.activations(), run.steps(), run.work(), run.census());
            self.rows.push(Row { activations, steps, work, census, perimeter });
        }
    }

    /// Counts are totals since the start.
    pub fn csv(&self) -> String {
        let states = self.scenario.states();
        let names: Vec<&str> = states.iter().map(|state| state.name()).collect();
        let mut text = format!("round,activations,steps,work,perimeter,{}\n", names.join(","));
        for (round, row) in (1..).zip(&self.rows) {
            let perimeter = row.perimeter.map_or(String::new(), |perimeter| perimeter.to_string());
            let counts: Vec<String> = states.iter().map(|&state| row.census.count(state).to_string()).collect();
            let _ = writeln!(
                text,
                "{round},{},{},{},{perimeter},{}",
                row.activations,
                row.steps,
                row.work,
                counts.join(",")
            );
        }
        text
    }

    /// In the layout of AmoebotSim's metrics files.
    pub fn amoebotsim_json(&self, datetime: &str) -> String {
        let count = |name: &str, history: Vec<u64>| json!({ "name": name, "history": history });
        let column = |value: &dyn Fn(&Row) -> Option<u64>| self.rows.iter().filter_map(value).collect::<Vec<u64>>();
        let measure =
            |name: &str, frequency: usize, history| json!({ "name": name, "frequency": frequency, "history": history });
        let of_state = |&state: &State| measure(state.name(), 1, column(&|row| Some(row.census.count(state).into())));
        let mut measures = vec![measure("Perimeter", self.frequency(), column(&|row| row.perimeter))];
        measures.extend(self.scenario.states().iter().map(of_state));
        let counts = [
            count("# Rounds", (1..=self.rows.len() as u64).collect()),
            count("# Activations", column(&|row| Some(row.activations))),
            count("# Moves", column(&|row| Some(row.work))),
        ];
        let algorithm = self.scenario.algorithm().name;
        let file = json!({ "title": "Amoebot metrics", "datetime": datetime, "algorithm": algorithm, "counts": counts, "measures": measures });
        format!("{file}\n")
    }
}
