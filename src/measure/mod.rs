//! What is made of the meter's figures: the workloads, `compare` and `dimension`.
//! It may use `session/` and every layer below.

pub(crate) mod compare;
pub(crate) mod dimension;
mod environment;
mod workload;

pub use crate::machine::{Costs, Event, Meter, Work};
pub use environment::Environment;
pub(crate) use workload::Case;
pub use workload::{Trial, Workload};
