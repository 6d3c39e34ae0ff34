//! What stands above the nodes of a list: a layout's name, and lines with the grid's size and the number of nodes.

use super::layout::{Layout, Mention};
use super::placing::Placer;

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['#', '%']) || line.trim_start().starts_with("//")
}

/// Adds to `placer` what the comments and titles say of the layout.
pub(super) fn with_named_layout(text: &str, placer: Placer) -> Placer {
    let is_prose = |line: &&str| {
        is_comment(line) || !line.trim_start().starts_with(|c: char| c.is_ascii_digit() || "-+([".contains(c))
    };
    let mut above = text.lines().take(100).take_while(is_prose).filter(|line| line.len() < 1000);
    match above.find_map(Layout::mentioned_in) {
        Some(Mention { layout, is_statement: true }) => Placer { stated: Some(layout), ..placer },
        Some(Mention { layout, .. }) if layout != Layout::Axial => {
            Placer { hint: Some("The text above the nodes names a layout, which they may be in."), ..placer }
        }
        _ => placer,
    }
}

/// A line that looks like the number of nodes.
pub(super) struct Count {
    /// Counted from 1.
    pub row: usize,
    pub says: usize,
    /// The rows of numbers below it.
    pub below: usize,
}

/// The number of nodes is alone in its row, and only the grid's size may come before it.
pub(super) fn count(text: &str) -> Option<Count> {
    let mut rows = (1..).zip(text.lines()).filter(|(_, line)| line.contains(char::is_numeric) && !is_comment(line));
    let (mut row, mut line) = rows.next()?;
    let is_grid_size = matches!(whole_numbers(line)?[..], [width, height] if width >= 2 && height >= 2);
    if is_grid_size {
        (row, line) = rows.next()?;
    }
    let [says] = whole_numbers(line)?[..] else { return None };
    Some(Count { row, says, below: rows.count() })
}

/// The cells of a short line, if all of them are whole numbers.
fn whole_numbers(line: &str) -> Option<Vec<usize>> {
    if line.len() >= 100 {
        return None;
    }
    let cells = line.trim_end_matches([',', ';']).split([',', ';']).flat_map(|part| part.trim().split([' ', '\t']));
    // An empty first cell counts, since a row that begins with a separator is a node whose x is missing.
    let counted = cells.enumerate().filter(|(index, cell)| *index == 0 || !cell.is_empty());
    counted.map(|(_, cell)| cell.parse().ok()).collect()
}

/// The text with its first rows blank, so that the others keep their numbers.
pub(super) fn blanked(text: &str, rows: usize) -> String {
    "\n".repeat(rows) + text.splitn(rows + 1, '\n').nth(rows).unwrap_or_default()
}
