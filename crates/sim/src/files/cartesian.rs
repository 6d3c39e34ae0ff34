//! Fitting the lattice to points of the plane, at any spacing, turn and origin.

use super::axes::Point;

/// The distance between two rows of a lattice with unit edges: half the root of 3.
const ROW_HEIGHT: f64 = 0.866_025_403_784_438_6;

/// A point of the plane as a complex number, so that one of them can stand for both a spacing and a turn.
#[derive(Clone, Copy)]
struct Complex {
    re: f64,
    im: f64,
}

impl Complex {
    const ONE: Complex = Complex { re: 1.0, im: 0.0 };
    const SIXTH_TURN: Complex = Complex { re: 0.5, im: ROW_HEIGHT };

    fn at((re, im): Point) -> Complex {
        Complex { re, im }
    }

    fn minus(self, other: Complex) -> Complex {
        Complex { re: self.re - other.re, im: self.im - other.im }
    }

    fn divided_by(self, other: Complex) -> Complex {
        let norm = other.length_squared();
        Complex {
            re: (self.re * other.re + self.im * other.im) / norm,
            im: (self.im * other.re - self.re * other.im) / norm,
        }
    }

    fn length_squared(self) -> f64 {
        self.re * self.re + self.im * self.im
    }
}

/// Each point's node, or the index of one that misses the lattice by more than `tolerance` edges.
pub(super) fn fit(points: &[Point], tolerance: f64) -> Result<Vec<Point>, usize> {
    let Some(first) = points.first().copied().map(Complex::at) else { return Ok(Vec::new()) };
    let offsets: Vec<Complex> = points.iter().map(|&point| Complex::at(point).minus(first)).collect();
    let edge = refined_edge(&offsets, rough_edge(&offsets));

    // Where the plane's origin is a node, it stays the origin, so that a start and its objects agree.
    let first_node = nearest_node(first.divided_by(edge));
    let is_in_range = Complex::at(first_node).length_squared() < 1e12;
    let (first_x, first_y) = if is_in_range { first_node } else { (0.0, 0.0) };

    let fitted = |(index, offset): (usize, &Complex)| {
        let in_edges = offset.divided_by(edge);
        let (x, y) = nearest_node(in_edges);
        let miss_squared = in_edges.minus(position((x, y))).length_squared();
        if miss_squared <= tolerance * tolerance { Ok((first_x + x, first_y + y)) } else { Err(index) }
    };
    offsets.iter().enumerate().map(fitted).collect()
}

/// The edge to the first point's nearest neighbour, turned by sixths until it runs as nearly east as it can.
fn rough_edge(offsets: &[Complex]) -> Complex {
    let others = offsets.iter().copied().filter(|offset| offset.length_squared() > 0.0);
    let nearest = others.min_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or(Complex::ONE);
    let turns = std::iter::successors(Some(nearest), |edge| Some(edge.divided_by(Complex::SIXTH_TURN))).take(6);
    // The second term breaks the tie in a lattice that stands on a corner.
    let eastwards = |edge: &Complex| edge.re + edge.im / 10.0;
    turns.max_by(|a, b| eastwards(a).total_cmp(&eastwards(b))).unwrap_or(Complex::ONE)
}

/// Rounded coordinates give a rough edge, whose error grows with distance. So it is fitted by least squares to the
/// points within a radius, which doubles until it takes in all of them.
fn refined_edge(offsets: &[Complex], mut edge: Complex) -> Complex {
    let farthest_squared = offsets.iter().map(|offset| offset.length_squared()).fold(0.0, f64::max);
    let mut radius_squared = 4.0 * edge.length_squared();
    for _ in 0..64 {
        let mut sum = Complex { re: 0.0, im: 0.0 };
        let mut weight = 0.0;
        for offset in offsets.iter().filter(|offset| offset.length_squared() <= radius_squared) {
            let ideal = position(nearest_node(offset.divided_by(edge)));
            sum.re = sum.re + offset.re * ideal.re + offset.im * ideal.im;
            sum.im = sum.im + offset.im * ideal.re - offset.re * ideal.im;
            weight += ideal.length_squared();
        }
        if weight > 0.0 {
            edge = Complex { re: sum.re / weight, im: sum.im / weight };
        }
        if radius_squared >= farthest_squared {
            break;
        }
        radius_squared *= 4.0;
    }
    edge
}

/// Where a node lies in a lattice of unit edges.
fn position((x, y): Point) -> Complex {
    Complex { re: x + y / 2.0, im: ROW_HEIGHT * y }
}

/// The node for a point that lies near one, in a lattice of unit edges.
fn nearest_node(point: Complex) -> Point {
    let row = (point.im / ROW_HEIGHT).round();
    ((point.re - row / 2.0).round(), row)
}
