//! The `gasket` program. All of it is in the library, where the labs can reach it.

use gasket_lab::internal::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() -> std::process::ExitCode {
    // Mesa complains of each driver that it tries in vain, which would hide our own message.
    for (name, value) in [("EGL_LOG_LEVEL", "fatal"), ("LIBGL_DEBUG", "quiet")] {
        if std::env::var_os(name).is_none() {
            // SAFETY: no other thread has started yet.
            unsafe { std::env::set_var(name, value) };
        }
    }
    gasket_lab::main_with(gasket_lab::MODES)
}
