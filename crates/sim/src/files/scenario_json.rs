//! Scenario files: a link's keys as a JSON object, with a drawing spelled out as `nodes`.

use super::json::{Entries, Items, parse};
use super::placing::Placer;
use super::records;
use crate::model::error::Error;
use crate::scenario::keys::Scenario;
use crate::scenario::link::{At, Link, VERSION, check_version};
use serde_json::{json, value::RawValue};

const FORMAT: &str = "amoebot-scenario";

/// The text of a scenario file that opens at `at`.
pub fn save(scenario: &Scenario, at: At) -> String {
    let mut keys = vec![("v", VERSION.to_string())];
    keys.extend(scenario.keys());
    keys.push(("at", at.to_string()));
    let mut lines = vec![format!("  \"format\": \"{FORMAT}\"")];
    for (key, value) in keys {
        let value = match key {
            "start" if scenario.drawing().is_some() => "\"drawn\"".into(),
            _ if !matches!(key, "turns" | "program") && value.parse::<f64>().is_ok() => value,
            _ => json!(value).to_string(),
        };
        lines.push(format!("  \"{key}\": {value}"));
    }
    lines.extend(scenario.drawing().map(|drawing| format!("  \"nodes\": {}", json!(drawing.nodes()))));
    format!("{{\n{}\n}}\n", lines.join(",\n"))
}

pub(super) fn read(object: &Entries) -> Result<Link, Error> {
    let plain = |value: &RawValue| match (serde_json::from_str::<String>(value.get()), value.get().parse::<f64>()) {
        (Ok(text), _) => text.trim().to_string(),
        // Programs write 150 as 150.0. The standard library's parser, unlike JSON's, keeps every bit of λ.
        (_, Ok(number)) => number.to_string(),
        _ => value.get().to_string(),
    };
    let (entries, find) = (&object.0, |wanted: &str| object.get(wanted));
    let format = find("format").map(plain).unwrap_or_default();
    if !format.eq_ignore_ascii_case(FORMAT) {
        return Err(Error::value("format", &format, FORMAT));
    }
    check_version(
        &find("v").map(plain).ok_or(Error::Input("The scenario file has no version: v is missing.".into()))?,
    )?;
    let start = find("start").map(plain);
    let drawn = start.as_deref().map(|start| start.eq_ignore_ascii_case("drawn"));
    let base = match (find("nodes"), drawn) {
        (None, Some(true)) => return Err(Error::Input("start is \"drawn\", but the file has no nodes.".into())),
        (None, _) => Scenario::default(),
        (Some(_), Some(false)) => {
            return Err(Error::value("start", &start.unwrap_or_default(), "drawn, since the file has nodes"));
        }
        (Some(nodes), _) => {
            if !nodes.get().starts_with('[') {
                return Err(Error::value("nodes", nodes.get(), "a list of [x, y]"));
            }
            let place = |index| format!("entry {} of nodes", index + 1);
            let placed = records::place(&parse::<Items>(nodes.get())?.0, Placer::AXIAL, &place)?;
            placed.drawing.map(|drawing| Scenario::default().with_drawing(drawing)).unwrap_or_default()
        }
    };
    let is_link_key = |key: &str| !matches!(key, "format" | "nodes") && (key != "start" || drawn != Some(true));
    let is_absent = |key: &str, value: &RawValue| {
        matches!(key, "variant" | "picks" | "turns" | "params" | "objects") && matches!(value.get(), "null" | "\"\"")
    };
    let keys = entries.iter().filter(|(key, value)| is_link_key(key) && !is_absent(key, value));
    // The turns 0.10 are not the number 0.1.
    let text =
        |key: &str, value: &RawValue| if key == "turns" { value.get().trim_matches('"').into() } else { plain(value) };
    Link::from_keys(&base, keys.map(|(key, value)| (key.clone(), text(key, value))).collect())
}
