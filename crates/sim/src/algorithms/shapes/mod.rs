//! The snake rules, one file a shape. The catalogue gives each its name.

pub(crate) mod diamond;
pub(crate) mod hex;
pub(crate) mod line;
pub(crate) mod rectangle;
#[cfg(test)]
pub(crate) mod ribbon;
pub(crate) mod square;
pub(crate) mod tri;
pub(crate) mod tri_centred;

/// The work that any algorithm needs to form `hex` or `tri` from a line, by the paper's two lower bound lemmas.
///
/// ```
/// assert_eq!(amoebot_sim::sweep::lower_bound("tri", 5), Some(4));
/// ```
pub fn lower_bound(algorithm: &str, particles: u32) -> Option<u64> {
    let layer_capacity = match algorithm {
        "hex" => 6,
        "tri" => 2,
        _ => return None,
    };
    Some((0..u64::from(particles).saturating_sub(1)).map(|i| 2 * (i - i.div_ceil(layer_capacity))).sum())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::lattice::{Direction, Node};

    #[test]
    fn the_tutorial_shows_the_file_that_is_tested() {
        let tutorial =
            std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/new-shape.md")).unwrap();
        assert!(tutorial.contains(include_str!("ribbon.rs")));
    }

    #[test]
    fn the_checkers_geometry_rejects_another_shape() {
        let nodes = |shape: &crate::algorithms::snake::Shape| shape.snake(Node::ORIGIN, Direction::E, 3, 30);
        let shapes = [
            &hex::SHAPE,
            &tri::SHAPE,
            &line::SHAPE,
            &diamond::SHAPE,
            &square::SHAPE,
            &rectangle::SHAPE,
            &tri_centred::SHAPE,
        ];
        for (i, judge) in shapes.iter().enumerate() {
            for (j, built) in shapes.iter().enumerate() {
                assert_eq!(judge.is_goal(&nodes(built), 3), i == j, "{i} {j}");
                let moved: Vec<Node> =
                    nodes(built).iter().map(|node| Node::new(7 - node.y, node.x + node.y - 4)).collect();
                let are_triangles = [i, j].iter().all(|shape| [1, 6].contains(shape));
                assert_eq!(judge.is_formed_by(&moved, 3), i == j || are_triangles, "{i} {j}");
            }
        }
    }
}
