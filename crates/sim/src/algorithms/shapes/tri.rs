//! TRI, the paper's Algorithm 3: layers that run back and forth between two borders.

use crate::algorithms::snake::{ON_THE_SNAKE, Shape, SnakeFlags, Spot};
use crate::model::ports::Port;
use crate::model::rule::Rule;

pub(crate) static SHAPE: Shape = Shape {
    seed: SnakeFlags { border: [Some(Port::ZERO), Some(Port::ZERO.clockwise(1))], ..SnakeFlags::pointing(Port::ZERO) },
    retire,
    rules: &[&IN_LAYER, &END_OF_LAYER, &START_OF_LAYER],
    layer: |node, _| (node.y <= 0 && node.x + node.y >= 0).then_some(node.x),
};

const LEFT: usize = 0;

fn retire(spot: &Spot) -> (&'static Rule, SnakeFlags) {
    let Some((side, port)) = border(spot) else {
        return (&IN_LAYER, SnakeFlags::pointing(spot.ahead()));
    };
    let (rule, snakedir) = match (port == spot.from, side) {
        (false, _) => (&END_OF_LAYER, port.opposite()),
        (true, LEFT) => (&START_OF_LAYER, spot.from.clockwise(5)),
        (true, _) => (&START_OF_LAYER, spot.from.clockwise(1)),
    };
    let mut flags = SnakeFlags::pointing(snakedir);
    flags.border[side] = Some(port.opposite());
    (rule, flags)
}

/// The paper's Border: which border flag points at this particle, and from which port.
fn border(spot: &Spot) -> Option<(usize, Port)> {
    Port::all().find_map(|port| {
        let side = spot.flags_at(port)?.border.iter().position(|&flag| flag == Some(port.opposite()))?;
        Some((side, port))
    })
}

static IN_LAYER: Rule = Rule {
    id: "retire-in-layer",
    who: ON_THE_SNAKE,
    when: "no border flag points at me (case 1)",
    then: "point snakedir straight on; retire",
    story: "retired in the middle of a layer and pointed the snake straight on.",
};

static END_OF_LAYER: Rule = Rule {
    id: "retire-end-of-layer",
    who: ON_THE_SNAKE,
    when: "a border flag points at me from another particle than snakedir does (case 2)",
    then: "pass the border on; point snakedir along it; retire",
    story: "finished a layer at the border and pointed the snake outwards to start the next.",
};

static START_OF_LAYER: Rule = Rule {
    id: "retire-start-of-layer",
    who: ON_THE_SNAKE,
    when: "a border flag and snakedir point at me from the same particle (case 3)",
    then: "pass the border on; point snakedir at the other border; retire",
    story: "began a new layer and turned the snake towards the other border.",
};
