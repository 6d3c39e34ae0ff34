//! A straight line east of the seed.

use crate::algorithms::snake::{ON_THE_SNAKE, Shape, SnakeFlags};
use crate::model::ports::Port;
use crate::model::rule::Rule;

pub(crate) static SHAPE: Shape = Shape {
    seed: SnakeFlags::pointing(Port::ZERO),
    retire: |spot| (&RETIRE, SnakeFlags::pointing(spot.ahead())),
    rules: &[&RETIRE],
    layer: |node, _| (node.y == 0 && node.x >= 0).then_some(node.x),
};

static RETIRE: Rule = Rule {
    id: "retire",
    who: ON_THE_SNAKE,
    when: "a retired neighbour's snakedir points at me",
    then: "point snakedir straight on; retire",
    story: "retired at the end of the line and pointed straight on.",
};
