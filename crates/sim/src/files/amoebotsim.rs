//! The initial positions in AmoebotSim 2.0's `.amalgo` and `.aminit` files.

use super::json::{Entries, Items, parse};
use super::placing::{Placed, Placer, Point};
use super::records::value;
use crate::model::error::Error;
use crate::model::refusal::Refusal;
use serde_json::value::RawValue;

/// An `.aminit` file has the plain value, and an `.amalgo` file a history that begins with it.
fn initial<'a>(object: &Entries<'a>, plain: &str, history: &str) -> Option<&'a RawValue> {
    let first = |history: &'a RawValue| {
        let values = parse::<Entries>(history.get()).ok()?.get("values")?;
        parse::<Items>(values.get()).ok()?.0.first().copied()
    };
    object.get(history).and_then(first).or(object.get(plain))
}

/// The tail, and the head if the particle is expanded.
fn ends(particle: &RawValue) -> Option<(Point, Option<Point>)> {
    let particle: Entries = parse(particle.get()).ok()?;
    let tail: Entries = parse(initial(&particle, "tailpos", "tailpositionhistory")?.get()).ok()?;
    let (x, y) = (value(tail.get("x")?)?, value(tail.get("y")?)?);
    // Twelve directions, counter-clockwise from the east, of which the even ones are edges. Contracted is -1.
    let way = initial(&particle, "expansiondir", "expansiondirhistory").and_then(value).filter(|&way| way >= 0.0);
    let steps = [(1.0, 0.0), (0.0, 1.0), (-1.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, -1.0)];
    Some(((x, y), way.map(|way| steps[way as usize / 2 % 6]).map(|(dx, dy)| (x + dx, y + dy))))
}

pub(super) fn read(save: &Entries, placer: Placer) -> Result<Placed, Refusal> {
    let unknown = "Amoebot reads JSON with \"format\" (its own scenarios), \"hexes\" (HexJSON), \"nodes\", or a list of \
                   \"particles\" (AmoebotSim 2.0's saves). This has none of them.";
    let list = save.get("particles").filter(|list| list.get().starts_with('[')).ok_or(Error::Input(unknown.into()))?;
    let mut particles = Vec::new();
    for (index, particle) in parse::<Items>(list.get())?.0.into_iter().enumerate() {
        let missing = || Error::Input(format!("particles[{index}] has no x and y in tailPositionHistory or tailPos."));
        particles.push((index, ends(particle).ok_or_else(missing)?));
    }
    let is_object = initial(save, "anchorisobject", "anchorisobjecthistory").is_some_and(|it| it.get() == "true");
    let anchor = initial(save, "anchoridx", "anchoridxhistory").and_then(value);
    let anchor = anchor.filter(|&it| !is_object && (0.0..particles.len() as f64).contains(&it)).map(|it| it as usize);
    anchor.into_iter().for_each(|index| particles.swap(0, index));

    let tails = particles.iter().map(|&(index, (tail, _))| (index, tail));
    let heads = particles.iter().filter_map(|&(index, (_, head))| Some((index, head?)));
    let place = |nodes: Vec<(usize, Point)>| {
        let points: Vec<Point> = nodes.iter().map(|it| it.1).collect();
        Placer { for_objects: placer.for_objects, ..Placer::AXIAL }
            .place(&points, &|index| format!("particles[{}]", nodes[index].0))
    };
    let expanded = heads.clone().count();
    let moved = particles.iter().map(|&(index, (tail, head))| (index, head.unwrap_or(tail)));
    let (mut placed, mut fate) = (place(tails.clone().collect()), "start contracted at their tails");
    if placed.is_err() && expanded > 0 {
        (placed, fate) = (place(moved.collect()), "start contracted at their heads, which keeps the start connected");
    }
    if placed.is_err() && expanded > 0 {
        (placed, fate) =
            (place(tails.chain(heads).collect()), "each become two, since the start needs both of their nodes");
    }
    let objects = save.get("objects").and_then(|list| parse::<Items>(list.get()).ok()).map_or(0, |it| it.0.len());
    let left_out = (objects > 0).then(|| format!("Objects ({objects}) were left out."));
    // They may be why the rest is not connected.
    let placed = placed.map_err(|refusal| match &left_out {
        Some(sentence) => refusal.followed_by(sentence),
        None => refusal,
    })?;
    let seed = anchor.map_or("the first particle".into(), |index| format!("the anchor, particles[{index}],"));
    let note = format!(
        "Only the initial positions were read, with {seed} as the seed. The algorithm, its history, compasses and \
         chirality were left out."
    );
    let expansion =
        (expanded > 0).then(|| format!("Expansion was left out: the expanded particles ({expanded}) {fate}."));
    let idle = placer.chosen.map(|_| "AmoebotSim's saves are always axial, so the layout had no effect.".into());
    Ok(placed.noting([note].into_iter().chain(idle).chain(expansion).chain(left_out)))
}
