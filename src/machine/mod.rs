//! The tools that all modes share, so that none has an advantage: the meter, the budget, threads
//! and progress.

mod costs;
mod counter;
mod meter;
pub mod parallel;
mod phase;
pub mod progress;
#[cfg(feature = "native")]
mod progress_bar;

pub use counter::{Costs, Counter};
pub use meter::{Event, Meter};
pub(crate) use meter::{Held, Subject};
pub(crate) use phase::{PerPhase, Phase};
#[cfg(feature = "native")]
pub(crate) use progress_bar::ProgressBar;

use fearless_simd::{Level, Simd, dispatch};
use std::any::Any;
use std::sync::{Arc, Mutex};

/// Which twin of each inner loop runs. It changes the speed, never the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kernel {
    /// SIMD, with the widest instructions that this CPU has.
    Tuned,
    /// One point or pixel at a time, as in the lecture.
    Plain,
}

/// How much of the computer a mode may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Budget {
    pub kernel: Kernel,
    pub threads: usize,
    pub max_memory: u64,
}

impl Default for Budget {
    fn default() -> Self {
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        Self { kernel: Kernel::Tuned, threads, max_memory: 2 << 30 }
    }
}

impl Budget {
    /// The budget of the programs that the listings show: one point at a time, on one thread.
    pub fn for_the_lecture(self) -> Self {
        Self { kernel: Kernel::Plain, threads: 1, ..self }
    }

    /// The kernel as a label for measurements: `tuned (AVX2)`.
    pub fn kernel_label(self) -> String {
        if self.kernel == Kernel::Plain {
            return "plain".into();
        }
        // Ask the code that runs, not the CPU: a build can leave an instruction set out.
        let instructions = match dispatch!(Level::new(), simd => simd.level()) {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512(_) => "AVX-512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2(_) => "AVX2",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse2(_) | Level::Sse4_2(_) => "SSE",
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => "NEON",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Level::WasmSimd128(_) => "WebAssembly SIMD",
            #[allow(unreachable_patterns)]
            _ => "no SIMD",
        };
        format!("tuned ({instructions})")
    }
}

/// What a mode runs on: a share of the computer, and the [`Meter`] that counts its work.
///
/// [`Settings::machine`](crate::Settings::machine) makes one, and a mode receives one from
/// [`ModeInfo::on_cpu`](crate::ModeInfo::on_cpu). Clones share the meter.
#[derive(Clone, Default)]
pub struct Machine {
    pub(crate) budget: Budget,
    pub(crate) meter: Arc<Meter>,
    /// Where its mode is in a scene that must be read in order. It lasts longer than one frame's scene.
    place: Arc<Mutex<Option<Box<dyn Any + Send>>>>,
}

impl Machine {
    pub(crate) fn new(budget: Budget) -> Self {
        Self { budget, meter: Arc::default(), place: Arc::default() }
    }

    pub(crate) fn take_place<T: Any>(&self) -> Option<T> {
        let place = self.place.lock().ok()?.take()?;
        place.downcast().ok().map(|place| *place)
    }

    pub(crate) fn keep_place<T: Any + Send>(&self, place: T) {
        if let Ok(mut kept) = self.place.lock() {
            *kept = Some(Box::new(place));
        }
    }

    /// The meter that scenes, stores, canvases and OpenGL on this machine report to.
    pub fn meter(&self) -> &Meter {
        &self.meter
    }
}

/// A buffer that starts on a cache line, so that no SIMD load or store straddles two.
#[repr(align(64))]
pub(crate) struct Aligned<T>(pub T);

/// Every instruction set that this CPU can run, so that tests cover other laptops' too.
#[cfg(test)]
pub(crate) fn simd_levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let older = [best.as_avx2().map(Level::Avx2), best.as_sse4_2().map(Level::Sse4_2)];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let older: [Option<Level>; 0] = [];
    older.into_iter().flatten().chain([best, Level::baseline()]).collect()
}
