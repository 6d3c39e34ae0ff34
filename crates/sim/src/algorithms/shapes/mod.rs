//! The snake rules, one file a shape. The catalogue gives each its name.

pub(crate) mod diamond;
pub(crate) mod hex;
pub(crate) mod line;
pub(crate) mod rectangle;
#[cfg(test)]
pub(crate) mod ribbon;
pub(crate) mod square;
pub(crate) mod tri;
pub(crate) mod tri_centred;
