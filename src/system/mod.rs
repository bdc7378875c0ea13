//! Errors, text, the terminal and the operating system. None of it is graphics.

pub mod build;
#[cfg(feature = "native")]
pub mod child;
#[cfg(feature = "native")]
pub mod decode;
mod error;
#[cfg(feature = "native")]
pub mod interrupt;
pub mod memory;
pub mod number;
pub mod panics;
#[cfg(feature = "native")]
pub mod platform;
#[cfg(feature = "native")]
pub mod quoting;
#[cfg(feature = "native")]
pub mod terminal;
pub mod text;
#[cfg(feature = "native")]
pub mod watch;

pub use error::{Error, Result};

// In a browser, the standard library has no clock.
#[cfg(not(target_family = "wasm"))]
pub use std::time::Instant;
#[cfg(target_family = "wasm")]
pub use web_time::Instant;
