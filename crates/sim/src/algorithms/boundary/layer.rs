//! How pictures show the boundary election: its cycles, its candidates and their tokens.

use super::agent::{Elector, Role};
use crate::model::colour::Colour;
use crate::model::marks::{BadgeSize, EdgeStyle, Ink, Layer, LayerAbout, Mark, Sign};
use crate::model::subject::Subject;

pub(crate) static ELECTION: Layer = Layer { name: "election", title: "Boundary cycles and tokens", is_default: true };

pub(super) fn about() -> LayerAbout {
    let sign = Sign { name: "token".into(), mark: token(0), is_variable: false };
    LayerAbout { signs: vec![sign], ..LayerAbout::new(&ELECTION) }
}

fn token(twelfths: u8) -> Mark {
    Mark::Badge { twelfths, size: BadgeSize::Small, ink: Ink::Highlight }
}

/// An agent's stretch of its cycle runs along the empty sides of its particle's cell. Its badges sit in the middle.
pub(super) fn marks(subject: &Subject<Elector>) -> Vec<Mark> {
    let from = subject.particle().head;
    let mut marks = Vec::new();
    for agent in subject.memory().agents() {
        let first_side = agent.predecessor.clockwise(1);
        let sides = first_side.sixths_to(agent.successor);
        for side in 0..sides {
            let direction = first_side.clockwise(side).stored_direction();
            marks.push(Mark::Edge { from, direction, style: EdgeStyle::CellSide, ink: Ink::Faint(Colour::Purple) });
        }
        let twelfths = (2 * first_side.number() + sides) % 12;
        if agent.role != Role::Relay {
            marks.push(Mark::Badge { twelfths, size: BadgeSize::Large, ink: Ink::Solid(Colour::Purple) });
        }
        if agent.token.is_some() {
            marks.push(token(twelfths));
        }
    }
    marks
}
