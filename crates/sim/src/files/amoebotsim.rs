//! The initial positions in AmoebotSim 2.0's `.amalgo` and `.aminit` files.

use super::axes::Point;
use super::json::{Collection, Entries, Items, parse};
use super::placing::{Placed, Placer};
use super::records::value;
use crate::model::error::Error;
use crate::model::refusal::Refusal;
use serde_json::value::RawValue;

/// A particle of the save, as it starts.
struct SavedParticle {
    /// Its place in the save's list, by which errors name it.
    index: usize,
    tail: Point,
    /// This is `None` if the particle is contracted.
    head: Option<Point>,
}

pub(super) fn read(save: &Entries, placer: Placer) -> Result<Placed, Refusal> {
    let mut particles = particles(save)?;
    let anchor = anchor(save, particles.len());
    if let Some(index) = anchor {
        particles.swap(0, index);
    }
    let objects = save.get("objects").and_then(|list| parse::<Items>(list.get()).ok()).map_or(0, |list| list.len());
    let objects_note = (objects > 0).then(|| format!("Objects ({objects}) were left out."));

    // The objects may be why the rest is not connected, so an error mentions them too.
    let placed = place_contracted(&particles, placer.for_objects).map_err(|refusal| match &objects_note {
        Some(sentence) => refusal.followed_by(sentence),
        None => refusal,
    });
    let (mut placed, expansion_note) = placed?;

    let seed = anchor.map_or("the first particle".into(), |index| format!("the anchor, particles[{index}],"));
    placed.notes.push(format!(
        "Only the initial positions were read, with {seed} as the seed. The algorithm, its history, compasses and \
         chirality were left out."
    ));
    if placer.chosen.is_some() {
        placed.notes.push("AmoebotSim's saves are always axial, so the layout had no effect.".into());
    }
    Ok(placed.noting(expansion_note).noting(objects_note))
}

fn particles(save: &Entries) -> Result<Vec<SavedParticle>, Error> {
    let unknown = "Amoebot reads JSON with \"format\" (its own scenarios), \"hexes\" (HexJSON), \"nodes\", or a list of \
                   \"particles\" (AmoebotSim 2.0's saves). This has none of them.";
    let list = save.get("particles").filter(|list| list.get().starts_with('[')).ok_or(Error::Input(unknown.into()))?;
    let mut particles = Vec::new();
    for (index, entry) in parse::<Items>(list.get())?.0.into_iter().enumerate() {
        let missing = || Error::Input(format!("particles[{index}] has no x and y in tailPositionHistory or tailPos."));
        particles.push(particle(index, entry).ok_or_else(missing)?);
    }
    Ok(particles)
}

fn particle(index: usize, entry: &RawValue) -> Option<SavedParticle> {
    const EDGES: [Point; 6] = [(1.0, 0.0), (0.0, 1.0), (-1.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, -1.0)];
    let particle: Entries = parse(entry.get()).ok()?;
    let tail: Entries = parse(initial(&particle, "tailpos", "tailpositionhistory")?.get()).ok()?;
    let x = value(tail.get("x")?)?;
    let y = value(tail.get("y")?)?;
    // There are twelve directions, counter-clockwise from the east, of which the even ones are edges. A contracted
    // particle has -1.
    let head = match initial(&particle, "expansiondir", "expansiondirhistory").and_then(value) {
        Some(direction) if direction >= 0.0 => {
            let (dx, dy) = EDGES[direction as usize / 2 % 6];
            Some((x + dx, y + dy))
        }
        _ => None,
    };
    Some(SavedParticle { index, tail: (x, y), head })
}

/// The index of the particle that AmoebotSim holds still, if it names one of the `count` that there are.
fn anchor(save: &Entries, count: usize) -> Option<usize> {
    if initial(save, "anchorisobject", "anchorisobjecthistory").is_some_and(|flag| flag.get() == "true") {
        return None;
    }
    let index = value(initial(save, "anchoridx", "anchoridxhistory")?)?;
    (0.0..count as f64).contains(&index).then_some(index as usize)
}

/// Our particles start contracted. This tries the tails, then the heads, then both, and gives the first that makes a
/// start, with a note on what became of the expanded particles.
fn place_contracted(particles: &[SavedParticle], for_objects: bool) -> Result<(Placed, Option<String>), Refusal> {
    let place = |nodes: Vec<(usize, Point)>| {
        let (indices, points): (Vec<usize>, Vec<Point>) = nodes.into_iter().unzip();
        Placer { for_objects, ..Placer::AXIAL }.place(&points, &|index| format!("particles[{}]", indices[index]))
    };
    let tails = || particles.iter().map(|particle| (particle.index, particle.tail));
    let heads = || particles.iter().filter_map(|particle| Some((particle.index, particle.head?)));
    let heads_or_tails = || particles.iter().map(|particle| (particle.index, particle.head.unwrap_or(particle.tail)));

    let expanded = heads().count();
    if expanded == 0 {
        return Ok((place(tails().collect())?, None));
    }
    let (placed, outcome) = if let Ok(placed) = place(tails().collect()) {
        (placed, "start contracted at their tails")
    } else if let Ok(placed) = place(heads_or_tails().collect()) {
        (placed, "start contracted at their heads, which keeps the start connected")
    } else {
        (place(tails().chain(heads()).collect())?, "each become two, since the start needs both of their nodes")
    };
    Ok((placed, Some(format!("Expansion was left out: the expanded particles ({expanded}) {outcome}."))))
}

/// An `.aminit` file has the plain value, and an `.amalgo` file a history that begins with it.
fn initial<'a>(object: &Entries<'a>, plain: &str, history: &str) -> Option<&'a RawValue> {
    let first = |history: &'a RawValue| {
        let values = parse::<Entries>(history.get()).ok()?.get("values")?;
        parse::<Items>(values.get()).ok()?.0.first().copied()
    };
    object.get(history).and_then(first).or(object.get(plain))
}
