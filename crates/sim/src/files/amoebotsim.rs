//! The initial positions in AmoebotSim 2.0's `.amalgo` and `.aminit` files.

use super::{Read, from_points, json_error};
use crate::model::error::Error;
use crate::scenario::drawing::Drawing;
use serde::Deserialize;
use serde::de::IgnoredAny;

#[derive(Deserialize)]
struct Save {
    particles: Vec<SavedParticle>,
    #[serde(default)]
    objects: Vec<IgnoredAny>,
}

/// An `.amalgo` file has the histories and an `.aminit` file the plain values.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SavedParticle {
    tail_position_history: Option<History<Position>>,
    expansion_dir_history: Option<History<f64>>,
    tail_pos: Option<Position>,
    expansion_dir: Option<f64>,
}

#[derive(Deserialize)]
struct History<T> {
    values: Vec<T>,
}

#[derive(Clone, Copy, Deserialize)]
struct Position {
    x: f64,
    y: f64,
}

fn initial<T: Copy>(history: &Option<History<T>>, plain: Option<T>) -> Option<T> {
    history.as_ref().and_then(|history| history.values.first().copied()).or(plain)
}

pub(super) fn read(text: &str) -> Read<Drawing> {
    let save: Save = serde_json::from_str(text).map_err(|error| {
        let expected = "Amoebot reads its own scenario files, which have \"format\", and AmoebotSim 2.0's saves.";
        Error::Input(format!("{} {expected}", json_error(error)))
    })?;
    let place = |index: usize| format!("particles[{index}]");
    let mut points = Vec::new();
    for (index, particle) in save.particles.iter().enumerate() {
        let missing =
            || Error::Input(format!("{} has neither tailPositionHistory.values[0] nor tailPos.", place(index)));
        let Position { x, y } = initial(&particle.tail_position_history, particle.tail_pos).ok_or_else(missing)?;
        points.push((x, y));
    }
    // A contracted particle has the direction -1.
    let is_expanded =
        |it: &&SavedParticle| initial(&it.expansion_dir_history, it.expansion_dir).is_some_and(|way| way >= 0.0);
    let mut left_out = Vec::new();
    if let count @ 1.. = save.particles.iter().filter(is_expanded).count() {
        left_out.push(format!("Expansion was left out: expanded particles ({count}) start contracted at their tails."));
    }
    if let count @ 1.. = save.objects.len() {
        left_out.push(format!("Objects ({count}) were left out."));
    }
    // What was left out may be why the rest is not connected.
    let explained = |error| Error::Input([format!("{error}"), left_out.join(" ")].join(" ").trim_end().into());
    let drawing = from_points(points.into_iter(), place).map_err(explained)?;
    let note = "Only the initial positions were read, with the first particle as the seed. The algorithm, its history, \
                compasses and chirality were left out.";
    Ok((drawing, [vec![note.into()], left_out].concat()))
}
