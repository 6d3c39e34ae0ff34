//! An upright rectangle: rows of `width`, back and forth, stacked northwards.

use super::square::{SEED, column, is_odd_row, north};
use crate::algorithms::snake::{ON_THE_SNAKE, Shape, SnakeFlags, Spot};
use crate::model::rule::Rule;

pub(crate) static SHAPE: Shape = Shape {
    seed: SnakeFlags { count: 1, ..SEED },
    retire,
    rules: &[&IN_ROW, &END_OF_ROW],
    layer: |node, width| (node.y >= 0 && (0..i32::from(width)).contains(&column(node))).then_some(node.y),
};

fn retire(spot: &Spot) -> (&'static Rule, SnakeFlags) {
    let count = spot.previous.count % spot.width + 1;
    let odd = is_odd_row(spot);
    let along = if odd { spot.east().opposite() } else { spot.east() };
    let (rule, snakedir) = if count < spot.width { (&IN_ROW, along) } else { (&END_OF_ROW, north(spot)) };
    (rule, SnakeFlags { snakedir, odd_row: Some(odd), count, ..spot.previous })
}

static IN_ROW: Rule = Rule {
    id: "retire-in-row",
    who: ON_THE_SNAKE,
    when: "counting me, the row is still short",
    then: "point snakedir along the row; retire",
    story: "retired, counted itself and pointed the snake along the row.",
};

static END_OF_ROW: Rule = Rule {
    id: "retire-end-of-row",
    who: ON_THE_SNAKE,
    when: "counting me, the row is full",
    then: "point snakedir at the row above; retire",
    story: "filled its row and pointed the snake up to the next.",
};
