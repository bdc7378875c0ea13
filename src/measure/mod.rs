//! What the modes cost: the meter, the workloads, and what is made of their figures.

pub(crate) mod agreement;
pub(crate) mod compare;
pub(crate) mod dimension;
mod environment;
mod meter;
mod workload;

pub use environment::Environment;
pub(crate) use environment::{build_label, build_warning};
pub(crate) use meter::Stage;
pub use meter::{Costs, Event, Meter, Work};
pub use workload::{Trial, Workload};
