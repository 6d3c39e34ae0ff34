//! Programs that together use every word of the language, and the runs that the release made of them.

use super::scenario;
use amoebot_sim::{Link, Run};
use std::collections::BTreeSet;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release-60e770d");

/// The words in the release's docs/language.md.
const WORDS: &str = "title states var bool port param in let start seed use replace may disconnect rule when with of \
    from backwards do expand push contract retreat pull if then else or and not points here true false none min max \
    abs floor chance random state contracted expanded heading head tail empty object particle some no all count sum \
    arcs first assume goal always measure n total perimeter holes forms hex tri line diamond square rectangle centred \
    grey black red blue green purple orange yellow teal pink brown";
const OPERATORS: [&str; 12] = ["==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", "^"];

fn read(name: &str) -> String {
    std::fs::read_to_string(format!("{FOLDER}/{name}")).unwrap()
}

/// Each row has a program's file, the keys of a link, and the outcome of that run.
fn rows(table: &str) -> Vec<[&str; 3]> {
    table.lines().map(|line| line.split('\t').collect::<Vec<_>>().try_into().unwrap()).collect()
}

fn outcome(run: &Run) -> String {
    let mut outcome = format!("{:016x} {} {}", run.digest(), run.status().name(), run.steps());
    for (name, value) in run.measures() {
        outcome += &format!(" {name}={value}");
    }
    outcome
}

#[test]
fn each_program_makes_the_released_run() {
    let table = read("runs.tsv");
    let rows = rows(&table);
    assert_eq!(rows.len(), 40);
    for [file, keys, expected] in rows {
        let packed = scenario("").with_program(&read(file)).unwrap().get("program").unwrap();
        let link = Link::parse(&format!("{keys}&program={packed}")).unwrap();
        for mut run in [Run::new(&link.scenario).unwrap(), Run::plain(&link.scenario).unwrap()] {
            run.run_to(link.at.unwrap().into()).unwrap();
            assert_eq!(outcome(&run), expected, "{file} {keys}");
        }
    }
}

#[test]
fn the_programs_use_every_word() {
    let table = read("runs.tsv");
    let text: String = rows(&table).iter().map(|[file, ..]| read(file)).collect();
    let code: Vec<&str> = text.lines().filter_map(|line| line.split('#').next()).collect();
    let code = code.join("\n");
    let words: BTreeSet<&str> = code.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    for word in WORDS.split(' ') {
        assert!(words.contains(word), "{word}");
    }
    for operator in OPERATORS {
        assert!(code.contains(&format!(" {operator} ")), "{operator}");
    }
}
