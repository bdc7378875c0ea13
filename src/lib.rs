//! Gasket Lab draws one scene in three ways, and shows what each way costs.
//!
//! | to | start with |
//! |---|---|
//! | write a mode of your own | [`Mode`], and then [`ModeInfo`] |
//! | give the modes your own points | [`SceneInfo`] |
//! | draw with OpenGL | [`gl::Gl`] |
//! | count and time a frame | [`measure::Meter`] |
//!
//! Data flows in one direction: [`Settings`] → [`Scene`] → [`Mode`] → device → [`Picture`].
//! A scene is made of *primitives*: points, lines, triangles, or a value for each pixel.
//! The CPU's devices are [`Canvas`] and [`Store`], and the GPU's is [`gl::Gl`]. Each counts its
//! work on the meter of a [`Machine`], so a mode cannot report figures of its own.
//!
//! This draws one frame as immediate mode does, and reads what it cost:
//!
//! ```
//! use gasket_lab::{Canvas, Settings};
//!
//! let settings = Settings::from_flags("--points 1000 --seed 7")?;
//! let machine = settings.machine();
//! let scene = settings.scene(&machine);
//! let view = settings.view();
//!
//! let mut canvas = Canvas::new(&machine);
//! canvas.clear(&view);
//! let (drawn, costs) = machine.meter().measure(|| canvas.draw(&scene.stream(0), &view));
//! drawn?;
//! assert_eq!(costs.generated, 1000);
//! assert_eq!(costs.stored_bytes, 0);
//! # Ok::<(), gasket_lab::Error>(())
//! ```
//!
//! To read the source, start in `src/mode/`. `docs/architecture.md` is the map.
//!
//! All that needs an operating system is in the default feature `native`. Without it, the rest
//! compiles to WebAssembly, and gpu mode draws through WebGL2.

// The core keeps helpers that only the native program calls.
#![cfg_attr(not(feature = "native"), allow(dead_code, unused_imports))]

#[cfg(feature = "native")]
mod cli;
#[cfg(feature = "native")]
mod format;
#[cfg(feature = "native")]
pub mod gl;
#[cfg(not(feature = "native"))]
#[path = "webgl/mod.rs"]
pub mod gl;
mod machine;
pub mod measure;
mod mode;
mod model;
// The tests run the page's programs on the native device, and the page's device on a stand-in.
#[cfg(any(test, not(feature = "native")))]
#[doc(hidden)]
pub mod page;
mod raster;
mod scene;
mod session;
mod settings;
#[cfg(feature = "native")]
mod shell;
mod store;
mod system;
#[cfg(all(test, feature = "native"))]
#[allow(dead_code, unused_imports, unused_macros)]
mod webgl;
#[cfg(feature = "native")]
mod window;

#[cfg(feature = "native")]
pub use cli::{main_with, main_with_scenes};
#[cfg(not(feature = "native"))]
use gl::glium;
pub use glam;
#[cfg(feature = "native")]
pub use glium;
pub use machine::{Counter, Machine};
#[cfg(feature = "native")]
pub use mode::MODES;
pub use mode::{Line, Mode, ModeInfo};
pub use model::{Color, Picture, Size, View};
/// Random numbers, for a scene of your own.
pub use rand;
pub use raster::Canvas;
pub use scene::{FitTransform, SCENES, Scene, SceneInfo, Stream};
pub use settings::Settings;
pub use store::Store;
pub use system::{Error, Result};

/// What our own programs need: `gasket`, `cargo lab` and the benchmarks. Like every other hidden
/// item, it is no part of the library's interface, and may change in any release.
#[doc(hidden)]
#[cfg(feature = "native")]
pub mod internal {
    pub use crate::cli::{report, run};
    pub use crate::format::braille::for_this_terminal;
    pub use crate::format::{Output, check_distinct};
    pub use crate::machine::Event;
    pub use crate::session::agreement::{EXTRA, MISSING, difference};
    pub use crate::settings::Catalog;
    pub use crate::system::decode;
    pub use crate::system::memory::Allocator;
    pub use crate::system::terminal::is_output_closed;
    pub use crate::system::text::{count, wrapped};
    pub use crate::window::{panel_painter, show};
}

// The tests compile and run the code of this page.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct RustPage;
