use crate::{Colour, Item, Point, Scene};
use tiny_skia::{Color, FillRule, LineCap, Paint, Path, PathBuilder, Pixmap, Stroke, Transform};

fn colour(Colour([r, g, b]): Colour) -> Color {
    Color::from_rgba8(r, g, b, 255)
}

fn through(points: &[Point]) -> Option<Path> {
    let (mut path, (first, rest)) = (PathBuilder::new(), points.split_first()?);
    path.move_to(first.x as f32, first.y as f32);
    rest.iter().for_each(|point| path.line_to(point.x as f32, point.y as f32));
    path.finish()
}

/// The digits of `text` in seven strokes each, centred on `at`. Letters are left out, which spares shipping a font.
fn digits(at: &Point, size: f64, text: &str) -> Option<Path> {
    const ENDS: [[f64; 4]; 7] = [
        [0., 0., 1., 0.],
        [1., 0., 1., 1.],
        [1., 1., 1., 2.],
        [0., 2., 1., 2.],
        [0., 1., 0., 2.],
        [0., 0., 0., 1.],
        [0., 1., 1., 1.],
    ];
    const STROKES: [u8; 10] = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
    let (digits, unit): (Vec<u32>, f64) = (text.chars().filter_map(|c| c.to_digit(10)).collect(), 0.38 * size);
    let mut path = PathBuilder::new();
    for (place, &digit) in (0..).zip(&digits) {
        let left = at.x + unit * 1.6 * (f64::from(place) + 0.2 - digits.len() as f64 / 2.0);
        // A 1 is only the right-hand strokes, which would look like a space before it.
        let left = if digit == 1 { left - unit / 2.0 } else { left };
        for (_, [x0, y0, x1, y1]) in (0..).zip(ENDS).filter(|(bit, _)| STROKES[digit as usize] >> bit & 1 == 1) {
            path.move_to((left + x0 * unit) as f32, (at.y + (y0 - 1.0) * unit) as f32);
            path.line_to((left + x1 * unit) as f32, (at.y + (y1 - 1.0) * unit) as f32);
        }
    }
    path.finish()
}

pub(super) fn paint(scene: &Scene) -> Option<Vec<u8>> {
    let mut pixmap = Pixmap::new(scene.size.x as u32, scene.size.y as u32)?;
    pixmap.fill(colour(scene.background));
    let circle =
        |centre: &Point, radius: &f64| PathBuilder::from_circle(centre.x as f32, centre.y as f32, *radius as f32);
    for (ink, item) in &scene.items {
        let mut paint = Paint::default();
        paint.set_color(colour(*ink));
        let (path, width) = match item {
            Item::Disc { centre, radius } => (circle(centre, radius), None),
            Item::Ring { centre, radius, width } => (circle(centre, radius), Some(*width)),
            Item::Line { from, to, width } => (through(&[*from, *to]), Some(*width)),
            Item::Polygon(points) => (through(points), None),
            Item::Text { at, size, text } => (digits(at, *size, text), Some(size * 0.09)),
        };
        match (path, width) {
            (Some(path), Some(width)) => {
                let stroke = Stroke { width: width as f32, line_cap: LineCap::Round, ..Stroke::default() };
                pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None);
            }
            (Some(path), None) => pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None),
            (None, _) => {}
        }
    }
    pixmap.encode_png().ok()
}
