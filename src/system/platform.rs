//! What this computer has for opening windows, and what to install if it lacks something.
//!
//! On Linux, windows go through X11, which Wayland desktops provide as XWayland. That way both
//! kinds of window get a title bar everywhere. Every library is loaded at run time, so building
//! needs nothing but Rust.

/// A system library, and the package that has it.
#[cfg_attr(not(x11), allow(dead_code))]
pub struct SystemLibrary {
    pub file: &'static str,
    pub needed_for: Need,
    /// On Debian and Ubuntu, on Fedora, and on Arch.
    pub packages: [&'static str; 3],
}

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(x11), allow(dead_code))]
pub enum Need {
    AnyWindow,
    GlWindow,
    HeadlessGl,
}

#[cfg(x11)]
pub fn missing_libraries() -> impl Iterator<Item = &'static SystemLibrary> {
    const fn library(
        file: &'static str,
        needed_for: Need,
        packages: [&'static str; 3],
    ) -> SystemLibrary {
        SystemLibrary { file, needed_for, packages }
    }
    const LIBRARIES: [SystemLibrary; 7] = [
        library("libX11.so.6", Need::AnyWindow, ["libx11-6", "libX11", "libx11"]),
        library("libXcursor.so.1", Need::AnyWindow, ["libxcursor1", "libXcursor", "libxcursor"]),
        library("libX11-xcb.so.1", Need::GlWindow, ["libx11-xcb1", "libX11-xcb", "libx11"]),
        library("libXi.so.6", Need::GlWindow, ["libxi6", "libXi", "libxi"]),
        library(
            "libxkbcommon-x11.so.0",
            Need::GlWindow,
            ["libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"],
        ),
        library("libGL.so.1", Need::GlWindow, ["libgl1", "mesa-libGL", "libglvnd"]),
        library("libEGL.so.1", Need::HeadlessGl, ["libegl1", "mesa-libEGL", "libglvnd"]),
    ];
    // SAFETY: loading runs a library's initialisers, and the windows load these same ones.
    // They stay loaded, because some of them cannot be unloaded safely.
    LIBRARIES.iter().filter(|library| {
        unsafe { libloading::Library::new(library.file) }.map(std::mem::forget).is_err()
    })
}

#[cfg(not(x11))]
pub fn missing_libraries() -> impl Iterator<Item = &'static SystemLibrary> {
    std::iter::empty()
}

fn missing_library(need: Need) -> Option<String> {
    missing_libraries()
        .find(|library| library.needed_for == need)
        .map(|library| format!("{} is not installed", library.file))
}

/// Tells Windows that this program counts in pixels, as winit would. Otherwise a minifb window is
/// stretched, and blurred. It must be called before the first window is made, even a hidden one.
#[cfg(windows)]
pub fn use_physical_pixels() {
    use windows_sys::Win32::UI::HiDpi;
    // SAFETY: it takes a constant. A second call fails, and changes nothing.
    unsafe {
        HiDpi::SetProcessDpiAwarenessContext(HiDpi::DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2)
    };
}

/// Why a window with OpenGL cannot be opened, where a plain one can.
pub fn gl_window_problem() -> Option<String> {
    missing_library(Need::GlWindow)
}

/// Why no window can be opened, if none can.
pub fn display_problem() -> Option<String> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    #[cfg(x11)]
    let problem = match (is_set("DISPLAY"), is_set("WAYLAND_DISPLAY")) {
        (true, _) => {
            (!x_server_answers()).then_some("the X server that DISPLAY names does not answer")
        }
        (false, true) => Some("this Wayland desktop has no XWayland (DISPLAY is not set)"),
        (false, false) => Some("DISPLAY is not set"),
    };
    #[cfg(not(x11))]
    let problem = is_set("SSH_CONNECTION").then_some("this is an SSH login");
    problem.map(String::from).or_else(|| missing_library(Need::AnyWindow))
}

/// A bare X server resets when its last client leaves, and refuses others meanwhile. So this
/// tries a few times, and then keeps its connection, so as not to cause a reset itself.
#[cfg(x11)]
fn x_server_answers() -> bool {
    use std::sync::LazyLock;
    static CONNECTION: LazyLock<Option<x11rb::rust_connection::RustConnection>> =
        LazyLock::new(|| {
            (0..4).find_map(|attempt| {
                std::thread::sleep(std::time::Duration::from_millis(50 * attempt));
                Some(x11rb::connect(None).ok()?.0)
            })
        });
    CONNECTION.is_some()
}
