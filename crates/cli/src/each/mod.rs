//! `--each`: one row of CSV for each link in a file.

mod cell;
mod records;
mod table;

use crate::output::{Output, read};
use crate::progress::bar;
use crate::{Failure, Finding};
use amoebot_sim::Link;
use amoebot_sim::internal::file_text;
use encoding_rs::Encoding;
use serde_json::value::RawValue;
use std::collections::HashMap;
use table::{Row, Table};

#[derive(clap::Args)]
#[command(next_help_heading = "Marking")]
pub struct EachArgs {
    /// Do this for every link in a list or a table (- reads standard input), and print CSV
    #[arg(long, value_name = "FILE", conflicts_with_all = ["link", "json", "program"])]
    pub each: Option<String>,
    /// The heading of the column with the links, if several have some
    #[arg(long, value_name = "NAME", requires = "each")]
    column: Option<String>,
    /// The file's code page if it is not Unicode, like windows-1251 or shift_jis [default: windows-1252]
    #[arg(long, value_name = "NAME", requires = "each", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// Begin the CSV with the byte-order mark that Excel needs for names with accents
    #[arg(long, requires = "each")]
    bom: bool,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(label.as_bytes()).ok_or("it must be a name like windows-1251, gbk or shift_jis")
}

/// A spreadsheet would take a name like =1+1 for a formula.
fn as_text(cell: &str) -> String {
    let is_number = cell.parse::<f64>().is_ok_and(f64::is_finite) && !cell.starts_with('+');
    if cell.trim_start().starts_with(['=', '+', '-', '@']) && !is_number { format!("'{cell}") } else { cell.into() }
}

fn csv_line(cells: &[String]) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells.iter().map(|cell| as_text(cell)));
    writer.into_inner().unwrap_or_default()
}

/// The named fields of a JSON object: a string as its text, and anything else as it is written.
fn fields(json: &str, names: &[&str]) -> Vec<String> {
    let object: HashMap<&str, &RawValue> = serde_json::from_str(json).unwrap_or_default();
    let text = |value: &&RawValue| serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_string());
    names.iter().map(|name| object.get(name).map(text).unwrap_or_default()).collect()
}

/// What a command found out about one link.
pub struct Marked {
    /// A JSON object, some of whose fields become columns.
    pub json: String,
    pub finding: Finding,
}

/// The file's own headings and then the results'. One of the file's gives way to a result of the same name.
fn headings(of_file: &[String], results: &[&str]) -> Vec<String> {
    let added: Vec<String> = results.iter().chain(&["error"]).map(ToString::to_string).collect();
    let renamed = |name: &String| if added.contains(name) { format!("file_{name}") } else { name.clone() };
    let mut headings: Vec<String> = of_file.iter().map(renamed).collect();
    headings.extend(added);
    headings
}

/// The error is a sentence.
fn mark_row(row: &Row, mark: impl FnOnce(Link) -> Result<Marked, Failure>) -> Result<Marked, String> {
    let link = cell::link_in(&row.answer.clone()?)?;
    for warning in &link.warnings {
        eprintln!("amoebot: warning: row {}: {warning}", row.line);
    }
    mark(link).map_err(|failure| failure.to_string())
}

impl EachArgs {
    fn read_table(&self, name: &str) -> Result<Table, Failure> {
        let mut bytes = read(name)?;
        if let Some(encoding) = self.encoding {
            let (text, _, _) = encoding.decode(&bytes);
            bytes = text.into_owned().into_bytes();
        } else if str::from_utf8(&bytes).is_err() && !bytes.contains(&0) {
            eprintln!("amoebot: warning: {name} is not valid UTF-8. If names look wrong, name its --encoding.");
        }
        let text = file_text(&bytes).map_err(|error| Failure::in_file(name, error))?;
        table::read(&text, self.column.as_deref()).map_err(|error| Failure::in_file(name, error))
    }

    /// Marks every link in the file `name`. `results` are the fields that become columns.
    pub fn mark(
        &self,
        name: &str,
        results: &[&str],
        mut mark: impl FnMut(Link) -> Result<Marked, Failure>,
    ) -> Result<Finding, Failure> {
        let table = self.read_table(name)?;
        let mut out = Output::stdout();
        if self.bom {
            out.write("\u{feff}")?;
        }
        out.write(csv_line(&headings(&table.columns, results)))?;

        let rows = table.rows.len();
        let progress = bar(Some(rows as u64), "{pos} of {len} rows");
        let mut passed = 0;
        let mut errors = 0;
        for row in table.rows {
            let marked = mark_row(&row, &mut mark);
            let mut cells = row.cells;
            match marked {
                Ok(Marked { json, finding }) => {
                    if finding == Finding::Sound {
                        passed += 1;
                    }
                    cells.extend(fields(&json, results));
                    cells.push(String::new());
                }
                Err(error) => {
                    errors += 1;
                    cells.extend(vec![String::new(); results.len()]);
                    cells.push(format!("Row {}: {}", row.line, error.replace('\n', " ")));
                }
            }
            progress.suspend(|| {
                out.write(csv_line(&cells))?;
                out.flush()
            })?;
            progress.inc(1);
        }
        progress.finish_and_clear();
        let failed = rows - passed - errors;
        eprintln!("amoebot: note: {passed} passed, {failed} failed, {errors} with an error; {rows} in all.");
        Ok(if passed == rows { Finding::Sound } else { Finding::Violation })
    }
}
