//! Objects: nodes that are taken for good.

use super::drawing::in_range;
use super::packing::{seal, unseal};
use crate::model::MAX_PARTICLES;
use crate::model::error::Error;
use crate::model::lattice::{Direction, Node};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Objects {
    None,
    Floor,
    Arena,
    Drawn {
        /// They are sorted by row, and then from west to east.
        nodes: Arc<[Node]>,
        packed: Arc<str>,
    },
}

/// The name of [`Objects::None`].
pub(crate) const NONE: &str = "none";

/// What a link has before packed nodes.
pub(crate) const DRAWN: &str = "drawn-";

/// The value of the key `objects` for these nodes.
pub fn pack_objects(nodes: &[Node]) -> Result<String, Error> {
    Ok(match Objects::drawn(nodes)? {
        Objects::Drawn { packed, .. } => format!("{DRAWN}{packed}"),
        _ => NONE.into(),
    })
}

fn too_many() -> Error {
    Error::Input("There are too many objects: the limit is 1,000,000.".into())
}

fn row_order(node: &Node) -> (i32, i32) {
    (node.y, node.x)
}

impl Objects {
    /// The order does not matter, and a node may come twice.
    pub fn drawn(nodes: &[Node]) -> Result<Objects, Error> {
        if let Some(node) = nodes.iter().find(|&&node| !in_range(node)) {
            return Err(Error::Input(format!("The object at {node} is more than 100,000,000 from the origin.")));
        }
        let mut nodes = nodes.to_vec();
        nodes.sort_unstable_by_key(row_order);
        nodes.dedup();
        if nodes.len() > MAX_PARTICLES as usize {
            return Err(too_many());
        }
        if nodes.is_empty() {
            return Ok(Objects::None);
        }
        // Each unbroken stretch of a row is packed as its offset from the stretch before, and its length.
        let mut bytes = Vec::new();
        let mut previous = Node::ORIGIN;
        for stretch in nodes.chunk_by(|a, b| a.neighbour(Direction::E) == *b) {
            let first = stretch[0];
            write_varint(&mut bytes, first.y - previous.y);
            write_varint(&mut bytes, first.x - previous.x);
            write_varint(&mut bytes, stretch.len() as i32);
            previous = first;
        }
        Ok(Objects::Drawn { nodes: nodes.into(), packed: seal(bytes).into() })
    }

    pub fn unpack(text: &str) -> Result<Objects, Error> {
        let damaged = || Error::Input("The nodes in objects are cut off or damaged. Ask for the link again.".into());
        let bytes = unseal(text).ok_or_else(damaged)?;
        let mut rest = &bytes[..];
        let mut nodes: Vec<Node> = Vec::new();
        let mut first = Node::ORIGIN;
        while !rest.is_empty() {
            let mut next = || read_varint(&mut rest).ok_or_else(damaged);
            let dy = next()?;
            let dx = next()?;
            let length = next()?;
            first = Node::new(first.x.saturating_add(dx), first.y.saturating_add(dy));
            if length as u32 as usize > MAX_PARTICLES as usize - nodes.len() {
                return Err(too_many());
            }
            let last = Node::new(first.x.saturating_add(length - 1), first.y);
            let is_later = nodes.last().is_none_or(|before| row_order(before) < row_order(&first));
            if length == 0 || !is_later || !in_range(first) || !in_range(last) {
                return Err(damaged());
            }
            nodes.extend((first.x..=last.x).map(|x| Node::new(x, first.y)));
        }
        Ok(if nodes.is_empty() { Objects::None } else { Objects::Drawn { nodes: nodes.into(), packed: text.into() } })
    }

    /// The objects for particles that start on `start`.
    pub fn around(&self, start: &[Node]) -> Result<Arc<[Node]>, Error> {
        match self {
            Objects::None => Ok([].into()),
            Objects::Floor => Ok(floor(start)),
            Objects::Arena => Ok(arena(start)),
            Objects::Drawn { nodes, .. } => {
                let is_object = |node: &&Node| nodes.binary_search_by_key(&row_order(node), row_order).is_ok();
                match start.iter().find(is_object) {
                    Some(node) => Err(Error::Input(format!("The node {node} holds both a particle and an object."))),
                    None => Ok(nodes.clone()),
                }
            }
        }
    }
}

/// One row under the lowest particles. It overhangs the start by two nodes, and by n more to the east, which is
/// clockwise around it.
fn floor(start: &[Node]) -> Arc<[Node]> {
    let y = start.iter().map(|node| node.y).min().unwrap_or(0) - 1;
    // This is the x of the floor's node straight below each particle.
    let below = || start.iter().map(|node| node.x + (node.y - y) / 2);
    let west = below().min().unwrap_or(0) - 2;
    let east = below().max().unwrap_or(0) + 2 + start.len() as i32;
    (west..=east).map(|x| Node::new(x, y)).collect()
}

/// A hexagonal wall around the first particle, half as far again as the farthest and two nodes more.
fn arena(start: &[Node]) -> Arc<[Node]> {
    let reach = start.iter().map(|node| node.distance(start[0])).max().unwrap_or(0) as i32;
    let radius = reach + reach / 2 + 3;
    let mut wall = Vec::new();
    let mut node = Node::new(start[0].x - radius, start[0].y + radius);
    for direction in Direction::ALL {
        for _ in 0..radius {
            wall.push(node);
            node = node.neighbour(direction);
        }
    }
    wall.into()
}

/// Writes a number as Protocol Buffers do: the sign goes into the lowest bit, and each byte takes seven bits, the
/// lowest first. Its top bit says that more follow.
fn write_varint(bytes: &mut Vec<u8>, number: i32) {
    let mut rest = (number << 1 ^ number >> 31) as u32;
    while rest >= 0x80 {
        bytes.push(rest as u8 | 0x80);
        rest >>= 7;
    }
    bytes.push(rest as u8);
}

/// Takes such a number off the front of `bytes`.
fn read_varint(bytes: &mut &[u8]) -> Option<i32> {
    let last = bytes.iter().take(5).position(|&byte| byte < 0x80)?;
    let (number, rest) = bytes.split_at(last + 1);
    *bytes = rest;
    let zigzag = u32::try_from(number.iter().rev().fold(0, |all, byte| all << 7 | u64::from(byte & 0x7f))).ok()?;
    Some((zigzag >> 1) as i32 ^ -((zigzag & 1) as i32))
}
