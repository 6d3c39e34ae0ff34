//! What a picture may show besides the particles.

use amoebot_sim::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Grid,
    Forest,
    Trees,
    Snake,
    Borders,
    Goal,
    Cells,
    Election,
    Able,
    Arrows,
    Counted,
    Retiring,
}

impl Layer {
    /// Each with its name and its title.
    pub const ALL: [(Layer, &str, &str); 12] = [
        (Layer::Grid, "grid", "Triangular grid"),
        (Layer::Forest, "forest", "Forest arrows"),
        (Layer::Trees, "trees", "A colour for each tree"),
        (Layer::Snake, "snake", "Snake and its next node"),
        (Layer::Borders, "borders", "Border flags"),
        (Layer::Goal, "goal", "Outline of the goal"),
        (Layer::Cells, "cells", "Hexagonal cells"),
        (Layer::Election, "election", "Boundary cycles and tokens"),
        (Layer::Able, "able", "Particles able to act"),
        (Layer::Arrows, "arrows", "Port variables"),
        (Layer::Counted, "counted", "What measures count"),
        (Layer::Retiring, "retiring", "Root about to retire"),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layers(u16);

impl Default for Layers {
    fn default() -> Layers {
        Layers(
            [Layer::Grid, Layer::Election, Layer::Arrows, Layer::Counted, Layer::Retiring]
                .iter()
                .map(|&layer| 1 << layer as u16)
                .sum(),
        )
    }
}

impl Layers {
    pub fn has(self, layer: Layer) -> bool {
        self.0 >> layer as u16 & 1 == 1
    }

    pub fn without(self, layer: Layer) -> Layers {
        Layers(self.0 & !(1 << layer as u16))
    }

    /// As [`Layers::parse`] reads them.
    pub fn names(self) -> String {
        let names: Vec<&str> = Layer::ALL.iter().filter(|it| self.has(it.0)).map(|it| it.1).collect();
        if names.is_empty() { "none".into() } else { names.join(",") }
    }

    /// Reads names separated by commas; `none` or nothing is no layer.
    pub fn parse(list: &str) -> Result<Layers, Error> {
        let mut names = list.split(',').map(str::trim).filter(|name| !name.is_empty() && *name != "none");
        names.try_fold(Layers(0), |layers, name| match Layer::ALL.iter().find(|it| it.1.eq_ignore_ascii_case(name)) {
            Some(&(layer, ..)) => Ok(Layers(layers.0 | 1 << layer as u16)),
            None => Err(Error::Input(format!(
                "\"{name}\" is not a layer. The layers are {}.",
                Layer::ALL.map(|it| it.1).join(", ")
            ))),
        })
    }
}
