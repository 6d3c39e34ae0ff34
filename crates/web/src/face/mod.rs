//! The class that the page's TypeScript holds. Structured values cross as JSON, typed in www/src/reports.ts.

mod drawing;
mod frame;
mod reports;
mod transport;
mod view;

use crate::canvas::Canvas;
use crate::editor::Editor;
use crate::framing::Framing;
use crate::player::Player;
use crate::stage::{Derived, Focus, Look, Stage};
use amoebot_draw::{Layers, Palette};
use amoebot_sim::{At, Error, Link, Run, Scenario, Until};
use frame::Frames;
use serde_json::json;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

#[wasm_bindgen]
pub struct App {
    player: Player,
    stage: Stage,
    framing: Framing,
    /// While there is one, the canvas shows it instead of the run.
    editor: Option<Editor>,
    frames: Frames,
}

/// The page offers remedies for the error that it knows by the name `HolesError`.
fn thrown(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.to_string());
    if matches!(error, Error::Holes { .. }) {
        thrown.set_name("HolesError");
    }
    thrown.into()
}

#[wasm_bindgen(js_name = freshRng)]
pub fn fresh_rng() -> Result<u32, JsError> {
    // Six digits are enough to differ, and few enough to read out.
    getrandom::u32().map(|number| number % 1_000_000).map_err(|_| JsError::new("This browser gives no random numbers."))
}

#[wasm_bindgen]
impl App {
    #[wasm_bindgen(constructor)]
    pub fn new(canvas: HtmlCanvasElement) -> Result<App, JsValue> {
        console_error_panic_hook::set_once();
        let look = Look { layers: Layers::default(), palette: &Palette::LIGHT, weight: 1.0, gliding: true };
        Ok(App {
            player: Player::new(&Scenario::default(), 1.0).map_err(thrown)?,
            stage: Stage { canvas: Canvas::new(canvas)?, look, focus: Focus::default(), derived: Derived::default() },
            framing: Framing::new(),
            editor: None,
            frames: Frames::new(),
        })
    }

    /// Opens a link with some keys changed, a JSON list of pairs, and sets out for its step. Returns its page keys.
    /// On an error the present run stays.
    pub fn open(&mut self, text: &str, changes: &str) -> Result<String, JsValue> {
        let link = Link::parse(text).map_err(thrown)?;
        let scenario = changed(&link.scenario, changes)?;
        try_picks(&scenario).map_err(thrown)?;
        self.start(&scenario)?;
        self.editor = None;
        self.player.speed = link.speed.unwrap_or(self.player.speed);
        match link.at.unwrap_or(At::Step(0)) {
            At::Step(0) => {}
            At::Step(step) => self.player.seek_step(step),
            end => self.player.seek(end.into()).map_err(thrown)?,
        }
        Ok(json!({ "paced": link.speed.is_some(), "play": link.play, "embed": link.embed, "lesson": link.lesson, "warnings": link.warnings })
            .to_string())
    }

    /// Starts afresh with some keys changed. The picks belong to the old run and go with it.
    pub fn change(&mut self, changes: &str) -> Result<(), JsValue> {
        let unpicked = self.player.run().scenario().with([("picks", "")]).map_err(thrown)?;
        self.start(&changed(&unpicked, changes)?)
    }

    /// The link to the present step, or to the end if `at_end` and there is one.
    pub fn link(&self, at_end: bool) -> String {
        let scenario = self.player.run().scenario();
        scenario.link(if (at_end || self.player.is_seeking_end()) && !scenario.is_endless() {
            At::End
        } else {
            At::Step(self.player.heading())
        })
    }
}

/// A bad pick shows only when it is reached. A short trial finds most before the present run is given up.
fn try_picks(scenario: &Scenario) -> Result<(), Error> {
    if scenario.particles() <= 50_000 && scenario.get("picks").is_some() {
        Run::new(scenario)?.advance(Until::step(200_000), 600_000)?;
    }
    Ok(())
}

fn changed(scenario: &Scenario, changes: &str) -> Result<Scenario, JsValue> {
    let mut changes: Vec<(String, String)> = serde_json::from_str(changes).map_err(JsError::from)?;
    // An algorithm without a seed has no use for the election or the variant that the last one had.
    let bare = [("leader", "given"), ("variant", "")].map(|(key, value)| (key.into(), value.into()));
    let algorithm = changes.iter().filter(|change| change.0 == "algorithm").cloned();
    if Scenario::default().with(algorithm).is_ok_and(|it| it.is_endless()) {
        changes.extend(bare);
    }
    scenario.with(changes).map_err(thrown)
}

impl App {
    fn start(&mut self, scenario: &Scenario) -> Result<(), JsValue> {
        self.player = Player::new(scenario, self.player.speed).map_err(thrown)?;
        self.stage.derived = Derived::default();
        (self.stage.focus.selected, self.stage.focus.labels) = (None, Vec::new());
        if self.editor.is_none() {
            self.framing.automatic = true;
            self.frames.cut();
        }
        Ok(())
    }
}
