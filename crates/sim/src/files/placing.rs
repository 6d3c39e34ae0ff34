//! From a file's pairs of numbers to nodes: which layout they are in, and how sure that is.

use super::cartesian;
use super::doubt::Doubt;
use super::layout::Layout;
use crate::model::error::Error;
use crate::model::lattice::Node;
use crate::model::refusal::Refusal;
use crate::scenario::drawing::{Drawing, DrawingFault};
use rustc_hash::FxHashSet;

pub(super) type Point = (f64, f64);

/// Names the row or entry of the point with a given index.
pub(super) type Place<'a> = &'a dyn Fn(usize) -> String;

/// What is known before the numbers are looked at.
#[derive(Clone, Copy, Default)]
pub(super) struct Placer {
    /// By the user.
    pub chosen: Option<Layout>,
    /// By the file.
    pub stated: Option<Layout>,
    /// What in the file hints at another layout than ours.
    pub hint: Option<&'static str>,
    /// Objects need not be connected. A start must be.
    pub for_objects: bool,
}

pub(super) struct Placed {
    /// For objects.
    pub nodes: Vec<Node>,
    /// For a start.
    pub drawing: Option<Drawing>,
    /// A sentence on how the numbers were read.
    pub how: String,
    /// What was assumed or left out.
    pub notes: Vec<String>,
    pub doubt: Option<Doubt>,
}

impl Placed {
    pub fn noting(mut self, notes: impl IntoIterator<Item = String>) -> Placed {
        self.notes.extend(notes);
        self
    }
}

/// `3.0` is a coordinate; `3.5` is not. Beyond `i32` it saturates, and [`Drawing`] refuses it as too far.
fn node((x, y): Point) -> Option<Node> {
    (x.fract() == 0.0 && y.fract() == 0.0).then_some(Node::new(x as i32, y as i32))
}

/// How far a point may miss the lattice, in edges: where the layout is known, and where the fit is its only proof.
const LOOSE: f64 = 0.25;
const TIGHT: f64 = 0.09;

/// The error is the index of a point that is no node.
fn nodes(points: &[Point], layout: Layout, tolerance: f64) -> Result<Vec<Node>, usize> {
    let fitted = if layout == Layout::Cartesian { &cartesian::fit(points, tolerance)? } else { points };
    // The halves may be on the even rows instead.
    let is_shifted = layout == Layout::HalfStep && points.first().is_some_and(|&it| node(layout.axial(it)).is_none());
    let axial = |(x, y): Point| layout.axial((if is_shifted { x - 0.5 } else { x }, y));
    fitted.iter().enumerate().map(|(index, &point)| node(axial(point)).ok_or(index)).collect()
}

/// The pairs of neighbours among the first few thousand. A layout that is wrong for a shape loses some.
fn contacts(points: &[Point], layout: Layout) -> usize {
    let sample = nodes(&points[..points.len().min(5000)], layout, TIGHT).unwrap_or_default();
    let near: FxHashSet<Node> =
        sample.into_iter().filter(|it| it.x.unsigned_abs().max(it.y.unsigned_abs()) < 1 << 30).collect();
    near.iter().flat_map(|node| node.neighbours()).filter(|node| near.contains(node)).count() / 2
}

pub(super) fn drawing(nodes: &[Node], shown: &dyn Fn(usize) -> String, place: Place) -> Result<Drawing, Error> {
    Drawing::new(nodes).map_err(|fault| {
        Error::Input(match fault {
            DrawingFault::Duplicate { index, first, .. } => {
                format!("In {}, the node {} repeats {}.", place(index), shown(index), place(first))
            }
            DrawingFault::Disconnected { index, .. } => {
                let (node, seed) = (shown(index), shown(0));
                format!("In {}, the node {node} is not connected to the seed {seed} in {}.", place(index), place(0))
            }
            DrawingFault::TooFar { index, .. } => format!("In {}: {fault}", place(index)),
            DrawingFault::Empty | DrawingFault::TooMany => fault.to_string(),
        })
    })
}

impl Placer {
    /// For a format that has our coordinates by definition.
    pub const AXIAL: Placer = Placer { chosen: Some(Layout::Axial), stated: None, hint: None, for_objects: false };

    fn read_as(&self, layout: Layout, why: &str, points: &[Point], place: Place) -> Result<Placed, Refusal> {
        let shown = |index: usize| format!("({}, {})", points[index].0, points[index].1);
        let (choice, is_known) = (layout.choice(), self.chosen.or(self.stated) == Some(layout));
        let nodes = nodes(points, layout, if is_known { LOOSE } else { TIGHT }).map_err(|index| {
            let rule = match layout {
                Layout::Cartesian => "it lies off the triangular lattice that the points near the first one span",
                Layout::HalfStep => "y must be whole, and x must end in a half on every other row",
                _ => "x and y must be whole numbers",
            };
            Error::Input(format!("In {}, {} is not a node: {rule}.", place(index), shown(index)))
        })?;
        let drawing = (!self.for_objects).then(|| drawing(&nodes, &shown, place)).transpose()?;
        let count = if nodes.len() == 1 { "1 node".into() } else { format!("{} nodes", nodes.len()) };
        let how = format!("Read {count} as {} ({}){why}.", choice.name, choice.summary);
        Ok(Placed {
            nodes: if self.for_objects { nodes } else { Vec::new() },
            drawing,
            how,
            notes: Vec::new(),
            doubt: None,
        })
    }

