//! One type for every kind of context.
//!
//! glium's loader of OpenGL's functions is very long, and is compiled again for each type of backend.

use glium::SwapBuffersError;
use glium::backend::Backend;
use std::ffi::c_void;
use std::rc::Rc;

pub struct AnyBackend(pub Rc<dyn Backend>);

// SAFETY: every method is that of the one backend inside.
unsafe impl Backend for AnyBackend {
    fn swap_buffers(&self) -> Result<(), SwapBuffersError> {
        self.0.swap_buffers()
    }

    unsafe fn get_proc_address(&self, symbol: &str) -> *const c_void {
        unsafe { self.0.get_proc_address(symbol) }
    }

    fn get_framebuffer_dimensions(&self) -> (u32, u32) {
        self.0.get_framebuffer_dimensions()
    }

    fn resize(&self, size: (u32, u32)) {
        self.0.resize(size);
    }

    fn is_current(&self) -> bool {
        self.0.is_current()
    }

    unsafe fn make_current(&self) {
        unsafe { self.0.make_current() }
    }
}
