//! Lists of nodes, as people, spreadsheets, pandas and NumPy save them.

use super::points_to_drawing;
use super::table::{Row, SEPARATORS, bracketed_pairs, number, rows};
use crate::error::excerpt;
use crate::{Drawing, DrawingFault, Error, MAX_PARTICLES};

/// How far down a header or the first node may be.
const PREAMBLE: usize = 100;

/// A row's number, and the x and y in it.
type Point = (usize, (f64, f64));

pub(super) fn read(text: &str) -> Result<(Drawing, Vec<String>), Error> {
    let text = &text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    if let Some(result) = SEPARATORS.into_iter().find_map(|separator| with_header(text, separator)) {
        return result;
    }
    let has_pairs = |line: &str| bracketed_pairs(line).is_ok_and(|pairs| !pairs.is_empty());
    // The last line decides, since a title may mention a node.
    if text.trim_end().ends_with("\n]")
        || text.lines().rev().find(|line| line.contains(|c: char| c.is_ascii_digit())).is_some_and(has_pairs)
    {
        return bracketed(text);
    }
    let fit = |&separator: &u8| rows(text, separator).take(PREAMBLE).filter(|row| numeric(row).len() >= 2).count();
    match SEPARATORS.into_iter().rev().max_by_key(fit).filter(|best| fit(best) > 0) {
        Some(separator) => without_header(text, separator),
        None => Err(Error::Input(
            "The file has no nodes: no row has both an x and a y, and it does not begin with { as JSON does.".into(),
        )),
    }
}

fn is_comment(row: &Row) -> bool {
    // A spreadsheet writes a broken cell as #N/A, #DIV/0! or ###, and that row must not vanish.
    let is_broken_cell =
        |rest: &str| rest.starts_with(|c: char| c.is_uppercase() || c == '#') && !rest.contains(char::is_lowercase);
    let has_number = || row.cells[1..].iter().any(|cell| number(cell).is_some());
    row.cells[0].strip_prefix('#').is_some_and(|rest| !(is_broken_cell(rest) && has_number()))
}

/// The columns in which a row has numbers.
fn numeric(row: &Row) -> Vec<usize> {
    (0..row.cells.len()).filter(|&column| !is_comment(row) && number(&row.cells[column]).is_some()).collect()
}

/// Whether a header cell is `x`, `X`, `# x`, `x (east)`, `x_coord`, `pos.x` or the like.
fn names(cell: &str, axis: &str) -> bool {
    let label = cell.split(['(', '[']).next().unwrap_or_default();
    let words: Vec<&str> = label.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.len() <= 2 && words.iter().any(|word| word.eq_ignore_ascii_case(axis))
}

/// The columns named `axis` exactly or, failing that, loosely.
fn columns_named(row: &Row, axis: &str) -> Vec<usize> {
    let matching =
        |test: &dyn Fn(&str) -> bool| (0..row.cells.len()).filter(|&i| test(&row.cells[i])).collect::<Vec<_>>();
    let exact = matching(&|cell| cell.trim_start_matches(['#', ' ']).eq_ignore_ascii_case(axis));
    if exact.is_empty() { matching(&|cell| names(cell, axis)) } else { exact }
}

fn with_header(text: &str, separator: u8) -> Option<Result<(Drawing, Vec<String>), Error>> {
    let is_header = |row: &Row| {
        let (x, y) = (columns_named(row, "x"), columns_named(row, "y"));
        !x.is_empty() && !y.is_empty() && x != y
    };
    // A title can look like a header, so it is the last one above the numbers.
    let header = rows(text, separator)
        .take(PREAMBLE)
        .take_while(|row| numeric(row).len() < 2 || is_header(row))
        .filter(is_header)
        .last()?;
    let body = || {
        rows(text, separator).filter(|row| row.number > header.number && !is_comment(row) && row.cells != header.cells)
    };
    let (x, y) = (columns_named(&header, "x"), columns_named(&header, "y"));
    let first = body().find(|row| row.cells.iter().any(|cell| cell.contains(|c: char| c.is_numeric())))?;
    if numeric(&first).is_empty() {
        return None;
    }
    if x.len() > 1 || y.len() > 1 {
        return Some(Err(Error::Input(format!("The header in row {} names x or y more than once.", header.number))));
    }
    // R and pandas print row names under no heading.
    let shift = usize::from(
        body()
            .take(PREAMBLE)
            .all(|row| row.cells.len() == header.cells.len() + 1 && numeric(&row).contains(&header.cells.len())),
    );
    let rule = |row: &Row| {
        row.cells.iter().all(|cell| cell.chars().all(|c| "-:= ".contains(c))) && row.number == header.number + 1
    };
    let drawing =
        points(body().filter(|row| !rule(row)), x[0] + shift, y[0] + shift).and_then(|points| to_drawing(&points));
    let note = format!(
        "The rows have one cell more than the header in row {}, so the first was taken as a row name.",
        header.number
    );
    Some(drawing.map(|drawing| (drawing, Vec::from_iter((shift == 1).then_some(note)))))
}

