//! Links: a scenario and a step, as the fragment of an address.

use super::keys::{KEYS, Scenario};
use super::values::{real, switch};
use crate::engine::status::Until;
use crate::model::MAX_STEP;
use crate::model::error::{Error, excerpt};
use percent_encoding::percent_decode_str;
use std::{fmt, str::FromStr};

/// The version of links and scenario files that this release writes.
pub(crate) const VERSION: u32 = 1;

/// Keys that say how to show a run, and do not change it.
const VIEW_KEYS: [&str; 6] = ["v", "at", "play", "speed", "embed", "lesson"];

/// Far more than the largest drawing needs.
const LONGEST: usize = 4_000_000;

/// A point in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum At {
    Step(u64),
    End,
}

impl FromStr for At {
    type Err = Error;

    fn from_str(text: &str) -> Result<At, Error> {
        match text.parse() {
            Ok(step) if step <= MAX_STEP => Ok(At::Step(step)),
            _ if text.eq_ignore_ascii_case("end") => Ok(At::End),
            _ => Err(Error::value("at", text, format!("a step from 0 to {MAX_STEP}, or end"))),
        }
    }
}

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            At::Step(step) => step.fmt(f),
            At::End => f.write_str("end"),
        }
    }
}

impl From<At> for Until {
    fn from(at: At) -> Until {
        match at {
            At::Step(step) => Until::step(step),
            At::End => Until::END,
        }
    }
}

/// A link that was read.
///
/// ```
/// use amoebot_sim::{At, Link};
/// let link = Link::parse("<https://example.org/#Algorithm=TRI&amp;at=40&utm_source=mail>.")?;
/// assert_eq!((link.scenario.algorithm().name, link.at), ("tri", Some(At::Step(40))));
/// assert!(link.scenario.link(At::End).starts_with("#v=1&algorithm=tri&particles=150&"));
/// # Ok::<(), amoebot_sim::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Link {
    pub scenario: Scenario,
    pub at: Option<At>,
    pub play: bool,
    /// Steps a second; infinite for `max`.
    pub speed: Option<f64>,
    pub embed: bool,
    pub lesson: Option<String>,
    /// What was ignored or left out, in sentences for the user.
    pub warnings: Vec<String>,
}

impl Scenario {
    /// The fragment, from its `#`, that opens this scenario at a step.
    pub fn link(&self, at: At) -> String {
        let keys: Vec<String> = self.keys().into_iter().map(|(key, value)| format!("{key}={value}")).collect();
        format!("#v={VERSION}&{}&at={at}", keys.join("&"))
    }
}

impl Link {
    /// Reads an address or a bare fragment, as mail and chat leave it.
    pub fn parse(text: &str) -> Result<Link, Error> {
        if text.len() > LONGEST {
            return Err(Error::Input(format!("The link is too long: the limit is {LONGEST} characters.")));
        }
        Link::from_keys(&Scenario::default(), pairs(&fragment(text)?)?)
    }

    /// `keys` must be in lower case. They change `base`.
    pub(crate) fn from_keys(base: &Scenario, keys: Vec<(String, String)>) -> Result<Link, Error> {
        // A newer version may have new keys and values, so this error must come before theirs.
        keys.iter().filter(|(key, _)| key == "v").try_for_each(|(_, version)| check_version(version))?;
        let (mut link, mut known, mut unknown) = (Link::default(), Vec::<(&str, &str)>::new(), Vec::new());
        for (key, value) in keys.iter().map(|(key, value)| (key.as_str(), value.as_str())) {
            match known.iter().find(|earlier| earlier.0 == key) {
                Some(&(_, earlier)) if earlier == value => {}
                Some(&(_, earlier)) => {
                    let (earlier, value) = (excerpt(earlier), excerpt(value));
                    return Err(Error::Input(format!("{key} is given twice, as \"{earlier}\" and \"{value}\".")));
                }
                None if !is_key(key) => unknown.push(key),
                None if value.is_empty() => return Err(cut_off(key)),
                None => known.push((key, value)),
            }
        }
        link.warnings
            .extend(unknown.iter().take(5).map(|key| format!("The unknown key \"{}\" was ignored.", excerpt(key))));
        link.scenario = base.with(known.iter().copied().filter(|(key, _)| KEYS.contains(key)))?;
        for (key, value) in known {
            match key {
                "at" => link.at = Some(value.parse()?),
                "play" => link.play = switch(key, value)?,
                "embed" => link.embed = switch(key, value)?,
                "speed" => link.speed = Some(speed(value)?),
                "lesson" => link.lesson = Some(value.to_ascii_lowercase()),
                "width" | "lambda" | "holes" | "turns" | "params" if link.scenario.get(key).is_none() => {
                    link.warnings.push(format!("{key} has no effect on this run and was ignored."));
                }
                _ => {}
            }
        }
        link.at.map_or(Ok(()), |at| link.scenario.check_bounded(at.into()))?;
        Ok(link)
    }
}

