//! Columns that an algorithm names.

/// Adds a heading, with `kind` before it for as long as it is taken.
pub(super) fn add_column(names: &mut Vec<String>, kind: &str, name: &str) {
    let mut name = name.to_string();
    // A spreadsheet would take these signs for the start of a formula.
    while names.contains(&name) || name.starts_with(['=', '+', '-', '@']) {
        name = format!("{kind}_{name}");
    }
    names.push(name);
}

/// The cell is empty where there is no finite number.
pub(super) fn number_cell(number: Option<f64>) -> String {
    number.filter(|number| number.is_finite()).map_or(String::new(), |number| number.to_string())
}

/// The cells as one line of CSV, with its line feed.
pub(super) fn csv_line(cells: &[String]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells);
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
