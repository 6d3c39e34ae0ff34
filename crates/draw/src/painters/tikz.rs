use super::short;
use super::tex_text::{escaped, is_known};
use crate::{Colour, Item, Point, Scene};
use std::collections::BTreeSet;

/// In units that stretch to the line. They are points in LaTeX's article class.
const WIDTH: f64 = 345.0;

impl Scene {
    /// A `tikzpicture` to `\input`, as wide as the line.
    pub fn tikz(&self) -> String {
        paint(self)
    }

    pub fn tex_warning(&self) -> Option<String> {
        self.lacking(is_known, "need XeLaTeX or LuaLaTeX, and a font that has them. pdfLaTeX prints ? for each.")
    }
}

fn paint(scene: &Scene) -> String {
    let length = |pixels: &f64| short(pixels * WIDTH / scene.size.x);
    let place = |at: &Point| format!("({},{})", length(&at.x), length(&at.y));
    let name = |colour: &Colour| colour.to_string().replace('#', "amoebot");
    let mut lines: Vec<String> = scene.note.split(['\n', '\r']).map(|line| format!("% {line}")).collect();
    lines.push(format!(
        "% Needs \\usepackage{{tikz}}. It is as wide as the line, so a minipage makes it narrower.\n\
         \\noindent\\begingroup\\setlength{{\\unitlength}}{{\\linewidth}}\\divide\\unitlength by {WIDTH}\\relax\n\
         \\begin{{tikzpicture}}[x=\\unitlength,y=-\\unitlength,line cap=round]"
    ));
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
        let draw = |width: &f64| format!("\\draw[{colour},line width={}\\unitlength]", length(width));
        match item {
            Item::Disc { centre, radius } => {
                format!("\\fill[{colour}] {} circle ({}\\unitlength);", place(centre), length(radius))
            }
            Item::Ring { centre, radius, width } => {
                format!("{} {} circle ({}\\unitlength);", draw(width), place(centre), length(radius))
            }
            Item::Line { from, to, width } => format!("{} {} -- {};", draw(width), place(from), place(to)),
            Item::Polygon(points) => {
                format!("\\fill[{colour}] {} -- cycle;", points.iter().map(place).collect::<Vec<_>>().join(" -- "))
            }
            Item::Text { at, size, text } => {
                format!(
                    "\\node[text={colour},font=\\fontsize{{10}}{{12}}\\sffamily,scale={}*\\unitlength/10pt] at {} {{{}}};",
                    length(size),
                    place(at),
                    escaped(text)
                )
            }
            Item::Caption { at, text, .. } => {
                format!("\\node[text={colour},font=\\footnotesize\\sffamily] at {} {{{}}};", place(at), escaped(text))
            }
        }
    }));
    lines.join("\n") + "\n\\end{tikzpicture}\\endgroup%\n"
}
