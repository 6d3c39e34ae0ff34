//! HEX, the paper's Algorithm 2: a spiral that hugs what is already retired.

use crate::algorithms::snake::{ON_THE_SNAKE, Shape, SnakeFlags};
use crate::model::lattice::Node;
use crate::model::ports::Port;
use crate::model::rule::Rule;

pub(crate) static SHAPE: Shape = Shape {
    seed: SnakeFlags::pointing(Port::ZERO),
    retire: |spot| (&RETIRE, SnakeFlags::pointing(spot.retired().gap_clockwise(spot.from))),
    rules: &[&RETIRE],
    layer: |node, _| Some(node.distance(Node::ORIGIN) as i32),
};

static RETIRE: Rule = Rule {
    id: "retire",
    who: ON_THE_SNAKE,
    when: "a retired neighbour's snakedir points at me",
    then: "scan clockwise from it to the first port with no retired particle; point snakedir there; retire",
    story: "stood where the snake pointed, so it retired and pointed to the next node of the spiral.",
};
