use super::short;
use crate::{Colour, Item, Point, Scene};
use std::collections::BTreeSet;

/// The text width of LaTeX's article class, in points.
const WIDTH: f64 = 345.0;

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' | '\\' | '^' | '~' => format!("{{\\ttfamily\\symbol{{{}}}}}", c as u32),
        '\n' | '\r' => " ".into(),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}

/// A `tikzpicture` to `\input`.
pub(super) fn paint(scene: &Scene) -> String {
    let length = |pixels: &f64| short(pixels * WIDTH / scene.size.x);
    let place = |at: &Point| format!("({},{})", length(&at.x), length(&at.y));
    let name = |colour: &Colour| colour.to_string().replace('#', "amoebot");
    let mut lines: Vec<String> = scene.note.split(['\n', '\r']).map(|line| format!("% {line}")).collect();
    lines.push("% Needs \\usepackage{tikz}.\n\\begin{tikzpicture}[x=1pt,y=-1pt,line cap=round]".into());
    let colours: BTreeSet<Colour> = scene.items.iter().map(|item| item.0).chain([scene.background]).collect();
    lines.extend(
        colours.iter().map(|it| format!("\\definecolor{{{}}}{{RGB}}{{{},{},{}}}", name(it), it.0[0], it.0[1], it.0[2])),
    );
    lines.push(format!(
        "\\clip (0,0) rectangle {0};\n\\fill[{1}] (0,0) rectangle {0};",
        place(&scene.size),
        name(&scene.background)
    ));
    lines.extend(scene.items.iter().map(|(colour, item)| {
        let colour = name(colour);
        let draw = |width: &f64| format!("\\draw[{colour},line width={}pt]", length(width));
        match item {
            Item::Disc { centre, radius } => {
                format!("\\fill[{colour}] {} circle ({}pt);", place(centre), length(radius))
            }
            Item::Ring { centre, radius, width } => {
                format!("{} {} circle ({}pt);", draw(width), place(centre), length(radius))
            }
            Item::Line { from, to, width } => format!("{} {} -- {};", draw(width), place(from), place(to)),
            Item::Polygon(points) => {
                format!("\\fill[{colour}] {} -- cycle;", points.iter().map(place).collect::<Vec<_>>().join(" -- "))
            }
            Item::Text { at, size, text } => {
                format!(
                    "\\node[text={colour},font=\\sffamily,scale={}] at {} {{{}}};",
                    length(&(size / 10.0)),
                    place(at),
                    escaped(text)
                )
            }
        }
    }));
    lines.join("\n") + "\n\\end{tikzpicture}%\n"
}
