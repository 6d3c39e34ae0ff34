//! Text as outlines in DejaVu Sans, which has Latin, Greek, Cyrillic and most mathematical signs.

use crate::Point;
use tiny_skia::{Path, PathBuilder, Transform};
use ttf_parser::{Face, OutlineBuilder};

pub(super) struct Font {
    face: Face<'static>,
}

/// Adds glyphs to a path, each at `x`.
struct Glyphs {
    path: PathBuilder,
    x: f32,
}

impl OutlineBuilder for Glyphs {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.x + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.x + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.x + x1, y1, self.x + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.x + x1, y1, self.x + x2, y2, self.x + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}

impl Font {
    pub fn new() -> Option<Font> {
        Face::parse(dejavu::sans::regular(), 0).ok().map(|face| Font { face })
    }

    pub fn has(&self, c: char) -> bool {
        self.face.glyph_index(c).is_some()
    }

    /// The text is centred on `at`. A missing character is an empty box.
    pub fn outline(&self, at: Point, size: f64, text: &str) -> Option<Path> {
        let mut glyphs = Glyphs { path: PathBuilder::new(), x: 0.0 };
        for glyph in text.chars().map(|c| self.face.glyph_index(c).unwrap_or_default()) {
            self.face.outline_glyph(glyph, &mut glyphs);
            glyphs.x += f32::from(self.face.glyph_hor_advance(glyph).unwrap_or(0));
        }
        let scale = size as f32 / f32::from(self.face.units_per_em());
        let left = at.x as f32 - glyphs.x * scale / 2.0;
        let baseline = (at.y + 0.35 * size) as f32;
        glyphs.path.finish()?.transform(Transform::from_row(scale, 0.0, 0.0, -scale, left, baseline))
    }
}
