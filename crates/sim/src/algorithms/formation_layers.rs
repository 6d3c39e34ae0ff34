//! How pictures show shape formation: the snake, the border flags, and the root that is about to retire.

use super::formation::{Formation, Forming, RETIRED, ROOT};
use super::snake::SnakeFlags;
use crate::model::colour::Colour;
use crate::model::description::Description;
use crate::model::lattice::Direction;
use crate::model::marks::{ArrowStyle, Depth, EdgeStyle, Ink, Layer, LayerAbout, Mark, RingStyle};
use crate::model::memory::Memory;
use crate::model::ports::Port;
use crate::model::subject::Subject;

pub(crate) static SNAKE: Layer = Layer { name: "snake", title: "Snake and its next node", is_default: false };
pub(crate) static BORDERS: Layer = Layer { name: "borders", title: "Border flags", is_default: false };
pub(crate) static RETIRING: Layer = Layer { name: "retiring", title: "Root about to retire", is_default: true };

/// The name of the page's glossary that explains the forest's words.
pub(super) const VOCABULARY: &str = "forest";

/// Adds all three layers to a built-in shape.
pub(super) fn add_layers<M: Forming>(description: Description<M>) -> Description<M> {
    let description = description.layer(LayerAbout::new(&BORDERS), borders).layer(LayerAbout::new(&SNAKE), snake);
    add_retiring(description, ROOT, |memory| Some(snake_flags(memory)?.snakedir))
}

/// Adds a gold ring around a root that stands where a neighbour's `snakedir` points, and so retires on its next turn.
pub(super) fn add_retiring<M: Memory>(
    description: Description<M>,
    root: u8,
    snakedir: impl Fn(M) -> Option<Port> + Send + Sync + 'static,
) -> Description<M> {
    let about = LayerAbout {
        depth: Depth::Middle,
        is_fleeting: true,
        remark: Some("The root in the gold ring can retire."),
        ..LayerAbout::new(&RETIRING)
    };
    description.layer(about, move |subject| {
        if subject.state() != root {
            return Vec::new();
        }
        let particle = subject.particle();
        let points_back = |direction: Direction| {
            let flag = subject.memory_at(particle.head.neighbour(direction)).and_then(&snakedir);
            flag.is_some_and(|port| port.stored_direction() == direction.opposite())
        };
        if particle.tail.is_none() && Direction::ALL.into_iter().any(points_back) && (subject.can_act)() {
            vec![Mark::Ring { style: RingStyle::Outer, ink: Ink::Highlight }]
        } else {
            Vec::new()
        }
    })
}

fn snake_flags<M: Forming>(memory: M) -> Option<SnakeFlags> {
    match memory.formation() {
        Formation::Retired(flags) => Some(flags),
        _ => None,
    }
}

fn borders<M: Forming>(subject: &Subject<M>) -> Vec<Mark> {
    let Some(flags) = snake_flags(subject.memory()) else { return Vec::new() };
    let ink = Ink::Solid(Colour::Green);
    let arrow = |port: Port| Mark::Arrow { direction: port.stored_direction(), style: ArrowStyle::Short, ink };
    flags.border.into_iter().flatten().map(arrow).collect()
}

/// A line joins the retired particles in their order. The last one points at the node where the next will retire.
fn snake<M: Forming>(subject: &Subject<M>) -> Vec<Mark> {
    let Some(flags) = snake_flags(subject.memory()) else { return Vec::new() };
    let from = subject.particle().head;
    let direction = flags.snakedir.stored_direction();
    let ink = Ink::Highlight;
    if subject.memory_at(from.neighbour(direction)).is_some_and(|next| next.state() == RETIRED) {
        vec![Mark::Edge { from, direction, style: EdgeStyle::Along, ink }]
    } else if (subject.is_formed)() {
        Vec::new()
    } else {
        vec![
            Mark::Arrow { direction, style: ArrowStyle::Long, ink },
            Mark::Ring { style: RingStyle::Beside(direction), ink },
        ]
    }
}
