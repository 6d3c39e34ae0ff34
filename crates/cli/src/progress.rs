//! Progress on standard error, and Ctrl-C.

use crate::Failure;
use amoebot_sim::{Error, Run, Stop, Until};
use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// A slice of this much effort takes some tens of milliseconds to simulate.
pub const SLICE: u64 = 500_000;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From now on Ctrl-C and SIGTERM only ask to stop, so that files can be finished.
pub fn catch_interrupts() {
    if let Err(error) = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed)) {
        eprintln!("amoebot: an interrupt will end the program at once: {error}");
    }
}

pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// It shows only on a terminal, and leaves nothing behind.
pub fn bar(length: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    length.map_or_else(ProgressBar::no_length, ProgressBar::new).with_style(style).with_finish(ProgressFinish::AndClear)
}

/// Shows how far one run has come.
pub struct Watch {
    bar: ProgressBar,
}

impl Watch {
    pub fn new() -> Watch {
        Watch { bar: bar(None, "{elapsed} {msg}") }
    }

    pub fn show(&self, run: &Run) {
        if self.bar.elapsed() > Duration::from_millis(300) {
            let settled = run.settled();
            let share = if settled > 0.0 { format!(", {}% done", (100.0 * settled) as u32) } else { String::new() };
            self.bar.set_message(format!(
                "step {}, round {}{share} (Ctrl-C stops)",
                HumanCount(run.steps()),
                HumanCount(run.rounds())
            ));
        }
    }

    /// Calls `advance` until it no longer pauses.
    pub fn drive(&self, run: &mut Run, mut advance: impl FnMut(&mut Run) -> Result<Stop, Error>) -> Result<(), Error> {
        while advance(run)? == Stop::Paused && !interrupted() {
            self.show(run);
        }
        Ok(())
    }

    pub fn run_to(&self, run: &mut Run, until: Until) -> Result<(), Error> {
        self.drive(run, |run| run.advance(until, SLICE))
    }
}

pub fn check_interrupt(run: &Run) -> Result<(), Failure> {
    if interrupted() { Err(Failure::Interrupted(format!(" at step {}", run.steps()))) } else { Ok(()) }
}
