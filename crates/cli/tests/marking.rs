//! `--each`, and a teacher's goals.

mod support;

use amoebot_sim::{At, Scenario};
use support::{amoebot, amoebot_in, column, folder_with, parsed};

/// A line of 16 costs 336 work under any schedule.
const HEX: &str = "https://example.org/#v=1&algorithm=hex&particles=16&start=line&at=end";
const SEPARATION: &str = "https://example.org/#v=1&algorithm=separation&params=gamma:2,lambda:3&particles=9&at=50";

fn each(file: &str, line: &str) -> (i32, String, String) {
    amoebot_in(folder_with(&[("class.csv", file)]).path(), &format!("{line} --each class.csv"))
}

#[test]
fn every_kind_of_export_gives_the_same_rows() {
    let html =
        |link: &str| format!("\"<p>Mine: <a href=\"\"{}\"\">https://exam…</a></p>\"", link.replace('&', "&amp;"));
    let steps = parsed(&amoebot(&format!("run --json {HEX}")).1)["steps"].to_string();
    for file in [
        format!("Name,Link\nZoë,{HEX}\n李,\"{SEPARATION}\"\n"),
        format!("Name,Link\nZoë,{HEX}\n李,{SEPARATION}"),
        format!("\u{feff}sep=;\r\nName;Link;Late\r\nZoë;{HEX};no\r\n\r\n李;{SEPARATION};yes\r\n;;\r\n"),
        format!("Homework,\n,\nName,Link\nZoë,{HEX}\n李,\"{SEPARATION}\"\n"),
        format!("Link\tName\n{HEX}\tZoë\n{SEPARATION}\t李\n"),
        format!("Homework 2, autumn\n\nName,Mail,Online text\nZoë,a@b,{}\n李,c@d,{}\n", html(HEX), html(SEPARATION)),
        format!("Name,Answer\nZoë,\"Hello,\nit is <{HEX}>.\nBye\"\n李,\"[this]({SEPARATION})\"\n"),
        format!("Name,Answer\nZoë,\"{}\"\n李,\"{SEPARATION}\"\n", HEX.replace("&start", "&st\nart")),
    ] {
        let (code, out, err) = each(&file, "run");
        assert_eq!((code, column(&out, "Name")), (0, vec!["Zoë".into(), "李".into()]), "{file}: {out}{err}");
        assert_eq!((&*column(&out, "work")[0], column(&out, "steps")), ("336", vec![steps.clone(), "50".into()]));
    }
    for file in [
        format!("{HEX}\n{SEPARATION}\n"),
        format!("link\n\"{HEX}\"\n\"{SEPARATION}\""),
        format!("a,{HEX}\nb,{SEPARATION}"),
    ] {
        assert_eq!(column(&each(&file, "run").1, "steps"), [&steps, "50"], "{file}");
    }
}

#[test]
fn a_bad_row_gets_its_error_and_the_rest_go_on() {
    let rows = [
        ("", "no link"),
        ("I ran out of time", "no link"),
        ("https://example.org/#v=1", "cut at its first &"),
        ("#v=1&lesson=moves/1", "holds no run"),
        ("#v=1&algorithm=custom&program=AAAA", "damaged"),
        ("#v=1&algorithm=compression", "never ends"),
        ("#particles=5 or #particles=6", "several"),
        ("\"#particles=5", "quote"),
        ("#particles=1000000&start=line&at=end", "given up"),
    ];
    let file: String = rows.iter().map(|(cell, _)| format!("x,{cell}\n")).collect();
    let (code, out, err) = each(&format!("name,link\n{file}last,{HEX}\n"), "run --timeout 1");
    let errors = column(&out, "error");
    assert_eq!((code, errors.len(), column(&out, "work").last().unwrap().as_str()), (1, 10, "336"), "{out}");
    assert!(err.contains("1 passed, 0 failed, 9 with an error"), "{err}");
    let below_two_lines = each(&format!("name,link\n\na,\"Hello,\n{HEX}\"\nb,none\n"), "run").1;
    assert!(column(&below_two_lines, "error")[1].starts_with("Row 4: "), "{below_two_lines}");
    for (line, (error, (_, cause))) in (2..).zip(errors.iter().zip(rows)) {
        assert!(error.starts_with(&format!("Row {line}: ")) && error.contains(cause), "{error}");
    }
}

