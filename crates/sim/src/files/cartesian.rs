//! Fitting the lattice to points of the plane, at any spacing, turn and origin.

type Point = (f64, f64);

const ROW: f64 = 0.866_025_403_784_438_6;

/// As complex numbers, so that one of them is both a spacing and a turn.
fn over((a, b): Point, (c, d): Point) -> Point {
    let norm = c * c + d * d;
    ((a * c + b * d) / norm, (b * c - a * d) / norm)
}

fn minus(a: Point, b: Point) -> Point {
    (a.0 - b.0, a.1 - b.1)
}

fn square((x, y): Point) -> f64 {
    x * x + y * y
}

fn place((x, y): Point) -> Point {
    (x + y / 2.0, ROW * y)
}

/// The node for a point that lies near one, in a lattice of unit edges.
fn node((x, y): Point) -> Point {
    let row = (y / ROW).round();
    ((x - row / 2.0).round(), row)
}

/// Each point's node, or the index of one that misses the lattice by more than `tolerance` edges.
pub(super) fn fit(points: &[Point], tolerance: f64) -> Result<Vec<Point>, usize> {
    let Some(&first) = points.first() else { return Ok(Vec::new()) };
    let offsets = || points.iter().map(|&point| minus(point, first));
    let nearest = offsets().filter(|&it| square(it) > 0.0).min_by(|&a, &b| square(a).total_cmp(&square(b)));
    // The edge to the first point's nearest neighbour, turned by sixths until it runs as nearly east as it can.
    let turns = std::iter::successors(Some(nearest.unwrap_or((1.0, 0.0))), |&edge| Some(over(edge, (0.5, ROW))));
    let eastness = |(x, y): Point| x + y / 10.0;
    let mut edge = turns.take(6).max_by(|&a, &b| eastness(a).total_cmp(&eastness(b))).unwrap_or((1.0, 0.0));
    // Rounded coordinates give a rough edge, whose error grows with distance. So it is refined from near to far.
    let (mut reach, farthest) = (4.0 * square(edge), offsets().map(square).fold(0.0, f64::max));
    for _ in 0..64 {
        let (mut sum, mut weight) = ((0.0, 0.0), 0.0);
        for offset in offsets().filter(|&it| square(it) <= reach) {
            let ideal = place(node(over(offset, edge)));
            sum = (sum.0 + offset.0 * ideal.0 + offset.1 * ideal.1, sum.1 + offset.1 * ideal.0 - offset.0 * ideal.1);
            weight += square(ideal);
        }
        edge = if weight > 0.0 { (sum.0 / weight, sum.1 / weight) } else { edge };
        if reach >= farthest {
            break;
        }
        reach *= 4.0;
    }
    // Where the plane's origin is a node, it stays the origin, so that a start and its objects agree.
    let home = Some(node(over(first, edge))).filter(|&it| square(it) < 1e12).unwrap_or((0.0, 0.0));
    let fitted = |(index, offset)| {
        let (x, y) = node(over(offset, edge));
        let miss = square(minus(over(offset, edge), place((x, y))));
        if miss <= tolerance * tolerance { Ok((home.0 + x, home.1 + y)) } else { Err(index) }
    };
    offsets().enumerate().map(fitted).collect()
}
