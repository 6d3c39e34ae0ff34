//! Tables with no header that names the coordinates, so that the numbers must tell which columns they are.

use super::axes::{Axes, OFFSET_HINT};
use super::placing::{Placed, Placer};
use super::rows::title_note;
use super::table::{Columns, Row, SAMPLE_ROWS, counts_from, rows};
use crate::model::refusal::Refusal;

/// Some row near the top must hold a pair of numbers.
pub(super) fn read(text: &str, separator: u8, placer: Placer) -> Result<Placed, Refusal> {
    let all_rows = || rows(text, separator).filter(|row| !row.is_comment());
    let sample: Vec<Row> = all_rows().take(SAMPLE_ROWS).collect();
    let numeric = usual_numeric_columns(&sample);

    let titles = sample.iter().take_while(|row| is_title(row, separator, &numeric)).count();
    let has_index = matches!(&sample[titles..], [row, next, ..] if heads_an_index(row, next));
    let (skipped, data) = sample.split_at(titles + usize::from(has_index));
    let title_note = skipped.last().map(|row| title_note(row.number));

    // This reads x from the numeric column with the number `first`, and y from the next.
    let read_from = |first: usize| {
        let columns = Columns { x: numeric[first], y: numeric[first + 1], z: None };
        let (nodes, _) = columns.read(all_rows().skip(skipped.len()), Axes::XYZ)?;
        nodes.place(placer)
    };
    if numeric.len() == 2 {
        return Ok(read_from(0)?.noting(title_note));
    }
    let has_only_bits = |row: &Row| numeric.iter().all(|&column| matches!(row.value(column), Some(0.0 | 1.0)));
    let (first, placed) = if has_index {
        (1, read_from(1)?)
    } else if data.len() < numeric.len() || data.iter().all(has_only_bits) {
        return Err(ambiguous("This may be a grid, or a table with a node in each column.", placer));
    } else if counts_from(0.0, data, numeric[0]) || counts_from(1.0, data, numeric[0]) {
        match (read_from(0), read_from(1)) {
            (Ok(_), Ok(_)) => return Err(ambiguous("The first column could be x or a row number.", placer)),
            (Ok(placed), Err(_)) => (0, placed),
            (Err(_), after_row_numbers) => (1, after_row_numbers?),
        }
    } else {
        (0, read_from(0)?)
    };
    let columns_note = format!(
        "No header names x and y, so they were read from columns {} and {}.",
        numeric[first] + 1,
        numeric[first + 1] + 1
    );
    Ok(placed.noting(title_note).noting([columns_note]))
}

/// The most frequent set of columns with numbers, among the rows that hold a pair.
fn usual_numeric_columns(sample: &[Row]) -> Vec<usize> {
    let patterns: Vec<Vec<usize>> = sample.iter().filter(|row| row.holds_a_pair()).map(Row::numeric_columns).collect();
    let frequency = |pattern: &&Vec<usize>| patterns.iter().filter(|other| other == pattern).count();
    patterns.iter().max_by_key(frequency).cloned().unwrap_or_default()
}

/// A row of numbers without words, or with a number where a coordinate belongs, is a node, if a damaged one.
fn is_title(row: &Row, separator: u8, usual_columns: &[usize]) -> bool {
    let text = row.cells.concat();
    if !text.contains(char::is_numeric) {
        return true;
    }
    if !text.contains(char::is_alphabetic) {
        return false;
    }
    let own_columns = row.numeric_columns();
    // Where spaces separate the cells, a number in a sentence falls into some column by chance.
    let is_sentence = separator == b' ' && !own_columns.contains(&0) && own_columns.len() < 2;
    is_sentence || !own_columns.iter().any(|column| usual_columns.contains(column))
}

/// pandas heads unnamed columns 0, 1, …, and its index column with nothing.
fn heads_an_index(row: &Row, next: &Row) -> bool {
    let headings = if row.cells[0].is_empty() { &row.cells[1..] } else { &row.cells[..] };
    next.cells.len() == headings.len() + 1
        && next.numeric_columns().len() > 2
        && (0..).zip(headings).all(|(index, cell)| *cell == index.to_string())
}

fn ambiguous(doubt: &str, placer: Placer) -> Refusal {
    let cause = format!("{doubt} Put one node on each row, under a header that names the columns x and y.");
    if placer.hint == Some(OFFSET_HINT) {
        Refusal::Layout { cause, connected_as: Vec::new() }
    } else {
        Refusal::input(cause)
    }
}
