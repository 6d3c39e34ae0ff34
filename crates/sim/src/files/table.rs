//! Text as rows of cells, whichever way they are separated.

/// A row that is not blank.
pub(super) struct Row {
    /// Counted from 1, as an editor does.
    pub number: usize,
    pub cells: Vec<String>,
}

/// In order of preference; a space stands for any run of white space.
pub(super) const SEPARATORS: [u8; 5] = *b"\t;,| ";

/// `text` must end its lines with line feeds. A `#` before a row is kept in its first cell.
pub(super) fn rows(text: &str, separator: u8) -> Box<dyn Iterator<Item = Row> + '_> {
    let tidy = |cell: &str| cell.trim().trim_matches(['"', '\'']).trim().to_string();
    let filled = |row: &Row| row.cells.iter().any(|cell| !cell.is_empty());
    if separator == b' ' {
        let row = move |(line, number): (&str, usize)| {
            // NumPy writes its header as "# x y".
            let line =
                line.trim_start().strip_prefix("# ").map_or(line.into(), |rest| format!("#{}", rest.trim_start()));
            Row { number, cells: line.split_whitespace().map(tidy).collect() }
        };
        return Box::new(text.lines().zip(1..).map(row).filter(filled));
    }
    let reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let row = move |record: csv::StringRecord| {
        // The position is that of the blank lines before a record.
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank = text.bytes().skip(byte).take_while(|&byte| byte == b'\n').count();
        Row { number: line + blank, cells: record.iter().map(tidy).collect() }
    };
    // Valid text in memory, with rows of any length, gives the reader nothing to fail on.
    Box::new(reader.into_records().filter_map(Result::ok).map(row).filter(filled))
}

/// A number as people and programs write it: `3`, `+3`, `3.0`, `3,0`, `3e0`, `−3`, `３`.
pub(super) fn number(cell: &str) -> Option<f64> {
    let ascii = |c: char| match c {
        ',' => '.',
        '\u{2212}' | '\u{2013}' => '-',
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        _ => c,
    };
    let parsed = cell.parse().or_else(|_| cell.chars().map(ascii).collect::<String>().parse());
    parsed.ok().filter(|value: &f64| value.is_finite())
}

/// The pairs like `(1, 2)` or `[1 2]` in a line, or the text of the first bracket that holds something else.
pub(super) fn bracketed_pairs(line: &str) -> Result<Vec<(f64, f64)>, &str> {
    let mut pairs = Vec::new();
    for after in line.split(['(', '[']).skip(1).filter(|after| !after.trim().is_empty()) {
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
