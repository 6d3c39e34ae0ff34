//! The same simulator with the rule language. It takes over when the page first meets a program.

pub use amoebot_web::App;
