//! Reading the text of one value, with errors that say what is allowed.

use crate::Error;
use crate::catalogue::Entry;
use std::ops::RangeInclusive;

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
