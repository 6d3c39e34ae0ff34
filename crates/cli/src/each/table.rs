//! A list of links, or a table with a column of them, as course systems export it.

use super::cell::{has_link, link_place, without_links};
use super::records::{Record, records};

/// How far down the header may be, and how many rows tell the layout.
const SAMPLE: usize = 200;

pub struct Table {
    /// The headings of all but the links' column.
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
}

pub struct Row {
    /// It is counted from 1 as a spreadsheet does, where a cell may have several lines.
    pub line: usize,
    /// There is one for each of [`Table::columns`].
    pub cells: Vec<String>,
    /// The cell that should hold the link, or why there is none.
    pub answer: Result<String, String>,
}

struct Header {
    record: Record,
    separator: u8,
    /// How many of the rows below are as wide as it.
    agreeing_rows: usize,
}

/// The likeliest header above the first link, if cells are separated by `separator`.
fn header_with(text: &str, separator: u8) -> Option<Header> {
    let mut above: Vec<Record> = records(text, separator).take(SAMPLE).collect();
    let first_link = above.iter().position(Record::has_link).unwrap_or(above.len());
    let below = above.split_off(first_link);
    let as_header = |record: Record| {
        let agreeing_rows = below.iter().filter(|row| row.cells.len() == record.cells.len()).count();
        Header { record, separator, agreeing_rows }
    };
    // A title leaves most cells empty. Of full rows the first is the header, and the others are students without a link.
    let candidates = above.into_iter().rev().filter(|record| record.cells.len() > 1).map(as_header);
    candidates
        .max_by_key(|header| (header.agreeing_rows, header.record.filled_cells().min(2), header.record.cells.len()))
}

/// The likeliest header with any separator.
fn header(text: &str, has_cell_before_link: bool) -> Option<Header> {
    let candidates = b",;\t".iter().filter_map(|&separator| header_with(text, separator));
    // With the links in the first column, only rows of its width show that a line with commas is a header.
    let credible = candidates.filter(|header| header.agreeing_rows > 0 || has_cell_before_link);
    credible.max_by_key(|header| (header.agreeing_rows, header.record.cells.len()))
}

/// Reads a link from each line. Any other words on the lines become the column `text`.
fn list(text: &str) -> Table {
    let numbered = (1..).zip(text.lines().map(str::trim));
    let mut lines: Vec<(usize, &str)> =
        numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with("# ")).collect();
    let has_heading = lines.first().is_some_and(|(_, line)| !has_link(line) && !line.contains(['#', '/', '=']));
    if has_heading {
        lines.remove(0);
    }
    let has_text = lines.iter().any(|(_, line)| has_link(line) && !without_links(line).is_empty());
    let columns = if has_text { vec!["text".into()] } else { Vec::new() };
    let mut rows = Vec::new();
    for (line, text) in lines {
        let cells = if has_text { vec![without_links(text)] } else { Vec::new() };
        rows.push(Row { line, cells, answer: Ok(text.into()) });
    }
    Table { columns, rows }
}

/// Headings for a table that has none.
fn numbered_columns(records: &[Record]) -> Vec<String> {
    let width = records.iter().filter(|row| row.has_link()).map(|row| row.cells.len()).min().unwrap_or(1);
    (1..=width).map(|number| format!("column_{number}")).collect()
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
    let candidates: Vec<usize> = all.into_iter().filter(|&i| 2 * counts[i] > most).collect();
    match candidates[..] {
        [only] => Ok(only),
        [] => {
            let first = records.iter().find_map(|row| row.cells.iter().position(|cell| has_link(cell)));
            first.filter(|&i| i < columns.len()).ok_or("No column holds links.".into())
        }
        ref several => Err(format!("{} hold links. Choose one with --column.", names(several).join(" and "))),
    }
}

/// Takes the links' column out of a record of a table with `width` columns.
fn row(record: Record, width: usize, link_column: usize, separator: char) -> Row {
    let Record { line, mut cells, has_unclosed_quote } = record;
    let surplus = cells.split_off(width.min(cells.len())).join(&separator.to_string());
    let surplus = surplus.trim_end_matches(separator);
    cells.resize(width, String::new());
    let cell = cells.remove(link_column);
    let answer = if has_unclosed_quote {
        Err("A quote is opened and not closed.".into())
    } else if surplus.is_empty() {
        Ok(cell)
    } else if link_column + 1 == width && has_link(&cell) {
        // A link has commas of its own, which a table typed by hand does not quote.
        Ok(format!("{cell}{separator}{surplus}"))
    } else {
        Err("The row has more cells than the header. Put quotes around any cell with a comma.".into())
    };
    Row { line, cells, answer }
}

/// `column` names the one with the links. The error is a sentence.
pub fn read(text: &str, column: Option<&str>) -> Result<Table, String> {
    let text = &text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    let Some(before_link) = text.lines().find_map(|line| Some(&line[..link_place(line)?])) else {
        return Err("The file has no link to a run. One looks like https://…/#v=1&algorithm=hex&….".into());
    };
    let separator_before_link = b"\t;,".iter().copied().find(|separator| before_link.as_bytes().contains(separator));
    let header = header(text, separator_before_link.is_some());
    let separator = if let Some(header) = &header {
        header.separator
    } else if let Some(separator) = separator_before_link {
        separator
    } else if text.contains('\t') {
        b'\t'
    } else {
        return Ok(list(text));
    };

    let header_line = header.as_ref().map_or(0, |header| header.record.line);
    let records: Vec<Record> = records(text, separator).filter(|record| record.line > header_line).collect();
    let mut columns = match header {
        Some(header) => header.record.cells,
        None => numbered_columns(&records),
    };
    let link_column = link_column(&columns, &records, column)?;
    let rows = records.into_iter().map(|record| row(record, columns.len(), link_column, separator.into())).collect();
    columns.remove(link_column);
    Ok(Table { columns, rows })
}
