//! Files, exports, QR codes, the checker and sweeps, for the page's workers. Scenarios come and go as links.

mod checks;
mod exports;
mod files;
mod pictures;
mod plot;
mod sweeps;

use qrcode::{Color, EcLevel, QrCode};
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

/// The modules of a square QR code, row by row and 1 for dark; none if the text is too long for one.
#[wasm_bindgen(js_name = qrCode)]
pub fn qr_code(text: &str) -> Vec<u8> {
    // The lowest error correction gives the largest modules, which carry furthest in a hall.
    let modules = QrCode::with_error_correction_level(text, EcLevel::L).map_or(Vec::new(), |code| code.into_colors());
    modules.into_iter().map(|module| u8::from(module == Color::Dark)).collect()
}
