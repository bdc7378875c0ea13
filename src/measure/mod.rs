//! Counts and times frames.
//!
//! A [`Meter`] says what any work cost, as [`Costs`] or as a list of [`Event`]s. A [`Trial`] runs a
//! mode through the [`Workload`]s that `gasket compare` and `cargo bench` time.

// `compare` and `dimension` are here too. It may use `session/` and every layer below.

pub(crate) mod compare;
pub(crate) mod dimension;
mod environment;
mod workload;

pub use crate::machine::{Costs, Event, Meter, Work};
pub use environment::Environment;
pub(crate) use workload::Case;
pub use workload::{Trial, Workload};
