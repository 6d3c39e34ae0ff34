//! A triangle that spirals out around the seed, gaining one side at a time.

use crate::algorithms::snake::{SPIRAL_RULES, Shape, SnakeFlags};
use crate::model::ports::Port;

pub(crate) static SHAPE: Shape = Shape {
    seed: SnakeFlags::pointing(Port::ZERO),
    retire: |spot| {
        let (rule, snakedir) = spot.spiral(spot.ahead(), spot.ahead().counter_clockwise(2));
        (rule, SnakeFlags::pointing(snakedir))
    },
    rules: &SPIRAL_RULES,
    // The north-east side comes first, then the north-west, then the south.
    layer: |node, _| Some((3 * (node.x + node.y) - 2).max(-3 * node.x - 1).max(-3 * node.y)),
};
