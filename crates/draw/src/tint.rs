//! Colouring particles by a variable in place of their state.

use crate::{Colour, Palette};
use amoebot_sim::internal::About;
use amoebot_sim::{Error, Run, Scenario};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tint {
    /// Its place among the program's variables.
    variable: usize,
    low: i64,
    high: i64,
    is_port: bool,
    is_bool: bool,
}

impl Tint {
    /// The tint by the variable of this name. The name `state` stands for no tint.
    pub fn named(scenario: &Scenario, name: &str) -> Result<Option<Tint>, Error> {
        let variables = &scenario.about().variables;
        match variables.iter().enumerate().find(|(_, variable)| variable.name == name) {
            Some((index, variable)) => Ok(Some(Tint {
                variable: index,
                low: variable.low,
                high: variable.high,
                is_port: variable.is_port,
                is_bool: variable.is_bool,
            })),
            None if name == "state" => Ok(None),
            None => {
                let mut names = vec!["state"];
                names.extend(variables.iter().map(|variable| &*variable.name));
                Err(Error::Input(format!("Particles cannot be coloured by \"{name}\", only by {}.", names.join(", "))))
            }
        }
    }

    /// The name of what shows this algorithm best.
    pub fn usual(scenario: &Scenario) -> &'static str {
        scenario.showcase().and_then(|showcase| showcase.tint).unwrap_or("state")
    }

    pub fn name(self, about: &About) -> &str {
        &about.variables[self.variable].name
    }

    /// The values that a legend shows, each with its label.
    pub fn stops(self) -> impl Iterator<Item = (i64, String)> {
        let label = move |value: i64| match value {
            _ if self.is_port => ["none", "→", "↘", "↙", "←", "↖", "↗"][(value + 1) as usize].into(),
            _ if self.is_bool => (value == 1).to_string(),
            _ => value.to_string(),
        };
        let values = if self.is_port { (self.low..=self.high).collect() } else { vec![self.low, self.high] };
        values.into_iter().map(move |value| (value, label(value)))
    }

    /// Whether the values between the stops have the colours between.
    pub fn is_continuous(self) -> bool {
        !self.is_port && !self.is_bool
    }

    /// Numbers run from pale to strong, so that they need no eye for colour. A port has a hue for each direction.
    pub fn colour(self, value: i64, palette: &Palette) -> Colour {
        let pale = palette.faded(palette.grey, 0.55);
        match value {
            0.. if self.is_port => palette.of_series(value as u32),
            _ => pale.mixed(palette.full, (value - self.low) as f64 / (self.high - self.low).max(1) as f64),
        }
    }

    pub(crate) fn of(self, run: &Run, id: u32, palette: &Palette) -> Colour {
        self.colour(run.variable(id, self.variable), palette)
    }
}
