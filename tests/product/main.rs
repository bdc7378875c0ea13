//! The `gasket` program, used as a student uses it. One crate, so that it is linked once.

mod agreement;
mod bad_input;
mod changing;
mod costs;
mod dependencies;
#[cfg(x11)]
mod examples;
mod export;
#[cfg(x11)]
mod first_screen;
mod flags;
mod gl_calls;
mod ifs;
mod ladder;
mod layers;
mod lecture;
mod own_modes;
mod own_scenes;
#[cfg(x11)]
mod panel;
mod pictures;
mod release;
mod shaders;
mod subcommands;
mod support;
mod textures;
#[cfg(x11)]
mod windows;
#[cfg(x11)]
mod xvfb;

// For the mode files that `own_modes.rs` compiles as a part of this crate.
use gasket_lab::*;
