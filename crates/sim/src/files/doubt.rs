//! Why a file that could be read may still have meant another layout.

use super::layout::Layout;

/// Its message gives the reason and no advice.
#[derive(Clone, Copy, PartialEq, thiserror::Error, Debug)]
pub enum Doubt {
    /// Something in the file hints at another layout. This is a sentence that says what.
    #[error("{0}")]
    Hint(&'static str),
    #[error("As {} the nodes lie closer together.", .0.choice().name)]
    Tighter(Layout),
    #[error("The file says {}, but its numbers make no start in that layout.", .0.choice().name)]
    StatedLayoutFails(Layout),
}

impl Doubt {
    /// The reason, and how to settle it on the command line.
    pub fn with_flag(self) -> String {
        match self {
            Doubt::Hint(_) => format!("{self} If so, choose with --layout, such as --layout odd-r."),
            Doubt::Tighter(layout) => format!("{self} If that is meant, use --layout {}.", layout.choice().name),
            Doubt::StatedLayoutFails(_) => self.to_string(),
        }
    }
}
