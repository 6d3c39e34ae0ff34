//! A program's account of one activation, for the debugger.

/// A stretch of a program's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The used program that it is in, unless it is in the program's own text.
    pub used: Option<&'static str>,
    /// Lines count from 1.
    pub line: u32,
    /// The offsets are in UTF-16 units, as an editor counts.
    pub from: u32,
    pub to: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Fits,
    /// A condition is false.
    Fails,
    /// A `with` finds no port.
    NoPort,
    Fault(String),
}

/// How one rule fared.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub verdict: Verdict,
    /// Where the rule failed. For a rule that fits, this is its move, or its name if it has none.
    pub place: Place,
    pub text: String,
    /// The expressions there, each with its value.
    pub values: Vec<(String, String)>,
}
