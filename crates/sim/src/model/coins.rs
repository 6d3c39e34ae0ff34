//! A particle's randomness.

use super::random::{Stream, below, fraction};
use std::cell::{Cell, RefCell};

/// The random draws of one activation, or of one particle's start. They follow from the scenario's `rng`.
pub struct Coins<'a> {
    stream: Stream,
    id: u32,
    drawn: Cell<u32>,
    /// Whether a draw could have come out otherwise.
    open: Cell<bool>,
    script: Option<&'a Script>,
}

impl<'a> Coins<'a> {
    #[inline(always)]
    pub(crate) fn new(stream: Stream, id: u32) -> Coins<'a> {
        Coins { stream, id, drawn: Cell::new(0), open: Cell::new(false), script: None }
    }

    /// Coins that fall as the script says.
    pub(crate) fn scripted(script: &'a Script) -> Coins<'a> {
        Coins { script: Some(script), ..Coins::new(Stream::ANY, 0) }
    }

    /// True with this probability: always from 1, and never up to 0.
    pub fn chance(&self, probability: f64) -> bool {
        let outcomes = if probability > 0.0 && probability < 1.0 { 2 } else { 1 };
        match self.draw(outcomes) {
            Ok(bits) => fraction(bits) < probability,
            Err(outcome) => probability > 0.0 && outcome == 0,
        }
    }

    /// One of `0..count`, all equally likely. It is 0 if `count` is.
    pub fn below(&self, count: u32) -> u32 {
        self.draw(count).map_or_else(|outcome| outcome, |bits| below(bits, count))
    }

    /// The next random bits, or the outcome that the script dictates. Released links depend on this numbering.
    fn draw(&self, outcomes: u32) -> Result<u64, u32> {
        let index = self.drawn.replace(self.drawn.get().wrapping_add(1));
        self.open.set(self.open.get() || outcomes > 1);
        match self.script {
            Some(script) => Err(script.outcome(outcomes)),
            None => Ok(self.stream.fork(self.id.into()).at(index.into())),
        }
    }

    /// The same 64 bits throughout the activation, for the built-in algorithms. No script can go through them.
    #[inline(always)]
    pub(crate) fn bits(&self) -> u64 {
        self.stream.at(self.id.into())
    }

    #[inline(always)]
    pub(crate) fn mattered(&self) -> bool {
        self.open.get()
    }
}

/// Goes through every way in which the draws of one activation can fall, like an odometer.
#[derive(Default)]
pub(crate) struct Script {
    /// Each draw's outcome, and how many it has.
    draws: RefCell<Vec<(u32, u32)>>,
    read: Cell<usize>,
}

impl Script {
    fn outcome(&self, outcomes: u32) -> u32 {
        if outcomes <= 1 {
            return 0;
        }
        let (mut draws, index) = (self.draws.borrow_mut(), self.read.replace(self.read.get() + 1));
        if index == draws.len() {
            draws.push((0, outcomes));
        }
        draws[index].0
    }

    pub fn was_read(&self) -> bool {
        self.read.get() > 0
    }

    /// Moves on to the next way. After the last it returns false, and is as new.
    pub fn advance(&self) -> bool {
        let mut draws = self.draws.borrow_mut();
        self.read.set(0);
        while let Some((outcome, outcomes)) = draws.pop() {
            if outcome + 1 < outcomes {
                draws.push((outcome + 1, outcomes));
                return true;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_visits_every_possible_way_once() {
        let (script, mut ways) = (Script::default(), Vec::new());
        loop {
            let coins = Coins::scripted(&script);
            assert!(coins.chance(1.0) && !coins.chance(0.0) && !coins.mattered());
            ways.push(if coins.chance(1e-9) { coins.below(3) } else { 9 });
            if !script.advance() {
                break;
            }
        }
        assert_eq!(ways, [0, 1, 2, 9]);
    }
}
