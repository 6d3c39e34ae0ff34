//! What a link says about how its run is shown.

use crate::camera::ROW;
use crate::{Layers, Point, Tint, Window};
use amoebot_sim::internal::encoded_text;
use amoebot_sim::{Error, Link, Node, Scenario};

const MOST_LABELS: usize = 50;
const LONGEST_LABEL: usize = 40;
const LONGEST_NOTE: usize = 500;

pub type Label = (String, Node);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {
    /// Without one, the camera frames the whole system.
    pub window: Option<Window>,
    pub layers: Option<Layers>,
    pub colour_by: Option<String>,
    pub select: Option<u32>,
    /// Dim all that the selected particle cannot see.
    pub eye: bool,
    pub trail: bool,
    pub labels: Vec<Label>,
    pub note: String,
}

/// Control characters would make an SVG invalid.
fn printable(key: &str, text: &str, longest: usize) -> Result<String, Error> {
    if text.chars().count() > longest {
        return Err(Error::value(key, text, format!("at most {longest} characters long")));
    }
    let is_unseen = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    Ok(text.chars().map(|c| if is_unseen(c) { ' ' } else { c }).collect::<String>().trim().into())
}

fn numbers(text: &str) -> Option<Vec<f64>> {
    text.split(',').map(|part| part.trim().parse().ok().filter(|number: &f64| number.abs() <= 1e9)).collect()
}

fn check_count(labels: usize) -> Result<(), Error> {
    if labels > MOST_LABELS {
        return Err(Error::Input(format!("There are too many labels: the limit is {MOST_LABELS}.")));
    }
    Ok(())
}

fn labels(text: &str) -> Result<Vec<Label>, Error> {
    let label = |part: &str| {
        let whole = |number: &str| number.trim().parse().ok().filter(|it: &i32| it.unsigned_abs() <= 200_000_000);
        let parts = part.split_once(':').and_then(|(place, text)| Some((place.split_once(',')?, text)));
        let read = parts.and_then(|((x, y), text)| Some((text.replace('\0', ";"), Node::new(whole(x)?, whole(y)?))));
        let (text, node) = read.ok_or_else(|| Error::value("labels", part, "x,y:text, with ; between two labels"))?;
        Ok((printable("A label", &text, LONGEST_LABEL)?, node))
    };
    let text = text.replace(";;", "\0");
    let parts: Vec<&str> = text.split(';').filter(|part| !part.trim().is_empty()).collect();
    check_count(parts.len())?;
    parts.into_iter().map(label).collect()
}

impl View {
    /// With a sentence for each key that had to be ignored. A bad view must not keep the run from opening.
    pub fn of(link: &Link) -> (View, Vec<String>) {
        let (mut view, mut warnings) = (View::default(), Vec::new());
        // The height belongs to the window, wherever it stands in the link.
        for is_height in [false, true] {
            for (key, value) in link.view_keys().iter().filter(|it| (it.0 == "view-height") == is_height) {
                warnings.extend(view.set(key, value, &link.scenario).err().map(|why| format!("{why} It was ignored.")));
            }
        }
        (view, warnings)
    }

    pub fn set(&mut self, key: &str, text: &str, scenario: &Scenario) -> Result<(), Error> {
        let refusal = |allowed: &str| Error::value(key, text, allowed);
        let switch = || match text {
            "1" | "true" => Ok(true),
            "0" | "false" => Ok(false),
            _ => Err(refusal("0 or 1")),
        };
        match (key, numbers(text).as_deref(), &mut self.window) {
            ("view", Some(&[x, y, width]), window) if width > 0.0 => {
                *window = Some(Window { centre: Point::new(x + y / 2.0, -ROW * y), size: Point::new(width, 0.0) })
            }
            ("view", _, window) if text == "auto" => *window = None,
            ("view", ..) => return Err(refusal("the centre's x and y and a width, like 0,0,12")),
            ("view-height", Some(&[height]), Some(window)) if height > 0.0 => window.size.y = height,
            ("view-height", ..) => return Err(refusal("a number above 0, together with view")),
            ("layers", ..) => self.layers = Some(Layers::parse(text)?),
            ("colour-by", ..) => self.colour_by = Tint::named(scenario, text).map(|_| Some(text.into()))?,
            ("select", ..) if text == "none" => self.select = None,
            ("select", ..) => {
                let allowed = || refusal(&format!("a particle from 0 to {}", scenario.particles() - 1));
                self.select = Some(text.parse().ok().filter(|&id| id < scenario.particles()).ok_or_else(allowed)?);
            }
            ("eye", ..) => self.eye = switch()?,
            ("trail", ..) => self.trail = switch()?,
            ("labels", ..) => self.labels = labels(text)?,
            _ => self.note = printable(key, text, LONGEST_NOTE)?,
        }
        Ok(())
    }

    /// An empty text removes the node's label.
    pub fn label(&mut self, node: Node, text: &str) -> Result<(), Error> {
        let text = printable("A label", text, LONGEST_LABEL)?;
        self.labels.retain(|label| label.1 != node);
        if !text.is_empty() {
            check_count(self.labels.len() + 1)?;
            self.labels.push((text, node));
        }
        Ok(())
    }

    /// The keys that differ from the default, each after an `&`.
    pub fn keys(&self) -> String {
        let mut keys = String::new();
        let mut add = |key: &str, value: String| keys += &format!("&{key}={value}");
        if let Some(Window { centre, size }) = self.window {
            let (short, y) = (|value: f64| (value * 100.0).round() / 100.0 + 0.0, -centre.y / ROW);
            add("view", format!("{},{},{}", short(centre.x - y / 2.0), short(y), short(size.x).max(0.01)));
            (short(size.y) > 0.0).then(|| add("view-height", short(size.y).to_string()));
        }
        self.layers.into_iter().filter(|&it| it != Layers::default()).for_each(|it| add("layers", it.names()));
        self.colour_by.iter().for_each(|name| add("colour-by", name.clone()));
        if let Some(id) = self.select {
            add("select", id.to_string());
            [("eye", self.eye), ("trail", self.trail)].iter().filter(|it| it.1).for_each(|it| add(it.0, "1".into()));
        }
        let label = |(text, node): &Label| format!("{},{}:{}", node.x, node.y, encoded_text(&text.replace(';', ";;")));
        let labels: Vec<String> = self.labels.iter().filter(|it| !it.0.is_empty()).map(label).collect();
        (!labels.is_empty()).then(|| add("labels", labels.join(";")));
        (!self.note.is_empty()).then(|| add("note", encoded_text(&self.note)));
        keys
    }

    pub fn tint(&self, scenario: &Scenario) -> Result<Option<Tint>, Error> {
        Tint::named(scenario, self.colour_by.as_deref().unwrap_or(Tint::usual(scenario)))
    }
}
