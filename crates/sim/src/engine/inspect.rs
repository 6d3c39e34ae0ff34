//! One particle's knowledge, put into words.

use super::Engine;
use crate::model::about::RuleAbout;
use crate::model::lattice::{Direction, Node};
use crate::model::memory::Value;
use crate::model::particle::Particle;
use crate::model::system::cell::Cell;

/// What a particle knows, and what it would do if activated.
#[derive(Clone, Debug)]
pub struct Inspection {
    pub particle: Particle,
    pub state: String,
    /// Names and values.
    pub flags: Vec<(String, String)>,
    /// Its 6 or 10 ports, in the order of its own numbers.
    pub ports: Vec<PortView>,
    /// The rule that would fire.
    pub would: Option<RuleAbout>,
    /// Otherwise, why it must wait.
    pub waits: Option<&'static str>,
}

/// An edge that leaves the particle, and what is at its other end.
#[derive(Clone, Debug)]
pub struct PortView {
    pub from: Node,
    pub to: Node,
    /// Of the particle there.
    pub state: Option<String>,
    pub object: bool,
    /// `head` or `tail`, if the neighbour is expanded.
    pub part: Option<&'static str>,
    pub flags: Vec<(String, String)>,
}

/// A particle's edges, clockwise from port 0. That faces `offset` from the head, or from the tail if the tail is there.
fn edges(particle: &Particle, offset: Direction) -> Vec<(Node, Direction)> {
    let arc = |node: Node, first: Direction, count: u8| (0..count).map(move |sixths| (node, first.turned(sixths)));
    let Some((tail, back)) = particle.tail.and_then(|tail| Some((tail, Direction::between(particle.head, tail)?)))
    else {
        return arc(particle.head, offset, 6).collect();
    };
    let mut edges: Vec<_> = arc(particle.head, back.turned(1), 5).chain(arc(tail, back.turned(4), 5)).collect();
    let first = edges.iter().position(|edge| edge.1 == offset).unwrap_or(0);
    edges.rotate_left(first);
    edges
}

pub(crate) fn inspect(engine: &dyn Engine, id: u32) -> Inspection {
    let system = engine.configuration();
    let particle = system.particle(id);
    let edges = edges(&particle, system.offset(id));
    let describe = |owner: &Particle| {
        let pointing = |direction: Direction| {
            let arrow = ["→", "↘", "↙", "←", "↖", "↗"][direction as usize];
            match edges.iter().position(|&edge| edge == (owner.head, direction)) {
                Some(number) => format!("port {number} {arrow}"),
                None if particle.nodes().any(|node| node == owner.head.neighbour(direction)) => {
                    format!("{arrow} at me")
                }
                None => arrow.into(),
            }
        };
        let text = |value| match value {
            Value::Port(port) => port.map_or("none".into(), |port| pointing(port.stored_direction())),
            Value::Bool(truth) => truth.to_string(),
            Value::Number(number) => number.to_string(),
            Value::Text(text) => text.into(),
        };
        let mut flags = Vec::new();
        engine.variables(owner.id, &mut |name, value| flags.push((name.into(), text(value))));
        flags
    };
    let state = |of: &Particle| engine.about().states[usize::from(of.state_index)].name.to_string();
    let ports = edges.iter().map(|&(from, direction)| {
        let to = from.neighbour(direction);
        let cell = system.grid()[system.grid().find(to)];
        let neighbour = cell.id().map(|other| system.particle(other));
        PortView {
            from,
            to,
            state: neighbour.as_ref().map(state),
            object: cell == Cell::OBJECT,
            part: neighbour.and_then(|other| other.tail).map(|tail| if tail == to { "tail" } else { "head" }),
            flags: neighbour.as_ref().map_or(Vec::new(), describe),
        }
    });
    let outlook = engine.outlook(id);
    Inspection {
        particle,
        state: state(&particle),
        flags: describe(&particle),
        ports: ports.collect(),
        would: outlook.ok().map(|rule| engine.about().words(rule).into_owned()),
        waits: outlook.err(),
    }
}
