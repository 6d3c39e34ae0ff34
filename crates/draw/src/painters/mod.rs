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
    /// A warning that names the first few characters of the text that are not known, if there are any.
    fn warn_of_characters(&self, is_known: impl Fn(char) -> bool, outcome: &str) -> Option<String> {
        let texts = self.items.iter().filter_map(|(_, item)| match item {
            Item::Text { text, .. } => Some(text),
            _ => None,
        });
        let unknown: String = texts.flat_map(|text| text.chars()).filter(|&c| !is_known(c)).take(10).collect();
        if unknown.is_empty() { None } else { Some(format!("The characters {unknown} {outcome}")) }
    }
}

/// Rounds to two decimals, which print without trailing zeros.
pub(crate) fn rounded(value: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (value * 100.0).round() / 100.0 + 0.0
}
