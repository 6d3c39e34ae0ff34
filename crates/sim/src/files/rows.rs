//! What the readers of text share: they name a place in a file by its row.

use super::axes::Point;
use super::placing::{Placed, Placer};
use crate::model::error::{Error, excerpt};
use crate::model::refusal::Refusal;

/// Points, each with the number of the row that it was read from.
#[derive(Default)]
pub(super) struct RowPoints {
    pub points: Vec<Point>,
    rows: Vec<usize>,
}

impl RowPoints {
    pub fn push(&mut self, row: usize, point: Point) {
        self.points.push(point);
        self.rows.push(row);
    }

    /// Names the row of the point with this index.
    pub fn locate(&self, index: usize) -> String {
        format!("row {}", self.rows[index])
    }

    pub fn place(&self, placer: Placer) -> Result<Placed, Refusal> {
        placer.place(&self.points, &|index| self.locate(index))
    }
}

pub(super) fn not_a(row: usize, text: &str, expected: &str) -> Error {
    Error::Input(format!("In row {row}, \"{}\" is not a {expected}.", excerpt(text.trim())))
}

pub(super) fn title_note(last_row: usize) -> String {
    format!("Everything down to row {last_row} was skipped as a title or header. The first coordinate is taken as x.")
}
