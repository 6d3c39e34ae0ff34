//! What the readers of text share: they name a place in a file by its row.

use super::placing::{Placed, Placer, Point};
use crate::model::error::{Error, excerpt};
use crate::model::refusal::Refusal;

/// Each point comes with the number of its row.
pub(super) fn from_rows(rows: &[(usize, Point)], placer: Placer) -> Result<Placed, Refusal> {
    placer.place(&rows.iter().map(|row| row.1).collect::<Vec<_>>(), &|index| format!("row {}", rows[index].0))
}

pub(super) fn not_a(row: usize, text: &str, expected: &str) -> Error {
    Error::Input(format!("In row {row}, \"{}\" is not a {expected}.", excerpt(text.trim())))
}

pub(super) fn title_note(last_row: usize) -> String {
    format!("Everything down to row {last_row} was skipped as a title or header. The first coordinate is taken as x.")
}
