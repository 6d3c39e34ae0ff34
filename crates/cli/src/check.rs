//! `amoebot check`.

use crate::each::EachArgs;
use crate::output::Output;
use crate::progress::bar;
use crate::scenario::{Files, given, help, link_or_file, objects_value, warn_of_idle, with_any_program, with_start};
use crate::specification::SpecificationArgs;
use crate::{Failure, Finding};
use amoebot_sim::Scenario;
use amoebot_sim::check::{Checker, Report};
use amoebot_sim::internal::Connectivity;
use serde_json::json;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    /// A link (in quotes) or a file, as for run. Its own start is checked, unless --particles is given or it is a program
    link: Option<String>,
    #[arg(long, value_name = "NAME", help = help("algorithm", ""))]
    algorithm: Option<String>,
    /// A file in the rule language (- reads standard input)
    #[arg(long, value_name = "FILE")]
    program: Option<String>,
    /// For a program: its parameters, like gamma:4,lambda:2
    #[arg(long, value_name = "LIST")]
    params: Option<String>,
    /// 1 to 7 for every start, the seed included; more with --start [default: 4]
    #[arg(long, value_name = "N")]
    particles: Option<String>,
    /// Check only this start, with its objects: a name as for run, or a file of nodes
    #[arg(long, value_name = "NAME|FILE")]
    start: Option<String>,
    /// With one start: none, floor, arena, or a file of nodes [default: the algorithm's own]
    #[arg(long, value_name = "NAME|FILE")]
    objects: Option<String>,
    /// For rectangle: particles in a row, 2 to 64 [default: 10]
    #[arg(long, value_name = "N")]
    width: Option<String>,
    /// For compression: the bias towards more neighbours, 0.01 to 100 [default: 4]
    #[arg(long, value_name = "X")]
    lambda: Option<String>,
    /// For a shape: given or erosion [default: given]
    #[arg(long, value_name = "NAME")]
    leader: Option<String>,
    #[arg(long, value_name = "NAME", help = help("variant", ": one rule, deliberately changed"))]
    variant: Option<String>,
    /// Also find the greatest number of rounds that any schedule takes, with a link that takes as many
    #[arg(long)]
    rounds: bool,
    /// Give up beyond this many states
    #[arg(long, value_name = "N", default_value_t = Checker::default().max_states)]
    max_states: u64,
    /// Give up beyond this much memory for them
    #[arg(long, value_name = "MB", default_value_t = Checker::default().max_bytes / 1_000_000)]
    max_memory: u64,
    /// The report does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    each: EachArgs,
    #[command(flatten)]
    specification: SpecificationArgs,
}

/// The scenario, and whether only its own start is meant. `is_run` says that `base` came with a start.
fn subject(args: &Args, mut base: Scenario, mut is_run: bool) -> Result<(Scenario, bool), Failure> {
    // A student could choose a start on which any goal holds.
    if args.specification.is_given() {
        (base, is_run) = (base.with([("picks", ""), ("turns", ""), ("objects", "")])?, false);
    }
    base = with_any_program(
        base.with([("picks", ""), ("turns", "")])?,
        args.program.as_deref(),
        args.algorithm.as_slice(),
    )?;
    if !is_run || args.particles.is_some() {
        base = base.with([("start", "blob"), ("particles", "4")])?;
    }
    base = args.start.as_deref().map_or(Ok(base.clone()), |start| with_start(&base, start, args.files))?;
    let keys = given(&[
        ("algorithm", &args.algorithm),
        ("params", &args.params),
        ("particles", &args.particles),
        ("width", &args.width),
        ("lambda", &args.lambda),
        ("leader", &args.leader),
        ("variant", &args.variant),
    ]);
    let objects = args.objects.as_deref().map(|it| objects_value(it, args.files)).transpose()?;
    let scenario = base.with(keys.iter().copied().chain(objects.as_deref().map(|objects| ("objects", objects))))?;
    warn_of_idle(&keys, std::iter::once(&scenario));
    let one_start = args.start.is_some() || (is_run && args.particles.is_none());
    if !one_start && scenario.has_objects() {
        return Err(Failure::input(
            "This run has objects, so only one start can be checked. Add one, like --start line, or give --objects none.",
        ));
    }
    Ok((args.specification.impose(scenario)?, one_start))
}

