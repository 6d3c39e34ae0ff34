//! `amoebot run`.

use crate::output::Output;
use crate::progress::{SLICE, Watch, catch_interrupts, check_interrupt, interrupted};
use crate::scenario::ScenarioArgs;
use crate::{Failure, Finding};
use amoebot_sim::internal::RunInternals;
use amoebot_sim::{At, Node, Particle, Run, Status, Until, files};
use serde::Serialize;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also print every particle's head
    #[arg(long)]
    nodes: bool,
    /// Write every step as JSON Lines
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// Write the scenario, at the step reached, as a file that the page and this command open
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Activate every particle in turn instead of skipping the idle ones: the same run, slowly
    #[arg(long)]
    plain: bool,
    #[command(flatten)]
    scenario: ScenarioArgs,
}

#[derive(Serialize)]
struct Summary {
    algorithm: &'static str,
    particles: u32,
    status: Status,
    steps: u64,
    rounds: u64,
    activations: u64,
    work: u64,
    perimeter: u64,
    link: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    nodes: Option<Vec<Node>>,
}

#[derive(Serialize)]
struct TraceLine<'a> {
    step: u64,
    round: u64,
    by: Option<u32>,
    rule: Option<&'a str>,
    changes: Vec<Particle>,
}

pub fn main(args: &Args) -> Result<Finding, Failure> {
    let job = args.scenario.job()?;
    args.trace.iter().chain(&args.save).try_for_each(|path| args.scenario.check_output(path))?;
    let mut run = if args.plain { Run::plain(&job.scenario) } else { Run::new(&job.scenario) }?;
    catch_interrupts();
    match &args.trace {
        Some(path) => trace(&mut run, job.until, Output::create(path)?)?,
        None => Watch::new().run_to(&mut run, job.until)?,
    }
    check_interrupt(&run)?;
    print(&run, args)?;
    if let Some(path) = &args.save {
        let mut file = Output::create(path)?;
        file.write(files::save(&job.scenario, At::Step(run.steps())))?;
        file.flush()?;
    }
    Ok(job.finding(&run))
}

fn trace(run: &mut Run, until: Until, mut file: Output) -> Result<(), Failure> {
    file.json_line(&TraceLine { step: 0, round: 0, by: None, rule: None, changes: run.particles().collect() })?;
    let watch = Watch::new();
    while !interrupted() {
        let step = run.steps() + 1;
        watch.drive(run, |run| run.advance(until.or(Until::step(step)), SLICE))?;
        let Some(last) = run.last_step().filter(|_| run.steps() == step) else { break };
        let (changes, rule) =
            (run.changed().into_iter().filter_map(|id| run.particle(id)).collect(), run.rule_name(last.rule));
        file.json_line(&TraceLine { step, round: run.rounds(), by: Some(last.by), rule: Some(rule), changes })?;
        run.check_patience(until)?;
        if step.is_multiple_of(1 << 16) {
            watch.show(run);
        }
    }
    file.flush()
}

fn print(run: &Run, args: &Args) -> Result<(), Failure> {
    let summary = Summary {
        algorithm: run.scenario().algorithm().name,
        particles: run.scenario().particles(),
        status: run.status(),
        steps: run.steps(),
        rounds: run.rounds(),
        activations: run.activations(),
        work: run.work(),
        perimeter: run.perimeter(),
        link: run.scenario().link(At::Step(run.steps())),
        nodes: args.nodes.then(|| run.particles().map(|particle| particle.head).collect()),
    };
    let mut out = Output::stdout();
    if args.json {
        out.json_line(&summary)?;
    } else {
        out.table(&[
            ("algorithm", summary.algorithm.into()),
            ("particles", summary.particles.to_string()),
            ("status", summary.status.name().into()),
            ("steps", summary.steps.to_string()),
            ("rounds", summary.rounds.to_string()),
            ("activations", summary.activations.to_string()),
            ("work", summary.work.to_string()),
            ("perimeter", summary.perimeter.to_string()),
            ("link", summary.link),
        ])?;
        if let Some(nodes) = summary.nodes {
            out.write("\nx,y\n")?;
            nodes.iter().try_for_each(|node| out.write(format!("{},{}\n", node.x, node.y)))?;
        }
    }
    out.flush()
}
