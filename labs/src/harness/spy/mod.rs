//! What reached OpenGL, in the terms that checks ask about. Labs whose code uses nothing of ours
//! are measured this way.

mod feedback;

pub use feedback::capture_positions;

use gasket_lab::gl::Context;
use gasket_lab::gl::recorder::{self, GlCall};
use std::cell::RefCell;

pub const POINTS: u32 = 0;
pub const TRIANGLES: u32 = 4;

#[derive(Clone, Debug, Default)]
pub struct GlCalls {
    pub draws: Vec<Draw>,
    pub uploaded_bytes: usize,
    pub programs_linked: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Draw {
    pub primitive: u32,
    pub vertices: usize,
    pub instances: usize,
    pub is_indexed: bool,
    pub culls: bool,
}

thread_local! {
    /// For each draw call, whether it culled faces. No argument of the call says so.
    static CULLS: RefCell<Vec<bool>> = RefCell::default();
}

/// A context whose calls can be watched.
pub fn context() -> gasket_lab::Result<Context> {
    recorder::observe(before_call);
    Context::headless_with_spy(recorder::address)
}

/// Runs `work`, and says what reached OpenGL meanwhile.
pub fn watch<T>(work: impl FnOnce() -> T) -> (T, GlCalls) {
    CULLS.take();
    let (outcome, calls) = recorder::record(work);
    let draws = calls.iter().filter_map(draw_of).zip(CULLS.take());
    let seen = GlCalls {
        draws: draws.map(|(draw, culls)| Draw { culls, ..draw }).collect(),
        uploaded_bytes: calls.iter().filter_map(uploaded_by).sum(),
        programs_linked: calls.iter().filter(|call| call.name == "glLinkProgram").count(),
    };
    (outcome, seen)
}

fn draw_of(call: &GlCall) -> Option<Draw> {
    Some(Draw {
        primitive: call.get("mode")? as u32,
        vertices: call.get("count")? as usize,
        instances: call.get("instances").unwrap_or(1.0) as usize,
        is_indexed: call.name.contains("Elements"),
        culls: false,
    })
}

fn uploaded_by(call: &GlCall) -> Option<usize> {
    const FOR_WRITING: u32 = 2;
    let is_mapped = call.get("access").is_some_and(|access| access as u32 & FOR_WRITING != 0);
    (is_mapped || call.get("data")? != 0.0).then_some(call.get("bytes")? as usize)
}

/// Calls one of the driver's functions. Each argument is followed by its type.
macro_rules! driver {
    ($name:literal ($($value:expr => $kind:ty),*) $(-> $result:ty)?) => {{
        let address = gasket_lab::gl::recorder::driver_address($name);
        let function: unsafe extern "system" fn($($kind),*) $(-> $result)? = std::mem::transmute(address);
        function($($value),*)
    }};
}
use driver;

fn before_call(call: &GlCall, again: &dyn Fn(u32)) {
    const CULL_FACE: u32 = 0x0b44;
    if let Some(draw) = draw_of(call) {
        // SAFETY: glium is making a draw call, so its context is current.
        let culls = unsafe { driver!("glIsEnabled"(CULL_FACE => u32) -> u8) } != 0;
        CULLS.with_borrow_mut(|all| all.push(culls));
        feedback::capture(draw.vertices * draw.instances, || again(POINTS));
    } else if let ("glLinkProgram", Some(program)) = (call.name, call.get("program")) {
        feedback::link(program as u32, || again(program as u32));
    }
}
