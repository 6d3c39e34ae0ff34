//! The points in files, what their axes are called, and what is said about unusual ones.

/// Two numbers from a file, in whatever layout it has.
pub(super) type Point = (f64, f64);

/// The names that a header or a record gives to the axes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Axes {
    pub x: &'static str,
    pub y: &'static str,
    /// This is empty if these names have no third.
    pub z: &'static str,
}

impl Axes {
    pub const XYZ: Axes = Axes { x: "x", y: "y", z: "z" };

    /// All that we know, in order of preference.
    pub const ALL: [Axes; 4] = [
        Axes::XYZ,
        Axes { x: "q", y: "r", z: "s" },
        Axes { x: "col", y: "row", z: "" },
        Axes { x: "column", y: "row", z: "" },
    ];

    pub fn are_columns_and_rows(self) -> bool {
        self.y == "row"
    }
}

pub(super) const OFFSET_HINT: &str =
    "Columns and rows are often offset coordinates, in which neighbours differ from ours.";
pub(super) const CUBE_NOTE: &str = "These are cube coordinates, of which the first two are enough.";
