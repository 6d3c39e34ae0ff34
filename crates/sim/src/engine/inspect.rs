//! One particle's knowledge, put into words.

use crate::algorithms::Flag;
use crate::engine::Engine;
use crate::lattice::Port;
use crate::{Direction, Node, Particle, Rule, State};
use serde::Serialize;

/// What a particle knows, and what it would do if activated.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Inspection {
    pub particle: Particle,
    /// Names and values.
    pub flags: Vec<(&'static str, String)>,
    /// Its 6 or 10 ports, in the order of its own numbers.
    pub ports: Vec<PortView>,
    /// The rule that would fire.
    pub would: Option<&'static Rule>,
    /// Otherwise, why it must wait.
    pub waits: Option<&'static str>,
}

/// An edge that leaves the particle, and what is at its other end.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct PortView {
    pub from: Node,
    pub to: Node,
    pub state: Option<State>,
    /// `head` or `tail`, if the neighbour is expanded.
    pub part: Option<&'static str>,
    pub flags: Vec<(&'static str, String)>,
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

/// `flags_of` gives a particle's flags as for offset 0.
pub(crate) fn inspect(engine: &dyn Engine, id: u32, flags_of: &dyn Fn(u32) -> Vec<(&'static str, Flag)>) -> Inspection {
    let system = engine.configuration();
    let particle = system.particle(id);
    let edges = edges(&particle, engine.offset(id));
    let describe = |owner: &Particle| {
        let pointing = |port: Port| {
            let direction = port.stored_direction();
            let arrow = ["→", "↘", "↙", "←", "↖", "↗"][direction as usize];
            match edges.iter().position(|&edge| edge == (owner.head, direction)) {
                Some(number) => format!("port {number} {arrow}"),
                None if particle.nodes().any(|node| node == owner.head.neighbour(direction)) => {
                    format!("{arrow} at me")
                }
                None => arrow.into(),
            }
        };
        let text = |flag| match flag {
            Flag::Port(port) => pointing(port),
            Flag::Text(text) => text,
        };
        flags_of(owner.id).into_iter().map(|(name, flag)| (name, text(flag))).collect()
    };
    let ports = edges.iter().map(|&(from, direction)| {
        let to = from.neighbour(direction);
        let neighbour = system.particle_at(to).map(|other| system.particle(other));
        PortView {
            from,
            to,
            state: neighbour.map(|other| other.state),
            part: neighbour.and_then(|other| other.tail).map(|tail| if tail == to { "tail" } else { "head" }),
            flags: neighbour.as_ref().map_or(Vec::new(), describe),
        }
    });
    let outlook = engine.outlook(id);
    Inspection {
        particle,
        flags: describe(&particle),
        ports: ports.collect(),
        would: outlook.ok(),
        waits: outlook.err(),
    }
}
