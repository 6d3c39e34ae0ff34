use crate::support::*;
use amoebot_sim::{At, History, Link, Run, Status, Stop, Until, files};
use proptest::prelude::*;

fn counts(run: &Run) -> (u64, u64, u64, u64, Status) {
    (run.steps(), run.rounds(), run.activations(), run.work(), run.status())
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn the_fast_schedulers_give_the_plain_loops_run(scenario in any_scenario(60)) {
        let mut fast = Run::new(&scenario).unwrap();
        let mut plain = Run::plain(&scenario).unwrap();
        while fast.steps() < 6000 {
            let step = fast.step().unwrap();
            prop_assert_eq!(step, plain.step().unwrap());
            prop_assert_eq!(counts(&fast), counts(&plain));
            let Some(step) = step else { break };
            prop_assert_eq!(fast.particle(step.by), plain.particle(step.by));
        }
        prop_assert_eq!(fast.digest(), plain.digest());
    }

    #[test]
    fn pausing_and_stopping_at_rounds_never_change_the_run(scenario in any_scenario(40), effort in 1..50_u64, round in 0..30_u64) {
        let mut run = Run::new(&scenario).unwrap();
        let mut plain = Run::plain(&scenario).unwrap();
        while run.advance(Until::round(round), effort).unwrap() == Stop::Paused {}
        plain.run_to(Until::round(round)).unwrap();
        prop_assert_eq!(counts(&run), counts(&plain));
        if run.status() == Status::Running {
            prop_assert_eq!(run.rounds(), round);
            let each_once = round * u64::from(scenario.particles());
            let uniform = ["uniform", "chain"].contains(&scenario.get("scheduler").unwrap().as_str());
            let fair = run.activations() == each_once || (uniform && run.activations() > each_once);
            prop_assert!(fair);
        }
        let later = Until::step(run.steps() + 300);
        while run.advance(later, effort).unwrap() == Stop::Paused {}
        prop_assert_eq!(run.digest(), run_to(&scenario, later).digest());
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn by_hand_every_turn_counts_and_rounds_follow_the_definition(base in any_scenario(6), choices in prop::collection::vec(any::<u32>(), 0..120)) {
        let mut history = History::new(&base.with([("scheduler", "hand")]).unwrap()).unwrap();
        let particles = base.particles();
        let mut turns = 0;
        let mut rounds = 0;
        let mut waiting = Vec::new();
        for id in choices.into_iter().map(|choice| choice % particles) {
            if history.run().status() != Status::Running {
                prop_assert!(history.pick(id).is_err());
                break;
            }
            let steps = history.run().steps() + u64::from(history.run().can_act(id));
            history.pick(id).unwrap();
            if waiting.is_empty() {
                rounds += 1;
                waiting = (0..particles).collect();
            }
            waiting.retain(|&other| other != id);
            turns += 1;
            let run = history.run();
            prop_assert_eq!((run.steps(), run.rounds(), run.activations()), (steps, rounds, turns));
        }
        let run = history.run().clone();
        let at = At::Step(history.run().steps());
        let saved = files::open(files::save(run.scenario(), at).as_bytes(), &base).unwrap().scenario;
        prop_assert_eq!(&saved, &Link::parse(&run.scenario().link(at)).unwrap().scenario);
        for until in [at.into(), Until::END] {
            let mut plain = Run::plain(&saved).unwrap();
            plain.run_to(until).unwrap();
            history.seek(Until::step(run.steps() / 2), u64::MAX).unwrap();
            history.seek(until, u64::MAX).unwrap();
            prop_assert_eq!([plain.digest(), history.run().digest()], [run.digest(); 2]);
        }
    }
}

#[test]
fn turns_belong_to_hand_alone() {
    let error = |keys| Link::parse(keys).unwrap_err().to_string();
    assert!(error("scheduler=hand&particles=2&turns=0.2").contains("particles 0 to 1"));
    assert!(error("scheduler=hand&turns=0..1").contains("like 0.1.0.1"));
    assert!(error("scheduler=hand&picks=0:1").contains("whole schedule"));
    assert!(Link::parse("turns=0.1").unwrap().warnings[0].contains("no effect"));
    assert!(files::save(&scenario("scheduler=hand&turns=0.10"), At::End).contains(r#""turns": "0.10""#));
}

#[test]
fn large_runs_agree_with_the_plain_loop_too() {
    for scheduler in ["shuffle", "round-robin", "adversary"] {
        let scenario = scenario(&format!("particles=9000&scheduler={scheduler}"));
        let mut plain = Run::plain(&scenario).unwrap();
        plain.run_to(Until::round(150)).unwrap();
        assert_eq!(run_to(&scenario, Until::round(150)).digest(), plain.digest());
    }
}

#[test]
fn a_uniform_round_lasts_as_long_as_collecting_coupons() {
    let run = run_to(&scenario("algorithm=compression&particles=20&scheduler=uniform"), Until::round(4000));
    let expected: f64 = (1..=20).map(|left| 20.0 / f64::from(left)).sum();
    assert!((run.activations() as f64 / 4000.0 / expected - 1.0).abs() < 0.02);
}

#[test]
fn shuffle_favours_no_place_in_the_round() {
    // In a line, only particle 1 can make the first step, so the activations then are its place.
    let mut places = [0; 5];
    for rng in 0..5000 {
        let run = run_to(&scenario(&format!("start=line&particles=5&rng={rng}")), Until::step(1));
        places[run.activations() as usize - 1] += 1;
    }
    assert!(places.iter().all(|count| (900..1100).contains(count)), "{places:?}");
}

#[test]
fn the_adversary_takes_more_rounds_than_shuffle() {
    for algorithm in ["hex", "tri"] {
        for start in names("start") {
            let rounds = |scheduler: &str| -> u64 {
                let keys =
                    |rng| format!("algorithm={algorithm}&start={start}&particles=100&scheduler={scheduler}&rng={rng}");
                (1..=20).map(|rng| finished(&keys(rng)).rounds()).sum()
            };
            let adversary = rounds("adversary");
            let shuffle = rounds("shuffle");
            println!("{algorithm} {start}: {:.2}", adversary as f64 / shuffle as f64);
            assert!(adversary > shuffle, "{algorithm} {start}");
        }
    }
}
