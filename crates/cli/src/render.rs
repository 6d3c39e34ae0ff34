//! `amoebot render`.

use crate::output::Output;
use crate::progress::{SLICE, Watch, bar};
use crate::scenario::{Job, ScenarioArgs, given};
use crate::{Failure, Finding};
use amoebot_draw::{Drive, Figure, Film, Format, GIF_RATE, Gif, Layers, Pace, Palette, View, strip_steps};
use amoebot_sim::{Run, metrics::Metrics};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A picture (.png, .svg, or TikZ as .tex or .tikz), a film (.gif), or metrics for each round (.csv, or AmoebotSim's .json)
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Several steps side by side: those listed, like 0,50,end, or else eight from the start to the last step
    #[arg(long, value_name = "STEPS", num_args = 0..=1, require_equals = true, default_missing_value = "")]
    strip: Option<String>,
    /// Put the states' names under a picture. A GIF always has them
    #[arg(long)]
    legend: bool,
    /// For a GIF: how long the steps take to play, 0.1 to 120 [default: by the link's speed, or else 8]
    #[arg(long, value_name = "X", value_parser = seconds)]
    seconds: Option<f64>,
    #[arg(long, default_value = "light", value_parser = ["light", "dark"])]
    theme: String,
    /// The picture's width in pixels [default: 1600, but 640 for a GIF]
    #[arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u32).range(100..=10_000))]
    size: Option<u32>,
    #[command(flatten)]
    view: ViewArgs,
    #[command(flatten)]
    scenario: ScenarioArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "View (these override the link's)")]
struct ViewArgs {
    /// The centre and the width in lattice units, or auto for the whole system
    #[arg(long, value_name = "X,Y,WIDTH", allow_hyphen_values = true)]
    view: Option<String>,
    /// With a view: its height in lattice units [default: 5/8 of the width]
    #[arg(long, value_name = "HEIGHT")]
    view_height: Option<String>,
    #[arg(long, value_name = "LIST", help = format!("none, or any of {} [default: {}]", Layers::all().names(), Layers::default().names()))]
    layers: Option<String>,
    /// A program's variable to colour the particles by [default: state, but battery for energy]
    #[arg(long, alias = "color-by", value_name = "NAME")]
    colour_by: Option<String>,
    /// A particle to mark, with its port numbers, or none
    #[arg(long, value_name = "ID")]
    select: Option<String>,
    /// 1 dims all that the selected particle cannot see
    #[arg(long, value_name = "0|1")]
    eye: Option<String>,
    /// 1 shows where the selected particle has been
    #[arg(long, value_name = "0|1")]
    trail: Option<String>,
    /// Texts for nodes, like '0,0:seed;2,-1:next'
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    labels: Option<String>,
    /// A text to put under the picture
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    note: Option<String>,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| (0.1..=120.0).contains(seconds)).ok_or("it must be a number from 0.1 to 120")
}

/// `--strip` may stand before a link, so a list after it is told by its look and joined to it.
pub fn with_strip_joined(mut arguments: Vec<std::ffi::OsString>) -> Vec<std::ffi::OsString> {
    let is_list = |text: &str| text.split(',').all(|step| step.trim() == "end" || step.trim().parse::<u64>().is_ok());
    if let Some(place) = arguments.windows(2).position(|it| it[0] == "--strip" && it[1].to_str().is_some_and(is_list)) {
        arguments[place] = format!("--strip={}", arguments.remove(place + 1).display()).into();
    }
    arguments
}

fn warn(warnings: impl IntoIterator<Item = String>) {
    warnings.into_iter().for_each(|warning| eprintln!("amoebot: warning: {warning}"));
}

