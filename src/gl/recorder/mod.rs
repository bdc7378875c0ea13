//! Records the OpenGL calls that reach the driver, for `trace --gl` and for the labs' checks.
//!
//! A program finds each OpenGL function by its name, when it makes a context. A context that is
//! made with [`address`] finds ours instead. Any other calls the driver directly, at no cost.

mod functions;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ffi::c_void;
use std::fmt;

/// One call, as the driver got it.
#[derive(Clone, Debug)]
pub struct GlCall {
    /// The function, such as `glDrawArrays`.
    pub name: &'static str,
    names: &'static [&'static str],
    values: Box<[f64]>,
}

/// Sees each call before the driver does. For a draw call or a link, it may make that call itself
/// with another first argument.
pub type Observer = fn(&GlCall, &dyn Fn(u32));

thread_local! {
/// `None` while nothing is being recorded.
static CALLS: RefCell<Option<Vec<GlCall>>> = const { RefCell::new(None) };
static OBSERVER: Cell<Option<Observer>> = const { Cell::new(None) };
static DRIVER: RefCell<HashMap<String, *const c_void>> = RefCell::default();
}

/// What to call in place of the driver's function `symbol`, which is at `driver`.
pub fn address(symbol: &str, driver: *const c_void) -> *const c_void {
    DRIVER.with_borrow_mut(|known| known.insert(symbol.into(), driver));
    if driver.is_null() { driver } else { functions::stand_in(symbol).unwrap_or(driver) }
}

/// The driver's own function of this name, or null.
pub fn driver_address(symbol: &str) -> *const c_void {
    DRIVER.with_borrow(|known| known.get(symbol).copied().unwrap_or_default())
}

/// Runs `work`, and lists the calls that it made.
pub fn record<T>(work: impl FnOnce() -> T) -> (T, Vec<GlCall>) {
    CALLS.set(Some(Vec::new()));
    (work(), CALLS.take().unwrap_or_default())
}

/// From now on, shows `observer` every call on this thread.
pub fn observe(observer: Observer) {
    OBSERVER.set(Some(observer));
}

fn note(call: GlCall, again: &dyn Fn(u32)) {
    OBSERVER.get().inspect(|observer| observer(&call, again));
    CALLS.with_borrow_mut(|calls| calls.as_mut().map(|calls| calls.push(call)));
}

impl GlCall {
    /// The argument of this name, if the function has one.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.names.iter().position(|known| *known == name).map(|index| self.values[index])
    }

    /// The name that books and tutorials have for what it does. OpenGL 4.5 added newer ones.
    pub fn classic_name(&self) -> &'static str {
        // Before that, drivers had them as an extension.
        match self.name.trim_end_matches("EXT") {
            "glBufferStorage" | "glNamedBufferStorage" | "glNamedBufferData" => "glBufferData",
            "glNamedBufferSubData" => "glBufferSubData",
            _ => self.name,
        }
    }
}

/// OpenGL's name for the value of an argument, if it is one that our modes use.
#[rustfmt::skip]
fn constant(argument: &str, value: f64) -> Option<&'static str> {
    Some(match (argument, value as u32) {
        ("mode", 0) => "POINTS", ("mode", 1) => "LINES", ("mode", 4) => "TRIANGLES", ("mode", 5) => "TRIANGLE_STRIP",
        ("mask", 0x4000) => "COLOR_BUFFER_BIT", ("mask", 0x4100) => "COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT",
        ("target", 0x0de1) => "TEXTURE_2D", ("target", 0x8892) => "ARRAY_BUFFER", ("target", 0x90d2) => "SHADER_STORAGE_BUFFER",
        ("target", 0x8ca9) => "DRAW_FRAMEBUFFER", ("target", 0x8d40) => "FRAMEBUFFER",
        ("kind", 0x1406) => "FLOAT", ("kind", 0x8b30) => "FRAGMENT_SHADER", ("kind", 0x8b31) => "VERTEX_SHADER",
        ("capability", 0x0b71) => "DEPTH_TEST", ("capability", 0x0c11) => "SCISSOR_TEST",
        ("capability", 0x8642) => "PROGRAM_POINT_SIZE", ("capability", 0x8db9) => "FRAMEBUFFER_SRGB",
        ("capability", 0x0bd0) => "DITHER", ("kind", 0x1404) => "INT", ("kind", 0x1405) => "UNSIGNED_INT", ("kind", 0x91b9) => "COMPUTE_SHADER",
        ("attachment", 0x8ce0) => "COLOR_ATTACHMENT0", ("attachment", 0x8d00) => "DEPTH_ATTACHMENT",
        ("target", 0x8ce0) => "COLOR_ATTACHMENT0", ("target", 0x8d41) => "RENDERBUFFER", ("target", 0x8ca8) => "READ_FRAMEBUFFER",
        ("target" | "from", 0x8f36) => "COPY_READ_BUFFER", ("target" | "to", 0x8f37) => "COPY_WRITE_BUFFER",
        ("texture", 0x84c0) => "TEXTURE0", ("test", 0x0201) => "LESS", ("bits", 0x2000) => "SHADER_STORAGE_BARRIER_BIT",
        ("name", 0x0cf5) => "UNPACK_ALIGNMENT", ("name", 0x84fe) => "TEXTURE_MAX_ANISOTROPY", ("usage", 0x88e0) => "STREAM_DRAW",
        ("usage", 0x88e4) => "STATIC_DRAW", ("usage", 0x88e8) => "DYNAMIC_DRAW",
        _ => return None,
    })
}

impl fmt::Display for GlCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |(&name, &value): (&&str, &f64)| {
            Some(match (name, constant(name, value)) {
                _ if name.starts_with('_') => return None,
                (_, Some(constant)) => format!("GL_{constant}"),
                // Each of these is a set of bits, whose names would not fit a line.
                ("flags" | "access", _) => return None,
                ("data", _) => if value == 0.0 { "no data" } else { "data" }.into(),
                _ => format!("{name} {}", (value * 100.0).round() / 100.0),
            })
        };
        let arguments: Vec<String> =
            self.names.iter().zip(&self.values).filter_map(shown).collect();
        write!(f, "{}({})", self.name, arguments.join(", "))
    }
}
