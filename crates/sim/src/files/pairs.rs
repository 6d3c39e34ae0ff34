//! Nodes in brackets, as Python and NumPy print them: `(1, 2)` or `[1 2]`, any number of them in a line.

use super::axes::Point;
use super::json::too_many;
use super::placing::{Placed, Placer};
use super::rows::{RowPoints, not_a, title_note};
use super::table::{names_axis, number};
use crate::model::MAX_PARTICLES;
use crate::model::refusal::Refusal;
use std::borrow::Cow;

/// `None` if the text is not of this kind. Its last line decides, since a title may mention a node.
pub(super) fn read(text: &str, placer: Placer) -> Option<Result<Placed, Refusal>> {
    let last_line = text.lines().rev().find(|line| line.contains(|c: char| c.is_ascii_digit()))?;
    if pairs(&without_types(last_line)).ok()?.is_empty() {
        return None;
    }
    Some(read_all(&without_types(text), placer))
}

fn read_all(text: &str, placer: Placer) -> Result<Placed, Refusal> {
    let mut nodes = RowPoints::default();
    let mut last_title_row = None;
    let mut is_y_first = false;
    for (line, row) in text.lines().zip(1..).filter(|(line, _)| line.contains(char::is_alphanumeric)) {
        if nodes.points.len() > MAX_PARTICLES as usize {
            return Err(too_many().into());
        }
        let is_comment = line.trim_start().starts_with('#');
        // pandas heads one unnamed column ",0".
        let may_be_title = nodes.points.is_empty() && (line.contains(char::is_alphabetic) || line.starts_with(','));
        match pairs(line) {
            Ok(pairs) if !pairs.is_empty() && !is_comment => {
                for (first, second) in pairs {
                    nodes.push(row, if is_y_first { (second, first) } else { (first, second) });
                }
            }
            Err(inside) if inside.contains(char::is_numeric) && !is_comment => {
                return Err(not_a(row, inside, "pair like (x, y)").into());
            }
            _ if may_be_title => {
                is_y_first = names_y_first(line).unwrap_or(is_y_first);
                // The note on a title says that x comes first, so it would be wrong here.
                last_title_row = if is_y_first { None } else { Some(row) };
            }
            _ if is_comment => {}
            _ => return Err(not_a(row, line, "pair like (x, y)").into()),
        }
    }
    Ok(nodes.place(placer)?.noting(last_title_row.map(title_note)))
}

/// Whether a title names y before x, or r before q. This is `None` unless it names both.
fn names_y_first(title: &str) -> Option<bool> {
    let position = |axis| title.split([' ', ',', ';', '\t', '(', '[']).position(|word| names_axis(word, axis));
    let comes_before = |first, second| Some(position(first)? < position(second)?);
    comes_before("y", "x").or(comes_before("r", "q"))
}

/// The pairs in a line, or the text of the first bracket that holds something else.
fn pairs(line: &str) -> Result<Vec<Point>, &str> {
    let mut pairs = Vec::new();
    let after_brackets = line.split(['(', '[']).skip(1).filter(|after| !after.trim().is_empty());
    for after in after_brackets.take(MAX_PARTICLES as usize + 1) {
        let (inside, _) = after.split_once([')', ']']).ok_or(after)?;
        let separators: &[char] = if inside.contains(';') { &[';', ' '] } else { &[',', ' ', '\t'] };
        let mut numbers = inside.split(separators).filter(|part| !part.is_empty()).map(number);
        match (numbers.next(), numbers.next(), numbers.next()) {
            (Some(Some(x)), Some(Some(y)), None) => pairs.push((x, y)),
            _ => return Err(inside),
        }
    }
    Ok(pairs)
}

/// NumPy 2 prints 3 as `np.int64(3)`.
fn without_types(text: &str) -> Cow<'_, str> {
    let Some((before, rest)) = text.split_once("np.") else { return text.into() };
    let mut plain = before.to_string();
    for part in rest.split("np.") {
        match part.split_once('(') {
            Some((name, argument)) if name.starts_with("int") || name.starts_with("float") => {
                plain.push_str(&argument.replacen(')', "", 1));
            }
            _ => {
                plain.push_str("np.");
                plain.push_str(part);
            }
        }
    }
    plain.into()
}
