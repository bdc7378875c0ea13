//! Errors, text, the terminal and the operating system. None of it is graphics.
//! It is the bottom layer, and may use no other folder.

pub mod build;
pub mod child;
pub mod decode;
mod error;
pub mod interrupt;
pub mod memory;
pub mod number;
pub mod panics;
pub mod platform;
pub mod quoting;
pub mod terminal;
pub mod text;
pub mod watch;

pub use error::{Error, Result};
