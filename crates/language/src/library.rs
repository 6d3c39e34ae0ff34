//! What the simulator offers to a program.

/// What a program can name besides its own words.
#[derive(Clone, Copy)]
pub struct Library<'a> {
    /// The programs that `use` can name, with their texts.
    pub programs: &'a [(&'static str, &'static str)],
    /// The shapes that `forms` can name.
    pub shapes: &'a [&'static str],
}
