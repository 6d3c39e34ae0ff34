//! Moving in time. Steps cross as `f64`, which is exact for every step that a link can name.

use super::Playback;
use crate::clock;
use amoebot_bridge::Thrown;
use amoebot_sim::{At, Status, Until};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Playback {
    /// Lets `seconds` of playing time pass, and simulates for at most a frame's share of real time.
    pub fn work(&mut self, seconds: f64) -> Result<(), Thrown> {
        // The largest systems trade every other frame for throughput.
        let milliseconds = match self.scenario().particles() {
            ..=20_000 => 6.0,
            20_001..=300_000 => 11.0,
            _ => 29.0,
        };
        let deadline = clock() + milliseconds;
        Ok(self.player.work(seconds, &mut || clock() < deadline)?)
    }

    /// Plays on, up to step `last` if that is given. At the end it plays from the start.
    pub fn play(&mut self, last: Option<f64>) {
        let is_at_length = self.player.history.length() == Some(self.run().steps());
        let is_over = is_at_length || self.run().status() != Status::Running;
        if is_over && last.is_none() && !self.player.is_seeking() {
            self.player.seek_step(0);
        }
        self.player.play(last.map(|last| last as u64));
    }

    /// Stops playing, and cancels any seek.
    pub fn pause(&mut self) {
        self.player.pause();
    }

    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&mut self, steps_a_second: f64) {
        self.player.speed = steps_a_second;
    }

    /// Goes some steps on or back, but not past either end.
    pub fn step(&mut self, by: i32) {
        let step = self.player.heading().saturating_add_signed(by.into());
        let last = self.player.history.length().unwrap_or(u64::MAX);
        self.player.seek_step(step.min(last));
    }

    /// `at` is a step or `end`, as in a link.
    pub fn seek(&mut self, at: &str) -> Result<(), Thrown> {
        match at.trim().parse()? {
            At::Step(step) => self.player.seek_step(step),
            At::End => self.player.seek(Until::END)?,
        }
        Ok(())
    }

    /// Goes to the end of a round.
    #[wasm_bindgen(js_name = seekRound)]
    pub fn seek_round(&mut self, round: &str) -> Result<(), Thrown> {
        let Ok(round) = round.trim().parse::<u32>() else {
            return Err(Thrown::input(format!("The round must be a whole number from 0 to {}.", u32::MAX)));
        };
        Ok(self.player.seek(Until::round(round.into()))?)
    }

    #[wasm_bindgen(js_name = finishRound)]
    pub fn finish_round(&mut self) {
        self.player.finish_round();
    }

    /// Runs until the rule with this name next fires.
    #[wasm_bindgen(js_name = seekRule)]
    pub fn seek_rule(&mut self, rule: &str) {
        self.player.seek_rule(rule);
    }

    /// Gives a particle a turn, branching from here.
    pub fn pick(&mut self, particle: u32) {
        self.player.pick(particle);
    }

    /// A sentence on how the last seek or pick fell short. It is given only once.
    #[wasm_bindgen(js_name = takeNotice)]
    pub fn take_notice(&mut self) -> Option<String> {
        self.player.notice.take()
    }
}
