//! Released links, each with the digest of its state. Lines may be added to golden.tsv but never changed.

use crate::support::*;
use amoebot_sim::Link;

const GOLDEN: &str = include_str!("../golden.tsv");

#[test]
fn released_links_show_the_same_state() {
    for (digest, text) in GOLDEN.lines().map(|line| line.split_once('\t').unwrap()) {
        let link = Link::parse(text).unwrap();
        assert_eq!(format!("{:016x}", run_to(&link.scenario, link.at.unwrap().into()).digest()), digest, "{text}");
    }
}

#[test]
fn every_choice_in_the_catalogue_has_a_golden_link() {
    for key in ["algorithm", "start", "scheduler", "leader", "variant"] {
        for name in names(key) {
            assert!(GOLDEN.contains(&format!("&{key}={name}&")), "pin a link with {key}={name} in golden.tsv");
        }
    }
}
