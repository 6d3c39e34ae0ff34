//! Files, exports, QR codes, the checker and sweeps, for the page's workers. Scenarios come and go as links.

mod checks;
mod experiments;
mod exports;
mod pictures;

use amoebot_sim::{At, Link, files};
use qrcode::{Color, EcLevel, QrCode};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The worker's script defines it. It passes on a count of steps or states.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(count: f64);
}

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen(js_name = checkFileSize)]
pub fn check_file_size(bytes: f64) -> Result<(), JsError> {
    Ok(amoebot_sim::internal::check_size(bytes as u64)?)
}

#[derive(Serialize, Tsify)]
pub struct OpenedFile {
    link: String,
    warnings: Vec<String>,
}

/// The file as a link, with the reader's warnings. Positions alone become the start of `base`.
#[wasm_bindgen(js_name = openFile)]
pub fn open_file(bytes: &[u8], base: &str) -> Result<Ts<OpenedFile>, JsError> {
    let opened = files::open(bytes, &Link::parse(base)?.scenario)?;
    Ok(OpenedFile { link: opened.scenario.link(opened.at.unwrap_or(At::Step(0))), warnings: opened.warnings }
        .into_ts()?)
}

/// The text of a program's file, valid or not.
#[wasm_bindgen(js_name = programText)]
pub fn program_text(bytes: &[u8]) -> Result<String, JsError> {
    Ok(amoebot_sim::internal::program_text(bytes)?)
}

/// The modules of a square QR code, row by row and 1 for dark; none if the text is too long for one.
#[wasm_bindgen(js_name = qrCode)]
pub fn qr_code(text: &str) -> Vec<u8> {
    // The lowest error correction gives the largest modules, which carry furthest in a hall.
    let modules = QrCode::with_error_correction_level(text, EcLevel::L).map_or(Vec::new(), |code| code.into_colors());
    modules.into_iter().map(|module| u8::from(module == Color::Dark)).collect()
}
