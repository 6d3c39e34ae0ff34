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

/// Something that a key can name.
pub(crate) trait Named {
    fn choice(&self) -> Choice;
}

/// One value of a key, with what it stands for.
pub(crate) struct Entry<T> {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub value: T,
}

impl<T> Named for Entry<T> {
    fn choice(&self) -> Choice {
        Choice { name: self.name, title: self.title, summary: self.summary }
    }
}

pub(crate) fn name_of<T: PartialEq>(entries: &[Entry<T>], value: &T) -> &'static str {
    entries.iter().find(|entry| entry.value == *value).map_or("", |entry| entry.name)
}

/// `1,000` and `1 000` as `1000`. Anything but groups of three stays, to be refused: `1,5` may mean one and a half.
pub(crate) fn ungrouped(text: &str) -> String {
    let groups: Vec<&str> = text.split([',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '_', '\'']).collect();
    let is_grouped = (1..=3).contains(&groups[0].len())
        && !text.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    if is_grouped { groups.concat() } else { text.into() }
}

pub(crate) fn whole(key: &str, text: &str, range: RangeInclusive<u32>) -> Result<u32, Error> {
    let allowed = || format!("a whole number from {} to {}", range.start(), range.end());
    match ungrouped(text).parse() {
        Ok(number) if range.contains(&number) => Ok(number),
        _ => Err(Error::value(key, text, allowed())),
    }
}

pub(crate) fn real(key: &str, text: &str, range: RangeInclusive<f64>) -> Result<f64, Error> {
    let allowed = || format!("a number from {} to {}", range.start(), range.end());
    match text.parse::<f64>() {
        // `abs` turns -0 into 0.
        Ok(number) if range.contains(&number) => Ok(number.abs()),
        _ => Err(Error::value(key, text, allowed())),
    }
}

/// The entry that `text` names. The error lists them all, and guesses which was meant.
pub(crate) fn named<T: Named>(key: &str, text: &str, entries: &'static [T]) -> Result<&'static T, Error> {
    if let Some(entry) = entries.iter().find(|entry| entry.choice().name.eq_ignore_ascii_case(text)) {
        return Ok(entry);
    }
    let names: Vec<&str> = entries.iter().map(|entry| entry.choice().name).collect();
    let typed = text.to_ascii_lowercase().replace([' ', '_'], "-");
    let has_typed_title = |choice: &Choice| choice.title.to_ascii_lowercase().replace(' ', "-") == typed;
    let by_title = entries.iter().map(Named::choice).find(has_typed_title);
    let meant = by_title.map(|choice| choice.name).or_else(|| nearest(&typed, &names));
    let guess = meant.map_or(String::new(), |name| format!(". Perhaps you meant {name}"));
    Err(Error::value(key, text, format!("one of {}{guess}", names.join(", "))))
}

pub(crate) fn switch(key: &str, text: &str) -> Result<bool, Error> {
    match text.to_ascii_lowercase().as_str() {
        "1" | "true" => Ok(true),
        "0" | "false" => Ok(false),
        _ => Err(Error::value(key, text, "0 or 1")),
    }
}
