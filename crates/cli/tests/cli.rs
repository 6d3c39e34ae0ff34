mod support;

use serde_json::json;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use support::{amoebot, amoebot_in, command, parsed};

#[test]
fn run_prints_the_fixed_object_and_its_link_gives_it_again() {
    let (code, out, err) = amoebot("run --algorithm tri --start line --particles 16 --json");
    let result = parsed(&out);
    let keys: Vec<&str> = result.as_object().unwrap().keys().map(String::as_str).collect();
    assert_eq!(
        keys,
        [
            "activations",
            "algorithm",
            "link",
            "measures",
            "particles",
            "perimeter",
            "rounds",
            "states",
            "status",
            "steps",
            "work"
        ]
    );
    assert_eq!((code, err.as_str(), &result["status"], &result["work"]), (0, "", &json!("formed"), &json!(190)));
    assert_eq!(amoebot(&format!("run {} --json --plain", result["link"].as_str().unwrap())).1, out);
    let early = parsed(&amoebot(&format!("run {} --json --rounds 3", result["link"].as_str().unwrap())).1);
    assert_eq!([&early["status"], &early["rounds"], &early["activations"]], [&json!("running"), &json!(3), &json!(48)]);
}

#[test]
fn replaying_a_trace_gives_the_final_nodes_and_the_work() {
    let folder = tempfile::tempdir().unwrap();
    let result = parsed(&amoebot_in(folder.path(), "run --particles 40 --json --nodes --trace t.jsonl").1);
    let mut particles = BTreeMap::new();
    let mut work = 0;
    let trace = std::fs::read_to_string(folder.path().join("t.jsonl")).unwrap();
    for (step, line) in trace.lines().map(parsed).enumerate() {
        assert_eq!(line["step"], step);
        for change in line["changes"].as_array().unwrap() {
            let before = particles.insert(change["id"].as_u64().unwrap(), change.clone());
            assert_eq!((before.is_none(), before.as_ref() == Some(change)), (step == 0, false));
            work += before.map_or(0, |before| u64::from(before["tail"].is_null() != change["tail"].is_null()));
        }
    }
    assert_eq!(particles[&0], json!({"id": 0, "head": [0, 0], "tail": null, "state": "retired", "parent": null}));
    assert_eq!(json!(particles.values().map(|it| &it["head"]).collect::<Vec<_>>()), result["nodes"]);
    assert_eq!((json!(work), json!(trace.lines().count() - 1)), (result["work"].clone(), result["steps"].clone()));
}

#[test]
fn files_are_read_and_written() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| amoebot_in(folder.path(), line);
    std::fs::write(folder.path().join("start.csv"), "x;y\n7;7\n6;7\n5;7\n").unwrap();
    let (_, out, _) = run("run --start start.csv --algorithm line --json --nodes --save saved.json");
    let mut nodes = parsed(&out)["nodes"].as_array().unwrap().clone();
    nodes.sort_by_key(|node| node[0].as_i64());
    assert_eq!(json!(nodes), json!([[7, 7], [8, 7], [9, 7]]));
    assert_eq!(run("run saved.json --json --nodes").1, out);
    for line in [
        "render start.csv -o ./start.csv",
        "run --start start.csv --trace start.csv",
        "sweep --start start.csv -o start.csv",
    ] {
        assert!(run(line).2.contains("also the input"), "{line}");
    }
    assert!(run("sweep --start start.csv").1.contains("\nhex,start.csv,shuffle,3,"));
    for (name, beginning) in [
        ("a.png", &b"\x89PNG"[..]),
        ("a.svg", b"<svg"),
        ("a.tex", b"% Amoebot"),
        ("a.csv", b"round,"),
        ("a.json", b"{"),
    ] {
        assert_eq!(run(&format!("render saved.json --strip -o {name}")).0, 0);
        assert!(std::fs::read(folder.path().join(name)).unwrap().starts_with(beginning), "{name}");
    }
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    for (line, cause) in [
        ("run --particles -3", "1 to 1000000"),
        ("run --algorithm circle", "hex, tri"),
        ("run --start missing.csv", "missing.csv"),
        ("run missing.json", "missing.json"),
        ("run #v=9", "newer"),
        ("run --algorithm compression", "--rounds"),
        ("run --leader erosion", "holes"),
        ("run --trace no/such/folder", "no/such/folder"),
        ("render -o a.bmp", ".png"),
        ("render -o a.svg --layers trails", "forest"),
        ("check --particles 9", "1 to 7"),
        ("run runs/n=100.csv", "not a link"),
        ("run --save no/such/folder", "no/such/folder"),
        ("sweep --leader erosion --particles 2,100", "holes"),
        ("sweep --shard 0/4", "from 1 to N"),
        ("sweep --particles 10,x", "\"x\""),
        ("sweep --algorithm hex,compression", "never ends"),
    ] {
        let (code, out, err) = amoebot(line);
        assert!(code == 2 && out.is_empty() && err.contains(cause), "{line}: {code} {err}");
    }
}

