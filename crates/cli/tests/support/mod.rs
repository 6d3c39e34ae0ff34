use serde_json::Value;
use std::path::Path;
use std::process::Command;

pub fn command(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_amoebot"));
    command.args(line.split(' ')).current_dir(folder);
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
