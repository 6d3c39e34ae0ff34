//! `amoebot sweep`.

use crate::output::{Output, check_output};
use crate::progress::{SLICE, bar, catch_interrupts, interrupted};
use crate::scenario::{Settings, help, warn_of_idle, with_start};
use crate::{Failure, Finding};
use amoebot_sim::internal::ScenarioInternals;
use amoebot_sim::sweep::{Row, grid};
use amoebot_sim::{At, Error, Run, Scenario, Stop, Until};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "A LIST is separated by commas. Repeats use rng, rng + 1, and so on."
)]
pub struct Args {
    #[arg(long, alias = "algorithms", value_name = "LIST", value_delimiter = ',', help = help("algorithm", ""))]
    algorithm: Vec<String>,
    #[arg(long, alias = "starts", value_name = "LIST", value_delimiter = ',', help = help("start", ", or files of nodes"))]
    start: Vec<String>,
    #[arg(long, alias = "schedulers", value_name = "LIST", value_delimiter = ',', help = help("scheduler", ""))]
    scheduler: Vec<String>,
    /// Sizes from 1 to 1000000; a file has its own [default: 150]
    #[arg(long, alias = "sizes", value_name = "LIST", value_delimiter = ',')]
    particles: Vec<String>,
    /// Runs of each combination
    #[arg(long, value_name = "N", default_value_t = 1)]
    repeats: u32,
    /// Run only part I of N, counting from 1; together the parts give every row once
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),
    /// How many runs at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Write the CSV here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let parts = text.split_once('/').and_then(|(part, parts)| part.parse().ok().zip(parts.parse().ok()));
    parts
        .filter(|&(part, parts)| (1..=parts).contains(&part))
        .ok_or("it must be I/N with I from 1 to N, like 2/8".into())
}

struct Planned {
    scenario: Scenario,
    until: Until,
    /// The file that the start came from, which tells it apart in the `start` column.
    file: Option<String>,
}

fn refused(scenario: &Scenario) -> impl Fn(Error) -> Failure {
    move |error| Failure::input(format!("{error} The run is {}", scenario.link(At::Step(0))))
}

/// In the order of the rows: by start, algorithm, scheduler, size and repeat.
fn plan(args: &Args) -> Result<Vec<Planned>, Failure> {
    let base = Scenario::default().with(args.settings.keys())?;
    let starts = if args.start.is_empty() { Vec::from_iter(base.get("start")) } else { args.start.clone() };
    let (at, mut plan) = (args.settings.at(None)?, Vec::new());
    for start in starts {
        let base = with_start(&base, &start)?;
        // A spreadsheet would take a name like =1+1.csv for a formula.
        let file = Path::new(&start)
            .is_file()
            .then(|| if start.starts_with(['=', '+', '-', '@']) { format!("./{start}") } else { start });
        let sizes = if base.drawing().is_some() { Vec::new() } else { args.particles.clone() };
        let axes = [("algorithm", args.algorithm.clone()), ("scheduler", args.scheduler.clone()), ("particles", sizes)];
        let axes: Vec<_> = axes.into_iter().filter(|axis| !axis.1.is_empty()).collect();
        for scenario in grid(&base, &axes, args.repeats)? {
            let file = file.clone().filter(|_| scenario.drawing().is_some());
            plan.push(Planned { until: args.settings.until(at, &scenario)?, scenario, file });
        }
    }
    warn_of_idle(&args.settings.keys(), plan.iter().map(|planned| &planned.scenario));
    let plan: Vec<Planned> = plan.into_iter().skip(args.shard.0 - 1).step_by(args.shard.1).collect();
    // An algorithm may refuse a start, which must not turn up hours into the sweep.
    let mut choosy = plan.iter().map(|planned| &planned.scenario).filter(|scenario| scenario.about().assumes());
    choosy.try_for_each(|scenario| Run::new(scenario).map(drop).map_err(refused(scenario)))?;
    Ok(plan)
}

/// Writes rows in the order of the plan, whichever finishes first.
struct Rows {
    out: Output,
    written: usize,
    waiting: BTreeMap<usize, Row>,
    finding: Finding,
}

impl Rows {
    fn add(&mut self, index: usize, (row, finding): (Row, Finding)) -> Result<(), Failure> {
        if finding == Finding::Violation {
            self.finding = finding;
        }
        self.waiting.insert(index, row);
        while let Some(row) = self.waiting.remove(&self.written) {
            self.out.write(row.csv())?;
            self.written += 1;
        }
        self.out.flush()
    }

    /// After a stop, rows that were waiting for an earlier one are kept too.
    fn finish(&mut self) -> Result<usize, Failure> {
        self.waiting.values().try_for_each(|row| self.out.write(row.csv()))?;
        self.out.flush()?;
        Ok(self.written + self.waiting.len())
    }
}

/// `None` if interrupted.
fn row(Planned { scenario, until, file }: &Planned) -> Result<Option<(Row, Finding)>, Error> {
    let mut run = Run::new(scenario)?;
    while !interrupted() {
        if run.advance(*until, SLICE)? != Stop::Paused {
            let mut row = Row::of(&run);
            row.start = file.clone().unwrap_or(row.start);
            return Ok(Some((row, Finding::of(&run))));
        }
    }
    Ok(None)
}

pub fn main(args: &Args) -> Result<Finding, Failure> {
    args.output.iter().try_for_each(|path| check_output(path, args.start.iter()))?;
    let plan = plan(args)?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.threads.unwrap_or(0).into()).build();
    let pool = pool.map_err(|error| Failure::input(format!("Cannot start the threads: {error}.")))?;
    catch_interrupts();
    let mut out = args.output.as_deref().map_or(Ok(Output::stdout()), Output::create)?;
    out.write(format!("{}\n", Row::CSV_HEADER))?;
    out.flush()?;
    let rows = Mutex::new(Rows { out, written: 0, waiting: BTreeMap::new(), finding: Finding::Sound });
    let progress = bar(Some(plan.len() as u64), "{elapsed} {wide_bar} {pos}/{len} runs");
    // The bridge hands runs out in order, so few rows ever wait.
    let outcome = pool.install(|| {
        plan.iter().enumerate().take_while(|_| !interrupted()).par_bridge().try_for_each(|(index, planned)| {
            let Some(row) = row(planned).map_err(refused(&planned.scenario))? else { return Ok(()) };
            progress.inc(1);
            progress.suspend(|| rows.lock().unwrap_or_else(PoisonError::into_inner).add(index, row))
        })
    });
    drop(progress);
    let mut rows = rows.into_inner().unwrap_or_else(PoisonError::into_inner);
    let kept = rows.finish()?;
    outcome?;
    if kept < plan.len() {
        return Err(Failure::Interrupted(format!("; {kept} of {} rows were written", plan.len())));
    }
    Ok(rows.finding)
}
