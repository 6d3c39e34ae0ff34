//! What a particle's [`situation`] alone tells about a condition. A set of situations is a `u32` with a bit for each.

use crate::known::{Certainty, PartialEvaluator};
use crate::program::{Clause, ClauseKind, Expr, Field, Program, situation};

/// The situations of all expanded particles.
pub(crate) const EXPANDED: u32 = 0xaaaa_aaaa;

/// The two situations of a particle in this state.
pub(crate) fn in_state(state: u8) -> u32 {
    situation(state, false) | situation(state, true)
}

/// The situations that decide a condition. In all others, it depends on more.
#[derive(Default)]
pub(crate) struct Decided {
    pub holds: u32,
    pub fails: u32,
}

pub(crate) fn decide(condition: &Expr, program: &Program, certainty: Certainty) -> Decided {
    let mut decided = Decided::default();
    for state in 0..program.states.len() as u8 {
        for expanded in [false, true] {
            let given = |expr: &Expr| match *expr {
                Expr::Own(Field::State) => Some(state.into()),
                Expr::Own(Field::In(wanted)) => Some((state == wanted).into()),
                Expr::Own(Field::Contracted) => Some((!expanded).into()),
                Expr::Own(Field::Expanded) => Some(expanded.into()),
                _ => None,
            };
            match PartialEvaluator::new(&program.lets, &given, certainty).value(condition) {
                Some(0.0) => decided.fails |= situation(state, expanded),
                Some(_) => decided.holds |= situation(state, expanded),
                None => {}
            }
        }
    }
    decided
}

/// What lets the simulator skip a rule, or its first clauses, by one test of a bit.
#[derive(Default)]
pub(crate) struct Gate {
    /// The situations in which the rule may fit.
    pub situations: u32,
    /// How many of its first clauses are sure to pass in those.
    pub clauses: usize,
}

pub(crate) fn gate(clauses: &[Clause], program: &Program) -> Gate {
    let all_situations = u32::MAX >> (32 - 2 * program.states.len());
    let mut gate = Gate { situations: all_situations, clauses: 0 };
    for clause in clauses.iter().take_while(|clause| clause.kind == ClauseKind::When) {
        let Decided { holds, fails } = decide(&clause.value, program, Certainty::Replaceable);
        gate.situations &= !fails;
        // A clause that must be evaluated may draw a number or make a fault, so no later one can rule the turn out.
        if gate.situations & !holds != 0 {
            break;
        }
        gate.clauses += 1;
    }
    gate
}
