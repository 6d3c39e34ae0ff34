//! Figures and films of a link, as `amoebot render` makes them. Pixels are painted on a canvas, in the browser's fonts.

use crate::exports::{SLICE, drive};
use amoebot_bridge::Thrown;
use amoebot_canvas::Canvas;
use amoebot_draw::{Figure, Film, Format, GIF_RATE, Gif, Pace, Palette, View, strip_steps};
use amoebot_sim::{At, Error, Link, Run, Until};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "OffscreenCanvas")]
    pub type Surface;
}

const VIDEO_RATE: u32 = 30;

fn run_to(run: &mut Run, until: Until) -> Result<(), Error> {
    drive(run, |run| run.advance(until, SLICE))
}

fn figure(link: &Link, theme: &str, width: u32, format: Format) -> (Figure, Until) {
    let palette = Palette::named(theme).unwrap_or(&Palette::LIGHT);
    let (view, _) = View::of(link);
    let until = link.at.unwrap_or(At::End).into();
    (Figure { view, palette, width, format, legend: false }, until)
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Painted {
    /// Empty for pixels.
    text: String,
    warning: Option<String>,
}

/// `strip` is a list of steps, perhaps empty. A `png` is painted on the surface.
#[wasm_bindgen]
pub fn picture(
    surface: Surface,
    link: &str,
    extension: &str,
    strip: Option<String>,
    theme: &str,
    legend: bool,
) -> Result<Ts<Painted>, Thrown> {
    let link = Link::parse(link)?;
    let format = Format::from_extension(extension).unwrap_or(Format::Svg);
    let (figure, until) = figure(&link, theme, if strip.is_some() { 2400 } else { 1600 }, format);
    let figure = Figure { legend, ..figure };
    let scene = match strip {
        Some(list) => figure.strip(&link.scenario, &strip_steps(&list)?, until, &mut run_to)?,
        None => figure.moment(&link.scenario, until, &mut run_to)?,
    };
    let painted = match format {
        Format::Pixels => {
            Canvas::new(surface.unchecked_into())?.paint(&scene)?;
            Painted { text: String::new(), warning: None }
        }
        Format::Svg => Painted { text: scene.svg(), warning: None },
        Format::Tikz => Painted { text: scene.tikz(), warning: scene.tex_warning() },
    };
    Ok(painted.into_ts()?)
}

/// A small SVG of a link's step.
#[wasm_bindgen]
pub fn poster(link: &str, theme: &str) -> Result<String, Thrown> {
    let link = Link::parse(link)?;
    let (figure, until) = figure(&link, theme, 400, Format::Svg);
    Ok(figure.moment(&link.scenario, until, &mut Run::run_to)?.svg())
}

/// A film under way. Each frame is painted on the surface, and also added to the GIF if it is to be one.
#[wasm_bindgen]
pub struct Filming {
    film: Film,
    canvas: Canvas,
    as_gif: bool,
    gif: Option<Gif>,
    pub rate: u32,
}

#[wasm_bindgen]
impl Filming {
    #[wasm_bindgen(constructor)]
    pub fn new(surface: Surface, link: &str, theme: &str, as_gif: bool) -> Result<Filming, Thrown> {
        let link = Link::parse(link)?;
        let (width, height, rate) = if as_gif { (640, None, GIF_RATE) } else { (1280, Some(720), VIDEO_RATE) };
        let (figure, until) = figure(&link, theme, width, Format::Pixels);
        let pace = Pace { frames_a_second: rate, seconds: None, speed: link.speed };
        let film = Film::new(&figure, &link.scenario, until, &pace, height, &mut run_to)?;
        Ok(Filming { film, canvas: Canvas::new(surface.unchecked_into())?, as_gif, gif: None, rate })
    }

    pub fn frames(&self) -> usize {
        self.film.frames()
    }

    pub fn paint(&mut self) -> Result<(), Thrown> {
        let Some(scene) = self.film.next_frame(&mut Run::run_to)? else { return Ok(()) };
        self.canvas.paint(&scene)?;
        if self.as_gif && self.gif.is_none() {
            self.gif = Some(Gif::new(scene.size.x as u32, scene.size.y as u32)?);
        }
        if let Some(gif) = &mut self.gif {
            gif.add(&self.canvas.rgba()?)?;
        }
        Ok(())
    }

    pub fn gif(&mut self) -> Result<Vec<u8>, Thrown> {
        match self.gif.take() {
            Some(gif) => Ok(gif.finish()?),
            None => Ok(Vec::new()),
        }
    }
}
