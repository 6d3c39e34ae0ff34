//! From text to a tree.

pub(crate) mod cursor;
pub(crate) mod declarations;
pub(crate) mod expressions;
pub(crate) mod lexer;
pub(crate) mod tree;
