//! Scenario files, programs, node lists and AmoebotSim 2.0's saves. The page and the CLI share this reader.

mod amoebotsim;
mod cartesian;
pub(crate) mod doubt;
mod json;
pub(crate) mod layout;
pub(crate) mod limits;
mod node_list;
mod pairs;
mod placing;
mod preamble;
pub(crate) mod reading;
mod records;
mod scenario_json;
mod table;

pub use limits::MAX_BYTES;
pub use scenario_json::save;

use crate::model::error::{Error, excerpt};
use crate::model::refusal::Refusal;
use crate::scenario::keys::Scenario;
use crate::scenario::link::Link;
use placing::{Placed, Placer, Point};
use reading::Reading;
use std::borrow::Cow;

/// The names that headers and records give to the axes, in order of preference.
const AXES: [[&str; 3]; 4] = [["x", "y", "z"], ["q", "r", "s"], ["col", "row", ""], ["column", "row", ""]];

const OFFSET_HINT: &str = "Columns and rows are often offset coordinates, in which neighbours differ from ours.";
const CUBE: &str = "These are cube coordinates, of which the first two are enough.";

/// Reads a file of any kind, told by its content. Positions alone become the start of `base`, and a program
/// becomes its algorithm.
///
/// ```
/// use amoebot_sim::{Scenario, files};
/// let opened = files::open(b"Y;X\r\n0;0\r\n0;1,0\r\n", &Scenario::default())?;
/// assert_eq!(opened.scenario.particles(), 2);
/// # Ok::<(), amoebot_sim::Error>(())
/// ```
pub fn open(bytes: &[u8], base: &Scenario) -> Result<Link, Error> {
    let Reading { mut link, doubt, .. } = reading::read(bytes, base, None)?;
    if let Some(doubt) = doubt {
        link.warnings.insert(0, doubt.with_flag());
    }
    Ok(link)
}

/// The text of a file, whatever its encoding.
pub(crate) fn decoded(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    limits::check_size(bytes.len() as u64)?;
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Error::Input("This is a spreadsheet workbook or an archive. Save the sheet as CSV.".into()));
    }
    let text = decode(bytes);
    if trimmed(&text).contains('\0') {
        return Err(Error::Input("This is not a text file. Amoebot reads programs, x,y lists and JSON.".into()));
    }
    Ok(text)
}

pub(crate) fn trimmed(text: &str) -> &str {
    // Two byte-order marks happen when a marked file is converted; DOS ends files with ^Z.
    unfenced(text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']))
}

/// Whether it begins as a program does and has no row of numbers, which a node list with such a title would have.
fn is_program(text: &str) -> bool {
    const FIRST_WORDS: [&str; 10] = ["title", "states", "var", "param", "let", "start", "seed", "use", "may", "rule"];
    let lines = text.split(['\n', '\r']).take(100_000).map(str::trim);
    let mut code = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).peekable();
    let first_word = |line: &str| FIRST_WORDS.contains(&line.split(char::is_whitespace).next().unwrap_or_default());
    let is_row = |line: &str| {
        let cells = line.split(|c: char| c.is_whitespace() || ",;|()[]\"".contains(c));
        !first_word(line)
            && !line.contains(['=', '<', '>', '+', '*', '#'])
            && cells.filter(|cell| cell.parse::<f64>().is_ok()).count() >= 2
            && !line.contains("random")
    };
    code.peek().is_some_and(|line| first_word(line)) && !code.any(is_row)
}

/// What is inside a Markdown code fence, as pasted from a chat. The line break stays, so rows keep their numbers.
fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    inside.map_or(text, |inside| inside.trim_start_matches(char::is_alphanumeric))
}

/// Coordinates are ASCII in every legacy code page, so which one it is matters only to titles, and Windows-1252 stands
/// for all. A library for this would put 130 kB of Asian tables into the page's tools.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    const FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        let letters = char::decode_utf16(pairs.iter().copied().map(unit)).map(|it| it.unwrap_or('\u{fffd}'));
        letters.chain(odd.iter().map(|_| '\u{fffd}')).collect()
    };
    let legacy =
        |&byte: &u8| byte.checked_sub(128).and_then(|it| FROM_128.chars().nth(it.into())).unwrap_or(byte.into());
    match bytes {
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xef, 0xbb, 0xbf, ..] => String::from_utf8_lossy(bytes),
        _ => str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(legacy).collect(), Cow::Borrowed),
    }
}

/// Each point comes with the number of its row.
fn from_rows(rows: &[(usize, Point)], placer: Placer) -> Result<Placed, Refusal> {
    placer.place(&rows.iter().map(|row| row.1).collect::<Vec<_>>(), &|index| format!("row {}", rows[index].0))
}

fn not_a(row: usize, text: &str, expected: &str) -> Error {
    Error::Input(format!("In row {row}, \"{}\" is not a {expected}.", excerpt(text.trim())))
}

fn title_note(last_row: usize) -> String {
    format!("Everything down to row {last_row} was skipped as a title or header. The first coordinate is taken as x.")
}
