//! Scenes as files.

mod raster;
mod svg;
mod tikz;

use crate::Scene;
use amoebot_sim::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
    Svg,
    Tikz,
}

impl Format {
    pub fn from_extension(extension: &str) -> Option<Format> {
        match extension.to_ascii_lowercase().as_str() {
            "png" => Some(Format::Png),
            "svg" => Some(Format::Svg),
            "tex" | "tikz" => Some(Format::Tikz),
            _ => None,
        }
    }

    pub fn paint(self, scene: &Scene) -> Result<Vec<u8>, Error> {
        match self {
            Format::Png => raster::paint(scene).ok_or(Error::Input("The picture is too large for a PNG.".into())),
            Format::Svg => Ok(svg::paint(scene).into_bytes()),
            Format::Tikz => Ok(tikz::paint(scene).into_bytes()),
        }
    }
}

/// Two decimals, without trailing zeros.
fn short(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}
