//! What a measure counts, so that pictures can mark it: particles for `total(C)`, edges for `total(count(p: C))`.

use super::compiled::Compiled;
use super::expressions::Compiler;
use super::frame::{Frame, split};
use super::memory::Word;
use crate::model::description::Description;
use amoebot_language::program::{Expr, Fact, NO_PORT, Purpose, Quantifier, Range, Type};

/// It takes the first measure of each kind, among those with one total and no other word of the observer's.
pub(super) fn add_counted(description: &mut Description<Word>, compiled: &Compiled) {
    let compiler = Compiler { places: &compiled.parts().places, explains: false };
    let (about, mut particle, mut edge) = (&mut description.about, None, None);
    for line in compiled.program().observations.iter().rev().filter(|line| line.purpose == Purpose::Measure) {
        match &line.facts[..] {
            [Fact::Total(condition, Type::Bool)] => {
                (particle, about.counts_particles) =
                    (Some(compiler.expression(condition)), Some(line.name.clone().into()));
            }
            [Fact::Total(Expr::Scan(scan), _)]
                if scan.quantifier == Quantifier::Count && matches!(scan.range, Range::Everywhere) =>
            {
                (edge, about.counts_edges) =
                    (Some((scan.slot, compiler.expression(&scan.body))), Some(line.name.clone().into()));
            }
            _ => {}
        }
    }
    let compiled = compiled.clone();
    description.counted = Some(Box::new(move |view| {
        let mut frame = Frame::of(view, &compiled.parts().lets);
        let mut counted =
            Vec::from_iter(particle.as_ref().is_some_and(|holds| holds(&mut frame) != 0.0).then_some(None));
        for ((slot, holds), port) in edge.iter().flat_map(|edge| (0..NO_PORT).map(move |port| (edge, port))) {
            *frame.slot(*slot) = port.into();
            if frame.ports >> port & 1 == 1 && holds(&mut frame) != 0.0 {
                counted.push(split(port));
            }
        }
        counted
    }));
}
