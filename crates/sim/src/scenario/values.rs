//! Reading the text of one value, with errors that say what is allowed.

use crate::model::error::Error;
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

pub(crate) fn whole(key: &str, text: &str, range: RangeInclusive<u32>) -> Result<u32, Error> {
    let allowed = || format!("a whole number from {} to {}", range.start(), range.end());
    text.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| Error::value(key, text, allowed()))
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
        Error::value(key, text, format!("one of {}", names.join(", ")))
    })
}

pub(crate) fn switch(key: &str, text: &str) -> Result<bool, Error> {
    match text.to_ascii_lowercase().as_str() {
        "1" | "true" => Ok(true),
        "0" | "false" => Ok(false),
        _ => Err(Error::value(key, text, "0 or 1")),
    }
}
