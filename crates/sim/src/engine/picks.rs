//! Activations chosen by hand, and their form in links.

use crate::model::MAX_STEP;
use crate::model::error::Error;

/// After `step` steps, `particle` gets a turn out of order. That makes the next step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pick {
    pub step: u64,
    pub particle: u32,
}

/// `0:3.1,40:7` picks particle 3 at step 0, particle 1 at step 1 and particle 7 at step 40.
pub(crate) fn write(picks: &[Pick]) -> String {
    let write_burst = |burst: &[Pick]| {
        let particles: Vec<String> = burst.iter().map(|pick| pick.particle.to_string()).collect();
        format!("{}:{}", burst[0].step, particles.join("."))
    };
    // A burst is a series of picks at consecutive steps.
    let bursts: Vec<String> = picks.chunk_by(|pick, next| pick.step + 1 == next.step).map(write_burst).collect();
    bursts.join(",")
}

pub(crate) fn read(text: &str) -> Result<Vec<Pick>, Error> {
    if text.is_empty() {
        return Ok(Vec::new());
    }
    let bad =
        || Error::value("picks", text, "rising steps, each with the particles picked from there on, like 0:3.1,40:7");
    let mut picks: Vec<Pick> = Vec::new();
    for burst in text.split(',') {
        let (first, particles) = burst.split_once(':').ok_or_else(bad)?;
        let first: u64 = first.parse().map_err(|_| bad())?;
        if first > MAX_STEP || picks.last().is_some_and(|last| last.step >= first) {
            return Err(bad());
        }
        for (step, particle) in (first..).zip(particles.split('.')) {
            picks.push(Pick { step, particle: particle.parse().map_err(|_| bad())? });
        }
    }
    Ok(picks)
}

/// `0.1.0` gives turns to the particles 0, 1 and 0.
pub(crate) fn write_turns(turns: &[u32]) -> String {
    turns.iter().map(u32::to_string).collect::<Vec<_>>().join(".")
}

pub(crate) fn read_turns(text: &str) -> Result<Vec<u32>, Error> {
    if text.is_empty() {
        return Ok(Vec::new());
    }
    let bad = |_| Error::value("turns", text, "the particles in the order of their turns, like 0.1.0.1");
    text.split('.').map(|turn| turn.parse().map_err(bad)).collect()
}
