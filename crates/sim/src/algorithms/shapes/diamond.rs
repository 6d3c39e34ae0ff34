//! A rhombus that spirals out along two of the lattice's three axes.

use crate::algorithms::snake::{SPIRAL_RULES, Shape, SnakeFlags, Spot};
use crate::model::ports::Port;
use crate::model::rule::Rule;

pub(crate) static SHAPE: Shape = Shape {
    seed: SnakeFlags { compass: Some(Port::ZERO), ..SnakeFlags::pointing(Port::ZERO) },
    retire,
    rules: &SPIRAL_RULES,
    layer: |node, _| Some(square_layer(node.x, node.y)),
};

fn retire(spot: &Spot) -> (&'static Rule, SnakeFlags) {
    // A level side ends in an obtuse corner and a slanted side in an acute one.
    let level = [spot.ahead(), spot.from].contains(&spot.east());
    let (rule, snakedir) = spot.spiral(spot.ahead(), spot.ahead().counter_clockwise(if level { 1 } else { 2 }));
    (rule, SnakeFlags { snakedir, ..spot.previous })
}

/// Layer k completes the square of side k + 1, on the north and east for odd k and on the south and west for even.
pub(super) fn square_layer(column: i32, row: i32) -> i32 {
    let reach = |along: i32| (2 * along - 1).max(-2 * along);
    reach(column).max(reach(row))
}
