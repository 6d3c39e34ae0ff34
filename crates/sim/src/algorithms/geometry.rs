//! Whether nodes form a shape, judged by the shape's layers alone.

use super::snake::Shape;
use crate::model::lattice::Node;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

impl Shape {
    /// Whether a few connected `nodes`, with the seed at the origin, fill every layer but perhaps the last.
    pub fn is_goal(&self, nodes: &[Node], width: u8) -> bool {
        let layer = |node: Node| (self.layer)(node, width);
        let mut last = 0;
        for &node in nodes {
            let Some(layer) = layer(node) else { return false };
            last = last.max(layer);
        }
        let is_gap = |node: Node| layer(node).is_some_and(|layer| layer < last) && !nodes.contains(&node);
        !nodes.iter().flat_map(|node| node.neighbours()).any(is_gap)
    }

    /// The same for any number of different nodes, anywhere and turned any way.
    pub fn is_formed_by(&self, nodes: &[Node], width: u8) -> bool {
        let (full, last) = self.layers(nodes.len(), width);
        let last_layer = last.first().and_then(|&node| (self.layer)(node, width));
        // The least x and y of the nodes lie between those of the full layers and those with the last one added.
        let range_of_least = |axis: fn(&Node) -> i32| {
            let inner = least(&full, axis).or(last.iter().map(axis).max()).unwrap_or(0);
            let outer = least(&last, axis).unwrap_or(inner).min(inner);
            outer..=inner
        };
        let xs = range_of_least(|node| node.x);
        let ys = range_of_least(|node| node.y);

        // Once they are moved by this much, the nodes must cover the full layers and stay within the last.
        let fits = |nodes: &[Node], dx: i32, dy: i32| {
            let mut in_full_layers = 0;
            for node in nodes {
                let layer = (self.layer)(Node::new(node.x + dx, node.y + dy), width);
                if layer.is_none() || layer > last_layer {
                    return false;
                }
                in_full_layers += usize::from(layer < last_layer);
            }
            in_full_layers == full.len()
        };
        let mut turned = nodes.to_vec();
        for _ in 0..6 {
            for node in &mut turned {
                *node = Node::new(node.x + node.y, -node.x);
            }
            let least_x = least(&turned, |node| node.x).unwrap_or(0);
            let least_y = least(&turned, |node| node.y).unwrap_or(0);
            if xs.clone().any(|x| ys.clone().any(|y| fits(&turned, x - least_x, y - least_y))) {
                return true;
            }
        }
        false
    }

    /// The nodes of the layers that `count` particles fill before their last, and those of the last.
    fn layers(&self, count: usize, width: u8) -> (Vec<Node>, Vec<Node>) {
        let mut full = Vec::new();
        let mut last = Vec::new();
        let mut last_layer = 0;
        let mut frontier = BinaryHeap::from([Reverse((0, Node::ORIGIN))]);
        let mut seen = FxHashSet::from_iter([Node::ORIGIN]);
        while let Some(Reverse((layer, node))) = frontier.pop() {
            if layer > last_layer {
                if full.len() + last.len() >= count {
                    break;
                }
                full.append(&mut last);
                last_layer = layer;
            }
            last.push(node);
            for next in node.neighbours() {
                if seen.insert(next)
                    && let Some(layer) = (self.layer)(next, width)
                {
                    frontier.push(Reverse((layer, next)));
                }
            }
        }
        (full, last)
    }
}

fn least(nodes: &[Node], axis: fn(&Node) -> i32) -> Option<i32> {
    nodes.iter().map(axis).min()
}
