//! How far a run has come.

use super::schedule::Moment;
use super::status::Step;
use crate::model::fault::Fault;

#[derive(Clone, Default)]
pub(crate) struct Progress {
    pub steps: u64,
    /// Expansions plus contractions.
    pub work: u64,
    /// The moment of the last step, or a later one at which the run was asked to stop.
    pub moment: Moment,
    pub last: Option<Step>,
    /// The seed's id, once it has been given or elected.
    pub seed: Option<u32>,
    pub fault: Option<Box<Fault>>,
    /// Whether the schedule has moved on since the last step. A link names only steps, so it could not replay a pick
    /// that is made in this state.
    pub is_past_last_step: bool,
    pub picks_made: usize,
}
