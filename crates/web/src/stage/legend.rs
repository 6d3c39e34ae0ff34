//! The signs and colours of the page's legend and charts, which must be those of the picture.

use super::look::palette_of;
use crate::playback::Playback;
use amoebot_bridge::{Thrown, sent};
use amoebot_canvas::Canvas;
use amoebot_draw::{Camera, Glyph, Palette, Pen, Point, Pose, Tint};
use amoebot_sim::Direction;
use amoebot_sim::algorithm::Colour;
use amoebot_sim::internal::{ScenarioInternals, state_index};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Sign {
    Seed,
    State,
    /// A port variable.
    Arrow,
    /// A particle that a measure counts.
    Particle,
    /// An edge that a measure counts.
    Edge,
    Object,
    Token,
}

/// Paints one sign. `index` says which state or port variable is meant.
#[wasm_bindgen(js_name = paintSign)]
pub fn paint_sign(
    canvas: HtmlCanvasElement,
    playback: &Playback,
    theme: &str,
    sign: Ts<Sign>,
    index: usize,
) -> Result<(), Thrown> {
    let sign = sign.to_rust()?;
    let scale = match sign {
        Sign::Arrow => 130.0,
        Sign::Particle | Sign::Object => 46.0,
        _ => 64.0,
    };
    let camera = Camera { scale, ..Camera::new(Point::new(48.0, 48.0)) };
    let mut pen = Pen::new(&camera, palette_of(theme), 1.0);
    let run = playback.run();
    let about = run.scenario().about();
    let middle = Point::default();
    match sign {
        Sign::State => {
            if let Some(state) = about.states.get(index) {
                pen.particle(Pose::at(middle), Glyph::of_state(about, state));
            }
        }
        Sign::Seed => {
            let seed = run.seed().and_then(|id| run.particle(id));
            let colour = seed.map_or(Colour::Black, |seed| about.states[state_index(&seed)].colour);
            pen.particle(Pose::at(middle), Glyph::seed_in(colour));
        }
        Sign::Arrow => {
            // The picture draws the arrows of different variables side by side. This brings each back to the middle.
            let sideways = [0.0, -0.13, 0.13][index % 3];
            pen.port_variable(Point::new(-0.48, sideways), Direction::E, index as u8);
        }
        Sign::Particle => pen.counted_particle(middle),
        Sign::Edge => pen.counted_edge(Point::new(-0.5, 0.0), Point::new(0.5, 0.0)),
        Sign::Object => pen.object(middle),
        Sign::Token => pen.disc(middle, 0.2, pen.palette.highlight),
    }
    Ok(Canvas::new(canvas)?.paint(&pen.scene)?)
}

/// The colours of the variable that particles are coloured by.
#[derive(Serialize, Tsify)]
pub struct Scale {
    name: String,
    /// Values with their colours.
    stops: Vec<(String, String)>,
    /// The values between the stops have the colours between.
    continuous: bool,
}

impl Scale {
    fn of(name: &str, tint: Tint, palette: &Palette) -> Scale {
        let stops = tint.stops().map(|(value, label)| (label, tint.colour(value, palette).to_string())).collect();
        Scale { name: name.into(), stops, continuous: tint.is_continuous() }
    }
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Colours {
    states: Vec<String>,
    scale: Option<Scale>,
}

#[wasm_bindgen(js_name = coloursOf)]
pub fn colours_of(playback: &Playback, theme: &str, colour_by: &str) -> Result<Ts<Colours>, Thrown> {
    let palette = palette_of(theme);
    let scenario = playback.scenario();
    sent(&Colours {
        states: scenario.about().states.iter().map(|state| palette.of(state.colour).to_string()).collect(),
        scale: Tint::named(scenario, colour_by)?.map(|tint| Scale::of(colour_by, tint, palette)),
    })
}