fn is_key(key: &str) -> bool {
    KEYS.contains(&key) || VIEW_KEYS.contains(&key)
}

fn cut_off(key: &str) -> Error {
    Error::Input(format!("There is no value after \"{}\". It may have been cut off.", excerpt(key)))
}

pub(crate) fn check_version(text: &str) -> Result<(), Error> {
    match text.parse::<u32>() {
        Ok(VERSION) => Ok(()),
        Ok(newer) if newer > VERSION => Err(Error::Input(format!(
            "This was made by a newer Amoebot (v={newer}); this one reads v={VERSION}. Open it with the newer one."
        ))),
        _ => Err(Error::value("v", text, VERSION.to_string())),
    }
}

fn speed(text: &str) -> Result<f64, Error> {
    if text.eq_ignore_ascii_case("max") {
        return Ok(f64::INFINITY);
    }
    real("speed", text, 0.1..=1e9)
        .map_err(|_| Error::value("speed", text, "steps a second from 0.1 to 1000000000, or max"))
}

/// Undoes percent-encoding, which mail gateways apply on top of each other.
fn decoded(text: &str) -> String {
    (0..3).fold(text.to_string(), |text, _| percent_decode_str(&text).decode_utf8_lossy().into_owned())
}

/// Without the spaces, quotes, brackets and stops that prose puts round a link.
fn bare(text: &str) -> &str {
    let wrapping = |c: char| c.is_whitespace() || "<>\"'`()[]*“”‘’«»\u{200b}\u{feff}".contains(c);
    text.trim_start_matches(wrapping).trim_end_matches(|c| wrapping(c) || ".,;!。".contains(c))
}

fn fragment(text: &str) -> Result<String, Error> {
    let text = text.replace(['\r', '\n'], "");
    let text = if text.contains('#') { text } else { decoded(&text) };
    let has_key =
        |part: &str, keys: &[&str]| keys.iter().any(|key| part.to_ascii_lowercase().contains(&format!("{key}=")));
    let is_address = text.contains("://");
    let (before, fragment) = text.split_once('#').map_or((&*text, None), |(before, fragment)| (before, Some(fragment)));
    // People type ? for #, and some gateways encode the # into the query.
    let query = decoded(before.split_once('?').map_or("", |parts| parts.1));
    match fragment {
        Some("") | None if has_key(&query, &["algorithm", "particles", "start", "lesson"]) => {
            Ok(query.rsplit('#').next().unwrap_or_default().into())
        }
        Some(fragment) => Ok(fragment.into()),
        None if bare(&text).is_empty() || (!is_address && (has_key(&text, &KEYS) || has_key(&text, &VIEW_KEYS))) => {
            Ok(text)
        }
        None => Err(Error::Input(format!(
            "\"{}\" is not a link to a run: it has no part like #v=1&algorithm=hex.",
            excerpt(text.trim())
        ))),
    }
}

fn pairs(fragment: &str) -> Result<Vec<(String, String)>, Error> {
    const SEPARATORS: [char; 3] = ['&', '?', '#'];
    let split = |piece: &str| {
        let (key, value) =
            piece.split_once('=').map_or((piece, None), |(key, value)| (key, Some(bare(value).to_string())));
        let key = key.to_ascii_lowercase();
        (bare(key.trim_start_matches("amp;").trim_start_matches("38;")).to_string(), value)
    };
    let mut pairs = Vec::new();
    // A tracker's value may hide anything, so it goes before its encoding is undone.
    for piece in fragment.split(SEPARATORS).filter(|piece| !is_tracker(&split(piece).0)) {
        for (key, value) in decoded(piece).split(SEPARATORS).map(split) {
            match value {
                _ if is_tracker(&key) || (key.is_empty() && value.is_none()) || key == "amp" => {}
                None if KEYS.iter().chain(&VIEW_KEYS).any(|known| known.starts_with(&key)) => {
                    return Err(cut_off(&key));
                }
                _ => pairs.push((key, value.unwrap_or_default())),
            }
        }
    }
    Ok(pairs)
}

fn is_tracker(key: &str) -> bool {
    const PREFIXES: [&str; 9] = ["utm_", "mc_", "_hs", "__hs", "pk_", "mtm_", "_ga", "vero_", "oly_"];
    const NAMES: [&str; 12] =
        ["igshid", "igsh", "si", "ref", "ref_src", "mkt_tok", "_gl", "gbraid", "wbraid", "gad_source", "usp", "trk"];
    key.ends_with("clid")
        || key.ends_with("clkid")
        || NAMES.contains(&key)
        || PREFIXES.iter().any(|it| key.starts_with(it))
}
