//! Truth that does not come from the library, for checks to compare with.

pub mod raster;
pub mod srgb;
