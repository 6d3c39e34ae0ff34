//! `amoebot check`.

use crate::output::Output;
use crate::progress::bar;
use crate::scenario::{given, help, warn_of_idle};
use crate::{Failure, Finding};
use amoebot_sim::{Scenario, check::check};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    #[arg(long, value_name = "NAME", help = help("algorithm", ": any shape").replace(", compression", ""))]
    algorithm: Option<String>,
    /// 1 to 7, the seed included
    #[arg(long, value_name = "N", default_value = "4")]
    particles: Option<String>,
    /// For rectangle: particles in a row, 2 to 64 [default: 10]
    #[arg(long, value_name = "N")]
    width: Option<String>,
    #[arg(long, value_name = "NAME", help = help("variant", ": one rule, deliberately changed"))]
    variant: Option<String>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn main(args: &Args) -> Result<Finding, Failure> {
    let keys = given(&[
        ("algorithm", &args.algorithm),
        ("particles", &args.particles),
        ("width", &args.width),
        ("variant", &args.variant),
    ]);
    let scenario = Scenario::default().with(keys.iter().copied())?;
    warn_of_idle(&keys, std::iter::once(&scenario));
    let progress = bar(None, "{elapsed} {human_pos} states explored (Ctrl-C stops)");
    let report = check(&scenario, |states| progress.set_position(states))?;
    drop(progress);
    let mut out = Output::stdout();
    if args.json {
        out.json_line(&report)?;
    } else {
        let mut rows = vec![("starts", report.starts.to_string()), ("states", report.states.to_string())];
        rows.push((
            "result",
            report.violation.map_or(if report.ok { "ok" } else { "unfinished" }, |it| it.name()).into(),
        ));
        rows.extend(report.unfinished.clone().map(|why| ("why", why)));
        rows.extend(
            report.least_work.zip(report.greatest_work).map(|(least, most)| ("work", format!("{least} to {most}"))),
        );
        rows.extend(report.steps.map(|steps| ("shortest", format!("{steps} steps"))));
        rows.extend(report.link.clone().map(|link| ("link", link)));
        out.table(&rows)?;
    }
    out.flush()?;
    Ok(if report.ok { Finding::Sound } else { Finding::Violation })
}
