//! The same simulator with the rule language and the elections. It takes over when the page first needs either.

pub use amoebot_web::App;
