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

#[cfg(test)]
mod tests {
    use crate::{Run, Scenario, Until, check::check};

    #[test]
    fn the_tutorials_ribbon_forms_two_rows() {
        let ribbon =
            |n: i32| Scenario::default().with([("algorithm", "ribbon"), ("particles", &n.to_string())]).unwrap();
        for n in 1..40 {
            let mut run = Run::new(&ribbon(n)).unwrap();
            run.run_to(Until::END).unwrap();
            let mut places: Vec<_> = run.particles().map(|particle| (particle.head.x, particle.head.y)).collect();
            places.sort();
            assert_eq!(places, (0..n).map(|i| (i / 2, i % 2)).collect::<Vec<_>>());
        }
        assert!(check(&ribbon(4), |_| ()).unwrap().ok);
    }

    #[test]
    fn the_tutorial_shows_the_file_that_is_tested() {
        let tutorial =
            std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/new-shape.md")).unwrap();
        assert!(tutorial.contains(include_str!("ribbon.rs")));
    }

    #[test]
    fn the_checkers_geometry_rejects_another_shape() {
        let nodes =
            |shape: &crate::algorithms::snake::Shape| shape.snake(crate::Node::ORIGIN, crate::Direction::E, 3, 30);
        use super::*;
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
            }
        }
    }
}
