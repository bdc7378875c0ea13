//! Truth that does not come from the library, for checks to compare with. It may use no other folder.

pub mod raster;
pub mod srgb;
