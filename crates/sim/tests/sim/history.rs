use crate::support::*;
use amoebot_sim::{At, History, Link, Run, Stop, Until};
use proptest::prelude::*;

#[derive(Clone, Debug)]
enum Act {
    Seek(Until),
    /// A seek that is abandoned part of the way.
    Begin(Until),
    LookAhead(u64),
    Pick(usize),
}

fn any_act() -> impl Strategy<Value = Act> {
    let until = || {
        prop_oneof![
            (0..400_u64).prop_map(Until::step),
            (0..12_000_u64).prop_map(Until::step),
            (0..60_u64).prop_map(Until::round)
        ]
    };
    prop_oneof![
        until().prop_map(Act::Seek),
        until().prop_map(Act::Begin),
        (0..9000_u64).prop_map(Act::LookAhead),
        any::<usize>().prop_map(Act::Pick)
    ]
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn seeking_and_picking_give_the_state_that_the_link_plays_to(scenario in any_scenario(120), acts in prop::collection::vec(any_act(), 14)) {
        let mut history = History::new(&scenario).unwrap();
        for act in acts {
            let until = match act {
                Act::Seek(until) => {
                    while history.seek(until, 700).unwrap() == Stop::Paused {}
                    until
                }
                Act::Pick(choice) => {
                    let able: Vec<u32> = (0..scenario.particles()).filter(|&id| history.run().can_act(id)).collect();
                    let Some(&id) = able.get(choice % able.len().max(1)) else { continue };
                    let before = history.run().steps();
                    let would = history.run().inspect(id).unwrap().would.map(|it| it.rule);
                    history.pick(id).unwrap();
                    prop_assert_eq!(history.run().last_step().map(|step| (step.by, Some(step.rule))), Some((id, would)));
                    Until::step(before + 1)
                }
                Act::Begin(until) => {
                    history.seek(until, 40).unwrap();
                    continue;
                }
                Act::LookAhead(effort) => {
                    history.look_ahead(20_000, effort).unwrap();
                    continue;
                }
            };
            let shared = Link::parse(&history.run().scenario().link(At::End).replace("at=end", "at=0")).unwrap().scenario;
            let mut plain = Run::plain(&shared).unwrap();
            plain.run_to(until).unwrap();
            prop_assert_eq!(history.run().digest(), plain.digest());
            if let Some(length) = history.length() {
                prop_assert_eq!(length, run_to(&shared, Until::END).steps());
            }
        }
    }
}

#[test]
fn a_long_run_rewinds_and_its_samples_are_true() {
    let scenario = scenario("particles=1500&start=line");
    let mut history = History::new(&scenario).unwrap();
    assert_eq!(history.look_ahead(u64::MAX, u64::MAX), Ok(Stop::Ended));
    assert_eq!((history.run().steps(), history.length()), (0, Some(run_to(&scenario, Until::END).steps())));
    for step in [1_100_000, 700_001, 700_000, 4096, 0] {
        history.seek(Until::step(step), u64::MAX).unwrap();
        assert_eq!(history.run().digest(), run_to(&scenario, Until::step(step)).digest());
    }
    assert!((500..=1025).contains(&history.samples().len()));
    let mut run = Run::new(&scenario).unwrap();
    for sample in history.samples() {
        run.run_to(Until::step(sample.step)).unwrap();
        assert_eq!((sample.round, sample.work), (run.rounds(), run.work()));
        assert!(run.states().iter().map(|state| state.1).eq(sample.counts[..4].iter().copied()));
    }
}

#[test]
fn a_pick_that_cannot_be_made_says_why() {
    let mut history = History::new(&scenario("start=line&particles=4")).unwrap();
    assert!(history.pick(3).unwrap_err().to_string().contains("no neighbour"));
    assert_eq!(history.run().scenario().get("picks"), None);
    for (picks, cause) in [("0:3", "particle 3 at step 0"), ("900:1", "the run ends")] {
        let mut run = Run::new(&scenario(&format!("start=line&particles=4&picks={picks}"))).unwrap();
        assert!(run.run_to(Until::END).unwrap_err().to_string().contains(cause));
    }
}
