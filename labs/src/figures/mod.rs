//! The figures of the handouts, as code.

mod first_labs;
mod measuring;
mod pipeline_stages;
mod sketch;
mod whole_programs;

pub use first_labs::*;
pub use measuring::*;
pub use pipeline_stages::*;
pub use sketch::SvgFigure;
pub use whole_programs::*;
