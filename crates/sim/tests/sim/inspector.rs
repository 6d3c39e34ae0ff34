use crate::support::*;
use amoebot_sim::{Run, Status, Until};
use proptest::prelude::*;

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn ports_run_clockwise_round_the_particle_and_name_its_parent(scenario in any_scenario(30), step in 0..300_u64) {
        let run = run_to(&scenario, Until::step(step));
        for particle in run.particles() {
            let seen = run.inspect(particle.id).unwrap();
            prop_assert_eq!(seen.ports.len(), if particle.tail.is_some() { 10 } else { 6 });
            for (a, b) in seen.ports.iter().zip(seen.ports.iter().cycle().skip(1)) {
                // Successive edges are two sides of a triangle, which this walks clockwise.
                let (p, q, r) = if a.from == b.from { (a.from, a.to, b.to) } else { (a.from, a.to, b.from) };
                prop_assert_eq!((q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x), -1);
                prop_assert_eq!(a.state.as_deref(), run.particle_at(a.to).map(|other| other.state.name()));
            }
            let port = seen.ports.iter().position(|port| port.from == particle.head && Some(port.to) == particle.parent);
            if let Some(number) = port {
                let label = format!("port {number} ");
                prop_assert!(seen.flags[0].1.starts_with(&label));
            }
        }
    }

    /// The judge is a real step: the particle is picked, and either follows the rule or is refused.
    #[test]
    fn the_outlook_is_what_a_pick_then_does(scenario in any_scenario(12), step in 0..150_u64) {
        let run = run_to(&scenario, Until::step(step));
        // A run that has come apart is over, whatever its particles could still do.
        prop_assume!(run.status() != Status::Disconnected);
        for particle in run.particles() {
            let seen = run.inspect(particle.id).unwrap();
            let picked = scenario.with([("picks", format!("{}:{}", run.steps(), particle.id))]).unwrap();
            let mut picked = Run::plain(&picked).unwrap();
            let done = match picked.run_to(Until::step(run.steps() + 1)) {
                Ok(()) => picked.last_step().map(|step| (step.by, step.rule.id.to_string())),
                Err(_) => None,
            };
            prop_assert_eq!(seen.waits.is_none(), done.is_some());
            prop_assert_eq!(run.can_act(particle.id), done.is_some());
            prop_assert_eq!(seen.would.map(|rule| (particle.id, rule.id.to_string())), done);
        }
    }
}

#[test]
fn offsets_are_private_but_the_given_seeds_faces_east() {
    let run = Run::new(&scenario("particles=60")).unwrap();
    let port_0 =
        |id| run.inspect(id).map(|it| (it.ports[0].to.x - it.ports[0].from.x, it.ports[0].to.y - it.ports[0].from.y));
    assert_eq!(port_0(0), Some((1, 0)));
    assert_eq!((1..60).map(port_0).collect::<std::collections::BTreeSet<_>>().len(), 6);
}
