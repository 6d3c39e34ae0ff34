//! Colouring particles by a variable in place of their state.

use crate::{Colour, Palette};
use amoebot_sim::internal::{RunInternals, ScenarioInternals};
use amoebot_sim::{Error, Run, Scenario};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tint {
    /// Its place among the program's variables.
    variable: usize,
    pub low: i64,
    pub high: i64,
    pub is_port: bool,
    pub is_bool: bool,
}

impl Tint {
    /// `state` gives none.
    pub fn named(scenario: &Scenario, name: &str) -> Result<Option<Tint>, Error> {
        let variables = &scenario.about().variables;
        match variables.iter().enumerate().find(|(_, variable)| variable.name == name) {
            Some((variable, it)) => {
                Ok(Some(Tint { variable, low: it.low, high: it.high, is_port: it.is_port, is_bool: it.is_bool }))
            }
            None if name == "state" => Ok(None),
            None => {
                let names: Vec<&str> = std::iter::once("state").chain(variables.iter().map(|it| &*it.name)).collect();
                Err(Error::Input(format!("Particles cannot be coloured by \"{name}\", only by {}.", names.join(", "))))
            }
        }
    }

    /// The name of what shows this algorithm best.
    pub fn usual(scenario: &Scenario) -> &'static str {
        scenario.showcase().and_then(|showcase| showcase.tint).unwrap_or("state")
    }

    /// Numbers run from pale to strong, so that they need no eye for colour. A port has a hue for each direction.
    pub fn colour(self, value: i64, palette: &Palette) -> Colour {
        let pale = palette.faded(palette.inactive, 0.55);
        match value {
            0.. if self.is_port => palette.of_tree(value as u32),
            _ => pale.mixed(palette.full, (value - self.low) as f64 / (self.high - self.low).max(1) as f64),
        }
    }

    pub(crate) fn of(self, run: &Run, id: u32, palette: &Palette) -> Colour {
        self.colour(run.variable(id, self.variable), palette)
    }
}
