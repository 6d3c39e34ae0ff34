//! What is too large to read. Each limit can be told from a file's beginning, before the rest is loaded.

use crate::model::error::Error;

/// [`open`](super::open) refuses a larger file; callers can check before they read one.
pub const MAX_BYTES: u64 = 200_000_000;

/// A million records of indented JSON take half as many.
const MOST_ROWS: usize = 10_000_000;
const LONGEST_ROW: usize = 100_000;

/// Refuses a file of more than [`MAX_BYTES`].
pub fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_BYTES {
        return Err(Error::Input(format!("The file is too large: the limit is {} MB.", MAX_BYTES / 1_000_000)));
    }
    Ok(())
}

/// The first row over the limit for which `is_exempt` does not hold.
fn check_lengths(bytes: &[u8], is_exempt: impl Fn(&[u8]) -> bool) -> Result<(), Error> {
    let Some(row) = bytes.split(|byte| b"\r\n".contains(byte)).find(|row| row.len() > LONGEST_ROW && !is_exempt(row))
    else {
        return Ok(());
    };
    let before = &bytes[..row.as_ptr().addr() - bytes.as_ptr().addr()];
    Err(Error::Input(format!(
        "Row {} is too long: the limit is 100,000 bytes, except in JSON or for pairs like (x, y).",
        rows(before) + 1
    )))
}

fn rows(bytes: &[u8]) -> usize {
    b"\r\n".iter().map(|end| bytes.iter().filter(|&byte| byte == end).count()).max().unwrap_or(0)
}

/// Refuses a file of nodes with too many rows or too long a row. Its beginning is enough.
pub fn check_rows(bytes: &[u8]) -> Result<(), Error> {
    if rows(bytes) > MOST_ROWS {
        return Err(Error::Input("The file has too many rows: the limit is 10,000,000, blank ones included.".into()));
    }
    let is_json = bytes.iter().take(200).any(|&byte| byte == b'{');
    check_lengths(bytes, |row| is_json || row[..LONGEST_ROW].iter().any(|byte| b"([{".contains(byte)))
}

/// For a text that is about to be cut into cells.
pub(super) fn check_table(text: &str) -> Result<(), Error> {
    check_lengths(text.as_bytes(), |_| false)
}
