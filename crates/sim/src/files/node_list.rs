//! Tables of nodes, as people, spreadsheets, pandas and NumPy save them. What could be read in two ways is refused.

use super::axes::{AXES, CUBE, OFFSET_HINT};
use super::json::too_many;
use super::layout::Layout;
use super::placing::{Placed, Placer, is_cube};
use super::rows::{from_rows, not_a, title_note};
use super::table::{Row, SEPARATORS, names, rows};
use super::{limits, pairs, preamble};
use crate::model::MAX_PARTICLES;
use crate::model::error::{Error, excerpt};
use crate::model::refusal::Refusal;

/// How far down a header or the first node may be.
const PREAMBLE: usize = 100;

pub(super) fn read(text: &str, placer: Placer) -> Result<Placed, Refusal> {
    let unified = text.contains('\r').then(|| text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"));
    let text = unified.as_deref().unwrap_or(text);
    let placer = preamble::heeding(text, placer);
    if let Err(too_long) = limits::check_table(text) {
        return pairs::read(text, placer).unwrap_or(Err(too_long.into()));
    }
    match preamble::count(text) {
        Some(count) if count.says == count.below => {
            let note = format!("Row {} gives the number of nodes, which begin below it.", count.row);
            Ok(table(&preamble::blanked(text, count.row), placer)?.noting([note]))
        }
        Some(count) => table(text, placer).map_err(|error| {
            let (row, says, below) = (count.row, count.says, count.below);
            error.followed_by(&format!("If row {row} is the number of nodes: it says {says}, but {below} follow."))
        }),
        None => table(text, placer),
    }
}

fn table(text: &str, mut placer: Placer) -> Result<Placed, Refusal> {
    // Every separator is tried for every header, and blank lines must not cost that many passes.
    let head: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(4 * PREAMBLE).collect();
    let head = &head.join("\n");
    let mut headed = AXES.into_iter().flat_map(|axes| SEPARATORS.map(|separator| (axes, separator)));
    if let Some((axes, separator)) = headed.find(|&(axes, separator)| header(head, separator, axes).is_some()) {
        // Version 1 took columns and rows for a title. So does this, until a layout says what they mean.
        if axes[1] == "row" && placer.chosen.or(placer.stated).is_none() {
            placer.hint = Some(OFFSET_HINT);
        } else if let Some((header, sample)) = header(text, separator, axes) {
            return with_header(text, separator, axes, &header, &sample, placer);
        }
    }
    pairs::read(text, placer).unwrap_or_else(|| {
        let fit = |&separator: &u8| rows(head, separator).take(PREAMBLE).filter(holds_a_pair).count();
        match SEPARATORS.into_iter().rev().max_by_key(fit).filter(|best| fit(best) > 0) {
            Some(separator) => without_header(text, separator, placer),
            None => Err(Refusal::input(
                "The file has no nodes that can be read. Write one x,y on each row, the seed first.",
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

fn is_data(row: &Row, header: &Row) -> bool {
    let is_rule = || row.number == header.number + 1 && row.cells.concat().chars().all(|c| "-:= ".contains(c));
    row.number > header.number && !row.is_comment() && row.cells != header.cells && !is_rule()
}

/// The row that names the axes, and the first rows below it.
fn header(text: &str, separator: u8, axes: [&str; 3]) -> Option<(Row, Vec<Row>)> {
    let is_header = |row: &Row| {
        let (x, y) = (columns_named(row, axes[0]), columns_named(row, axes[1]));
        !x.is_empty() && !y.is_empty() && x != y
    };
    // A title can look like a header, so it is the last one above the numbers.
    let preamble = rows(text, separator).take(PREAMBLE).take_while(|row| !holds_a_pair(row) || is_header(row));
    let header = preamble.filter(is_header).last()?;
    let sample: Vec<Row> = rows(text, separator).filter(|row| is_data(row, &header)).take(PREAMBLE).collect();
    sample.iter().any(|row| !row.numeric().is_empty()).then_some((header, sample))
}

fn with_header(
    text: &str,
    separator: u8,
    axes: [&str; 3],
    header: &Row,
    sample: &[Row],
    placer: Placer,
) -> Result<Placed, Refusal> {
    let (&[x], &[y]) = (&columns_named(header, axes[0])[..], &columns_named(header, axes[1])[..]) else {
        let row = header.number;
        return Err(Refusal::input(format!(
            "The header in row {row} names {} or {} more than once.",
            axes[0], axes[1]
        )));
    };
    let third = columns_named(header, axes[2]).into_iter().find(|_| !axes[2].is_empty());
    // R and pandas put row names under no heading.
    let one_more =
        sample.iter().all(|row| row.cells.len() == header.cells.len() + 1 && row.value(header.cells.len()).is_some());
    let like_names =
        separator == b' ' || counts_from(1.0, sample, 0) || sample.iter().all(|row| row.value(0).is_none());
    let shift = usize::from(one_more && like_names);
    let note = format!(
        "The rows have one cell more than the header in row {}, so the first was taken as a row name.",
        header.number
    );
    let data = rows(text, separator).filter(|row| is_data(row, header));
    let (points, heights) = points(data, [x + shift, y + shift], third.map(|z| z + shift), axes)?;
    let has_third = heights.len() == points.len();
    let flat: Vec<(f64, f64)> = points.iter().map(|point| point.1).take(heights.len()).collect();
    let is_cube = has_third && is_cube(&flat, &heights, axes[2], &|index| format!("row {}", points[index].0))?;
    let is_unread = |&(column, name): &(usize, &String)| {
        column != x && column != y && !(has_third && third == Some(column)) && !name.is_empty()
    };
    let unread: Vec<String> =
        header.cells.iter().enumerate().filter(is_unread).take(8).map(|it| excerpt(it.1)).collect();
    let unread = (!unread.is_empty()).then(|| format!("Other columns were not read: {}.", unread.join(", ")));
    let placed = from_rows(&points, Placer { stated: placer.stated.or(is_cube.then_some(Layout::Axial)), ..placer })?;
    Ok(placed.noting((shift == 1).then_some(note)).noting(is_cube.then(|| CUBE.into())).noting(unread))
}

/// pandas heads unnamed columns 0, 1, …, and its index column with nothing.
fn heads_an_index(row: &Row, next: &Row) -> bool {
    let headings = &row.cells[usize::from(row.cells[0].is_empty())..];
    next.cells.len() == headings.len() + 1
        && next.numeric().len() > 2
        && (0..).zip(headings).all(|(index, cell)| *cell == index.to_string())
}

fn without_header(text: &str, separator: u8, placer: Placer) -> Result<Placed, Refusal> {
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
    let attempt = |first: usize| {
        from_rows(&points(all().skip(skipped), [columns[first], columns[first + 1]], None, AXES[0])?.0, placer)
    };
    if columns.len() == 2 {
        return Ok(attempt(0)?.noting(notes));
    }
    let unclear = |doubt: &str| {
        let cause = format!("{doubt} Put one node on each row, under a header that names the columns x and y.");
        if placer.hint == Some(OFFSET_HINT) {
            Refusal::Layout { cause, connected_as: Vec::new() }
        } else {
            Refusal::input(cause)
        }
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
    Ok(drawing.noting(notes))
}

/// A point with the number of its row.
type Numbered = (usize, (f64, f64));

/// The points, and the numbers in the column of a `third` axis.
fn points(
    rows: impl Iterator<Item = Row>,
    [x, y]: [usize; 2],
    third: Option<usize>,
    axes: [&str; 3],
) -> Result<(Vec<Numbered>, Vec<f64>), Error> {
    let (mut points, mut heights) = (Vec::new(), Vec::new());
    for row in rows {
        if points.len() >= MAX_PARTICLES as usize {
            return Err(too_many());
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
        points.push((row.number, (value(x, axes[0])?, value(y, axes[1])?)));
        heights.extend(third.and_then(|column| row.value(column)));
    }
    Ok((points, heights))
}
