//! The engine runs an algorithm from some nodes and a seed number. It knows no scenario.
//!
//! A [`Simulation`](simulation::Simulation) has two parts. Its [`Execution`](execution::Execution) holds the system
//! and records the steps, whoever makes them. [`Sequential`](sequential::Sequential) makes them, by activating one
//! particle at a time. Everything outside this folder sees a simulation through the trait [`Engine`].

mod claims;
mod execution;
pub(crate) mod inspect;
mod interface;
pub(crate) mod picks;
mod progress;
pub(crate) mod schedule;
mod sequential;
pub(crate) mod simulation;
pub(crate) mod space;
pub(crate) mod status;
mod step;

pub(crate) use interface::{Engine, Setup};
