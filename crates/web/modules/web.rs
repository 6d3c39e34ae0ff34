//! The simulator of the page's first load, built with `amoebot-sim/without-programs`.

pub use amoebot_web::App;
