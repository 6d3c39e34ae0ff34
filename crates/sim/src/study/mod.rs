//! The checker, sweeps and metrics.

pub mod check;
pub(crate) mod estimate;
pub mod metrics;
pub mod records;
pub mod sweep;
mod table;
