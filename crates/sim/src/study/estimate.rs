//! Whether a run will take very long, told before it is waited for.

use crate::engine::schedule::Scheduler;
use crate::engine::status::{Status, Until};
use crate::run::live::Run;
use crate::scenario::keys::Scenario;

/// Smaller runs are never long, and are not worth two trial runs.
const LEAST_PARTICLES: u32 = 5000;
const TRIALS: [u32; 2] = [100, 400];

/// Rough times on a laptop, for a built-in step, a program's step, and a pick that finds a particle asleep.
const SECONDS: [f64; 3] = [1.3e-7, 4.5e-7, 4e-9];

/// A sentence, if reaching the end is likely to take more than ten minutes at full speed.
pub fn long_wait(scenario: &Scenario) -> Option<String> {
    let (seconds, particles) = (seconds(scenario)?, scenario.particles());
    let (count, unit) = match seconds {
        ..600.0 => return None,
        ..7200.0 => (10.0 * (seconds / 600.0).round(), "minutes"),
        ..172_800.0 => ((seconds / 3600.0).round(), "hours"),
        _ => ((seconds / 86_400.0).round(), "days"),
    };
    Some(format!(
        "With {particles} particles this run will take roughly {} {unit} to end, even at full speed. Fewer particles end much sooner.",
        count as u64
    ))
}

fn seconds(scenario: &Scenario) -> Option<f64> {
    if scenario.particles() < LEAST_PARTICLES || !scenario.about().has_goal() || scenario.scheduler == Scheduler::Hand {
        return None;
    }
    let step = SECONDS[usize::from(scenario.program().is_some())];
    if let Some(nodes) = scenario.drawing().map(|drawing| drawing.nodes()) {
        // A drawing has no smaller form. For a shape, each particle has about as many steps to go as it is far.
        let distance: u64 = nodes.iter().map(|node| node.distance(nodes[0])).sum();
        return scenario.about().gathers_at_seed.then_some(step * distance as f64);
    }
    let trial = |particles: u32| {
        let mut run = Run::new(&scenario.with([("picks", ""), ("particles", &particles.to_string())]).ok()?).ok()?;
        run.advance(Until::step(2_000_000), 2_000_000).ok()?;
        let picks =
            if matches!(scenario.scheduler, Scheduler::Uniform | Scheduler::Chain) { run.activations() } else { 0 };
        (run.status() != Status::Running).then(|| step * run.steps() as f64 + SECONDS[2] * picks as f64)
    };
    let (small, mut seconds) = (trial(TRIALS[0])?, trial(TRIALS[1])?);
    // The second trial has four times the particles, and each further factor of four is taken to cost as much more.
    let (growth, mut particles) = (seconds / small.max(step), f64::from(TRIALS[1]));
    let mut factors = (4.0_f64, growth);
    for _ in 0..6 {
        while particles * factors.0 <= f64::from(scenario.particles()) {
            (particles, seconds) = (particles * factors.0, seconds * factors.1);
        }
        factors = (factors.0.sqrt(), factors.1.sqrt());
    }
    Some(seconds)
}
