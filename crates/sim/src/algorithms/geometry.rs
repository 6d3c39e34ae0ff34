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
        let Some(last) = nodes.iter().try_fold(0, |last, &node| Some(layer(node)?.max(last))) else { return false };
        let is_gap = |node: Node| layer(node).is_some_and(|layer| layer < last) && !nodes.contains(&node);
        !nodes.iter().flat_map(|node| node.neighbours()).any(is_gap)
    }

    /// The same for any number of different nodes, anywhere and turned any way.
    pub fn is_formed_by(&self, nodes: &[Node], width: u8) -> bool {
        let (full, last) = self.layers(nodes.len(), width);
        let last_layer = last.first().and_then(|&node| (self.layer)(node, width));
        let mut nodes = nodes.to_vec();
        // The least x and y of the nodes lie between those of the full layers and those with the last one added.
        let least = |nodes: &[Node], of: fn(&Node) -> i32| nodes.iter().map(of).min();
        let range = |of: fn(&Node) -> i32| {
            let inner = least(&full, of).or(last.iter().map(of).max()).unwrap_or(0);
            least(&last, of).unwrap_or(inner).min(inner)..=inner
        };
        let (xs, ys) = (range(|node| node.x), range(|node| node.y));
        (0..6).any(|_| {
            nodes.iter_mut().for_each(|node| *node = Node::new(node.x + node.y, -node.x));
            let corner = Node::new(least(&nodes, |it| it.x).unwrap_or(0), least(&nodes, |it| it.y).unwrap_or(0));
            let fits = |x: i32, y: i32| {
                let inside = nodes.iter().try_fold(0, |inside, node| {
                    let layer = (self.layer)(Node::new(node.x - corner.x + x, node.y - corner.y + y), width);
                    layer.filter(|_| layer <= last_layer).map(|_| inside + usize::from(layer < last_layer))
                });
                inside == Some(full.len())
            };
            xs.clone().any(|x| ys.clone().any(|y| fits(x, y)))
        })
    }

    /// The nodes of the layers that `count` particles fill before their last, and those of the last.
    fn layers(&self, count: usize, width: u8) -> (Vec<Node>, Vec<Node>) {
        let (mut full, mut last, mut level) = (Vec::new(), Vec::new(), 0);
        let (mut frontier, mut met) =
            (BinaryHeap::from([Reverse((0, Node::ORIGIN))]), FxHashSet::from_iter([Node::ORIGIN]));
        while let Some(Reverse((layer, node))) = frontier.pop() {
            if layer > level {
                if full.len() + last.len() >= count {
                    break;
                }
                full.append(&mut last);
                level = layer;
            }
            last.push(node);
            let unmet = node.neighbours().into_iter().filter(|&next| met.insert(next));
            frontier.extend(unmet.filter_map(|next| Some(Reverse(((self.layer)(next, width)?, next)))));
        }
        (full, last)
    }
}
