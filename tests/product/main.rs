//! The `gasket` program, used as a student uses it. One crate, so that it is linked once.

mod agreement;
mod bad_input;
mod costs;
mod export;
mod ifs;
mod layers;
mod pictures;
mod subcommands;
mod support;
#[cfg(x11)]
mod windows;
#[cfg(x11)]
mod xvfb;
