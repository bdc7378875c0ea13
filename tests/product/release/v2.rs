//! A program for the second release, with what that added to the first. It never changes.

use gasket_lab::gl::{Context, Gl};
use gasket_lab::measure::{Situation, Trial};
use gasket_lab::{Allocator, Result, Settings, Size};
use std::ffi::c_void;

pub fn main() {
    type Spy = fn(&str, *const c_void) -> *const c_void;
    let _: fn(Spy) -> Result<Context> = Context::headless_with_spy;
    let _: fn(&Gl) -> Vec<String> = Gl::unset_uniforms;
    let _: &dyn std::alloc::GlobalAlloc = &Allocator;

    let settings = Settings::from_flags("--mode retained --points 9 --size 99x99").unwrap();
    let mut paint = gasket_lab::panel_painter(&settings, Size::new(500, 400), 1f32).unwrap();
    paint();
    let costs = Trial::new(&settings, None).unwrap().run(Situation::STILL).unwrap();
    assert_eq!((costs.gl_calls, costs.generated), (0u64, 0));
}