fn rows(report: &Report, is_program: bool) -> Vec<(&'static str, String)> {
    let result = report.violation.map_or(if report.ok { "ok" } else { "unfinished" }, |it| it.name());
    let safety = (report.safety_only && report.ok).then(|| "safety only, since the algorithm has no goal".into());
    let work = report.least_work.zip(report.greatest_work).map(|(least, most)| format!("{least} to {most}"));
    // A built-in algorithm's violation has its cause in its name.
    let detail = report.detail.clone().filter(|_| is_program);
    let rows = [
        ("starts", Some(report.starts.to_string())),
        ("states", Some(report.states.to_string())),
        ("result", Some(result.into())),
        ("checked", safety),
        ("why", report.unfinished.clone()),
        ("fails", detail),
        ("work", work),
        ("rounds", report.worst_rounds.map(|rounds| format!("{rounds} at worst"))),
        ("shortest", report.steps.map(|steps| format!("{steps} steps"))),
        ("link", report.link.clone()),
    ];
    rows.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

fn check(args: &Args, scenario: &Scenario, one_start: bool) -> Result<(Report, Finding), Failure> {
    if scenario.about().connectivity == Connectivity::MayDisconnect && !scenario.has_objects() {
        eprintln!(
            "amoebot: note: Particles that may disconnect can drift apart for ever, and then the search runs out. An arena bounds them."
        );
    }
    let mut checker = Checker::default();
    (checker.one_start, checker.rounds) = (one_start, args.rounds);
    (checker.max_states, checker.max_bytes) = (args.max_states, args.max_memory.saturating_mul(1_000_000));
    checker.threads = args.threads.map_or(checker.threads, usize::from);
    let progress = bar(None, "{elapsed} {human_pos} states explored (Ctrl-C stops)");
    let report = checker.check(scenario, |states| progress.set_position(states))?;
    let finding = if report.ok { Finding::Sound } else { Finding::Violation };
    Ok((report, finding))
}

#[rustfmt::skip]
const RESULTS: [&str; 14] = [
    "algorithm", "particles", "ok", "violation", "detail", "steps", "starts", "states", "least_work", "greatest_work",
    "worst_rounds", "safety_only", "unfinished", "link",
];

fn mark(args: &Args, base: Scenario) -> Result<(String, Finding), Failure> {
    let (scenario, one_start) = subject(args, base.clone(), true)?;
    let (report, finding) = check(args, &scenario, one_start)?;
    let mut row = json!(report);
    let algorithm = if args.algorithm.is_some() { scenario.algorithm() } else { base.algorithm() };
    (row["algorithm"], row["particles"]) = (json!(algorithm.name), json!(scenario.particles()));
    Ok((row.to_string(), finding))
}

pub fn main(args: &Args) -> Result<Finding, Failure> {
    args.specification.check()?;
    args.files.warn_if_idle(args.link.iter().chain(&args.start).chain(&args.objects));
    if let Some(file) = &args.each.each {
        if args.particles.is_none() && args.start.is_none() && !args.specification.is_given() {
            eprintln!("amoebot: note: Each link's own start is checked. For every start of a size, add --particles 4.");
        }
        return args.each.mark(file, &RESULTS, |link| mark(args, link.scenario));
    }
    let is_run = args.link.as_ref().is_some_and(|link| !link.to_ascii_lowercase().ends_with(".amoebot"));
    let base = args
        .link
        .as_deref()
        .map_or(Ok(Scenario::default()), |it| link_or_file(it, args.files).map(|it| it.scenario))?;
    let (scenario, one_start) = subject(args, base, is_run)?;
    let (report, finding) = check(args, &scenario, one_start)?;
    let mut out = Output::stdout();
    if args.json { out.json_line(&report) } else { out.table(&rows(&report, scenario.program().is_some())) }?;
    out.flush()?;
    Ok(finding)
}
