//! Scenario files: a link's keys as a JSON object, with a drawing spelled out as `nodes`.

use super::{from_points, json_error};
use crate::model::error::Error;
use crate::scenario::keys::Scenario;
use crate::scenario::link::{At, Link, VERSION, check_version};
use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};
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

/// An object's entries in order, repeats included, so that a repeated key is noticed.
struct Entries<V>(Vec<(String, V)>);

impl<'de, V: Deserialize<'de>> Deserialize<'de> for Entries<V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'de, V: Deserialize<'de>> Visitor<'de> for Entries<V> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some((key, value)) = map.next_entry::<String, V>()? {
            self.0.push((key.trim().to_lowercase(), value));
        }
        Ok(self)
    }
}

/// `None` if the object is not a scenario file.
pub(super) fn read(text: &str) -> Result<Option<Link>, Error> {
    let Entries::<IgnoredAny>(outline) = serde_json::from_str(text).map_err(json_error)?;
    if !outline.iter().any(|(key, _)| key == "format") {
        return Ok(None);
    }
    let Entries::<&RawValue>(entries) = serde_json::from_str(text).map_err(json_error)?;
    let plain = |value: &&RawValue| match (serde_json::from_str::<String>(value.get()), value.get().parse::<f64>()) {
        (Ok(text), _) => text.trim().to_string(),
        // Programs write 150 as 150.0. The standard library's parser, unlike JSON's, keeps every bit of λ.
        (_, Ok(number)) => number.to_string(),
        _ => value.get().to_string(),
    };
    let find = |wanted: &str| entries.iter().find(|(key, _)| key == wanted).map(|entry| &entry.1);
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
            let bad = |_| Error::value("nodes", nodes.get(), "a list of [x, y]");
            let points = serde_json::from_str::<Vec<(f64, f64)>>(nodes.get()).map_err(bad)?;
            Scenario::default()
                .with_drawing(from_points(points.into_iter(), |index| format!("entry {} of nodes", index + 1))?)
        }
    };
    let is_link_key = |key: &str| !matches!(key, "format" | "nodes") && (key != "start" || drawn != Some(true));
    let is_absent = |key: &str, value: &RawValue| {
        matches!(key, "variant" | "picks" | "turns" | "params" | "objects") && matches!(value.get(), "null" | "\"\"")
    };
    let keys = entries.iter().filter(|(key, value)| is_link_key(key) && !is_absent(key, value));
    // The turns 0.10 are not the number 0.1.
    let text =
        |key: &str, value: &&RawValue| if key == "turns" { value.get().trim_matches('"').into() } else { plain(value) };
    Link::from_keys(&base, keys.map(|(key, value)| (key.clone(), text(key, value))).collect()).map(Some)
}
