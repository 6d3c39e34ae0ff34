//! Programs in links and files.

use super::{program, shipped};
use crate::support::*;
use amoebot_sim::internal::{language, library};
use amoebot_sim::metrics::Metrics;
use amoebot_sim::{At, Link, Run, Scenario, Until, files};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

const TEXT: &str = "# It's \"simple\".\ntitle Bob's <b>wave</b>\nstates steps, lit\nparam lambda = 2.0 in -1..9\nparam gamma = 4 in 0..9\n\
                    rule light\n  when steps and chance(lambda - 1.5)\n  do state = lit\nmeasure work = gamma * total(lit)\n";

fn error(link: &str) -> String {
    Link::parse(link).unwrap_err().to_string()
}

#[test]
fn a_link_and_a_scenario_file_carry_the_text_and_the_parameters() {
    let scenario = program("particles=9", TEXT).with([("params", "lambda=1.75")]).unwrap();
    let link = scenario.link(At::Step(3));
    assert!(link.starts_with("#v=1&algorithm=custom&params=gamma:4,lambda:1.75&particles=9&"), "{link}");
    let saved = files::save(&scenario, At::Step(3));
    for opened in [Link::parse(&format!("<{link}>.")), files::open(saved.as_bytes(), &Scenario::default())] {
        let Link { scenario: opened, warnings, .. } = opened.unwrap();
        assert_eq!((opened.program(), &opened, warnings), (Some(TEXT), &scenario, vec![]));
    }
    assert_eq!(scenario.with([("params", "gamma:0")]).unwrap().parameters(), [("lambda", 1.75), ("gamma", 0.0)]);
    assert_eq!(scenario.with([("algorithm", "hex")]).unwrap().keys(), crate::support::scenario("particles=9").keys());
    for (params, cause) in [
        ("gamma:1.5", "whole number from 0 to 9"),
        ("beta:1", "It has lambda, gamma"),
        ("gamma", "like gamma:4"),
        ("lambda:NaN", "a number from -1"),
        ("gamma:1,gamma:2", "more than once"),
    ] {
        assert!(scenario.with([("params", params)]).unwrap_err().to_string().contains(cause), "{params}");
    }
    assert!(Link::parse("params=gamma:4").unwrap().warnings[0].contains("no effect"));
}

#[test]
fn no_cut_or_damage_to_a_programs_link_goes_unnoticed() {
    let link = program("", TEXT).link(At::Step(0));
    let program = link.find("program=").unwrap() + 8;
    let at = link.find("&at=").unwrap();
    assert!(("#v=1&algorithm=c".len()..at).all(|end| Link::parse(&link[..end]).is_err()));
    for index in program..at - 1 {
        let other = if &link[index..=index] == "B" { "C" } else { "B" };
        assert!(error(&format!("{}{other}{}", &link[..index], &link[index + 1..])).contains("cut off or damaged"));
    }
    assert!(error(&link.replace("custom", "hex")).contains("since there is a program"));
}

#[test]
fn a_text_that_inflates_beyond_the_limit_is_refused() {
    let mut bytes = miniz_oxide::deflate::compress_to_vec(&vec![b' '; 20_000_000], 1);
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    assert!(error(&format!("program={}", URL_SAFE_NO_PAD.encode(bytes))).contains("65,536 bytes"));
}

#[test]
fn files_from_other_editors_and_from_phones_read_as_clean_ones() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{}", TEXT.replace('\n', "\r\n"));
    let typed =
        TEXT.replace('\'', "’").replace("\"simple\"", "“simple”").replace("  ", "\u{a0}\u{202f}").replace(" - ", " – ");
    let opened = |bytes: &[u8]| files::open(bytes, &Scenario::default()).unwrap().scenario;
    for bytes in [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(TEXT, u16::to_be_bytes),
        typed.into(),
        TEXT.replace('\n', "\r").into(),
    ] {
        assert_eq!(opened(&bytes), program("", TEXT));
    }
    let tabbed = opened(TEXT.replace(' ', "\t").as_bytes());
    assert_eq!(run_to(&tabbed, Until::END).digest(), run_to(&program("", TEXT), Until::END).digest());
    assert!(library().programs.iter().all(|(_, text)| opened(text.as_bytes()).program() == Some(text)));
    assert_eq!(opened(b"title of my start\nx,y\n0,0\n1,0\n").particles(), 2);
}

#[test]
fn metrics_have_a_column_for_each_state_and_measure() {
    let mut run = Run::new(&program("particles=9", TEXT)).unwrap();
    let mut metrics = Metrics::new(&program("particles=9", TEXT));
    metrics.advance(&mut run, Until::END, u64::MAX).unwrap();
    let csv = metrics.csv();
    assert!(
        csv.starts_with("round,activations,steps,work,perimeter,state_steps,lit,measure_work\n")
            && csv.ends_with(",0,9,36\n"),
        "{csv}"
    );
}

#[test]
fn writing_out_keeps_the_run_and_every_comment() {
    let text = "# Mine.\ntitle Mine\n# Why hex.\nuse hex # the paper's\n\n# A loose thought.\n\nlet near(c) = c.follower\n\
                replace let child(c) = near(c) and c.parent points here # same\n";
    let whole = language::write_out(text, library()).unwrap();
    for comment in ["# Mine.\ntitle Mine", "# Why hex.", "# the paper's", "# A loose thought.", "# same"] {
        assert_eq!(whole.matches(comment).count(), 1, "{comment}\n{whole}");
    }
    let digest = |text| run_to(&program("particles=30", text), Until::END).digest();
    assert_eq!([digest(&whole), digest(text)], [digest(shipped("hex")); 2]);
    assert!(language::write_out("use hex\nvar contracted: bool", library()).unwrap_err().contains("Rename"));
}