    pub fn place(&self, points: &[Point], place: Place) -> Result<Placed, Refusal> {
        let read_as = |layout, why| self.read_as(layout, why, points, place);
        let in_layout = |layout: Layout| {
            move |refusal: Refusal| refusal.followed_by(&format!("The layout is {}.", layout.choice().name))
        };
        match (self.chosen, self.stated) {
            (Some(Layout::Axial), None) => read_as(Layout::Axial, ""),
            (Some(chosen), stated) => {
                let other =
                    stated.filter(|&it| it != chosen).map(|it| format!("The file itself says {}.", it.choice().name));
                Ok(read_as(chosen, "").map_err(in_layout(chosen))?.noting(other))
            }
            (None, Some(stated)) => read_as(stated, ", as the file says").or_else(|error| {
                // Version 1 took no notice of comments, and what it opened must still open.
                let placed = read_as(Layout::Axial, "").map_err(|_| in_layout(stated)(error))?;
                Ok(Placed { doubt: Some(Doubt::StatedLayoutFails(stated)), ..placed })
            }),
            (None, None) => self.guess(points, place),
        }
    }

    fn guess(&self, points: &[Point], place: Place) -> Result<Placed, Refusal> {
        let is_connected = |layout: &Layout| nodes(points, *layout, TIGHT).is_ok_and(|it| Drawing::new(&it).is_ok());
        let others = || Layout::OF_WHOLE_NUMBERS[1..].iter().copied();
        let error = match self.read_as(Layout::Axial, "", points, place) {
            Ok(placed) => {
                // A thin shape can gain a contact or two by chance.
                let own = contacts(points, Layout::Axial) + 2;
                let mut better: Vec<(usize, Layout)> = others()
                    .map(|it| (contacts(points, it), it))
                    .filter(|it| it.0 > own && !self.for_objects)
                    .collect();
                better.sort_by_key(|it| usize::MAX - it.0);
                let tighter = better.into_iter().map(|it| it.1).find(is_connected).map(Doubt::Tighter);
                return Ok(Placed { doubt: self.hint.map(Doubt::Hint).or(tighter), ..placed });
            }
            Err(error) => error,
        };
        // Two points, or points in one row, fit these by chance. So do whole numbers, unless they are many pixels apart.
        let fractions = points.iter().filter(|&&point| node(point).is_none()).count();
        let is_far = |&(x, y): &Point| (x - points[0].0).hypot(y - points[0].1) >= 10.0;
        let is_telling =
            if fractions > 0 { points.len() > 2 } else { points.len() > 4 && points[1..].iter().all(is_far) };
        for layout in [Layout::HalfStep, Layout::Cartesian].into_iter().filter(|_| is_telling) {
            let spans_the_plane = |nodes: Vec<Node>| {
                let offset = |node: &Node| {
                    (f64::from(node.x) - f64::from(nodes[0].x), f64::from(node.y) - f64::from(nodes[0].y))
                };
                let (x, y) = offset(&nodes[1]);
                nodes.iter().map(offset).any(|other| x * other.1 != y * other.0)
            };
            if nodes(points, layout, TIGHT).is_ok_and(|it| layout == Layout::HalfStep || spans_the_plane(it)) {
                let placed = self.read_as(layout, ", the only layout that the numbers fit", points, place);
                // A single fraction is more likely a slip.
                if placed.is_ok() || fractions > 1 {
                    return placed;
                }
            }
        }
        let connected_as: Vec<&str> = others().filter(is_connected).map(|layout| layout.choice().name).collect();
        if connected_as.is_empty() {
            return Err(error);
        }
        Err(Refusal::Layout { cause: error.to_string(), connected_as })
    }
}

/// With a third coordinate named `z` or `s`: whether the nodes are in cube coordinates, or else flat.
pub(super) fn is_cube(points: &[Point], third: &[f64], name: &str, place: Place) -> Result<bool, Error> {
    let sum = |index: usize| points[index].0 + points[index].1 + third[index];
    let odd_sum = (0..third.len()).find(|&index| (sum(index) - sum(0)).abs() > 1e-9);
    match (third.iter().position(|&it| it != third[0]), odd_sum) {
        (None, _) => Ok(false),
        (_, None) => Ok(true),
        (Some(varies), Some(odd)) => Err(Error::Input(format!(
            "The nodes are not flat, since {name} changes in {}. Nor are they cube coordinates, since the three have \
             another sum in {}. Amoebot has two dimensions: keep one layer.",
            place(varies),
            place(odd)
        ))),
    }
}
