//! From a link, files and flags to a scenario.

use crate::output::{check_output, read_checking};
use crate::program::with_program;
use crate::{Failure, Finding};
use amoebot_sim::internal::{Layout, Reading, check_rows, long_wait, pack_objects, read_file, read_nodes};
use amoebot_sim::{At, Link, Run, Scenario, Status, Until, choices};
use std::path::Path;

pub fn help(key: &str, more: &str) -> String {
    let names: Vec<&str> = choices(key).iter().map(|choice| choice.name).collect();
    format!("{}{more}{}", names.join(", "), default_of(&Scenario::default(), key))
}

fn default_of(scenario: &Scenario, key: &str) -> String {
    scenario.get(key).map_or(String::new(), |value| format!(" [default: {value}]"))
}

#[derive(clap::Args, Clone, Copy, Default)]
pub struct Files {
    #[arg(long, value_name = "NAME", value_parser = Layout::parse, help = format!("The coordinates in files of nodes: {} [default: what the file says, or else axial]", Layout::all().map(|it| it.choice().name).collect::<Vec<_>>().join(", ")))]
    layout: Option<Layout>,
}

impl Files {
    /// `inputs` are the arguments that could name a file.
    pub fn warn_if_idle<'a>(self, mut inputs: impl Iterator<Item = &'a String>) {
        if self.layout.is_some() && !inputs.any(|input| input == "-" || Path::new(input).exists()) {
            eprintln!("amoebot: warning: --layout has no effect here.");
        }
    }
}

/// The keys that `run` and `sweep` share. A sweep reads each as a list.
#[derive(clap::Args)]
#[command(next_help_heading = "Scenario")]
pub struct Settings {
    /// For rectangle: particles in a row, 2 to 64 [default: 10]
    #[arg(long, value_name = "N")]
    width: Option<String>,
    /// For compression: the bias towards more neighbours, 0.01 to 100 [default: 4]
    #[arg(long, value_name = "X")]
    lambda: Option<String>,
    /// For a program: its parameters, like gamma:4,lambda:2
    #[arg(long, value_name = "LIST")]
    params: Option<String>,
    /// For blob: the probability of passing over a node, 0 to 0.95 [default: 0.2]
    #[arg(long, value_name = "P")]
    holes: Option<String>,
    #[arg(long, value_name = "NAME", help = help("leader", ""))]
    leader: Option<String>,
    #[arg(long, value_name = "NAME", help = help("variant", ": one rule, deliberately changed"))]
    variant: Option<String>,
    /// The seed of the random numbers, 0 to 4294967295 [default: 1]
    #[arg(long, value_name = "N")]
    rng: Option<String>,
    /// The step to stop at, or end [default: end]
    #[arg(long, value_name = "STEP")]
    pub at: Option<String>,
    /// Stop after this many rounds, if that comes first
    #[arg(long, value_name = "N")]
    rounds: Option<u64>,
    #[command(flatten)]
    pub files: Files,
}

pub type Keys<'a> = Vec<(&'static str, &'a str)>;

/// The flags that were given.
pub fn given<'a>(flags: &[(&'static str, &'a Option<String>)]) -> Keys<'a> {
    flags.iter().filter_map(|&(key, value)| Some((key, value.as_deref()?))).collect()
}

/// Names the flags that have no effect on any of the scenarios.
pub fn warn_of_idle<'a>(keys: &Keys, scenarios: impl Iterator<Item = &'a Scenario> + Clone) {
    let is_idle = |key| scenarios.clone().all(|scenario| scenario.get(key).is_none());
    for (key, _) in keys.iter().filter(|(key, value)| !value.is_empty() && is_idle(key)) {
        eprintln!("amoebot: warning: --{key} has no effect here.");
    }
}

