//! The same files as `amoebot render` and `amoebot run --save` write.

use crate::report_progress;
use amoebot_draw::{Figure, Format, Layers, Palette, Tint};
use amoebot_sim::{At, Error, Link, Run, Stop, files, metrics::Metrics};
use wasm_bindgen::prelude::*;

const SLICE: u64 = 1_000_000;

fn drive(run: &mut Run, mut advance: impl FnMut(&mut Run) -> Result<Stop, Error>) -> Result<(), Error> {
    while advance(run)? == Stop::Paused {
        report_progress(run.steps() as f64);
    }
    Ok(())
}

#[wasm_bindgen]
pub fn picture(
    link: &str,
    extension: &str,
    strip: bool,
    layers: &str,
    theme: &str,
    tint: &str,
) -> Result<Vec<u8>, JsError> {
    let Link { scenario, at, .. } = Link::parse(link)?;
    let format = Format::from_extension(extension).ok_or(JsError::new("There is no such picture format."))?;
    let palette = Palette::named(theme).unwrap_or(&Palette::LIGHT);
    let figure = Figure {
        layers: Layers::parse(layers)?,
        tint: Tint::named(&scenario, tint)?,
        palette,
        width: if strip { 2400 } else { 1600 },
        strip,
    };
    let until = at.unwrap_or(At::End).into();
    Ok(format.paint(&figure.scene(&scenario, until, &mut |run, until| drive(run, |run| run.advance(until, SLICE)))?)?)
}

/// A small SVG of a link's step, for the gallery.
#[wasm_bindgen]
pub fn poster(link: &str, theme: &str) -> Result<Vec<u8>, JsError> {
    let Link { scenario, at, .. } = Link::parse(link)?;
    let (palette, tint) =
        (Palette::named(theme).unwrap_or(&Palette::LIGHT), Tint::named(&scenario, Tint::usual(&scenario))?);
    let figure = Figure { layers: Layers::parse("arrows,counted")?, tint, palette, width: 400, strip: false };
    Ok(Format::Svg.paint(&figure.scene(&scenario, at.unwrap_or(At::End).into(), &mut Run::run_to)?)?)
}

/// CSV, or with a `datetime` AmoebotSim's JSON.
#[wasm_bindgen]
pub fn metrics(link: &str, datetime: Option<String>) -> Result<String, JsError> {
    let Link { scenario, at, .. } = Link::parse(link)?;
    let mut metrics = Metrics::new(&scenario);
    drive(&mut Run::new(&scenario)?, |run| metrics.advance(run, at.unwrap_or(At::End).into(), SLICE))?;
    Ok(datetime.map_or_else(|| metrics.csv(), |datetime| metrics.amoebotsim_json(&datetime)))
}

#[wasm_bindgen(js_name = scenarioFile)]
pub fn scenario_file(link: &str) -> Result<String, JsError> {
    let link = Link::parse(link)?;
    Ok(files::save(&link.scenario, link.at.unwrap_or(At::Step(0))))
}
