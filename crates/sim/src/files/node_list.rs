//! Tables of nodes, as people, spreadsheets, pandas and NumPy save them. What could be read in two ways is refused.

use super::table::{Row, SEPARATORS, names, rows};
use super::{Nodes, Read, from_rows, not_a, pairs, title_note};
use crate::model::MAX_PARTICLES;
use crate::model::error::Error;
use crate::scenario::drawing::DrawingFault;

/// How far down a header or the first node may be.
const PREAMBLE: usize = 100;

pub(super) fn read<N: Nodes>(text: &str) -> Read<N> {
    let text = &text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    let headed = SEPARATORS.into_iter().find_map(|separator| with_header(text, separator));
    headed.or_else(|| pairs::read(text)).unwrap_or_else(|| {
        let fit = |&separator: &u8| rows(text, separator).take(PREAMBLE).filter(holds_a_pair).count();
        match SEPARATORS.into_iter().rev().max_by_key(fit).filter(|best| fit(best) > 0) {
            Some(separator) => without_header(text, separator),
            None => Err(Error::Input(
                "The file has no nodes that can be read. Write one x,y on each row, the seed first.".into(),
            )),
        }
    })
}

fn holds_a_pair(row: &Row) -> bool {
    !row.is_comment() && row.numeric().windows(2).any(|columns| columns[0] + 1 == columns[1])
}

/// The columns named `axis` exactly or, failing that, loosely.
fn columns_named(row: &Row, axis: &str) -> Vec<usize> {
    let matching =
        |test: &dyn Fn(&str) -> bool| (0..row.cells.len()).filter(|&i| test(&row.cells[i])).collect::<Vec<_>>();
    let exact = matching(&|cell| cell.trim_start_matches(['#', ' ']).eq_ignore_ascii_case(axis));
    if exact.is_empty() { matching(&|cell| names(cell, axis)) } else { exact }
}

/// Whether a column counts the rows from `first`.
fn counts_from(first: f64, rows: &[Row], column: usize) -> bool {
    (0..).zip(rows).all(|(index, row)| row.value(column) == Some(first + f64::from(index)))
}

fn with_header<N: Nodes>(text: &str, separator: u8) -> Option<Read<N>> {
    let is_header = |row: &Row| {
        let (x, y) = (columns_named(row, "x"), columns_named(row, "y"));
        !x.is_empty() && !y.is_empty() && x != y
    };
    // A title can look like a header, so it is the last one above the numbers.
    let preamble = rows(text, separator).take(PREAMBLE).take_while(|row| !holds_a_pair(row) || is_header(row));
    let header = preamble.filter(is_header).last()?;
    let is_rule = |row: &Row| row.number == header.number + 1 && row.cells.concat().chars().all(|c| "-:= ".contains(c));
    let is_data =
        |row: &Row| row.number > header.number && !row.is_comment() && row.cells != header.cells && !is_rule(row);
    let sample: Vec<Row> = rows(text, separator).filter(is_data).take(PREAMBLE).collect();
    if sample.iter().all(|row| row.numeric().is_empty()) {
        return None;
    }
    let (&[x], &[y]) = (&columns_named(&header, "x")[..], &columns_named(&header, "y")[..]) else {
        return Some(Err(Error::Input(format!("The header in row {} names x or y more than once.", header.number))));
    };
    // R and pandas put row names under no heading.
    let one_more =
        sample.iter().all(|row| row.cells.len() == header.cells.len() + 1 && row.value(header.cells.len()).is_some());
    let like_names =
        separator == b' ' || counts_from(1.0, &sample, 0) || sample.iter().all(|row| row.value(0).is_none());
    let shift = usize::from(one_more && like_names);
    let note = format!(
        "The rows have one cell more than the header in row {}, so the first was taken as a row name.",
        header.number
    );
    let drawing = drawing(rows(text, separator).filter(is_data), x + shift, y + shift);
    Some(drawing.map(|drawing| (drawing, Vec::from_iter((shift == 1).then_some(note)))))
}

