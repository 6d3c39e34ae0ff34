//! Scenes as files. The page paints its own pixels on a canvas, so its modules carry no rasteriser and no font.

mod font;
mod gif;
mod raster;
mod svg;
mod tex_text;
mod tikz;

pub use gif::{GIF_RATE, Gif};

use crate::{Item, Scene};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// PNG, GIF or video.
    Pixels,
    Svg,
    Tikz,
}

impl Format {
    pub fn from_extension(extension: &str) -> Option<Format> {
        match extension.to_ascii_lowercase().as_str() {
            "png" | "gif" => Some(Format::Pixels),
            "svg" => Some(Format::Svg),
            "tex" | "tikz" => Some(Format::Tikz),
            _ => None,
        }
    }
}

impl Scene {
    /// A sentence, if some characters of the text are not `known`.
    fn lacking(&self, known: impl Fn(char) -> bool, outcome: &str) -> Option<String> {
        let texts =
            self.items.iter().filter_map(|item| if let Item::Text { text, .. } = &item.1 { Some(text) } else { None });
        let lacking: String = texts.flat_map(|text| text.chars()).filter(|&c| !known(c)).take(10).collect();
        (!lacking.is_empty()).then(|| format!("The characters {lacking} {outcome}"))
    }
}

/// Two decimals, without trailing zeros.
fn short(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}
