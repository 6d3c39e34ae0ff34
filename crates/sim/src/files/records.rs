//! Nodes in JSON: lists of pairs, pandas' records, HexJSON, and the output of `amoebot run --json --nodes`.

use super::axes::{AXES, CUBE, OFFSET_HINT};
use super::json::{Collection, Entries, Items, parse, parse_truncated, too_many};
use super::layout::Layout;
use super::placing::{Place, Placed, Placer, is_cube};
use super::table::number;
use crate::model::error::excerpt;
use crate::model::refusal::Refusal;
use serde_json::value::RawValue;

/// A number, or one in quotes.
pub(super) fn value(raw: &RawValue) -> Option<f64> {
    number(raw.get().trim_matches('"').trim())
}

/// The names of its axes, and its coordinates. The error goes after the entry's name.
fn point(entry: &RawValue) -> Result<([&'static str; 3], [Option<f64>; 3]), String> {
    let unknown = || format!("{} is not a node. Write [x, y] or {{\"x\": 0, \"y\": 0}}.", excerpt(entry.get()));
    let (axes, raw) = if entry.get().starts_with('[') {
        match parse::<Items>(entry.get()).map_err(|_| unknown())?.0[..] {
            [x, y] => (AXES[0], [Some(x), Some(y), None]),
            [x, y, z] => (AXES[0], [Some(x), Some(y), Some(z)]),
            _ => return Err(unknown()),
        }
    } else {
        let record: Entries = parse(entry.get()).map_err(|_| unknown())?;
        let present = |axes: &[&str; 3]| axes[..2].iter().filter(|axis| record.get(axis).is_some()).count();
        let axes = AXES.into_iter().rev().max_by_key(present).filter(|it| present(it) > 0).ok_or_else(unknown)?;
        if let Some(axis) = axes.iter().find(|&&axis| record.0.iter().filter(|entry| entry.0 == axis).count() > 1) {
            return Err(format!("{axis} is given twice."));
        }
        (axes, axes.map(|axis| record.get(axis)))
    };
    let coordinate = |index: usize| {
        let (axis, raw) = (axes[index], raw[index].ok_or_else(|| format!("{} is missing.", axes[index]))?);
        value(raw).ok_or_else(|| format!("{} is not a number, as {axis} must be.", excerpt(raw.get())))
    };
    Ok((axes, [Some(coordinate(0)?), Some(coordinate(1)?), raw[2].and_then(value)]))
}

pub(super) fn place(entries: &[&RawValue], placer: Placer, place: Place) -> Result<Placed, Refusal> {
    let (mut points, mut third, mut names) = (Vec::new(), Vec::new(), None);
    for (index, entry) in entries.iter().enumerate() {
        let refusal = |why: String| Refusal::input(format!("In {}, {why}", place(index)));
        let (axes, [x, y, z]) = point(entry).map_err(refusal)?;
        let first = *names.get_or_insert(axes);
        if first != axes {
            return Err(refusal(format!(
                "the axes are {} and {}, not {} and {}.",
                axes[0], axes[1], first[0], first[1]
            )));
        }
        points.extend(x.zip(y));
        third.extend(z);
    }
    let axes = names.unwrap_or(AXES[0]);
    let is_cube = third.len() == points.len() && is_cube(&points, &third, axes[2], place)?;
    let placer = Placer {
        hint: (axes[1] == "row").then_some(OFFSET_HINT),
        stated: placer.stated.or(is_cube.then_some(Layout::Axial)),
        ..placer
    };
    Ok(placer.place(&points, place)?.noting(is_cube.then(|| CUBE.into())))
}

fn numbered(index: usize) -> String {
    format!("entry {}", index + 1)
}

/// `None` if the text is no list of nodes in JSON, though it may be one as Python prints it.
pub(super) fn read_list(text: &str, placer: Placer) -> Option<Result<Placed, Refusal>> {
    let inside = text.trim_start().strip_prefix('[')?.trim_start();
    let is_of_pairs = inside.strip_prefix('[').is_some_and(|pair| !pair.trim_start().starts_with('['));
    match parse_truncated::<Items>(text) {
        Ok(items) if items.is_too_long() => Some(Err(too_many().into())),
        Ok(items) if is_of_pairs || inside.starts_with(['{', 'n', ']']) => Some(place(&items.0, placer, &numbered)),
        Err(error) if inside.starts_with('{') => Some(Err(error.into())),
        _ => None,
    }
}

/// `None` if the object has neither `hexes` nor `nodes`.
pub(super) fn read_object(object: &Entries, placer: Placer) -> Option<Result<Placed, Refusal>> {
    let (hexes, nodes) = (object.get("hexes"), object.get("nodes"));
    let list = hexes.or(nodes)?.get();
    let read = || {
        let stated = object.get("layout").map(|it| Layout::parse(it.get().trim_matches('"'))).transpose()?;
        let placer = Placer { stated: stated.or(object.get("link").map(|_| Layout::Axial)), ..placer };
        if !list.starts_with('{') {
            return place(&parse::<Items>(list)?.0, placer, &numbered);
        }
        let (names, entries): (Vec<String>, Vec<&RawValue>) = parse::<Entries>(list)?.0.into_iter().unzip();
        place(&entries, placer, &|index| format!("the hex \"{}\"", excerpt(&names[index])))
    };
    Some(read())
}