#[test]
fn a_violation_exits_with_1_and_its_link_replays() {
    let (code, out, _) = amoebot("check --algorithm hex --particles 4 --json");
    assert_eq!((code, &parsed(&out)["starts"], &parsed(&out)["ok"]), (0, &json!(176), &json!(true)));
    let (code, out, _) = amoebot("check --particles 4 --variant any-handover --json");
    assert_eq!((code, &parsed(&out)["violation"]), (1, &json!("disconnected")));
    let (code, out, _) = amoebot(&format!("run {} --json", parsed(&out)["link"].as_str().unwrap()));
    assert_eq!((code, &parsed(&out)["status"]), (1, &json!("disconnected")));
}

#[test]
fn a_sweeps_rows_depend_on_neither_threads_nor_shards() {
    let sweep = |more: &str| {
        amoebot(&format!("sweep --algorithm hex,tri --start line,blob --particles 60,16 --repeats 3 {more}")).1
    };
    let whole = sweep("--threads 1");
    assert_eq!((whole.lines().count(), &sweep("--threads 5")), (1 + 24, &whole));
    let shards: Vec<String> = (1..=5).map(|part| sweep(&format!("--shard {part}/5"))).collect();
    let mut parts: Vec<_> = shards.iter().flat_map(|shard| shard.lines().skip(1)).collect();
    let mut all: Vec<_> = whole.lines().skip(1).collect();
    parts.sort();
    all.sort();
    assert_eq!(parts, all);
    let row: BTreeMap<&str, &str> =
        whole.lines().next().unwrap().split(',').zip(whole.lines().nth(4).unwrap().split(',')).collect();
    assert_eq!((row["particles"], row["work"]), ("16", "336"));
    assert_eq!(parsed(&amoebot(&format!("run {} --json", row["link"])).1)["rounds"].to_string(), row["rounds"]);
}

#[cfg(unix)]
#[test]
fn an_interrupted_sweep_keeps_its_finished_rows() {
    let line = "sweep --start line --particles 5,6,900000 --threads 1";
    let mut child = command(Path::new("."), line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.nth(2).unwrap().unwrap().starts_with("hex,line,shuffle,6,"));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), lines.count()), (Some(130), 0));
    assert!(String::from_utf8(output.stderr).unwrap().contains("2 of 3 rows"));
}

#[test]
fn slips_get_the_word_that_was_meant() {
    for (line, tip) in [
        ("run --algorithm hexagon", "meant hex."),
        ("run --algorithm triangle", "meant tri."),
        ("run --scheduler shufle", "meant shuffle."),
        ("run --seed 3", "--rng"),
        ("sweep --particles 1,000", "Write 1000"),
        ("run --particles 1,5", "whole number"),
    ] {
        let (code, _, err) = amoebot(line);
        assert!(code == 2 && err.contains(tip), "{line}: {err}");
    }
    for size in ["1,000", "1␣000"] {
        assert_eq!(parsed(&amoebot(&format!("run --particles {size} --at 0 --json")).1)["particles"], 1000);
    }
}

#[test]
fn a_layout_applies_to_every_file_of_nodes_and_each_load_says_how_it_was_read() {
    let folder =
        support::folder_with(&[("ring.csv", "col,row\n3,2\n2,3\n1,3\n1,2\n1,1\n2,1\n"), ("hole.csv", "2,2\n")]);
    let (_, out, err) = amoebot_in(folder.path(), "run --start ring.csv --at 0 --json");
    assert!(
        parsed(&out)["perimeter"] == 9
            && err.contains("as axial")
            && err.contains("warning")
            && err.contains("--layout")
    );
    let (_, out, err) =
        amoebot_in(folder.path(), "run ring.csv --algorithm wave --objects hole.csv --layout odd-r --json");
    assert!(
        parsed(&out)["perimeter"] == 12 && err.matches("as odd-r").count() == 2 && !err.contains("warning"),
        "{err}"
    );
    assert!(amoebot("run --layout odd-r").2.contains("no effect"));
}
