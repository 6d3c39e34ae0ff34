//! A ribbon two rows high, east of the seed.

use crate::algorithms::snake::{ON_THE_SNAKE, Shape, SnakeFlags, Spot};
use crate::model::ports::Port;
use crate::model::rule::Rule;

pub(crate) static SHAPE: Shape = Shape {
    // Port 0 of the seed faces east, so this is north-east.
    seed: SnakeFlags { odd_row: Some(false), ..SnakeFlags::pointing(Port::ZERO.counter_clockwise(1)) },
    retire,
    rules: &[&ZIGZAG],
    layer: |node, _| (node.x >= 0 && (node.y == 0 || node.y == 1)).then_some(node.x),
};

fn retire(spot: &Spot) -> (&'static Rule, SnakeFlags) {
    let upper = spot.previous.odd_row == Some(false);
    let snakedir = if upper { spot.ahead().clockwise(2) } else { spot.ahead().counter_clockwise(2) };
    (&ZIGZAG, SnakeFlags { odd_row: Some(upper), ..SnakeFlags::pointing(snakedir) })
}

static ZIGZAG: Rule = Rule {
    id: "retire",
    who: ON_THE_SNAKE,
    when: "a retired neighbour's snakedir points at me",
    then: "point snakedir at the other row; retire",
    story: "retired and pointed the snake at the other row.",
};
