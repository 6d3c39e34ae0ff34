//! An upright square that spirals out. The lattice has no vertical axis, so its sides zigzag.

use super::diamond::square_layer;
use crate::algorithms::snake::{SPIRAL_RULES, Shape, SnakeFlags, Spot};
use crate::model::lattice::Node;
use crate::model::ports::Port;
use crate::model::rule::Rule;

pub(crate) static SHAPE: Shape =
    Shape { seed: SEED, retire, rules: &SPIRAL_RULES, layer: |node, _| Some(square_layer(column(node), node.y)) };

pub(super) const SEED: SnakeFlags =
    SnakeFlags { compass: Some(Port::ZERO), odd_row: Some(false), ..SnakeFlags::pointing(Port::ZERO) };

fn retire(spot: &Spot) -> (&'static Rule, SnakeFlags) {
    let odd = is_odd_row(spot);
    let east = spot.east();
    let west = east.opposite();
    let north = north(spot);
    let south = east.clockwise(if odd { 2 } else { 1 });
    let (rule, snakedir) = match east.sixths_to(spot.ahead()) {
        0 => spot.spiral(east, north),
        4 | 5 => spot.spiral(north, west),
        3 => spot.spiral(west, south),
        _ => spot.spiral(south, east),
    };
    (rule, SnakeFlags { snakedir, odd_row: Some(odd), ..spot.previous })
}

pub(super) fn is_odd_row(spot: &Spot) -> bool {
    let same_row = [spot.ahead(), spot.from].contains(&spot.east());
    let was_odd = spot.previous.odd_row == Some(true);
    if same_row { was_odd } else { !was_odd }
}

/// The port to the same column in the row above.
pub(super) fn north(spot: &Spot) -> Port {
    spot.east().counter_clockwise(if is_odd_row(spot) { 2 } else { 1 })
}

pub(super) fn column(node: Node) -> i32 {
    node.x + node.y.div_euclid(2)
}
