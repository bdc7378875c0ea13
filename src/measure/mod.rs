//! Counts and times frames.
//!
//! A [`Meter`] says what any work cost, as [`Costs`] or as a list of [`Event`]s. A [`Trial`] runs a
//! mode through the [`Workload`]s that `gasket compare` and `cargo bench` time.

// `compare` and `dimension` are here too. It may use `session/` and every layer below.

#[cfg(feature = "native")]
pub(crate) mod compare;
#[cfg(feature = "native")]
pub(crate) mod dimension;
#[cfg(feature = "native")]
mod environment;
mod workload;

pub use crate::machine::{Costs, Event, Meter, Work};
#[cfg(feature = "native")]
pub use environment::Environment;
pub(crate) use workload::Case;
pub use workload::{Trial, Workload};
