//! From a file's bytes to its text.

use super::limits;
use crate::model::error::Error;
use amoebot_language::text::clean;
use std::borrow::Cow;

/// A file's text, without the marks that editors and chats put around it.
pub fn file_text(bytes: &[u8]) -> Result<String, Error> {
    Ok(trimmed(&decoded(bytes)?).into())
}

/// A file's text, as a program would have it.
pub fn program_text(bytes: &[u8]) -> Result<String, Error> {
    Ok(clean(&file_text(bytes)?))
}

/// The text of a file, whatever its encoding.
pub(super) fn decoded(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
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

pub(super) fn trimmed(text: &str) -> &str {
    // Two byte-order marks happen when a marked file is converted; DOS ends files with ^Z.
    unfenced(text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']))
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
