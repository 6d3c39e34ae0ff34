use super::short;
use crate::{Item, Point, Scene};

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Scene {
    pub fn svg(&self) -> String {
        paint(self)
    }
}

fn paint(scene: &Scene) -> String {
    let (width, height) = (short(scene.size.x), short(scene.size.y));
    let place =
        |names: [&str; 2], at: &Point| format!(r#"{}="{}" {}="{}""#, names[0], short(at.x), names[1], short(at.y));
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" stroke-linecap="round">"#
        ),
        format!("<desc>{}</desc>", escaped(&scene.note)),
        format!(r#"<rect width="{width}" height="{height}" fill="{}"/>"#, scene.background),
    ];
    lines.extend(scene.items.iter().map(|(colour, item)| {
        let stroke = |width: &f64| format!(r#"stroke="{colour}" stroke-width="{}""#, short(*width));
        match item {
            Item::Disc { centre, radius } => format!(r#"<circle {} r="{}" fill="{colour}"/>"#, place(["cx", "cy"], centre), short(*radius)),
            Item::Ring { centre, radius, width } => {
                format!(r#"<circle {} r="{}" fill="none" {}/>"#, place(["cx", "cy"], centre), short(*radius), stroke(width))
            }
            Item::Line { from, to, width } => format!("<line {} {} {}/>", place(["x1", "y1"], from), place(["x2", "y2"], to), stroke(width)),
            Item::Polygon(points) => {
                let points: Vec<String> = points.iter().map(|point| format!("{},{}", short(point.x), short(point.y))).collect();
                format!(r#"<polygon points="{}" fill="{colour}"/>"#, points.join(" "))
            }
            Item::Text { at, size, text } | Item::Caption { at, size, text } => format!(
                r#"<text {} dy="0.35em" font-size="{}" font-family="sans-serif" text-anchor="middle" fill="{colour}">{}</text>"#,
                place(["x", "y"], at),
                short(*size),
                escaped(text)
            ),
        }
    }));
    lines.join("\n") + "\n</svg>\n"
}
