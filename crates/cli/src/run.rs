//! `amoebot run`.

use crate::each::EachArgs;
use crate::output::Output;
use crate::progress::{SLICE, Watch, catch_interrupts, check_interrupt, interrupted};
use crate::scenario::{Job, ScenarioArgs};
use crate::specification::SpecificationArgs;
use crate::{Failure, Finding};
use amoebot_sim::algorithm::Value;
use amoebot_sim::internal::Role;
use amoebot_sim::{At, Direction, Link, Node, Run, Status, Stop, Until, files};
use serde::{Serialize, Serializer};
use serde_json::json;
use std::path::PathBuf;
use std::time::{Duration, Instant};

#[derive(clap::Args)]
pub struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also print every particle's head
    #[arg(long)]
    nodes: bool,
    /// Write every step as JSON Lines
    #[arg(long, value_name = "FILE", conflicts_with = "each")]
    trace: Option<PathBuf>,
    /// Write the scenario, at the step reached, as a file that the page and this command open
    #[arg(long, value_name = "FILE", conflicts_with = "each")]
    save: Option<PathBuf>,
    /// Activate every particle in turn instead of skipping the idle ones: the same run, slowly
    #[arg(long)]
    plain: bool,
    #[command(flatten)]
    scenario: ScenarioArgs,
    #[command(flatten)]
    each: EachArgs,
    /// With --each: give a row up after this many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 60, requires = "each", help_heading = "Marking")]
    timeout: u64,
    #[command(flatten)]
    specification: SpecificationArgs,
}

/// A JSON object whose fields keep their order.
struct Object<K, V>(Vec<(K, V)>);

impl<K: Serialize, V: Serialize> Serialize for Object<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// A whole number has no decimal point, and NaN is null.
fn number(value: f64) -> serde_json::Value {
    if value as i64 as f64 == value { json!(value as i64) } else { json!(value) }
}

#[derive(Serialize)]
struct Summary<'a> {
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
    states: Object<&'a str, u32>,
    measures: Object<&'a str, serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fault: Option<String>,
    /// The condition of `--always` that fails at this step.
    #[serde(skip_serializing_if = "Option::is_none")]
    broken: Option<String>,
}

/// A particle in a trace.
#[derive(Serialize)]
struct Change<'a> {
    id: u32,
    head: Node,
    tail: Option<Node>,
    state: &'a str,
    parent: Option<Node>,
    #[serde(skip_serializing_if = "Option::is_none")]
    memory: Option<Object<String, serde_json::Value>>,
}

fn changes(run: &Run, ids: impl IntoIterator<Item = u32>) -> Vec<Change<'_>> {
    let change = |id| {
        let (particle, state) = (run.particle(id)?, run.state_of(id)?);
        let value = |value| match value {
            Value::Bool(truth) => json!(truth),
            Value::Number(number) => json!(number),
            Value::Port(Some(port)) => json!(particle.head.neighbour(Direction::ALL[usize::from(port.number())])),
            _ => json!(null),
        };
        let memory = run
            .scenario()
            .program()
            .map(|_| Object(run.memory_of(id).into_iter().map(|it| (it.0, value(it.1))).collect()));
        Some(Change { id, head: particle.head, tail: particle.tail, state, parent: particle.parent, memory })
    };
    ids.into_iter().filter_map(change).collect()
}

#[derive(Serialize)]
struct TraceLine<'a> {
    step: u64,
    round: u64,
    by: Option<u32>,
    rule: Option<&'a str>,
    changes: Vec<Change<'a>>,
}

/// With a teacher's goal, the run goes to its end whatever the link's step.
fn begin(args: &Args, mut link: Link) -> Result<(Job, Run), Failure> {
    link.at = link.at.filter(|_| !args.specification.is_given());
    let mut job = args.scenario.job(link)?;
    job.scenario = args.specification.impose(job.scenario)?;
    let run = if args.plain { Run::plain(&job.scenario) } else { Run::new(&job.scenario) }?;
    Ok((job, run))
}

fn broken(run: &Run, args: &Args) -> Option<String> {
    let invariants = run.scenario().about().probes(|role| matches!(role, Role::Invariant(_)));
    let mut watched = invariants.take_while(|_| args.specification.has_invariants());
    watched.find(|(index, _)| run.probe(*index) != Ok(1.0)).map(|(_, invariant)| invariant.name.to_string())
}

