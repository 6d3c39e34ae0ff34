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

/// Text is left out: there is no font to draw it with.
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
            Item::Ring { centre, radius, width } => (circle(centre, radius), Some(width)),
            Item::Line { from, to, width } => (through(&[*from, *to]), Some(width)),
            Item::Polygon(points) => (through(points), None),
            Item::Text { .. } => (None, None),
        };
        match (path, width) {
            (Some(path), Some(&width)) => {
                let stroke = Stroke { width: width as f32, line_cap: LineCap::Round, ..Stroke::default() };
                pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None);
            }
            (Some(path), None) => pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None),
            (None, _) => {}
        }
    }
    pixmap.encode_png().ok()
}
