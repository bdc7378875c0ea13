//! The lecture's one program, three times. Only what happens to a generated point differs.
//!
//! Read these four in order. Each differs from the one before by one idea.
//!
//! 1. `immediate.rs` generates and plots, and keeps nothing.
//! 2. `retained_replot.rs` stores the points.
//! 3. `retained.rs` caches the picture too.
//! 4. `gpu.rs` keeps the points on the GPU.
//!
//! Each ends with its row of the table of modes. To use one in a crate of your own, copy it, and
//! change `crate::` to `gasket_lab::`. The `gpu_` files are further ways through the GPU.

mod every_scene;
mod family;
mod gpu;
#[cfg(feature = "native")]
mod gpu_begin_end;
#[cfg(feature = "native")]
mod gpu_compute;
#[cfg(feature = "native")]
mod gpu_each;
mod gpu_general;
#[cfg(feature = "native")]
mod gpu_instanced;
#[cfg(feature = "native")]
mod gpu_list;
mod gpu_stream;
mod immediate;
mod info;
mod listing;
mod retained;
mod retained_replot;
#[cfg(feature = "native")]
mod table;

#[cfg(any(test, not(feature = "native")))]
pub(crate) use family::CORE_MODES;
pub(crate) use family::{Family, Modes, REPLOT, mode_color};
pub use info::ModeInfo;
pub use listing::Line;
pub(crate) use listing::Listing;
#[cfg(feature = "native")]
pub use table::MODES;
#[cfg(feature = "native")]
pub(crate) use table::is_built_in;

use crate::{Picture, Result, Scene, View};

/// A function that makes a mode, given a `Machine` or a `Gl`.
type Starter<T> = &'static (dyn Fn(&T) -> Result<Box<dyn Mode>> + Sync);

/// A way of getting a scene onto the screen.
///
/// The program calls [`prepare`](Self::prepare) when the scene changes, and
/// [`display`](Self::display) for every frame. A mode owns no window, so windows, files, tests and
/// benchmarks all run the same code. [`ModeInfo`] adds a mode to the program.
///
/// This is the lecture's retained mode, which stores once and plots in every frame:
///
/// ```
/// use gasket_lab::{Canvas, Mode, Picture, Result, Scene, Settings, Store, View};
///
/// struct Replot {
///     store: Store,
///     screen: Canvas,
/// }
///
/// impl Mode for Replot {
///     fn prepare(&mut self, scene: &Scene) -> Result<()> {
///         self.store.fill(&scene.stream(0))
///     }
///
///     fn display(&mut self, view: &View) -> Result<()> {
///         self.screen.clear(view);
///         self.screen.draw(&self.store, view)
///     }
///
///     fn picture(&mut self) -> Result<Picture> {
///         Ok(self.screen.picture())
///     }
/// }
///
/// let settings = Settings::from_flags("--points 1000")?;
/// let machine = settings.machine();
/// let mut mode = Replot { store: Store::new(&machine), screen: Canvas::new(&machine) };
/// mode.prepare(&settings.scene(&machine))?;
///
/// let (drawn, costs) = machine.meter().measure(|| mode.display(&settings.view()));
/// drawn?;
/// assert_eq!(costs.generated, 0);
/// assert_eq!(costs.plotted, 1000);
/// # Ok::<(), gasket_lab::Error>(())
/// ```
pub trait Mode {
    /// The scene changed: do the work that this mode does once.
    fn prepare(&mut self, scene: &Scene) -> Result<()>;

    /// It is time for a frame: do the work that this mode does every time.
    fn display(&mut self, view: &View) -> Result<()>;

    /// The last frame, as pixels.
    fn picture(&mut self) -> Result<Picture>;

    /// An animation added points to the scene. The first `known` are as they were, so a mode
    /// that keeps points needs only the rest. The default prepares the whole scene again.
    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        let _ = known;
        self.prepare(scene)
    }

    /// The oldest `count` points are gone, and the scene ends with as many new ones. A mode that
    /// keeps points needs only those. The default prepares the whole scene again.
    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        let _ = count;
        self.prepare(scene)
    }
}