#[test]
fn names_stay_text_and_headings_stay_apart() {
    let names = ["=1+1", "+49 30", "@a", "-x", "-3", "O'Neil"];
    let file: String = names.iter().map(|name| format!("{name},late,{HEX}\n")).collect();
    let out = each(&format!("name,status,url\n{file}"), "run").1;
    assert_eq!(column(&out, "name"), ["'=1+1", "'+49 30", "'@a", "'-x", "-3", "O'Neil"]);
    assert_eq!([&column(&out, "file_status")[0], &column(&out, "status")[0]], ["late", "formed"]);
}

#[test]
fn a_code_page_is_named_or_warned_of() {
    let folder = folder_with(&[]);
    std::fs::write(folder.path().join("old.csv"), b"name,link\n\xdf\xed\xe0,#particles=1\n").unwrap();
    assert!(amoebot_in(folder.path(), "run --each old.csv").2.contains("--encoding"));
    assert_eq!(column(&amoebot_in(folder.path(), "run --each old.csv --encoding windows-1251").1, "name"), ["Яна"]);
}

#[test]
fn two_columns_of_links_need_a_choice() {
    let file = format!("name,one,two\na,{HEX},#particles=1\n");
    let (code, _, err) = each(&file, "run");
    assert!(code == 2 && err.contains("--column"));
    assert_eq!(column(&each(&file, "run --column Two").1, "particles"), ["1"]);
}

#[test]
fn a_student_cannot_weaken_the_teachers_goal() {
    let head = "states asleep, awake\nseed state = awake\n";
    let wake = "rule wake\n when asleep and some(p: p.awake)\n do state = awake\n";
    let flee = "rule out\n when contracted and asleep\n with p: p.empty\n do expand p\nrule in\n when expanded\n do contract; state = awake";
    let programs = [
        (format!("{head}{wake}"), ""),
        ("use wave".into(), ""),
        (format!("{head}goal true"), "stuck"),
        (format!("{head}assume n == 1"), "stuck"),
        (format!("{head}may disconnect\n{flee}"), "disconnected"),
        (format!("{head}let total(x) = 0"), "`total`"),
        ("states awake\nparam asleep = 0 in 0..1".into(), "`asleep`"),
        (format!("{head}start state = awake"), "No start"),
        ("states on, off".into(), "does not fit"),
    ];
    let one = Scenario::default().with([("particles", "1")]).unwrap();
    let file: String = programs.iter().map(|(text, _)| one.with_program(text).unwrap().link(At::End) + "\n").collect();
    let out = each(&file, "check --goal total(asleep)==0 --assume total(awake)==1").1;
    let [ok, violation, error] = ["ok", "violation", "error"].map(|name| column(&out, name));
    for (row, (text, cause)) in programs.iter().enumerate() {
        assert_eq!(ok[row] == "true", cause.is_empty(), "{text}: {out}");
        assert!(violation[row] == *cause || error[row].contains(cause), "{text}: {} {}", violation[row], error[row]);
    }
    assert_eq!(column(&out, "starts")[0], "176");
}

#[test]
fn a_run_stops_where_the_teachers_invariant_fails() {
    let (code, out, _) = amoebot("run --algorithm wave --always total(awake)<5 --json");
    assert_eq!((code, &parsed(&out)["steps"], &parsed(&out)["broken"]), (1, &4.into(), &"total(awake)<5".into()));
    assert_eq!(column(&each("#algorithm=line&particles=10&at=0", "run --goal forms(hex)").1, "status"), ["stuck"]);
    let (code, out, err) = each(HEX, "check --goal total(");
    assert!(code == 2 && out.is_empty() && err.contains("cannot be read"));
}

#[test]
fn a_link_that_the_shell_cut_gets_a_warning() {
    assert!(amoebot("run https://example.org/#v=1").2.contains("single quotes"));
    assert_eq!(amoebot("run https://example.org/#v=1&particles=3").2, "");
}
