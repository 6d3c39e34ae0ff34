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

/// Refuses the first row that is too long, unless it `is_exempt`.
fn check_lengths(bytes: &[u8], is_exempt: impl Fn(&[u8]) -> bool) -> Result<(), Error> {
    let mut start = 0;
    for row in bytes.split(|byte| b"\r\n".contains(byte)) {
        if row.len() > LONGEST_ROW && !is_exempt(row) {
            let number = line_breaks(&bytes[..start]) + 1;
            return Err(Error::Input(format!(
                "Row {number} is too long: the limit is 100,000 bytes, except in JSON or for pairs like (x, y)."
            )));
        }
        start += row.len() + 1;
    }
    Ok(())
}

/// A file may end its rows with either character or with both, so the more frequent one counts.
fn line_breaks(bytes: &[u8]) -> usize {
    let count = |wanted: u8| bytes.iter().filter(|&&byte| byte == wanted).count();
    count(b'\r').max(count(b'\n'))
}

/// Refuses a file of nodes with too many rows or too long a row. Its beginning is enough.
pub fn check_rows(bytes: &[u8]) -> Result<(), Error> {
    if line_breaks(bytes) > MOST_ROWS {
        return Err(Error::Input("The file has too many rows: the limit is 10,000,000, blank ones included.".into()));
    }
    let is_json = bytes.iter().take(200).any(|&byte| byte == b'{');
    check_lengths(bytes, |row| is_json || row[..LONGEST_ROW].iter().any(|byte| b"([{".contains(byte)))
}

/// Refuses any row that is too long, in a text that is about to be cut into cells.
pub(super) fn check_table(text: &str) -> Result<(), Error> {
    check_lengths(text.as_bytes(), |_| false)
}
