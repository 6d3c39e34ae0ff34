// A wave spreads from the seed, and everyone remembers where it came from.

use amoebot_sim::algorithm::{Action, Algorithm, Colour, Description, Memory, Port, Start, Value, View, Wait};
use amoebot_sim::{Error, Rule, Run, Scenario, Status, Until, check::check};

const ASLEEP: u8 = 0;
const AWAKE: u8 = 1;

static WAKE: Rule = Rule::new("wake", "I am asleep and a neighbour is awake", "wake up, and remember that port");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Sleeper {
    state: u8,
    source: Option<Port>,
}

impl Memory for Sleeper {
    fn state(&self) -> u8 {
        self.state
    }

    fn turned(self, sixths: u8) -> Sleeper {
        Sleeper { source: self.source.map(|port| port.clockwise(sixths)), ..self }
    }
}

#[derive(Clone)]
struct Wave;

impl Algorithm for Wave {
    type Memory = Sleeper;

    fn describe(&self) -> Description<Sleeper> {
        Description::<Sleeper>::new("Wave")
            .state("asleep", Colour::Grey)
            .state("awake", Colour::Red)
            .variable("source", |memory| Value::Port(memory.source))
            .rule(&WAKE)
            .seeded()
            .goal("nobody is asleep", |system| system.count(ASLEEP) == 0)
    }

    fn start(&self, start: &Start) -> Sleeper {
        Sleeper { state: if start.is_seed() { AWAKE } else { ASLEEP }, source: None }
    }

    fn decide(&self, view: &View<Sleeper>) -> Result<Action<Sleeper>, Wait> {
        if view.memory().state == AWAKE {
            return Err(Wait::because("it is awake already"));
        }
        let source = view.head().in_state(AWAKE).first().ok_or(Wait::because("no neighbour is awake"))?;
        Ok(Action::new(&WAKE).set(Sleeper { state: AWAKE, source: Some(source) }))
    }
}

fn main() -> Result<(), Error> {
    let scenario = Scenario::default().with_algorithm(Wave)?;
    let mut run = Run::new(&scenario.with([("particles", "1000"), ("scheduler", "adversary")])?)?;
    run.run_to(Until::END)?;
    println!("{:?} after {} rounds", run.states(), run.rounds());
    assert_eq!((run.status(), run.steps()), (Status::Formed, 999));

    let report = check(&scenario.with([("particles", "4")])?, |_| ())?;
    println!("Right for all {} starts of 4 particles: {}", report.starts, report.ok);
    assert!(report.ok);
    Ok(())
}
