//! Moving in time. Steps cross as `f64`, which is exact for every step that a link can name.

use super::{App, thrown};
use crate::player::Player;
use amoebot_sim::internal::ScenarioInternals;
use amoebot_sim::{At, Status, Until};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl App {
    /// Plays on, up to step `last` if given. At the end it plays from the start.
    pub fn play(&mut self, last: Option<f64>) {
        let at_end = self.player.history.length() == Some(self.player.run().steps());
        if last.is_none() && !self.player.is_seeking() && (at_end || self.player.run().status() != Status::Running) {
            self.player.seek_step(0);
        }
        self.player.play(last.map(|last| last as u64));
    }

    /// Also cancels a seek.
    pub fn pause(&mut self) {
        self.player.pause();
    }

    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&mut self, steps_a_second: f64) {
        self.player.speed = steps_a_second;
    }

    /// One step on or back, but not past either end.
    pub fn step(&mut self, by: i32) {
        let step = self.player.heading().saturating_add_signed(by.into());
        self.player.seek_step(step.min(self.player.history.length().unwrap_or(u64::MAX)));
    }

    /// `at` is a step or `end`, as in a link.
    pub fn seek(&mut self, at: &str) -> Result<(), JsValue> {
        match at.trim().parse().map_err(thrown)? {
            At::Step(step) => self.player.seek_step(step),
            At::End => self.player.seek(Until::END).map_err(thrown)?,
        }
        Ok(())
    }

    /// To the end of a round.
    #[wasm_bindgen(js_name = seekRound)]
    pub fn seek_round(&mut self, round: &str) -> Result<(), JsValue> {
        let round: u32 = round
            .trim()
            .parse()
            .map_err(|_| JsError::new(&format!("The round must be a whole number from 0 to {}.", u32::MAX)))?;
        self.player.seek(Until::round(round.into())).map_err(thrown)
    }

    #[wasm_bindgen(js_name = finishRound)]
    pub fn finish_round(&mut self) {
        self.player.finish_round();
    }

    /// Runs until the rule with this id next fires.
    pub fn hunt(&mut self, rule: &str) {
        self.player.hunt(rule);
    }

    /// Gives a particle a turn, branching from here.
    pub fn pick(&mut self, particle: u32) {
        self.framing.held = self.framing.roomy;
        self.player.pick(particle);
    }

    /// Makes the user the only scheduler, if the run is at step 0. The view stays as it is. Returns whether it did.
    #[wasm_bindgen(js_name = takeOver)]
    pub fn take_over(&mut self) -> Result<bool, JsValue> {
        let scenario = self.player.run().scenario();
        if self.player.heading() > 0 || scenario.is_by_hand() {
            return Ok(false);
        }
        let by_hand = scenario.with([("picks", ""), ("scheduler", "hand")]).map_err(thrown)?;
        self.player = Player::new(&by_hand, self.player.speed).map_err(thrown)?;
        self.stage.derived.forget();
        Ok(true)
    }
}
