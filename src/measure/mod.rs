//! Counts and times frames.
//!
//! A [`Meter`] says what any work cost, as [`Costs`]. A [`Trial`] runs a mode in the [`Situation`]s
//! that the window, `gasket compare` and `cargo bench` time.

// `race.rs` times the modes, `contest.rs` has its results, and the other files say what
// follows from those.

mod batch;
pub(crate) mod chart;
#[cfg(feature = "native")]
pub(crate) mod compare;
mod contest;
mod counts;
mod curve;
#[cfg(feature = "native")]
pub(crate) mod dimension;
#[cfg(feature = "native")]
mod environment;
pub(crate) mod gpu_model;
#[cfg(test)]
mod made_up;
mod plan;
#[cfg(any(test, not(feature = "native")))]
pub(crate) mod prediction;
mod race;
mod reasons;
mod situation;
mod timing;
mod trial;

pub use crate::machine::{Costs, Meter};
pub(crate) use batch::round_trip_sentence;
pub(crate) use contest::Contest;
pub(crate) use curve::Curve;
#[cfg(feature = "native")]
pub use environment::Environment;
pub(crate) use plan::{FIRST_POINTS, Plan};
pub(crate) use race::Race;
pub use situation::Situation;
pub use trial::Trial;
