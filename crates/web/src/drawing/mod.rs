//! The editor's commands.

use super::changes::{Changes, changed};
use super::{App, thrown};
use crate::editor::Editor;
use amoebot_draw::Point;
use amoebot_sim::internal::{self, pack_objects};
use amoebot_sim::{Error, Node};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl App {
    /// Opens the editor on the stored drawing, or without one on the present start.
    /// A drawn start replaces the stored one, which Undo brings back, unless that has unfinished changes.
    pub fn edit(&mut self, stored: Option<String>) -> Result<(), JsValue> {
        let (scenario, objects) = (self.player.run().scenario(), self.drawn_objects());
        let fresh = || Editor::new(&scenario.start_nodes(), objects);
        let mut editor = stored.map_or_else(fresh, |text| Editor::from_stored(&text)).map_err(thrown)?;
        let is_drawn = scenario.drawing().is_some() || !objects.is_empty();
        let nodes = if is_drawn { scenario.start_nodes() } else { Vec::new() };
        if is_drawn && !editor.shows(&nodes, objects) && (!editor.was_run() || editor.replace(&nodes, objects).is_err())
        {
            self.player.notice =
                Some("This is your stored drawing. For the current start, choose \"Start from…\".".into());
        }
        self.show_editor(editor);
        Ok(())
    }

    /// Opens the editor on the seed alone.
    #[wasm_bindgen(js_name = editAfresh)]
    pub fn edit_afresh(&mut self) -> Result<(), JsValue> {
        self.show_editor(Editor::new(&[Node::ORIGIN], &[]).map_err(thrown)?);
        Ok(())
    }

    #[wasm_bindgen(js_name = closeEditor)]
    pub fn close_editor(&mut self) {
        self.editor = None;
        self.fit();
    }

    /// Makes the drawing the start, with `changes` as for `change`. The editor stays open, to be stored.
    #[wasm_bindgen(js_name = runDrawing)]
    pub fn run_drawing(&mut self, changes: Ts<Changes>) -> Result<(), JsValue> {
        let Some(editor) = &self.editor else { return Ok(()) };
        let mut drawn = self.player.run().scenario().with_drawing(editor.drawing().map_err(thrown)?);
        // Without objects in the drawing, a floor or an arena stays.
        if editor.objects().next().is_some() {
            let packed = pack_objects(&editor.objects().collect::<Vec<_>>()).map_err(thrown)?;
            drawn = internal::changed(&drawn, &[("objects", &packed)]).map_err(thrown)?;
        } else if !self.drawn_objects().is_empty() {
            drawn = drawn.with([("objects", "")]).map_err(thrown)?;
        }
        self.start(&changed(&drawn, changes)?)?;
        self.with_editor(|editor| {
            editor.note_run();
            Ok(())
        })
    }

    #[wasm_bindgen(js_name = storedDrawing)]
    pub fn stored_drawing(&self) -> Option<String> {
        self.editor.as_ref().map(Editor::stored)
    }

    /// Makes another tab's stored drawing a step of this one's undo history, so that storing this one loses nothing.
    #[wasm_bindgen(js_name = keepUnderUndo)]
    pub fn keep_under_undo(&mut self, stored: &str) -> Result<(), JsValue> {
        self.with_editor(|editor| editor.keep_under_undo(&Editor::from_stored(stored)?))
    }

    /// Replaces the drawing by the `present` start with its objects, the `seed` alone, or a generated start of the present size.
    #[wasm_bindgen(js_name = drawFrom)]
    pub fn draw_from(&mut self, start: &str) -> Result<(), JsValue> {
        let scenario = self.player.run().scenario();
        let nodes = match start {
            "present" => scenario.start_nodes(),
            "seed" => vec![Node::ORIGIN],
            _ => scenario.with([("start", start)]).map_err(thrown)?.start_nodes(),
        };
        let objects = if start == "present" { self.player.run().objects().to_vec() } else { Vec::new() };
        self.with_editor(|editor| editor.replace(&nodes, &objects))?;
        self.fit();
        Ok(())
    }

    /// Applies `paint`, `object`, `erase`, `toggle` or `seed` along the straight way between two nodes, given as `[x, y, x, y]`.
    pub fn stroke(&mut self, tool: &str, ends: &[i32], continued: bool) -> Result<(), JsValue> {
        let &[x0, y0, x1, y1] = ends else { return Ok(()) };
        let (from, to) = (Node::new(x0, y0), Node::new(x1, y1));
        let length = from.distance(to).clamp(1, 30_000);
        // The nudge settles ties between two nodes the same way each time, which keeps the line connected.
        let on_the_way = |step| {
            (Point::of(from).towards(Point::of(to), step as f64 / length as f64) + Point::new(1e-4, 2e-4))
                .nearest_node()
        };
        let nodes: Vec<Node> = (0..=length).map(on_the_way).collect();
        self.with_editor(|editor| {
            if !continued {
                editor.begin_stroke();
            }
            match tool {
                "seed" => editor.move_seed(to),
                "paint" => editor.paint(&nodes),
                "object" => editor.paint_objects(&nodes),
                "toggle" if !editor.contains(to) => editor.paint(&nodes),
                _ => {
                    editor.erase(&nodes);
                    Ok(())
                }
            }
        })
    }

    pub fn undo(&mut self, redo: bool) {
        self.editor.iter_mut().for_each(if redo { Editor::redo } else { Editor::undo });
        self.frames.repaint();
    }

    /// `particle`, `object` or nothing.
    #[wasm_bindgen(js_name = drawnAt)]
    pub fn drawn_at(&self, x: i32, y: i32) -> Option<String> {
        let (editor, node) = (self.editor.as_ref()?, Node::new(x, y));
        (if editor.contains(node) {
            Some("particle")
        } else {
            editor.objects().any(|it| it == node).then_some("object")
        })
        .map(String::from)
    }
}

impl App {
    /// The run's objects, unless they are generated.
    fn drawn_objects(&self) -> &[Node] {
        let run = self.player.run();
        if run.scenario().get("objects").is_some_and(|value| value.starts_with("drawn-")) { run.objects() } else { &[] }
    }

    fn show_editor(&mut self, editor: Editor) {
        self.editor = Some(editor);
        if self.player.is_playing() {
            self.player.pause();
        }
        self.fit();
        self.frames.cut();
    }

    fn with_editor(&mut self, change: impl FnOnce(&mut Editor) -> Result<(), Error>) -> Result<(), JsValue> {
        self.frames.repaint();
        self.editor.as_mut().map_or(Ok(()), change).map_err(thrown)
    }
}
