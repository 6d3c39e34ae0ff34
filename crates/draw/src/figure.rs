//! How a figure for a paper or a slide is to look.

use crate::{Format, Palette, View};
use amoebot_sim::{Error, Run, Until};

/// Takes a run as far as it is told, and may show progress meanwhile.
pub type Drive<'a> = &'a mut dyn FnMut(&mut Run, Until) -> Result<(), Error>;

#[derive(Clone)]
pub struct Figure {
    pub view: View,
    pub palette: &'static Palette,
    /// In pixels. The height follows the view, or else the system.
    pub width: u32,
    pub format: Format,
    /// Whether a legend stands under the picture. A film always has one.
    pub legend: bool,
}
