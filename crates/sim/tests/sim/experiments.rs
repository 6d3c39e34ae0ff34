use crate::support::*;
use amoebot_sim::metrics::Metrics;
use amoebot_sim::sweep::PowerLaw;
use amoebot_sim::{Run, Stop, Until};

#[test]
fn a_power_law_is_recovered() {
    let law = PowerLaw::fit([10.0, 40.0, 90.0].map(|n: f64| (n, 3.0 * n * n.sqrt()))).unwrap();
    assert!((law.exponent - 1.5).abs() < 1e-9 && (law.factor - 3.0).abs() < 1e-9);
    assert_eq!(PowerLaw::fit([(5.0, 1.0), (5.0, 2.0), (9.0, 0.0)]), None);
}

#[test]
fn metrics_have_a_row_for_each_round_with_that_rounds_totals() {
    for (keys, until) in
        [("particles=30", Until::END), ("scheduler=uniform", Until::step(200)), ("variant=head-children", Until::END)]
    {
        let scenario = scenario(keys);
        let mut run = Run::new(&scenario).unwrap();
        let mut metrics = Metrics::new(&scenario);
        while metrics.advance(&mut run, until, 100).unwrap() == Stop::Paused {}
        let whole = run_to(&scenario, until);
        assert_eq!(metrics.csv().lines().count() as u64, 1 + whole.rounds());
        for (round, line) in (1..).zip(metrics.csv().lines().skip(1)) {
            let at = run_to(&scenario, until.or(Until::round(round)));
            assert!(line.starts_with(&format!(
                "{round},{},{},{},{},",
                at.activations(),
                at.steps(),
                at.work(),
                at.perimeter()
            )));
        }
        let json: serde_json::Value = serde_json::from_str(&metrics.amoebotsim_json("now")).unwrap();
        // Each of these runs stops within a round, which the JSON leaves out.
        let full = run_to(&scenario, Until::round(whole.rounds() - 1));
        assert_eq!(json["title"], "AmoebotSim Metrics JSON");
        assert_eq!(json["measures"][0]["history"].as_array().unwrap().len() as u64, full.rounds());
        let counts = [("# Rounds", full.rounds() - 1), ("# Activations", full.activations()), ("# Moves", full.work())];
        for (index, (name, last)) in counts.into_iter().enumerate() {
            assert_eq!(json["counts"][index]["name"], name);
            assert_eq!(json["counts"][index]["history"].as_array().unwrap().last().unwrap(), last);
        }
        let mut run = Run::new(&scenario).unwrap();
        let mut metrics = Metrics::new(&scenario);
        while metrics.advance(&mut run, Until::round(2), 100).unwrap() == Stop::Paused {}
        assert!(metrics.amoebotsim_json("now").contains(r##""history":[0,1],"name":"# Rounds""##));
    }
}
