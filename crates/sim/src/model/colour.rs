//! The colours that an algorithm can ask for.

/// The colour of a state. Pictures give each a shade for either theme, and a shape for colour-blind eyes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Colour {
    Grey,
    Black,
    Red,
    Blue,
    Green,
    Purple,
    Orange,
    Yellow,
    Teal,
    Pink,
    Brown,
}
