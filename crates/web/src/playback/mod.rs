//! The class that the page's TypeScript holds. tsify generates the types of what crosses.

mod annotations;
mod catalogue;
mod changes;
mod drawing;
mod frame;
mod programs;
mod reports;
mod setup;
mod survey;
mod transport;
mod view;

use crate::editor::Editor;
use crate::framing::Framing;
use crate::player::Player;
use crate::stage::{Derived, Focus, Look, Stage};
use amoebot_canvas::Canvas;
use amoebot_draw::{Layers, Palette, Tint, View};
use amoebot_sim::internal::ScenarioInternals;
use amoebot_sim::{At, Error, Link, Run, Scenario, Until};
use changes::{Changes, changed};
use frame::Frames;
use serde::Serialize;
use tsify::{Ts, Tsify};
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
    opened: Opened,
}

/// What the latest link said besides its run.
#[derive(Default, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Opened {
    /// It says nothing at all.
    bare: bool,
    /// It has a speed.
    paced: bool,
    play: bool,
    embed: bool,
    lesson: Option<String>,
    layers: Option<String>,
    warnings: Vec<String>,
}

fn sent<T: Tsify + Serialize>(value: &T) -> Result<Ts<T>, JsValue> {
    Ok(value.into_ts().map_err(JsError::from)?)
}

fn thrown(error: impl Into<amoebot_bridge::Thrown>) -> JsValue {
    error.into().into()
}

#[wasm_bindgen(js_name = freshRng)]
pub fn fresh_rng() -> Result<u32, JsError> {
    // Six digits are enough to differ, and few enough to read out.
    getrandom::u32().map(|number| number % 1_000_000).map_err(|_| JsError::new("This browser gives no random numbers."))
}

#[wasm_bindgen]
impl App {
    /// Begins with the run of a link, and sets out for its step.
    #[wasm_bindgen(constructor)]
    pub fn new(canvas: HtmlCanvasElement, link: &str) -> Result<App, JsValue> {
        console_error_panic_hook::set_once();
        let link = Link::parse(link).map_err(thrown)?;
        let look = Look {
            layers: Layers::default(),
            palette: &Palette::LIGHT,
            weight: 1.0,
            gliding: true,
            tint: Tint::usual(&link.scenario).into(),
        };
        try_picks(&link.scenario).map_err(thrown)?;
        let mut app = App {
            player: Player::new(&link.scenario, 1.0).map_err(thrown)?,
            stage: Stage { canvas: Canvas::new(canvas)?, look, focus: Focus::default(), derived: Derived::default() },
            framing: Framing::new(),
            editor: None,
            frames: Frames::new(),
            opened: Opened::default(),
        };
        app.follow(link)?;
        Ok(app)
    }

    /// Opens a link with some keys changed, and sets out for its step. On an error the present run stays.
    pub fn open(&mut self, text: &str, changes: Ts<Changes>) -> Result<(), JsValue> {
        let link = Link::parse(text).map_err(thrown)?;
        let scenario = changed(&link.scenario, changes)?;
        try_picks(&scenario).map_err(thrown)?;
        self.start(&scenario)?;
        self.editor = None;
        self.fit();
        self.frames.cut();
        self.follow(link)
    }

    pub fn opened(&self) -> Result<Ts<Opened>, JsValue> {
        sent(&self.opened)
    }

    /// Starts afresh with some keys changed. The picks and turns belong to the old run and go with it.
    pub fn change(&mut self, changes: Ts<Changes>) -> Result<(), JsValue> {
        let unpicked = self.player.run().scenario().with([("picks", ""), ("turns", "")]).map_err(thrown)?;
        self.start(&changed(&unpicked, changes)?)
    }

    /// Puts its twin program in place of a built-in algorithm. The two make the same run, so its step and picks stay.
    #[wasm_bindgen(js_name = becomeTwin)]
    pub fn become_twin(&mut self, changes: Ts<Changes>) -> Result<(), JsValue> {
        let (step, selected) = (self.player.heading(), self.stage.focus.view.select);
        let to_the_end = self.player.is_seeking_end();
        self.start(&changed(self.player.run().scenario(), changes)?)?;
        self.stage.focus.view.select = selected;
        if to_the_end {
            return self.player.seek(Until::END).map_err(thrown);
        }
        self.player.seek_step(step);
        Ok(())
    }

    /// The link to the present step, or to the end if `at_end` and there is one.
    pub fn link(&self, at_end: bool) -> String {
        let scenario = self.player.run().scenario();
        let may_end = !scenario.is_endless() && (scenario.about().has_goal() || self.player.history.length().is_some());
        scenario.link(if self.player.is_seeking_end() || (at_end && may_end) {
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

impl App {
    fn follow(&mut self, link: Link) -> Result<(), JsValue> {
        let bare = link == Link::default();
        let (view, ignored) = View::of(&link);
        let Link { at, play, speed, embed, lesson, warnings, .. } = link;
        let (layers, warnings) = (view.layers.map(Layers::names), [warnings, ignored].concat());
        self.opened = Opened { bare, paced: speed.is_some(), play, embed, lesson, layers, warnings };
        self.show(view);
        self.player.speed = speed.unwrap_or(self.player.speed);
        match at.unwrap_or(At::Step(0)) {
            // Under `hand`, idle turns may come before any step.
            At::Step(0) if !self.player.run().scenario().is_by_hand() => {}
            At::Step(step) => self.player.seek_step(step),
            end => self.player.seek(end.into()).map_err(thrown)?,
        }
        Ok(())
    }

    fn start(&mut self, scenario: &Scenario) -> Result<(), JsValue> {
        // A variable to colour by stays for as long as the program is only being edited or set up.
        let is_same =
            scenario.algorithm().name == self.player.run().scenario().algorithm().name || scenario.showcase().is_none();
        let old = self.player.run().scenario();
        let is_same_start = ["particles", "start", "holes", "rng"].iter().all(|key| scenario.get(key) == old.get(key));
        self.player = Player::new(scenario, self.player.speed).map_err(thrown)?;
        if !is_same || Tint::named(scenario, &self.stage.look.tint).is_err() {
            self.stage.look.tint = Tint::usual(scenario).into();
        }
        self.stage.derived = Derived::default();
        (self.stage.focus.view.select, self.stage.focus.spotlight) = (None, Vec::new());
        self.stage.focus.view.labels.retain(|_| is_same_start);
        if self.editor.is_none() {
            self.framing.follow_the_system();
            self.frames.cut();
        }
        Ok(())
    }
}
