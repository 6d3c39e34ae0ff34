//! Labels and the note, and the view as a link carries it.

use super::{App, thrown};
use amoebot_draw::{Label, Layers, Tint, View};
use amoebot_sim::Node;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Each has its text, x and y.
#[derive(Deserialize, Tsify)]
pub struct Labels(Vec<(String, i32, i32)>);

fn read(labels: Ts<Labels>) -> Result<Vec<Label>, JsError> {
    Ok(labels.to_rust()?.0.into_iter().map(|(text, x, y)| (text, Node::new(x, y))).collect())
}

#[wasm_bindgen]
impl App {
    /// A lesson's labels, which the camera frames.
    #[wasm_bindgen(js_name = setSpotlight)]
    pub fn set_spotlight(&mut self, labels: Ts<Labels>) -> Result<(), JsError> {
        self.stage.focus.spotlight = read(labels)?;
        self.frames.reframe();
        Ok(())
    }

    /// Labels that no link carries.
    #[wasm_bindgen(js_name = setMarks)]
    pub fn set_marks(&mut self, labels: Ts<Labels>) -> Result<(), JsError> {
        self.stage.focus.marks = read(labels)?;
        self.frames.repaint();
        Ok(())
    }

    #[wasm_bindgen(js_name = labelAt)]
    pub fn label_at(&self, x: i32, y: i32) -> Option<String> {
        self.stage.focus.view.labels.iter().find(|label| label.1 == Node::new(x, y)).map(|label| label.0.clone())
    }

    /// An empty text removes the label.
    #[wasm_bindgen(js_name = setLabel)]
    pub fn set_label(&mut self, x: i32, y: i32, text: &str) -> Result<(), JsValue> {
        self.frames.repaint();
        self.stage.focus.view.label(Node::new(x, y), text).map_err(thrown)
    }

    /// Sets `note` or `labels` as a link would.
    pub fn annotate(&mut self, key: &str, text: &str) -> Result<(), JsValue> {
        self.frames.repaint();
        self.stage.focus.view.set(key, text, self.player.run().scenario()).map_err(thrown)
    }

    /// The keys that show what is on the screen, with these layers. For a link that opens no lesson, `alone` adds
    /// what the lesson shows.
    #[wasm_bindgen(js_name = viewKeys)]
    pub fn view_keys(&self, layers: &str, alone: bool) -> Result<String, JsValue> {
        let (focus, tint) = (&self.stage.focus, &self.stage.look.tint);
        let is_framed = !self.framing.automatic || (alone && !focus.spotlight.is_empty());
        let view = View {
            window: (is_framed && self.editor.is_none()).then(|| self.framing.window()),
            layers: Some(Layers::parse(layers).map_err(thrown)?),
            colour_by: (tint != Tint::usual(self.player.run().scenario())).then(|| tint.clone()),
            labels: if alone { focus.labels() } else { focus.view.labels.clone() },
            ..focus.view.clone()
        };
        Ok(view.keys())
    }
}

impl App {
    /// The page sets the layers.
    pub(super) fn show(&mut self, view: View) {
        let usual = || Tint::usual(self.player.run().scenario()).into();
        self.stage.look.tint = view.colour_by.clone().unwrap_or_else(usual);
        view.window.into_iter().for_each(|window| self.framing.show(window));
        self.stage.focus.view = view;
    }
}
