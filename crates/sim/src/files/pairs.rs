//! Nodes in brackets, as Python and NumPy print them: `(1, 2)` or `[1 2]`, any number of them in a line.

use super::json::too_many;
use super::placing::{Placed, Placer};
use super::rows::{from_rows, not_a, title_note};
use super::table::{names, number};
use crate::model::MAX_PARTICLES;
use crate::model::refusal::Refusal;
use std::borrow::Cow;

/// The pairs in a line, or the text of the first bracket that holds something else.
fn pairs(line: &str) -> Result<Vec<(f64, f64)>, &str> {
    let mut pairs = Vec::new();
    for after in
        line.split(['(', '[']).skip(1).filter(|after| !after.trim().is_empty()).take(MAX_PARTICLES as usize + 1)
    {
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
    if !text.contains("np.") {
        return text.into();
    }
    let mut parts = text.split("np.");
    let first = parts.next().unwrap_or_default().to_string();
    parts
        .fold(first, |plain, part| match part.split_once('(') {
            Some((name, rest)) if name.starts_with("int") || name.starts_with("float") => {
                plain + &rest.replacen(')', "", 1)
            }
            _ => plain + "np." + part,
        })
        .into()
}

/// `None` if the text is not of this kind. Its last line decides, since a title may mention a node.
pub(super) fn read(text: &str, placer: Placer) -> Option<Result<Placed, Refusal>> {
    let last = without_types(text.lines().rev().find(|line| line.contains(|c: char| c.is_ascii_digit()))?);
    pairs(&last).is_ok_and(|pairs| !pairs.is_empty()).then(|| all_pairs(&without_types(text), placer))
}

fn all_pairs(text: &str, placer: Placer) -> Result<Placed, Refusal> {
    let (mut points, mut title, mut y_first) = (Vec::new(), None, false);
    for (line, row) in text.lines().zip(1..).filter(|(line, _)| line.contains(char::is_alphanumeric)) {
        let (is_comment, is_prose) = (line.trim_start().starts_with('#'), line.contains(char::is_alphabetic));
        let has_digits = |text: &str| text.contains(char::is_numeric);
        if points.len() > MAX_PARTICLES as usize {
            return Err(too_many().into());
        }
        match pairs(line) {
            Ok(pairs) if !pairs.is_empty() && !is_comment => points.extend(pairs.into_iter().map(|pair| (row, pair))),
            Err(inside) if has_digits(inside) && !is_comment => {
                return Err(not_a(row, inside, "pair like (x, y)").into());
            }
            // pandas heads one unnamed column ",0".
            _ if points.is_empty() && (is_prose || line.starts_with(',')) => {
                let place = |axis| line.split([' ', ',', ';', '\t', '(', '[']).position(|word| names(word, axis));
                y_first = place("y").zip(place("x")).or(place("r").zip(place("q"))).map_or(y_first, |(y, x)| y < x);
                title = Some(row).filter(|_| !y_first);
            }
            _ if is_comment => {}
            _ => return Err(not_a(row, line, "pair like (x, y)").into()),
        }
    }
    points.iter_mut().filter(|_| y_first).for_each(|(_, (first, second))| std::mem::swap(first, second));
    Ok(from_rows(&points, placer)?.noting(title.map(title_note)))
}
