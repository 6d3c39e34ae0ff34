use crate::support::*;
use amoebot_sim::{At, Link, Node, Run, Scenario, Stop, Until};
use proptest::prelude::*;

const LINK: &str =
    "#v=1&algorithm=tri&particles=28&start=tree&scheduler=round-robin&leader=given&rng=7&picks=0:1&at=40";

fn error(text: &str) -> String {
    Link::parse(text).unwrap_err().to_string()
}

#[test]
fn links_survive_mail_and_chat() {
    let expected = Link::parse(LINK).unwrap();
    assert_eq!(expected.scenario.link(At::Step(40)), LINK);
    let url = format!("https://example.org/course/?page=2{LINK}");
    let encoded = |text: &str| text.replace('&', "%26").replace('=', "%3D").replace(':', "%3a");
    for text in [
        LINK[1..].to_string(),
        format!("  {url}\r\n"),
        format!("<{url}>"),
        format!("<{url}>."),
        format!("({url})."),
        format!("“{url}”,"),
        format!("{url}."),
        format!("{url}%3E"),
        format!("{url}%20"),
        format!("{url}&"),
        url.replace('&', "&amp;"),
        url.replace('&', "&amp;amp;"),
        url.replace('&', "&#38;"),
        url.replace("&rng", "\n&rng"),
        url.to_uppercase(),
        format!("https://example.org/?{}#", &LINK[1..]),
        format!("https://example.org/?page=2%23{}#", &LINK[1..]),
        encoded(&url),
        encoded(&url).replace('#', "%23"),
        encoded(&url).replace('%', "%25"),
        format!("{url}&utm_source=mail&fbclid=a%26rng%3D9"),
        format!("{url}?utm_campaign=x&gclid=1."),
        format!("{url}&at=40"),
    ] {
        assert_eq!(Link::parse(&text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn absent_keys_take_the_documented_defaults() {
    let link = Link::parse("#").unwrap();
    assert_eq!(
        link.scenario.link(At::Step(0)),
        "#v=1&algorithm=hex&particles=150&start=blob&holes=0.2&scheduler=shuffle&leader=given&rng=1&at=0"
    );
    assert_eq!(scenario("algorithm=rectangle").get("width").unwrap(), "10");
    assert_eq!(scenario("algorithm=compression").get("lambda").unwrap(), "4");
}

#[test]
fn errors_name_the_cause() {
    for (text, parts) in [
        ("algorithm=blob", &["algorithm", "\"blob\"", "hex, tri"][..]),
        ("particles=0", &["particles", "1 to 1000000"]),
        ("particles=1000001", &["particles", "1000001"]),
        ("particles=1.5", &["whole number"]),
        ("holes=NaN", &["holes", "0 to 0.95"]),
        ("rng=4294967296", &["rng", "4294967295"]),
        ("algorithm=rectangle&width=1", &["width", "2 to 64"]),
        ("at=-1", &["at", "end"]),
        ("speed=0", &["speed", "max"]),
        ("algorithm=warp&v=2", &["newer", "v=2"]),
        ("rng=1&rng=2", &["rng", "twice"]),
        ("v=1&sched", &["cut off"]),
        ("v=1&rng=", &["rng", "cut off"]),
        ("picks=3:1,2:1", &["picks", "rising"]),
        ("particles=3&picks=0:3", &["picks", "0 to 2"]),
        ("algorithm=compression&leader=erosion", &["leader", "no seed"]),
        ("variant=any-handover&leader=erosion", &["variant"]),
        ("runs/n=100.csv", &["not a link"]),
        ("https://example.org/", &["not a link"]),
    ] {
        assert!(parts.iter().all(|part| error(text).contains(part)), "{text}: {}", error(text));
    }
    assert!(error(&format!("start=drawn-{}", "A".repeat(1_100_000))).contains("too large"));
    assert!(error(&"a=1&".repeat(1_100_000)).contains("too long"));
}

#[test]
fn what_is_ignored_gets_a_warning() {
    assert!(Link::parse("#partciles=9").unwrap().warnings[0].contains("partciles"));
    assert!(Link::parse("start=line&holes=0.5").unwrap().warnings[0].contains("holes"));
}

#[test]
fn a_drawing_of_1000_fits_and_no_damage_to_it_goes_unnoticed() {
    for start in names("start") {
        let drawing = drawn(&Scenario::default(), &scenario(&format!("particles=1000&start={start}")).start_nodes());
        assert!(drawing.link(At::Step(123_456)).len() < 700, "{start}");
    }
    let start = drawn(&Scenario::default(), &scenario("particles=200").start_nodes()).get("start").unwrap();
    for at in "drawn-".len()..start.len() {
        let other = if &start[at..=at] == "B" { "C" } else { "B" };
        for damaged in [start[..at].to_string(), format!("{}{other}{}", &start[..at], &start[at + 1..])] {
            assert!(error(&format!("start={damaged}")).contains("cut off or damaged"));
        }
    }
    assert!(error(&format!("particles=9&start={start}")).contains("200"));
}

/// `text` with a few stretches replaced.
pub fn mangled(text: impl Strategy<Value = Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let noise = prop_oneof![
        prop::collection::vec(any::<u8>(), 0..4),
        "[-&=%#:.,;\"(\\[{}\n\t 0-9e]{0,12}".prop_map(String::into_bytes)
    ];
    (text, prop::collection::vec((any::<prop::sample::Index>(), 0..9_usize, noise), 1..4)).prop_map(
        |(mut bytes, edits)| {
            for (at, length, noise) in edits {
                let at = at.index(bytes.len() + 1);
                bytes.splice(at..bytes.len().min(at + length), noise);
            }
            bytes
        },
    )
}

/// Any scenario, drawn or not, and if drawn then away from the origin.
pub fn any_shared() -> impl Strategy<Value = Scenario> {
    (any_scenario(80), prop::option::of((-99_999_000..99_999_000, -50..50))).prop_map(|(scenario, shift)| {
        let Some((dx, dy)) = shift else { return scenario };
        drawn(
            &scenario,
            &scenario.start_nodes().iter().rev().map(|node| Node::new(node.x + dx, node.y + dy)).collect::<Vec<_>>(),
        )
    })
}

/// Whatever was accepted must also run.
pub fn assert_usable(opened: Result<Link, amoebot_sim::Error>) {
    let outcome = opened.and_then(|link| match link.scenario.particles() {
        ..5000 => Run::new(&link.scenario)?.advance(Until::step(50), 100_000),
        _ => Ok(Stop::Paused),
    });
    assert!(outcome.map_or_else(|error| error.to_string().ends_with('.') && error.to_string().len() < 600, |_| true));
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_link_gives_back_the_same_run(scenario in any_shared(), step in 0..500_u64) {
        let link = Link::parse(&scenario.link(At::Step(step))).unwrap();
        prop_assert_eq!((link.at, link.warnings.len(), link.scenario.start_nodes()), (Some(At::Step(step)), 0, scenario.start_nodes()));
        prop_assert_eq!(run_to(&link.scenario, Until::step(step)).digest(), run_to(&scenario, Until::step(step)).digest());
    }
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn a_mangled_link_runs_or_gets_a_message(bytes in mangled(any_shared().prop_map(|it| format!("{}&picks=0:1.1,9:2", it.link(At::Step(9))).into_bytes()))) {
        assert_usable(Link::parse(&String::from_utf8_lossy(&bytes)));
    }
}