pub fn main(args: &Args) -> Result<Finding, Failure> {
    let mut link = args.scenario.link()?;
    let job = args.scenario.job(link.clone())?;
    args.scenario.check_output(&args.output)?;
    link.scenario = job.scenario.clone();
    let (mut view, warnings) = View::of(&link);
    warn(warnings);
    let ViewArgs { view: window, view_height, layers, colour_by, select, eye, trail, labels, note } = &args.view;
    #[rustfmt::skip]
    let flags = given(&[
        ("view", window), ("view-height", view_height), ("layers", layers), ("colour-by", colour_by),
        ("select", select), ("eye", eye), ("trail", trail), ("labels", labels), ("note", note),
    ]);
    flags.into_iter().try_for_each(|(key, value)| view.set(key, value, &job.scenario))?;
    let extension = args.output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    warn((args.seconds.is_some() && extension != "gif").then(|| "--seconds has no effect here.".into()));
    let (bytes, finding) = match (Format::from_extension(&extension), extension.as_str()) {
        (Some(format), _) => {
            let figure = Figure {
                legend: args.legend,
                view,
                palette: Palette::named(&args.theme).unwrap_or(&Palette::LIGHT),
                width: args.size.unwrap_or(if extension == "gif" { 640 } else { 1600 }),
                format,
            };
            let (watch, mut finding) = (Watch::new(), None);
            let drive: Drive = &mut |run, until| {
                watch.run_to(run, until)?;
                // The first drive is the one to the last step.
                finding.get_or_insert_with(|| job.finding(run));
                Ok(())
            };
            let pace = Pace { frames_a_second: GIF_RATE, seconds: args.seconds, speed: link.speed };
            let bytes = match (&args.strip, extension == "gif") {
                (None, true) => film(&job, &figure, &pace, drive)?,
                (Some(_), true) => return Err(Failure::input("A GIF is a film, so it cannot be a strip as well.")),
                (strip, false) => picture(&job, &figure, strip.as_deref(), drive)?,
            };
            (bytes, finding.unwrap_or(Finding::Sound))
        }
        (None, "csv" | "json") => metrics(&job, extension == "csv")?,
        _ => {
            let name = args.output.display();
            return Err(Failure::input(format!(
                "{name}: the name must end in .png, .svg, .tex, .tikz, .gif, .csv or .json."
            )));
        }
    };
    let mut file = Output::create(&args.output)?;
    file.write(bytes)?;
    file.flush()?;
    Ok(finding)
}

fn picture(job: &Job, figure: &Figure, strip: Option<&str>, drive: Drive) -> Result<Vec<u8>, Failure> {
    let scene = match strip {
        Some(list) => figure.strip(&job.scenario, &strip_steps(list)?, job.until, drive)?,
        None => figure.moment(&job.scenario, job.until, drive)?,
    };
    let (bytes, warning) = match figure.format {
        Format::Pixels => (scene.png()?, scene.font_warning()),
        Format::Svg => (scene.svg().into(), None),
        Format::Tikz => (scene.tikz().into(), scene.tex_warning()),
    };
    warn(warning);
    Ok(bytes)
}

fn film(job: &Job, figure: &Figure, pace: &Pace, drive: Drive) -> Result<Vec<u8>, Failure> {
    let mut film = Film::new(figure, &job.scenario, job.until, pace, None, drive)?;
    let (progress, mut gif) = (bar(Some(film.frames() as u64), "frame {pos} of {len} (Ctrl-C stops)"), None);
    while let Some(scene) = film.next_frame(&mut Run::run_to)? {
        let gif = match &mut gif {
            Some(gif) => gif,
            none => {
                warn(scene.font_warning());
                none.insert(Gif::new(scene.size.x as u32, scene.size.y as u32)?)
            }
        };
        gif.add(&scene.rgba()?)?;
        progress.inc(1);
    }
    Ok(gif.map(Gif::finish).transpose()?.unwrap_or_default())
}

fn metrics(job: &Job, as_csv: bool) -> Result<(Vec<u8>, Finding), Failure> {
    let (mut run, mut metrics) = (Run::new(&job.scenario)?, Metrics::new(&job.scenario));
    Watch::new().drive(&mut run, |run| metrics.advance(run, job.until, SLICE))?;
    let now = || jiff::Zoned::now().strftime("%Y-%m-%d %H:%M:%S").to_string();
    let text = if as_csv { metrics.csv() } else { metrics.amoebotsim_json(&now()) };
    Ok((text.into_bytes(), job.finding(&run)))
}