/// One slice of the way, which ends early where an invariant of `--always` fails.
fn advance(run: &mut Run, until: Until, args: &Args) -> Result<Stop, amoebot_sim::Error> {
    if !args.specification.has_invariants() {
        return run.advance(until, SLICE);
    }
    if broken(run, args).is_some() {
        return Ok(Stop::Reached);
    }
    let step = run.steps() + 1;
    let stop = run.advance(until.or(Until::step(step)), SLICE)?;
    run.check_patience(until)?;
    Ok(if run.steps() == step { Stop::Paused } else { stop })
}

fn finding(job: &Job, run: &Run, args: &Args) -> Finding {
    if broken(run, args).is_some() { Finding::Violation } else { job.finding(run) }
}

#[rustfmt::skip]
const RESULTS: [&str; 13] = [
    "algorithm", "particles", "status", "steps", "rounds", "activations", "work", "perimeter", "states", "measures",
    "fault", "broken", "link",
];

fn mark(args: &Args, link: Link) -> Result<(String, Finding), Failure> {
    let (began, (job, mut run)) = (Instant::now(), begin(args, link)?);
    while advance(&mut run, job.until, args)? == Stop::Paused {
        if began.elapsed() > Duration::from_secs(args.timeout) {
            let step = run.steps();
            return Err(Failure::input(format!("It was given up at step {step}, after --timeout {}.", args.timeout)));
        }
    }
    let json = serde_json::to_string(&summary(&run, args)).map_err(|error| Failure::input(error.to_string()))?;
    Ok((json, finding(&job, &run, args)))
}

pub fn main(args: &Args) -> Result<Finding, Failure> {
    args.specification.check()?;
    if let Some(file) = &args.each.each {
        let results: Vec<&str> = RESULTS.into_iter().chain(args.nodes.then_some("nodes")).collect();
        return args.each.mark(file, &results, |link| mark(args, link));
    }
    args.trace.iter().chain(&args.save).try_for_each(|path| args.scenario.check_output(path))?;
    let (job, mut run) = begin(args, args.scenario.link()?)?;
    catch_interrupts();
    match &args.trace {
        Some(path) => trace(&mut run, job.until, Output::create(path)?, args)?,
        None => Watch::new().drive(&mut run, |run| advance(run, job.until, args))?,
    }
    check_interrupt(&run)?;
    print(summary(&run, args), run.scenario().program().is_some(), args.json)?;
    if let Some(path) = &args.save {
        let mut file = Output::create(path)?;
        file.write(files::save(&job.scenario, At::Step(run.steps())))?;
        file.flush()?;
    }
    Ok(finding(&job, &run, args))
}

fn trace(run: &mut Run, until: Until, mut file: Output, args: &Args) -> Result<(), Failure> {
    file.json_line(&TraceLine {
        step: 0,
        round: 0,
        by: None,
        rule: None,
        changes: changes(run, 0..run.scenario().particles()),
    })?;
    let watch = Watch::new();
    while !interrupted() && broken(run, args).is_none() {
        let step = run.steps() + 1;
        watch.drive(run, |run| run.advance(until.or(Until::step(step)), SLICE))?;
        let Some(last) = run.last_step().filter(|_| run.steps() == step) else { break };
        let (changes, rule) = (changes(run, run.changed()), run.rule_name(last.rule));
        file.json_line(&TraceLine { step, round: run.rounds(), by: Some(last.by), rule: Some(rule), changes })?;
        run.check_patience(until)?;
        if step.is_multiple_of(1 << 16) {
            watch.show(run);
        }
    }
    file.flush()
}

fn summary<'a>(run: &'a Run, args: &Args) -> Summary<'a> {
    Summary {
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
        states: Object(run.states()),
        measures: Object(run.measures().into_iter().map(|(name, value)| (name, number(value))).collect()),
        fault: run.fault().map(ToString::to_string),
        broken: broken(run, args),
    }
}

fn print(summary: Summary, is_program: bool, as_json: bool) -> Result<(), Failure> {
    let mut out = Output::stdout();
    if as_json {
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
        if is_program {
            let states: Vec<String> = summary.states.0.iter().map(|(name, count)| format!("{name} {count}")).collect();
            let measures: Vec<String> =
                summary.measures.0.iter().map(|(name, value)| format!("{name} {value}")).collect();
            let rows = [
                ("states", states.join(", ")),
                ("measures", measures.join(", ")),
                ("fault", summary.fault.unwrap_or_default()),
                ("broken", summary.broken.unwrap_or_default()),
            ];
            out.table(&rows.into_iter().filter(|row| !row.1.is_empty()).collect::<Vec<_>>())?;
        }
        if let Some(nodes) = summary.nodes {
            out.write("\nx,y\n")?;
            nodes.iter().try_for_each(|node| out.write(format!("{},{}\n", node.x, node.y)))?;
        }
    }
    out.flush()
}
