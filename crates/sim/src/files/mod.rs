//! Scenario files, programs, node lists and AmoebotSim 2.0's saves. The page and the CLI share this reader.

mod amoebotsim;
mod node_list;
mod pairs;
mod records;
mod scenario_json;
mod table;

pub use scenario_json::save;

use crate::model::error::{Error, excerpt};
use crate::model::lattice::Node;
use crate::scenario::drawing::{Drawing, DrawingFault};
use crate::scenario::keys::Scenario;
use crate::scenario::link::Link;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// [`open`] refuses a larger file; callers can check before they read one.
pub const MAX_BYTES: u64 = 200_000_000;

/// Nodes, with notes on what was assumed or left out.
type Read<N> = Result<(N, Vec<String>), Error>;

/// What a list of nodes is read as: a start, which must be connected, or objects, which need not be.
trait Nodes: Sized {
    /// `place` names the row or entry of the node with a given index.
    fn of(nodes: Vec<Node>, place: impl Fn(usize) -> String) -> Result<Self, Error>;
}

impl Nodes for Drawing {
    fn of(nodes: Vec<Node>, place: impl Fn(usize) -> String) -> Result<Drawing, Error> {
        drawing(&nodes, place)
    }
}

impl Nodes for Vec<Node> {
    fn of(nodes: Vec<Node>, _: impl Fn(usize) -> String) -> Result<Vec<Node>, Error> {
        Ok(nodes)
    }
}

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
    let text = decoded(bytes)?;
    let text = trimmed(&text);
    if is_program(text) {
        let scenario = base.with([("picks", ""), ("turns", "")])?.with_program(text)?;
        return Ok(Link { scenario, ..Link::default() });
    }
    let is_object = text.trim_start().starts_with('{');
    if let Some(link) = is_object.then(|| scenario_json::read(text)).transpose()?.flatten() {
        return Ok(link);
    }
    let other = || if is_object { amoebotsim::read(text) } else { node_list::read(text) };
    let (drawing, warnings) = records::read(text).unwrap_or_else(other)?;
    Ok(Link { scenario: base.with_drawing(drawing), warnings, ..Link::default() })
}

pub(crate) fn nodes(bytes: &[u8]) -> Read<Vec<Node>> {
    let text = decoded(bytes)?;
    records::read(trimmed(&text)).unwrap_or_else(|| node_list::read(trimmed(&text)))
}

/// The text of a file, whatever its encoding.
pub(crate) fn decoded(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    check_size(bytes.len() as u64)?;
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

/// Refuses a file of more than [`MAX_BYTES`].
pub(crate) fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_BYTES {
        return Err(Error::Input(format!("The file is too large: the limit is {} MB.", MAX_BYTES / 1_000_000)));
    }
    Ok(())
}

/// What is inside a Markdown code fence, as pasted from a chat. The line break stays, so rows keep their numbers.
fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    inside.map_or(text, |inside| inside.trim_start_matches(char::is_alphanumeric))
}

/// Coordinates are ASCII in every legacy code page, so which one it is matters only to titles.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unmarked = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    Encoding::for_bom(bytes).map_or(unmarked, |marked| marked.0).decode(bytes).0
}

fn drawing(nodes: &[Node], place: impl Fn(usize) -> String) -> Result<Drawing, Error> {
    Drawing::new(nodes).map_err(|fault| {
        Error::Input(match fault {
            DrawingFault::Duplicate { index, first, node } => {
                format!("In {}, the node {node} repeats {}.", place(index), place(first))
            }
            DrawingFault::Disconnected { index, node } => {
                format!(
                    "In {}, the node {node} is not connected to the seed {} in {}.",
                    place(index),
                    nodes[0],
                    place(0)
                )
            }
            DrawingFault::TooFar { index, .. } => format!("In {}: {fault}", place(index)),
            DrawingFault::Empty | DrawingFault::TooMany => fault.to_string(),
        })
    })
}

/// `3.0` is a coordinate; `3.5` is not. Beyond `i32` it saturates, and [`Drawing`] refuses it as too far.
fn coordinate(value: f64) -> Option<i32> {
    (value.fract() == 0.0).then_some(value as i32)
}

fn node((x, y): (f64, f64), place: impl Fn() -> String) -> Result<Node, Error> {
    let fractional =
        || Error::Input(format!("In {}, ({x}, {y}) is not a node: x and y must be whole numbers.", place()));
    coordinate(x).zip(coordinate(y)).map(|(x, y)| Node::new(x, y)).ok_or_else(fractional)
}

/// With errors that name the place of the point at fault.
fn from_points<N: Nodes>(
    points: impl Iterator<Item = (f64, f64)>,
    place: impl Fn(usize) -> String,
) -> Result<N, Error> {
    let nodes: Vec<Node> =
        points.enumerate().map(|(index, point)| node(point, || place(index))).collect::<Result<_, _>>()?;
    N::of(nodes, place)
}

/// Each point comes with the number of its row.
fn from_rows<N: Nodes>(points: &[(usize, (f64, f64))]) -> Result<N, Error> {
    from_points(points.iter().map(|point| point.1), |index| format!("row {}", points[index].0))
}

fn not_a(row: usize, text: &str, expected: &str) -> Error {
    Error::Input(format!("In row {row}, \"{}\" is not a {expected}.", excerpt(text.trim())))
}

fn title_note(last_row: usize) -> String {
    format!("Everything down to row {last_row} was taken as a title; x comes before y.")
}

fn json_error(error: serde_json::Error) -> Error {
    let problem = if error.is_eof() { "is cut off" } else { "cannot be read" };
    Error::Input(format!("The JSON {problem}: {}.", error.to_string().chars().take(200).collect::<String>()))
}
