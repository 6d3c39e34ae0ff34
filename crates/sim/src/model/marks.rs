//! What an algorithm may add to a picture: layers, made of marks that mean nothing by themselves.

use super::colour::Colour;
use super::lattice::{Direction, Node};

/// A part of the picture that the user can turn on and off.
#[derive(Debug, PartialEq, Eq)]
pub struct Layer {
    /// As written in links and on the command line.
    pub name: &'static str,
    pub title: &'static str,
    /// Whether it is on when a link names no layers.
    pub is_default: bool,
}

/// How one algorithm uses a layer.
#[derive(Clone, Debug)]
pub struct LayerAbout {
    pub layer: &'static Layer,
    pub depth: Depth,
    /// Its marks last for only a few steps, so they would flicker in a fast run.
    pub is_fleeting: bool,
    /// A sentence that explains the marks while some are in view.
    pub remark: Option<&'static str>,
    /// The marks that a legend should explain.
    pub signs: Vec<Sign>,
}

impl LayerAbout {
    /// A lasting layer in front of the particles, which needs no words.
    pub(crate) fn new(layer: &'static Layer) -> LayerAbout {
        LayerAbout { layer, depth: Depth::Front, is_fleeting: false, remark: None, signs: Vec::new() }
    }
}

/// What a layer's marks cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// The particles cover them.
    Behind,
    /// They cover the particles, but not the signs for who can act and who awaits a turn.
    Middle,
    Front,
}

/// An entry of the legend.
#[derive(Clone, Debug)]
pub struct Sign {
    pub name: String,
    pub mark: Mark,
    /// Whether the name is that of a variable.
    pub is_variable: bool,
}

/// One shape that a layer draws at a particle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// It points away from the particle's head.
    Arrow {
        direction: Direction,
        style: ArrowStyle,
        ink: Ink,
    },
    Ring {
        style: RingStyle,
        ink: Ink,
    },
    /// A stroke at the edge of the lattice that leaves the node `from`.
    Edge {
        from: Node,
        direction: Direction,
        style: EdgeStyle,
        ink: Ink,
    },
    /// A dot on the rim of the head's hexagonal cell. Its place counts twelfths of the rim, clockwise from the corner
    /// at which the eastern side begins. So the corners are even, and the middles of the sides are odd.
    Badge {
        twelfths: u8,
        size: BadgeSize,
        ink: Ink,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArrowStyle {
    /// It begins in the middle of the node.
    Long,
    /// It begins at the rim of the particle.
    Short,
    /// An arrowhead alone, which glides with the particle. Those in different lanes lie side by side.
    Tip {
        lane: u8,
        /// It repeats the particle's parent, so it is left out where the particle's own disc shows that.
        is_parent: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RingStyle {
    /// Close around the particle's head.
    Tight,
    /// Around the head, and outside any ring that the picture itself draws there.
    Outer,
    /// Around the node next to the head.
    Beside(Direction),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeStyle {
    /// From one node to the other.
    Along,
    /// A bar across its middle.
    Across,
    /// A thin line on the side that the two nodes' cells share.
    CellSide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadgeSize {
    Large,
    /// It fits inside a large one.
    Small,
}

/// The colour of a mark. Pictures choose the shade for their theme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// A gold that no state has.
    Highlight,
    Solid(Colour),
    Faint(Colour),
    /// One of a series of colours that are easy to tell apart.
    Series(u8),
}
