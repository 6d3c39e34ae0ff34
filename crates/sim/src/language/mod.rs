//! A checked program as an [`Algorithm`](crate::model::algorithm::Algorithm). The crate `amoebot-language` does the
//! checking.
//!
//! Expressions are compiled to closures, and conditions on ports to bit masks. An activation notes which ports it read,
//! and only a movement at one of those can end its wait.

mod actions;
pub(crate) mod compiled;
mod counted;
mod describe;
mod expressions;
mod frame;
mod memory;
mod scans;
