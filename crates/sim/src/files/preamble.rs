//! What stands above the nodes of a list: a layout's name, and lines with the grid's size and the number of nodes.

use super::layout::Layout;
use super::placing::Placer;

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['#', '%']) || line.trim_start().starts_with("//")
}

/// Reads the comments and titles.
pub(super) fn heeding(text: &str, placer: Placer) -> Placer {
    let is_prose = |line: &&str| {
        is_comment(line) || !line.trim_start().starts_with(|c: char| c.is_ascii_digit() || "-+([".contains(c))
    };
    let mut above = text.lines().take(100).take_while(is_prose).filter(|line| line.len() < 1000);
    match above.find_map(Layout::named_in) {
        Some((layout, true)) => Placer { stated: Some(layout), ..placer },
        Some((layout, false)) if layout != Layout::Axial => {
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

/// It is alone in its row, and only the grid's size may come before it.
pub(super) fn count(text: &str) -> Option<Count> {
    let mut rows = (1..).zip(text.lines()).filter(|(_, line)| line.contains(char::is_numeric) && !is_comment(line));
    let mut next = || {
        let (row, line) = rows.next().filter(|(_, line)| line.len() < 100)?;
        // A row that begins with a separator is a node whose x is missing.
        let cells = line.trim_end_matches([',', ';']).split([',', ';']).flat_map(|part| part.trim().split([' ', '\t']));
        let cells = cells.enumerate().filter(|(index, cell)| *index == 0 || !cell.is_empty()).map(|it| it.1);
        Some((row, cells.map(|cell| cell.parse().ok()).collect::<Option<Vec<usize>>>()?))
    };
    let (row, numbers) =
        next().and_then(|first| if let [(2..), (2..)] = first.1[..] { next() } else { Some(first) })?;
    let [says] = numbers[..] else { return None };
    Some(Count { row, says, below: rows.count() })
}

/// The text with its first rows blank, so that the others keep their numbers.
pub(super) fn blanked(text: &str, rows: usize) -> String {
    "\n".repeat(rows) + text.splitn(rows + 1, '\n').nth(rows).unwrap_or_default()
}