fn without_header(text: &str, separator: u8) -> Result<(Drawing, Vec<String>), Error> {
    let all = || rows(text, separator).filter(|row| !is_comment(row));
    let sample: Vec<Row> = all().take(PREAMBLE).collect();
    let patterns: Vec<Vec<usize>> = sample.iter().map(numeric).collect();
    let frequency = |pattern: &&Vec<usize>| patterns.iter().filter(|other| other == pattern).count();
    let columns =
        patterns.iter().filter(|pattern| pattern.len() >= 2).max_by_key(frequency).cloned().unwrap_or_default();
    // A row with a number where a coordinate belongs is a node, if a damaged one. pandas heads its columns ",0,1".
    let is_title = |row: &Row| {
        let own = numeric(row);
        let unnamed_index = row.cells.starts_with(&["", "0", "1"].map(String::from)) && columns.contains(&0);
        let prose = separator == b' ' && !own.contains(&0) && own.len() < 2;
        unnamed_index || prose || !own.iter().any(|column| columns.contains(column))
    };
    let titles = sample.iter().take_while(|row| is_title(row)).count();
    let mut notes: Vec<String> = sample[..titles].last().map(|row| skipped(row.number)).into_iter().collect();
    let attempt =
        |first: usize| points(all().skip(titles), columns[first], columns[first + 1]).and_then(|it| to_drawing(&it));
    let index: Vec<f64> = sample[titles..].iter().filter_map(|row| number(row.cells.get(columns[0])?)).collect();
    let counts_rows = columns.len() > 2
        && index.first().is_some_and(|&first| first == 0.0 || first == 1.0)
        && index.windows(2).all(|it| it[1] == it[0] + 1.0);
    let headed_as_index = sample[..titles].iter().any(|row| row.cells[0].is_empty() && numeric(row).len() >= 2);
    let (first, drawing) = match (attempt(0), counts_rows.then(|| attempt(1))) {
        (Ok(a), Some(Ok(b))) if a != b && !headed_as_index => {
            let message =
                "The first column could be x or a row number. Add a header row that names the columns x and y.";
            return Err(Error::Input(message.into()));
        }
        (Ok(drawing), Some(Err(_))) if !headed_as_index => (0, drawing),
        (_, Some(indexed)) => (1, indexed?),
        (plain, None) => (0, plain?),
    };
    if columns.len() > 2 {
        let (x, y) = (columns[first] + 1, columns[first + 1] + 1);
        notes.push(format!("No header names x and y, so they were read from columns {x} and {y}."));
    }
    Ok((drawing, notes))
}

fn skipped(last_row: usize) -> String {
    format!("Everything down to row {last_row} was taken as a title; x comes before y.")
}

fn bracketed(text: &str) -> Result<(Drawing, Vec<String>), Error> {
    let (mut points, mut title) = (Vec::new(), None);
    let is_filler = |line: &str| line.trim_start().starts_with('#') || !line.contains(char::is_alphanumeric);
    // Pretty-printed JSON spreads a pair over lines, so it counts as one row.
    let joined = text.contains("[\n").then(|| text.replace('\n', " "));
    for (line, row) in joined.as_deref().unwrap_or(text).lines().zip(1..).filter(|(line, _)| !is_filler(line)) {
        let in_title = points.is_empty() && line.trim_start().starts_with(char::is_alphabetic);
        match bracketed_pairs(line) {
            Ok(pairs) if !pairs.is_empty() => points.extend(pairs.into_iter().map(|pair| (row, pair))),
            Err(inside) if points.is_empty() && !inside.contains(char::is_numeric) => title = Some(row),
            _ if in_title || (points.is_empty() && line.starts_with(',')) => title = Some(row),
            Ok(_) => return Err(not_a(row, line, "pair like (x, y)")),
            Err(inside) => return Err(not_a(row, inside, "pair like (x, y)")),
        }
    }
    Ok((to_drawing(&points)?, title.map(skipped).into_iter().collect()))
}

fn not_a(row: usize, text: &str, expected: &str) -> Error {
    Error::Input(format!("In row {row}, \"{}\" is not a {expected}.", excerpt(text.trim())))
}

fn points(rows: impl Iterator<Item = Row>, x: usize, y: usize) -> Result<Vec<Point>, Error> {
    let mut points = Vec::new();
    for row in rows {
        if points.len() >= MAX_PARTICLES as usize {
            return Err(Error::Input(DrawingFault::TooMany.to_string()));
        }
        let value = |column: usize, axis: &str| match row.cells.get(column).filter(|cell| !cell.is_empty()) {
            Some(cell) => number(cell).ok_or_else(|| not_a(row.number, cell, &format!("number, as {axis} must be"))),
            None => Err(Error::Input(format!("In row {}, {axis} is missing.", row.number))),
        };
        points.push((row.number, (value(x, "x")?, value(y, "y")?)));
    }
    Ok(points)
}

fn to_drawing(points: &[Point]) -> Result<Drawing, Error> {
    points_to_drawing(points.iter().map(|point| point.1), |index| format!("row {}", points[index].0))
}
