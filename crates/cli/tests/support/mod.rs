// Each test program uses a part of this.
#![allow(dead_code)]

use serde_json::Value;
use std::path::Path;
use std::process::Command;

pub fn command(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_amoebot"));
    // ␣ is a space within an argument.
    command.args(line.split(' ').map(|argument| argument.replace('␣', " "))).current_dir(folder);
    command
}

/// The exit status, standard output and standard error.
pub fn amoebot_in(folder: &Path, line: &str) -> (i32, String, String) {
    let output = command(folder, line).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

pub fn amoebot(line: &str) -> (i32, String, String) {
    amoebot_in(Path::new("."), line)
}

pub fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

pub fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

pub fn column(csv: &str, name: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let index = reader.headers().unwrap().iter().position(|it| it == name).unwrap_or_else(|| panic!("{name}: {csv}"));
    reader.records().map(|row| row.unwrap()[index].into()).collect()
}