impl Settings {
    pub fn keys(&self) -> Keys<'_> {
        given(&[
            ("width", &self.width),
            ("lambda", &self.lambda),
            ("params", &self.params),
            ("holes", &self.holes),
            ("leader", &self.leader),
            ("variant", &self.variant),
            ("rng", &self.rng),
        ])
    }

    /// `--at` overrides the link's, and so does `--rounds`.
    pub fn at(&self, of_link: Option<At>) -> Result<At, Failure> {
        Ok(self
            .at
            .as_deref()
            .map(str::parse)
            .transpose()?
            .or(of_link.filter(|_| self.rounds.is_none()))
            .unwrap_or(At::End))
    }

    pub fn until(&self, at: At, scenario: &Scenario) -> Result<Until, Failure> {
        let until = Until::from(at).or(self.rounds.map_or(Until::END, Until::round));
        let name = scenario.algorithm().name;
        scenario
            .check_bounded(until)
            .map_err(|_| Failure::input(format!("{name} never ends. Bound the run with --at STEP or --rounds N.")))?;
        Ok(until)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Scenario", allow_negative_numbers = true)]
pub struct ScenarioArgs {
    /// A link (in quotes) or a file: a scenario, a program, a node list or an AmoebotSim 2.0 save. Flags override it
    #[arg(help_heading = None)]
    link: Option<String>,
    #[arg(long, value_name = "NAME", help = help("algorithm", ""))]
    algorithm: Option<String>,
    /// A file in the rule language (- reads standard input). It implies --algorithm custom
    #[arg(long, value_name = "FILE")]
    program: Option<String>,
    /// 1 to 1000000, the seed included [default: 150]
    #[arg(long, value_name = "N")]
    particles: Option<String>,
    #[arg(long, value_name = "NAME|FILE", help = help("start", ", or a file of nodes (- reads standard input)"))]
    start: Option<String>,
    /// none, floor, arena, or a file of nodes [default: the algorithm's own]
    #[arg(long, value_name = "NAME|FILE")]
    objects: Option<String>,
    #[arg(long, value_name = "NAME", help = help("scheduler", ", or hand with --turns"))]
    scheduler: Option<String>,
    /// Activations chosen by hand: 0:3.1,40:7 picks particles 3 and 1 from step 0, and 7 at step 40
    #[arg(long, value_name = "LIST")]
    picks: Option<String>,
    /// For hand: the whole schedule, idle turns included, like 0.1.0.1
    #[arg(long, value_name = "LIST")]
    turns: Option<String>,
    #[command(flatten)]
    settings: Settings,
}

/// A scenario and how far to run it.
pub struct Job {
    pub scenario: Scenario,
    pub until: Until,
    at: At,
}

impl Job {
    /// Says so if the run was shorter than asked for.
    pub fn finding(&self, run: &Run) -> Finding {
        if matches!(self.at, At::Step(step) if step > run.steps()) && run.status() != Status::Running {
            eprintln!("amoebot: note: the run ends at step {}, before step {}.", run.steps(), self.at);
        }
        Finding::of(run)
    }
}

fn open(name: &str, base: &Scenario, files: Files) -> Result<Link, Failure> {
    if name.to_ascii_lowercase().ends_with(".amoebot") {
        let mut link = Link::default();
        link.scenario = with_program(base, name)?;
        return Ok(link);
    }
    let bytes = read_checking(name, check_rows)?;
    let in_file = |refusal| Failure::input(format!("{name}: {}", amoebot_sim::Error::from(refusal)));
    let Reading { link, how, doubt } = read_file(&bytes, base, files.layout).map_err(in_file)?;
    if how.is_none() && files.layout.is_some() {
        eprintln!("amoebot: warning: --layout has no effect on {name}, which is no list of nodes.");
    }
    if let Some(how) = how {
        eprintln!("amoebot: note: {name}: {how}");
    }
    if let Some(doubt) = doubt {
        eprintln!("amoebot: warning: {name}: {}", doubt.with_flag());
    }
    for note in &link.warnings {
        eprintln!("amoebot: note: {name}: {note}");
    }
    Ok(link)
}

pub const CUT_BY_SHELL: &str = "The link ends after v=1, so it was most likely cut at its first &.";

pub fn is_cut_by_shell(link: &str) -> bool {
    link.trim_end_matches(|c: char| !c.is_alphanumeric()).to_ascii_lowercase().ends_with("#v=1")
}

pub fn link_or_file(text: &str, files: Files) -> Result<Link, Failure> {
    if Path::new(text).is_file() || !text.contains(['#', '=', '%', ':']) {
        return open(text, &Scenario::default(), files);
    }
    let link = Link::parse(text)?;
    link.warnings.iter().for_each(|warning| eprintln!("amoebot: warning: {warning}"));
    if is_cut_by_shell(text) {
        eprintln!("amoebot: warning: {CUT_BY_SHELL} In a shell, put the whole link in single quotes.");
    }
    if link.lesson.is_some() {
        eprintln!(
            "amoebot: warning: lesson was ignored, because only the page has lessons. For a picture with the stop's \
             own labels and layers, use Share in the page."
        );
    }
    Ok(link)
}

/// `base` with the program of `--program`, if that was given.
pub fn with_any_program(base: Scenario, program: Option<&str>, algorithms: &[String]) -> Result<Scenario, Failure> {
    let Some(program) = program else { return Ok(base) };
    match algorithms.iter().find(|name| !name.trim().eq_ignore_ascii_case("custom")) {
        Some(other) => {
            Err(Failure::input(format!("--program and --algorithm {other} contradict each other. Give one of them.")))
        }
        None => with_program(&base, program),
    }
}

fn names_a_file(text: &str) -> bool {
    text == "-" || Path::new(text).exists() || text.contains(['.', '/'])
}

/// The value of the key `objects`, for a name or a file of nodes.
pub fn objects_value(text: &str, files: Files) -> Result<String, Failure> {
    if !names_a_file(text) || choices("objects").iter().any(|choice| choice.name == text) {
        return Ok(text.into());
    }
    let in_file = |error| Failure::input(format!("{text}: {error}"));
    let (nodes, notes) = read_nodes(&read_checking(text, check_rows)?, files.layout).map_err(in_file)?;
    notes.iter().for_each(|note| eprintln!("amoebot: note: {text}: {note}"));
    pack_objects(&nodes).map_err(in_file)
}

/// `base` with a start by name or from a file.
pub fn with_start(base: &Scenario, start: &str, files: Files) -> Result<Scenario, Failure> {
    match base.with([("start", start)]) {
        Ok(scenario) => Ok(scenario),
        Err(_) if names_a_file(start) => {
            let opened = open(start, base, files)?.scenario;
            let not_nodes = || {
                Failure::input(format!(
                    "{start} is a scenario without nodes. Give it in place of a link, without --start."
                ))
            };
            Ok(base.with_drawing(opened.drawing().ok_or_else(not_nodes)?.clone()))
        }
        Err(error) => Err(error.into()),
    }
}

impl ScenarioArgs {
    /// Finds a mistyped folder before a long run, and keeps an output from replacing an input.
    pub fn check_output(&self, path: &Path) -> Result<(), Failure> {
        check_output(path, self.link.iter().chain(&self.start).chain(&self.program).chain(&self.objects))
    }

    pub fn link(&self) -> Result<Link, Failure> {
        self.settings.files.warn_if_idle(self.link.iter().chain(&self.start).chain(&self.objects));
        self.link.as_deref().map_or(Ok(Link::default()), |text| link_or_file(text, self.settings.files))
    }

    /// The link's run, as the flags change it.
    pub fn job(&self, link: Link) -> Result<Job, Failure> {
        let base = with_any_program(link.scenario, self.program.as_deref(), self.algorithm.as_slice())?;
        let base =
            self.start.as_deref().map_or(Ok(base.clone()), |start| with_start(&base, start, self.settings.files))?;
        let mut keys = given(&[
            ("algorithm", &self.algorithm),
            ("particles", &self.particles),
            ("scheduler", &self.scheduler),
            ("picks", &self.picks),
            ("turns", &self.turns),
        ]);
        keys.extend(self.settings.keys());
        let objects = self.objects.as_deref().map(|it| objects_value(it, self.settings.files)).transpose()?;
        let scenario = base.with(keys.iter().copied().chain(objects.as_deref().map(|objects| ("objects", objects))))?;
        warn_of_idle(&keys, std::iter::once(&scenario));
        let at = self.settings.at(link.at)?;
        let until = self.settings.until(at, &scenario)?;
        if let Some(note) = Some(&scenario).filter(|_| until == Until::END).and_then(long_wait) {
            eprintln!("amoebot: note: {note}");
        }
        Ok(Job { until, scenario, at })
    }
}
