//! The rasterisers again, with SIMD and threads. Each colours exactly the pixels that its plain
//! twin one folder up does, so a reader can skip all of this.

mod line;
pub mod mesh;
pub mod points;
mod project;
mod run;
mod shade;
mod triangle;
