//! Programs, objects, the checker and sweeps of any algorithm on the command line.

mod support;

use std::path::Path;
use support::{amoebot, amoebot_in, column, folder_with, parsed};

#[test]
fn a_printed_source_runs_as_the_built_in_and_its_link_carries_it() {
    let folder = folder_with(&[("tri.amoebot", &amoebot("source tri").1)]);
    let run = parsed(&amoebot_in(folder.path(), "run --program tri.amoebot --start line --particles 100 --json").1);
    assert_eq!(
        (&run["algorithm"], &run["work"], &run["states"]["retired"]),
        (&"custom".into(), &9010.into(), &100.into())
    );
    assert_eq!(parsed(&amoebot(&format!("run --json {}", run["link"].as_str().unwrap())).1), run);
}

#[test]
fn errors_exit_with_2_and_faults_with_1() {
    let folder = folder_with(&[
        ("bad.amoebot", "rule a\n  when n > 3\n  do contract"),
        ("fault.amoebot", "rule a\n  do contract"),
    ]);
    for (line, cause) in [
        ("run --program bad.amoebot", "cannot know"),
        ("check --program bad.amoebot", "cannot know"),
        ("run --algorithm energy --params demand:0 --at 1", "from 1 to 100"),
        ("run --algorithm hex --objects floor", "cannot run among objects"),
        ("check --algorithm coating", "--start"),
        ("sweep --algorithm separation --params 1,2 --at 5", "gamma:1,4"),
        ("sweep --algorithm erosion --start blob,ring --holes 0", "holes == 0"),
    ] {
        let (code, out, err) = amoebot_in(folder.path(), line);
        assert!(code == 2 && out.is_empty() && err.contains(cause), "{line}: {err}");
    }
    let (code, out, _) = amoebot_in(folder.path(), "run --program fault.amoebot --json");
    assert!(
        code == 1 && parsed(&out)["status"] == "fault" && parsed(&out)["fault"].as_str().unwrap().contains("line 2")
    );
    let (code, out, _) = amoebot_in(folder.path(), "check --program fault.amoebot --json");
    let replay = parsed(&amoebot(&format!("run --json {}", parsed(&out)["link"].as_str().unwrap())).1);
    assert!(code == 1 && replay["fault"] == parsed(&out)["detail"]);
}

#[test]
fn objects_come_from_a_node_list_and_reach_every_picture() {
    let folder = folder_with(&[("wall.csv", "x,y\n0,-1\n1,-1\n2,-1\n3,-1\n4,-1\n"), ("column.csv", "0,0\n0,1\n0,2\n")]);
    let scene = "--algorithm coating --start column.csv --objects wall.csv";
    assert_eq!(parsed(&amoebot_in(folder.path(), &format!("run {scene} --json")).1)["work"], 12);
    assert_eq!(parsed(&amoebot_in(folder.path(), &format!("check {scene} --json")).1)["greatest_work"], 12);
    for file in ["a.svg", "a.tex", "a.png"] {
        let picture = |objects: &str| {
            let line =
                format!("render --algorithm random-walk --start column.csv --at 0 --objects {objects} -o {file}");
            assert_eq!(amoebot_in(folder.path(), &line).0, 0);
            std::fs::read(Path::new(folder.path()).join(file)).unwrap()
        };
        assert_ne!(picture("wall.csv"), picture("none"));
    }
}

#[test]
fn a_check_says_how_much_it_has_shown() {
    assert_eq!(parsed(&amoebot("check --particles 3 --rounds --json").1)["worst_rounds"], 20);
    assert!(amoebot("check --algorithm token-ring --particles 3").1.contains("safety only"));
    assert_eq!(amoebot("check --leader erosion --particles 3").0, 0);
    let (code, out, _) = amoebot("check --particles 5 --max-states 2000");
    assert!(code == 1 && out.contains("unfinished") && out.contains("No violation found in 2"), "{out}");
}

#[test]
fn a_sweep_takes_a_list_for_any_key_and_adds_its_column() {
    let csv = amoebot("sweep --algorithm compression,hex --lambda 2,4 --holes 0,0.2 --particles 9 --at 20").1;
    assert!(csv.lines().next().unwrap().ends_with(",perimeter,link,lambda,holes"));
    assert_eq!(column(&csv, "lambda"), ["2", "2", "4", "4", "", ""]);
    assert_eq!(
        column(&amoebot("sweep --leader given,erosion --holes 0 --particles 9").1, "leader"),
        ["given", "erosion"]
    );

    let csv = amoebot("sweep --algorithm separation --params gamma:1,4,lambda:3 --particles 20 --at 100,2000").1;
    assert!(csv.lines().next().unwrap().ends_with(",link,gamma,at,mixed"));
    assert_eq!(
        (column(&csv, "gamma").join(" "), column(&csv, "steps").join(" ")),
        ("1 1 4 4".into(), "100 2000 100 2000".into())
    );
    for (link, mixed) in column(&csv, "link").iter().zip(column(&csv, "mixed")) {
        assert_eq!(parsed(&amoebot(&format!("run --json {link}")).1)["measures"]["mixed"].to_string(), mixed);
    }

    let folder = folder_with(&[("a.amoebot", "measure work = n"), ("=b.amoebot", "use wave")]);
    let csv = amoebot_in(folder.path(), "sweep --program a.amoebot,=b.amoebot --particles 7").1;
    assert_eq!(
        [column(&csv, "program"), column(&csv, "measure_work")].concat(),
        ["a.amoebot", "./=b.amoebot", "7", ""]
    );
}