/// pandas heads unnamed columns 0, 1, …, and its index column with nothing.
fn heads_an_index(row: &Row, next: &Row) -> bool {
    let headings = &row.cells[usize::from(row.cells[0].is_empty())..];
    next.cells.len() == headings.len() + 1
        && next.numeric().len() > 2
        && (0..).zip(headings).all(|(index, cell)| *cell == index.to_string())
}

fn without_header<N: Nodes>(text: &str, separator: u8) -> Read<N> {
    let all = || rows(text, separator).filter(|row| !row.is_comment());
    let sample: Vec<Row> = all().take(PREAMBLE).collect();
    let patterns: Vec<Vec<usize>> = sample.iter().filter(|row| holds_a_pair(row)).map(Row::numeric).collect();
    let frequency = |pattern: &&Vec<usize>| patterns.iter().filter(|other| other == pattern).count();
    let columns = patterns.iter().max_by_key(frequency).cloned().unwrap_or_default();
    // A row without words, or with a number where a coordinate belongs, is a node, if a damaged one.
    let is_title = |row: &&Row| {
        let own = row.numeric();
        let prose = separator == b' ' && !own.contains(&0) && own.len() < 2;
        let rule = !row.cells.concat().contains(char::is_numeric);
        rule || (row.cells.concat().contains(char::is_alphabetic)
            && (prose || !own.iter().any(|it| columns.contains(it))))
    };
    let titles = sample.iter().take_while(is_title).count();
    let indexed = matches!(&sample[titles..], [row, next, ..] if heads_an_index(row, next));
    let skipped = titles + usize::from(indexed);
    let (data, mut notes) =
        (&sample[skipped..], Vec::from_iter(sample[..skipped].last().map(|row| title_note(row.number))));
    let attempt = |first: usize| drawing::<N>(all().skip(skipped), columns[first], columns[first + 1]);
    if columns.len() == 2 {
        return Ok((attempt(0)?, notes));
    }
    let unclear = |doubt: &str| {
        Error::Input(format!("{doubt} Put one node on each row, under a header that names the columns x and y."))
    };
    let is_bit = |row: &Row| columns.iter().all(|&column| matches!(row.value(column), Some(0.0 | 1.0)));
    let (first, drawing) = if indexed {
        (1, attempt(1)?)
    } else if data.len() < columns.len() || data.iter().all(is_bit) {
        return Err(unclear("This may be a grid, or a table with a node in each column."));
    } else if counts_from(0.0, data, columns[0]) || counts_from(1.0, data, columns[0]) {
        match (attempt(0), attempt(1)) {
            (Ok(_), Ok(_)) => return Err(unclear("The first column could be x or a row number.")),
            (Ok(drawing), Err(_)) => (0, drawing),
            (Err(_), numbered) => (1, numbered?),
        }
    } else {
        (0, attempt(0)?)
    };
    notes.push(format!(
        "No header names x and y, so they were read from columns {} and {}.",
        columns[first] + 1,
        columns[first + 1] + 1
    ));
    Ok((drawing, notes))
}

fn drawing<N: Nodes>(rows: impl Iterator<Item = Row>, x: usize, y: usize) -> Result<N, Error> {
    let mut points = Vec::new();
    for row in rows {
        if points.len() >= MAX_PARTICLES as usize {
            return Err(Error::Input(DrawingFault::TooMany.to_string()));
        }
        if row.swallows_rows() {
            return Err(Error::Input(format!("In row {}, a quote is opened and not closed.", row.number)));
        }
        let value = |column: usize, axis: &str| match row.cells.get(column).filter(|cell| !cell.is_empty()) {
            Some(cell) => {
                row.value(column).ok_or_else(|| not_a(row.number, cell, &format!("number, as {axis} must be")))
            }
            None => Err(Error::Input(format!("In row {}, {axis} is missing.", row.number))),
        };
        points.push((row.number, (value(x, "x")?, value(y, "y")?)));
    }
    from_rows(&points)
}
