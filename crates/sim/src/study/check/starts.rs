//! Every connected start of a given size.

use crate::Node;
use std::collections::BTreeSet;

/// The connected sets of `count` nodes that contain the origin, each with the origin first.
pub(super) fn all(count: u32) -> Vec<Vec<Node>> {
    let mut sets = BTreeSet::from([vec![Node::ORIGIN]]);
    for _ in 1..count {
        let mut larger = BTreeSet::new();
        for set in &sets {
            for node in set.iter().flat_map(|node| node.neighbours()).filter(|node| !set.contains(node)) {
                let mut grown = [&set[..], &[node]].concat();
                grown[1..].sort_unstable();
                larger.insert(grown);
            }
        }
        sets = larger;
    }
    sets.into_iter().collect()
}
