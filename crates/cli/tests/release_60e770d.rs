//! What the release 60e770d added to the command line. Nothing in release-60e770d/ may change.

use serde_json::Value;
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const PINNED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release-60e770d");

/// In outputs.txt, this stands for prose that may change: a message, or a link that packs a shipped program's comments.
const ANY_TEXT: &str = "…";

fn copy_of_the_pinned_files() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for file in std::fs::read_dir(PINNED).unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    folder
}

fn read(folder: impl AsRef<Path>, name: &str) -> String {
    std::fs::read_to_string(folder.as_ref().join(name)).unwrap()
}

/// The exit status and the standard output.
fn amoebot(folder: &TempDir, line: &str) -> (i32, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_amoebot")).args(line.split(' ')).current_dir(folder).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

/// An object may gain fields.
fn keeps_json(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            old.iter().all(|(name, old)| new.get(name).is_some_and(|new| keeps_json(old, new)))
        }
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps_json(old, new))
        }
        (Value::String(old), Value::String(new)) if old == ANY_TEXT => !new.is_empty(),
        _ => old == new,
    }
}

fn json_values(text: &str) -> Value {
    serde_json::Deserializer::from_str(text).into_iter::<Value>().map(Result::unwrap).collect()
}

/// Each row becomes an object, so that a table may gain columns.
fn csv_rows(text: &str) -> Value {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let headings = reader.headers().unwrap().clone();
    reader.records().map(|row| headings.iter().zip(&row.unwrap()).collect::<Value>()).collect()
}

fn keeps(old: &str, new: &str) -> bool {
    let first_line = old.lines().next().unwrap_or("");
    if first_line.starts_with('{') {
        keeps_json(&json_values(old), &json_values(new))
    } else if first_line.contains(',') {
        let has_mark = |text: &str| text.starts_with('\u{feff}');
        has_mark(old) == has_mark(new) && keeps_json(&csv_rows(old), &csv_rows(new))
    } else {
        old == new
    }
}

#[test]
fn the_outputs_stay() {
    let folder = copy_of_the_pinned_files();
    let outputs = read(PINNED, "outputs.txt");
    let cases: Vec<_> = outputs.split("$ ").skip(1).map(|case| case.split_once('\n').unwrap()).collect();
    assert_eq!(cases.len(), 61);
    for (line, rest) in cases {
        let (expected, expected_status) = rest.rsplit_once("exit ").unwrap();
        let (status, mut found) = amoebot(&folder, line);
        if let Some(name) = line.split(' ').skip_while(|word| !["-o", "--save"].contains(word)).nth(1) {
            found += &read(&folder, name);
        }
        assert_eq!(status.to_string(), expected_status.trim(), "{line}");
        assert!(keeps(expected, &found), "{line}\n{expected}\n{found}");
    }
}

/// The names that a program declares. A `let` within a rule is indented, and does not count.
fn declared_names(program: &str) -> BTreeSet<&str> {
    let mut names = BTreeSet::new();
    for (word, rest) in program.lines().filter_map(|line| line.split_once(' ')) {
        if ["states", "var", "param", "let", "rule", "measure"].contains(&word) {
            let list = rest.split([':', '=', '(', '#']).next().unwrap();
            names.extend(list.split(',').filter_map(|item| item.split_whitespace().next()));
        }
    }
    names
}

#[test]
fn a_shipped_program_keeps_exactly_its_names() {
    let folder = tempfile::tempdir().unwrap();
    let table = read(PINNED, "names.tsv");
    assert_eq!(table.lines().count(), 18);
    for (program, names) in table.lines().map(|line| line.split_once('\t').unwrap()) {
        let (_, text) = amoebot(&folder, &format!("source {program} --whole"));
        assert_eq!(declared_names(&text), names.split(' ').collect(), "{program}");
    }
}

#[test]
fn source_prints_a_program_that_makes_the_same_run() {
    let folder = copy_of_the_pinned_files();
    for (flags, has_use) in [("", true), (" --whole", false)] {
        let (_, text) = amoebot(&folder, &format!("source tri{flags}"));
        assert_eq!(text.lines().any(|line| line.starts_with("use ")), has_use);
        std::fs::write(folder.path().join("tri.amoebot"), text).unwrap();
        let (_, result) = amoebot(&folder, "run tri.amoebot --start line --particles 16 --json");
        assert_eq!(json_values(&result)[0]["work"], 190);
    }
    amoebot(&folder, "run wave.amoebot --save saved.json");
    assert_eq!(amoebot(&folder, "source saved.json"), (0, read(PINNED, "wave.amoebot")));
}

/// The look of a picture may change, so this asks only that each flag is taken and has an effect.
#[test]
fn render_takes_the_view_and_writes_each_format() {
    let folder = copy_of_the_pinned_files();
    let render = |flags: &str, name: &str| {
        let line = format!("render wave.amoebot --particles 7 --at 3 {flags} -o {name}");
        assert_eq!(amoebot(&folder, &line).0, 0, "{line}");
        read(&folder, name)
    };
    let plain = render("--size 500", "a.svg");
    assert!(plain.contains("<svg") && plain.contains("width=\"500\""));
    let mut pictures = BTreeSet::from([plain]);
    for flags in [
        "--theme dark",
        "--legend",
        "--strip",
        "--strip 0,2,end",
        "--view 0,0,12",
        "--view 0,0,12 --view-height 20",
        "--layers none",
        "--layers grid,forest,trees,snake,borders,goal,cells,election,able,arrows,counted,retiring",
        "--colour-by depth",
        "--select 1",
        "--select 1 --eye 1 --trail 1",
        "--labels 0,0:seed",
        "--note hello",
    ] {
        assert!(pictures.insert(render(&format!("--size 500 {flags}"), "a.svg")), "{flags} has no effect");
    }
    for name in ["a.tex", "a.tikz"] {
        let figure = render("--note hello", name);
        assert!(figure.contains("\\begin{tikzpicture}") && figure.contains("hello"));
        assert!(!figure.contains("\\documentclass"));
    }
}
