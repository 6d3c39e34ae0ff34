//! The snake primitive: a shape is a rule for where the next particle retires.

use crate::model::description::Show;
use crate::model::lattice::{Direction, Node};
use crate::model::memory::Value;
use crate::model::ports::{Port, Ports};
use crate::model::rule::Rule;
use rustc_hash::FxHashMap;

pub(crate) struct Shape {
    /// The flags that the seed starts with.
    pub seed: SnakeFlags,
    /// The snake rule: which case applies to a root on the snake's next node, and the flags it retires with.
    pub retire: fn(&Spot) -> (&'static Rule, SnakeFlags),
    /// Every case that `retire` can answer.
    pub rules: &'static [&'static Rule],
    /// The goal by geometry alone, for the checker: the layer of a node, given `width`, or `None` outside the shape.
    pub layer: fn(Node, u8) -> Option<i32>,
}

/// A retired particle's flags. A shape uses those it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SnakeFlags {
    /// Where the next particle retires.
    pub snakedir: Port,
    /// The paper's `border[left]` and `border[right]`.
    pub border: [Option<Port>; 2],
    /// The seed's port 0, handed down the snake.
    pub compass: Option<Port>,
    pub odd_row: Option<bool>,
    /// A small counter; 0 when unused.
    pub count: u8,
}

impl SnakeFlags {
    pub const fn pointing(snakedir: Port) -> SnakeFlags {
        SnakeFlags { snakedir, border: [None; 2], compass: None, odd_row: None, count: 0 }
    }

    pub fn turned(self, sixths: u8) -> SnakeFlags {
        let turn = |flag: Option<Port>| flag.map(|port| port.clockwise(sixths));
        SnakeFlags {
            snakedir: self.snakedir.clockwise(sixths),
            border: self.border.map(turn),
            compass: turn(self.compass),
            ..self
        }
    }

    pub fn show(&self, show: Show) {
        let port = |flag: Option<Port>| flag.map(|port| Value::Port(Some(port)));
        let flags = [
            ("snakedir", port(Some(self.snakedir))),
            ("border[left]", port(self.border[0])),
            ("border[right]", port(self.border[1])),
            ("compass", port(self.compass)),
            ("row", self.odd_row.map(|odd| Value::Text(if odd { "odd" } else { "even" }))),
            ("count", (self.count > 0).then_some(Value::Number(self.count.into()))),
        ];
        for (name, value) in flags {
            if let Some(value) = value {
                show(name, value);
            }
        }
    }
}

/// What a root on the snake's next node sees, in its own ports.
pub(crate) struct Spot {
    /// The port to the particle that retired last: the paper's `i`.
    pub from: Port,
    /// That particle's flags.
    pub previous: SnakeFlags,
    /// The scenario's `width`, which every particle knows as part of its program.
    pub width: u8,
    neighbours: [Option<SnakeFlags>; 6],
}

impl Spot {
    /// `from` must lead to a retired neighbour.
    pub fn new(from: Port, width: u8, retired_at: impl Fn(Port) -> Option<SnakeFlags>) -> Option<Spot> {
        let neighbours = std::array::from_fn(|i| retired_at(Port::ZERO.clockwise(i as u8)));
        Some(Spot { from, previous: neighbours[usize::from(from.number())]?, width, neighbours })
    }

    /// The way the snake was going.
    pub fn ahead(&self) -> Port {
        self.from.opposite()
    }

    /// The seed's port 0, in a shape that hands the compass down.
    pub fn east(&self) -> Port {
        self.previous.compass.unwrap_or(Port::ZERO)
    }

    /// The flags of the retired neighbour at `port`.
    pub fn flags_at(&self, port: Port) -> Option<SnakeFlags> {
        self.neighbours[usize::from(port.number())]
    }

    pub fn retired(&self) -> Ports {
        Ports::from_members(self.neighbours.map(|flags| flags.is_some()))
    }

    /// The snake rule of a spiral: go `left` as soon as that node is free, else `straight`.
    pub fn spiral(&self, straight: Port, left: Port) -> (&'static Rule, Port) {
        if self.retired().contains(left) { (&SPIRAL_STRAIGHT, straight) } else { (&SPIRAL_TURN, left) }
    }
}

pub(crate) const ON_THE_SNAKE: &str = "root, on the snake's next node";

static SPIRAL_STRAIGHT: Rule = Rule {
    id: "retire-straight",
    who: ON_THE_SNAKE,
    when: "a left turn would lead to a retired particle",
    then: "point snakedir on along the side; retire",
    story: "retired and pointed the snake on along the side.",
};

static SPIRAL_TURN: Rule = Rule {
    id: "retire-turn",
    who: ON_THE_SNAKE,
    when: "a left turn leads to no retired particle",
    then: "point snakedir around the corner; retire",
    story: "retired at a corner and turned the snake to the left.",
};

pub(crate) static SPIRAL_RULES: [&Rule; 2] = [&SPIRAL_STRAIGHT, &SPIRAL_TURN];

impl Shape {
    /// The first `count` nodes of the snake, in order, from a seed whose port 0 faces `offset`.
    pub fn snake(&self, seed: Node, offset: Direction, width: u8, count: u32) -> Vec<Node> {
        let mut retired = FxHashMap::default();
        let mut nodes = Vec::new();
        let mut node = seed;
        let mut flags = self.seed.turned(offset as u8);
        while nodes.len() < count as usize {
            nodes.push(node);
            retired.insert(node, flags);
            node = node.neighbour(flags.snakedir.stored_direction());
            let flags_at = |port: Port| retired.get(&node.neighbour(port.stored_direction())).copied();
            let Some(spot) = Spot::new(flags.snakedir.opposite(), width, flags_at) else { break };
            (_, flags) = (self.retire)(&spot);
        }
        nodes
    }
}
