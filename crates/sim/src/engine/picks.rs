//! Activations chosen by hand, and their form in links.

use crate::Error;
use std::fmt::Write;

/// After `step` steps, `particle` gets a turn out of order. That makes the next step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pick {
    pub step: u64,
    pub particle: u32,
}

/// `0:3.1,40:7` picks particle 3 at step 0, particle 1 at step 1 and particle 7 at step 40.
pub(crate) fn write(picks: &[Pick]) -> String {
    let mut text = String::new();
    for burst in picks.chunk_by(|a, b| a.step + 1 == b.step) {
        let particles: Vec<String> = burst.iter().map(|pick| pick.particle.to_string()).collect();
        let _ = write!(text, "{}{}:{}", if text.is_empty() { "" } else { "," }, burst[0].step, particles.join("."));
    }
    text
}

pub(crate) fn read(text: &str) -> Result<Vec<Pick>, Error> {
    let bad =
        || Error::value("picks", text, "rising steps, each with the particles picked from there on, like 0:3.1,40:7");
    let mut picks: Vec<Pick> = Vec::new();
    for burst in text.split(',').filter(|_| !text.is_empty()) {
        let (first, particles) = burst.split_once(':').ok_or_else(bad)?;
        let first = first.parse().ok().filter(|&step| step <= crate::MAX_STEP).ok_or_else(bad)?;
        if picks.last().is_some_and(|last| last.step >= first) {
            return Err(bad());
        }
        for (step, particle) in (first..).zip(particles.split('.')) {
            picks.push(Pick { step, particle: particle.parse().map_err(|_| bad())? });
        }
    }
    Ok(picks)
}
