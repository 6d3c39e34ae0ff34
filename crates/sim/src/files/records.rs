//! Nodes as JSON records: pandas' `[{"x": 0, "y": 0}, …]`, and the output of `amoebot run --json --nodes`.

use super::{Nodes, Read, from_points};
use serde::Deserialize;

#[derive(Deserialize)]
struct Record {
    #[serde(alias = "X")]
    x: f64,
    #[serde(alias = "Y")]
    y: f64,
}

#[derive(Deserialize)]
struct Summary {
    #[serde(rename = "link")]
    _link: String,
    nodes: Vec<Record>,
}

/// `None` if the text is neither. A record may also be a pair.
pub(super) fn read<N: Nodes>(text: &str) -> Option<Read<N>> {
    let records: Vec<Record> = match text.trim_start().chars().next()? {
        '[' => serde_json::from_str(text).ok()?,
        '{' => serde_json::from_str::<Summary>(text).ok()?.nodes,
        _ => return None,
    };
    let drawing = from_points(records.iter().map(|it| (it.x, it.y)), |index| format!("entry {}", index + 1));
    Some(drawing.map(|drawing| (drawing, Vec::new())))
}
