//! A list of links, or a table with a column of them, as course systems export it.

use super::cell::{has_link, link_place, without_links};

/// How far down the header may be, and how many rows tell the layout.
const SAMPLE: usize = 200;

pub struct Table {
    /// The headings of all but the links' column.
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
}

pub struct Row {
    /// Counted from 1, as a spreadsheet does: a cell may have several lines.
    pub line: usize,
    /// One for each of [`Table::columns`].
    pub cells: Vec<String>,
    /// The cell that should hold the link, or why there is none.
    pub answer: Result<String, String>,
}

struct Record {
    line: usize,
    cells: Vec<String>,
    is_unclosed: bool,
}

impl Record {
    fn has_link(&self) -> bool {
        self.cells.iter().any(|cell| has_link(cell))
    }
}

/// The cells of the first record, and its length in bytes.
fn first_record(text: &str, separator: u8) -> Option<(Vec<String>, usize)> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.delimiter(separator).has_headers(false).from_reader(text.as_bytes());
    let cells = reader.records().next()?.ok()?.iter().map(|cell| cell.trim().into()).collect();
    Some((cells, reader.position().byte() as usize))
}

/// The rows that are not blank. A quote that is never closed spoils its own row only.
fn records(mut text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let mut next_line = 1;
    let all = std::iter::from_fn(move || {
        let start = text.trim_start_matches('\n');
        let line = next_line + text.len() - start.len();
        let (mut cells, mut length) = first_record(start, separator)?;
        let (own, later) = start[..length].split_once('\n').unwrap_or((&start[..length], ""));
        let width = |line: &str| line.split(char::from(separator)).count();
        let is_row = |line: &str| has_link(line) && width(line) >= width(own).max(2) && has_link(own);
        let is_unclosed =
            !later.is_empty() && (start[..length].matches('"').count() % 2 == 1 || later.lines().any(is_row));
        if is_unclosed {
            (cells, length) = (first_record(&own.replace('"', ""), separator).unwrap_or_default().0, own.len());
        }
        (next_line, text) = (line + usize::from(start[..length].ends_with('\n')), &start[length..]);
        Some(Record { line, cells, is_unclosed })
    });
    all.filter(|record| record.cells.iter().any(|cell| !cell.is_empty()))
}

/// The header under a separator, with the number of rows that are as wide as it.
fn header(text: &str, separator: u8) -> Option<(usize, Record)> {
    let mut above: Vec<Record> = records(text, separator).take(SAMPLE).collect();
    let below = above.split_off(above.iter().position(Record::has_link).unwrap_or(above.len()));
    let agreeing = |header: &Record| below.iter().filter(|row| row.cells.len() == header.cells.len()).count();
    // A title leaves most cells empty. Of full rows the first is the header, and the others are students without a link.
    let filled = |row: &Record| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    let headers = above.into_iter().rev().filter(|row| row.cells.len() > 1).map(|row| (agreeing(&row), row));
    headers.max_by_key(|(agreeing, row)| (*agreeing, filled(row).min(2), row.cells.len()))
}

fn list(text: &str) -> Table {
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let mut lines: Vec<(usize, &str)> = lines.filter(|(_, line)| !line.starts_with("# ")).collect();
    if lines.first().is_some_and(|(_, line)| !has_link(line) && !line.contains(['#', '/', '='])) {
        lines.remove(0);
    }
    let has_text = lines.iter().any(|(_, line)| has_link(line) && !without_links(line).is_empty());
    let row = |(line, text): (usize, &str)| Row {
        line,
        cells: Vec::from_iter(has_text.then(|| without_links(text))),
        answer: Ok(text.into()),
    };
    Table { columns: Vec::from_iter(has_text.then(|| "text".into())), rows: lines.into_iter().map(row).collect() }
}

fn link_column(columns: &[String], records: &[Record], wanted: Option<&str>) -> Result<usize, String> {
    let names = |indices: &[usize]| indices.iter().map(|&i| format!("\"{}\"", columns[i])).collect::<Vec<_>>();
    let all: Vec<usize> = (0..columns.len()).collect();
    if let Some(wanted) = wanted {
        let unknown = || format!("There is no column \"{wanted}\". The columns are {}.", names(&all).join(", "));
        return columns.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()).ok_or_else(unknown);
    }
    let whole: Vec<&Record> = records.iter().filter(|row| row.cells.len() == columns.len()).collect();
    let counts: Vec<usize> = all.iter().map(|&i| whole.iter().filter(|row| has_link(&row.cells[i])).count()).collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    match all.iter().copied().filter(|&i| 2 * counts[i] > most).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        [] => {
            let first = records.iter().find_map(|row| row.cells.iter().position(|cell| has_link(cell)));
            first.filter(|&i| i < columns.len()).ok_or("No column holds links.".into())
        }
        ref several => Err(format!("{} hold links. Choose one with --column.", names(several).join(" and "))),
    }
}

/// `column` names the one with the links. The error is a sentence.
pub fn read(text: &str, column: Option<&str>) -> Result<Table, String> {
    let text = &text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    let Some(first) = text.lines().find_map(|line| Some(&line[..link_place(line)?])) else {
        return Err("The file has no link to a run. One looks like https://…/#v=1&algorithm=hex&….".into());
    };
    let headed = b",;\t".iter().filter_map(|&separator| Some((header(text, separator)?, separator)));
    let before_link = || b"\t;,".iter().copied().find(|separator| first.as_bytes().contains(separator));
    // With the links in the first column, only rows of its width show that a line with commas is a header.
    let headed = headed.filter(|((agreeing, _), _)| *agreeing > 0 || before_link().is_some());
    let (header, separator) = match headed.max_by_key(|((agreeing, row), _)| (*agreeing, row.cells.len())) {
        Some(((_, header), separator)) => (Some(header), separator),
        None => match before_link().or(text.contains('\t').then_some(b'\t')) {
            Some(separator) => (None, separator),
            None => return Ok(list(text)),
        },
    };
    let below = header.as_ref().map_or(0, |header| header.line);
    let records: Vec<Record> = records(text, separator).filter(|record| record.line > below).collect();
    let width = records.iter().filter(|row| row.has_link()).map(|row| row.cells.len()).min().unwrap_or(1);
    let mut columns = header.map_or_else(|| (1..=width).map(|i| format!("column_{i}")).collect(), |it| it.cells);
    let (place, width) = (link_column(&columns, &records, column)?, columns.len());
    let row = |Record { line, mut cells, is_unclosed }| {
        let more = cells.split_off(width.min(cells.len())).join(&char::from(separator).to_string());
        let more = more.trim_end_matches(char::from(separator));
        cells.resize(width, String::new());
        let answer = match cells.remove(place) {
            _ if is_unclosed => Err("A quote is opened and not closed.".into()),
            cell if more.is_empty() => Ok(cell),
            // A link has commas of its own, which a table typed by hand does not quote.
            cell if place + 1 == width && has_link(&cell) => Ok(format!("{cell}{}{more}", char::from(separator))),
            _ => Err("The row has more cells than the header. Put quotes around any cell with a comma.".into()),
        };
        Row { line, cells, answer }
    };
    let rows = records.into_iter().map(row).collect();
    columns.remove(place);
    Ok(Table { columns, rows })
}
