//! Errors, text, the terminal and the operating system. None of it is graphics.
//! It is the bottom layer, and uses no other folder.

pub mod build;
pub mod decode;
mod error;
pub mod memory;
pub mod number;
pub mod platform;
pub mod shell;
pub mod terminal;
pub mod text;

pub use error::{Error, Result};
