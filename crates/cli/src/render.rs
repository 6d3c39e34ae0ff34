//! `amoebot render`.

use crate::output::Output;
use crate::progress::{SLICE, Watch};
use crate::scenario::{Job, ScenarioArgs};
use crate::{Failure, Finding};
use amoebot_draw::{Figure, Format, Layer, Layers, Palette, Tint};
use amoebot_sim::{Run, metrics::Metrics};
use std::path::PathBuf;
use std::time::SystemTime;

#[derive(clap::Args)]
pub struct Args {
    /// A picture (.png, .svg, or TikZ as .tex or .tikz), or metrics for each round (.csv, or AmoebotSim's .json)
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Eight snapshots from the start to the last step
    #[arg(long)]
    strip: bool,
    #[arg(long, value_name = "LIST", help = format!("none, or any of {} [default: grid,election,arrows,counted]", Layer::ALL.map(|it| it.1).join(",")))]
    layers: Option<String>,
    /// A program's variable to colour the particles by [default: state, but battery for energy]
    #[arg(long, alias = "color-by", value_name = "NAME")]
    colour_by: Option<String>,
    #[arg(long, default_value = "light", value_parser = ["light", "dark"])]
    theme: String,
    /// The picture's width in pixels
    #[arg(long, value_name = "PIXELS", default_value_t = 1600, value_parser = clap::value_parser!(u32).range(100..=10_000))]
    size: u32,
    #[command(flatten)]
    scenario: ScenarioArgs,
}

pub fn main(args: &Args) -> Result<Finding, Failure> {
    let job = args.scenario.job(args.scenario.link()?)?;
    args.scenario.check_output(&args.output)?;
    let layers = args.layers.as_deref().map(Layers::parse).transpose()?.unwrap_or_default();
    let extension = args.output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let (bytes, finding) = match (Format::from_extension(&extension), extension.as_str()) {
        (Some(format), _) => picture(&job, format, layers, args)?,
        (None, "csv" | "json") => metrics(&job, extension == "csv")?,
        _ => {
            let name = args.output.display();
            return Err(Failure::input(format!(
                "{name}: the name must end in .png, .svg, .tex, .tikz, .csv or .json."
            )));
        }
    };
    let mut file = Output::create(&args.output)?;
    file.write(bytes)?;
    file.flush()?;
    Ok(finding)
}

fn picture(job: &Job, format: Format, layers: Layers, args: &Args) -> Result<(Vec<u8>, Finding), Failure> {
    let figure = Figure {
        layers,
        tint: Tint::named(&job.scenario, args.colour_by.as_deref().unwrap_or(Tint::usual(&job.scenario)))?,
        palette: Palette::named(&args.theme).unwrap_or(&Palette::LIGHT),
        width: args.size,
        strip: args.strip,
    };
    let (watch, mut finding) = (Watch::new(), None);
    let scene = figure.scene(&job.scenario, job.until, &mut |run, until| {
        watch.run_to(run, until)?;
        // The first drive is the one to the last step.
        finding.get_or_insert_with(|| job.finding(run));
        Ok(())
    })?;
    Ok((format.paint(&scene)?, finding.unwrap_or(Finding::Sound)))
}

fn metrics(job: &Job, as_csv: bool) -> Result<(Vec<u8>, Finding), Failure> {
    let (mut run, mut metrics) = (Run::new(&job.scenario)?, Metrics::new(&job.scenario));
    Watch::new().drive(&mut run, |run| metrics.advance(run, job.until, SLICE))?;
    let now = humantime::format_rfc3339_seconds(SystemTime::now()).to_string();
    let text = if as_csv { metrics.csv() } else { metrics.amoebotsim_json(&now) };
    Ok((text.into_bytes(), job.finding(&run)))
}
