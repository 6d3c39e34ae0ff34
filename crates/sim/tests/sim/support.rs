use amoebot_sim::{Drawing, Link, Node, Run, Scenario, Until, choices};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeMap;

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2015), failure_persistence: None, ..ProptestConfig::default() }
}

pub fn scenario(keys: &str) -> Scenario {
    Link::parse(keys).unwrap().scenario
}

pub fn run_to(scenario: &Scenario, until: Until) -> Run {
    let mut run = Run::new(scenario).unwrap();
    run.run_to(until).unwrap();
    run
}

pub fn finished(keys: &str) -> Run {
    run_to(&scenario(keys), Until::END)
}

pub fn heads(run: &Run) -> Vec<Node> {
    run.particles().map(|particle| particle.head).collect()
}

pub fn names(key: &str) -> Vec<&'static str> {
    choices(key).iter().map(|choice| choice.name).collect()
}

pub fn shapes() -> Vec<&'static str> {
    names("algorithm")
        .into_iter()
        .filter(|name| scenario(&format!("algorithm={name}")).get("leader").is_some())
        .collect()
}

pub fn programs() -> Vec<&'static str> {
    names("algorithm").into_iter().filter(|name| scenario(&format!("algorithm={name}")).program().is_some()).collect()
}

pub fn drawn(base: &Scenario, nodes: &[Node]) -> Scenario {
    base.with_drawing(Drawing::new(nodes).unwrap())
}

/// Any start, scheduler and rng, with a given seed.
pub fn any_setting(algorithms: Vec<&'static str>, most: u32) -> impl Strategy<Value = Scenario> {
    let pick = prop::sample::select::<&'static str>;
    let holes = pick(vec!["0", "0.2", "0.6", "0.95"]);
    (pick(algorithms), pick(names("start")), pick(names("scheduler")), holes, 1..=most, 2..=9, any::<u32>()).prop_map(
        |(algorithm, start, scheduler, holes, n, width, rng)| {
            scenario(&format!(
                "algorithm={algorithm}&start={start}&scheduler={scheduler}&holes={holes}&particles={n}&width={width}&rng={rng}"
            ))
        },
    )
}

/// The real shape algorithms, with a given or an elected seed.
pub fn any_formation(most: u32) -> impl Strategy<Value = Scenario> {
    (any_setting(shapes(), most), prop::sample::select(vec!["given", "given", "erosion", "boundary"])).prop_map(
        |(base, leader)| {
            let elected = base.with([("leader", leader)]).unwrap();
            if Run::new(&elected).is_ok() { elected } else { base }
        },
    )
}

/// Everything there is: variants and compression too.
pub fn any_scenario(most: u32) -> impl Strategy<Value = Scenario> {
    let variant = (any_setting(shapes(), most), prop::sample::select(names("variant")));
    let compression = (any_setting(vec!["compression"], most), 0.5..6.0);
    prop_oneof![
        3 => any_formation(most),
        1 => variant.prop_map(|(base, variant)| base.with([("variant", variant)]).unwrap()),
        1 => compression.prop_map(|(base, lambda): (_, f64)| base.with([("lambda", lambda.to_string())]).unwrap()),
    ]
}

/// The share of the scheduler's picks that find the run in each `class`. A second turn under `chain` is no pick.
pub fn shares<K: Ord>(scenario: &Scenario, steps: u64, class: impl Fn(&Run) -> K) -> BTreeMap<K, f64> {
    let mut run = Run::new(scenario).unwrap();
    let mut picks = BTreeMap::new();
    let is_chain = scenario.get("scheduler").unwrap() == "chain";
    for _ in 0..steps {
        let class = class(&run);
        let before = run.activations();
        let finishes_move = is_chain && run.particles().any(|it| it.tail.is_some());
        run.step().unwrap();
        assert!(!finishes_move || run.activations() == before + 1);
        *picks.entry(class).or_insert(0.0) += if finishes_move { 0.0 } else { (run.activations() - before) as f64 };
    }
    let total: f64 = picks.values().sum();
    picks.into_iter().map(|(class, count)| (class, count / total)).collect()
}

/// A file of the reference data that may lie beside the checkout.
pub fn reference_file(name: &str) -> Option<Vec<u8>> {
    let bytes = std::fs::read(format!("{}/../../../shared/reference/{name}", env!("CARGO_MANIFEST_DIR"))).ok();
    if bytes.is_none() {
        // Not `eprintln!`, which the test harness would swallow.
        std::io::Write::write_all(&mut std::io::stderr(), format!("skipped: no reference file {name}\n").as_bytes())
            .unwrap();
    }
    bytes
}
