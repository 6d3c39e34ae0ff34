//! The checker, sweeps and metrics.

pub mod check;
pub mod metrics;
pub mod sweep;
mod table;
