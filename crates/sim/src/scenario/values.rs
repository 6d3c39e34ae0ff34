//! Reading the text of one value, with errors that say what is allowed.

use crate::model::error::Error;
use amoebot_language::diagnostic::nearest;
use serde::Serialize;
use std::ops::RangeInclusive;

/// One value of a key.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Choice {
    /// As written in links and on the command line.
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
}

pub(crate) type Entry<T> = (Choice, T);

/// `1,000` and `1 000` as `1000`. Anything but groups of three stays, to be refused: `1,5` may mean one and a half.
pub(crate) fn ungrouped(text: &str) -> String {
    let groups: Vec<&str> = text.split([',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '_', '\'']).collect();
    let is_grouped =
        (1..=3).contains(&groups[0].len()) && !text.starts_with('0') && groups[1..].iter().all(|it| it.len() == 3);
    if is_grouped { groups.concat() } else { text.into() }
}

pub(crate) fn whole(key: &str, text: &str, range: RangeInclusive<u32>) -> Result<u32, Error> {
    let allowed = || format!("a whole number from {} to {}", range.start(), range.end());
    ungrouped(text)
        .parse()
        .ok()
        .filter(|number| range.contains(number))
        .ok_or_else(|| Error::value(key, text, allowed()))
}

pub(crate) fn real(key: &str, text: &str, range: RangeInclusive<f64>) -> Result<f64, Error> {
    let allowed = || format!("a number from {} to {}", range.start(), range.end());
    let number = text.parse().ok().filter(|number| range.contains(number));
    // `abs` turns -0 into 0.
    number.map(f64::abs).ok_or_else(|| Error::value(key, text, allowed()))
}

pub(crate) fn named<T>(key: &str, text: &str, entries: &'static [Entry<T>]) -> Result<&'static Entry<T>, Error> {
    entries.iter().find(|entry| entry.0.name.eq_ignore_ascii_case(text)).ok_or_else(|| {
        let names: Vec<&str> = entries.iter().map(|entry| entry.0.name).collect();
        let typed = text.to_ascii_lowercase().replace([' ', '_'], "-");
        let by_title = entries.iter().find(|entry| entry.0.title.to_ascii_lowercase().replace(' ', "-") == typed);
        let meant = by_title.map(|entry| entry.0.name).or_else(|| nearest(&typed, &names));
        let guess = meant.map_or(String::new(), |name| format!(". Perhaps you meant {name}"));
        Error::value(key, text, format!("one of {}{guess}", names.join(", ")))
    })
}

pub(crate) fn switch(key: &str, text: &str) -> Result<bool, Error> {
    match text.to_ascii_lowercase().as_str() {
        "1" | "true" => Ok(true),
        "0" | "false" => Ok(false),
        _ => Err(Error::value(key, text, "0 or 1")),
    }
}
