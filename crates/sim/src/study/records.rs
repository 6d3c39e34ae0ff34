//! A sweep's table: the columns that every sweep has, then one for each further swept key and each measure.

use super::sweep::{Row, grid, lower_bound};
use super::table::{add_column, csv_line, number_cell};
use crate::model::error::Error;
use crate::run::live::Run;
use crate::scenario::keys::Scenario;
use crate::scenario::link::At;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

/// A key and its values. Those of a parameter are under `params`, as `gamma:1` and `gamma:4`.
pub type Axis = (String, Vec<String>);

fn is_fixed_column(name: &str) -> bool {
    Row::CSV_HEADER.split(',').any(|column| column == name)
}

/// Reads `gamma:1,4,lambda:2` as one axis for each parameter.
pub fn parameter_axes(list: &str) -> Result<Vec<Axis>, Error> {
    let (mut axes, mut name) = (Vec::<Axis>::new(), None);
    for part in list.split(',').map(str::trim).filter(|part| !part.is_empty()) {
        let named = part.split_once([':', '=']).map(|(name, value)| (name.trim(), value.trim()));
        let refusal = || Error::value("params", part, "a name and numbers, like gamma:1,4");
        let (own, value) = named.or(name.zip(Some(part))).ok_or_else(refusal)?;
        name = Some(own);
        match axes.iter_mut().find(|axis| name_of(axis) == own) {
            Some(axis) => axis.1.push(format!("{own}:{value}")),
            None => axes.push(("params".into(), vec![format!("{own}:{value}")])),
        }
    }
    Ok(axes)
}

/// The key, or the parameter.
pub fn name_of((key, values): &Axis) -> &str {
    values.first().and_then(|value| value.split_once(':')).filter(|_| key == "params").map_or(key, |it| it.0)
}

fn has_own_column(axis: &&Axis) -> bool {
    axis.1.len() > 1 && !is_fixed_column(&axis.0)
}

/// As [`grid`], but a further key makes no more runs where it has no bearing, as `lambda` has none on a hexagon.
pub fn runs(base: &Scenario, axes: &[Axis], repeats: u32) -> Result<Vec<Scenario>, Error> {
    let given: Vec<_> = axes.iter().filter(|axis| !axis.1.is_empty()).map(|it| (&*it.0, it.1.clone())).collect();
    let (mut scenarios, mut seen) = (grid(base, &given, repeats)?, FxHashSet::default());
    if axes.iter().any(|axis| has_own_column(&axis)) {
        scenarios.retain(|scenario| seen.insert(scenario.link(At::Step(0))));
    }
    Ok(scenarios)
}

/// One run, as far as a table needs it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    pub row: Row,
    /// Each axis that has a column of its own, by name, with its value. That is empty if it has no bearing on the run.
    pub settings: Vec<(String, String)>,
    /// `None` where one cannot be worked out.
    pub measures: Vec<(String, Option<f64>)>,
}

impl Record {
    pub fn of(run: &Run, axes: &[Axis]) -> Record {
        let scenario = run.scenario();
        let setting = |axis: &Axis| {
            let name = name_of(axis);
            let parameter = || scenario.parameters().iter().find(|it| it.0 == name).map(|it| it.1.to_string());
            let value = if axis.0 == "params" { parameter() } else { scenario.get(name) };
            (name.to_string(), value.unwrap_or_default())
        };
        let measure = |(name, value): (&str, f64)| (name.to_string(), Some(value).filter(|it| it.is_finite()));
        Record {
            row: Row::of(run),
            settings: axes.iter().filter(has_own_column).map(setting).collect(),
            measures: run.measures().into_iter().map(measure).collect(),
        }
    }

    /// The least work that any algorithm needs to form this run's shape from its start, where the paper proves one.
    pub fn lower_bound(&self) -> Option<u64> {
        if self.row.start != "line" {
            return None;
        }
        lower_bound(&self.row.algorithm, self.row.particles)
    }

    pub fn measure(&self, name: &str) -> Option<f64> {
        self.measures.iter().find(|it| it.0 == name)?.1
    }
}

pub struct Table {
    settings: Vec<String>,
    pub measures: Vec<String>,
}

impl Table {
    pub fn new<'a>(axes: &[Axis], scenarios: impl Iterator<Item = &'a Scenario>) -> Table {
        let mut measures = Vec::<String>::new();
        for scenario in scenarios {
            for (_, measure) in scenario.about().measures() {
                // A built-in algorithm's perimeter is the column that is there already.
                let is_known = scenario.program().is_none() && measure.name == "perimeter";
                if !is_known && !measures.iter().any(|name| *name == measure.name) {
                    measures.push(measure.name.to_string());
                }
            }
        }
        Table { settings: axes.iter().filter(has_own_column).map(|axis| name_of(axis).into()).collect(), measures }
    }

    pub fn columns(&self) -> Vec<String> {
        let mut columns: Vec<String> = Row::CSV_HEADER.split(',').map(String::from).collect();
        self.settings.iter().for_each(|name| add_column(&mut columns, "key", name));
        self.measures.iter().for_each(|name| add_column(&mut columns, "measure", name));
        columns
    }

    pub fn header(&self) -> String {
        csv_line(&self.columns())
    }

    pub fn line(&self, record: &Record) -> String {
        let measures = self.measures.iter().map(|name| number_cell(record.measure(name)));
        let more: Vec<String> = record.settings.iter().map(|it| it.1.clone()).chain(measures).collect();
        if more.is_empty() {
            return record.row.csv();
        }
        // The empty cell stands for those before.
        record.row.csv().trim_end_matches('\n').to_string() + &csv_line(&[vec![String::new()], more].concat())
    }
}
