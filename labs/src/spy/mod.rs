//! Intercepts the calls from glium to the driver, and records what reaches OpenGL. Labs whose code
//! uses nothing of ours are measured this way.

mod feedback;

pub use feedback::capture_positions;

use std::cell::RefCell;
use std::collections::HashMap;
use std::ffi::c_void;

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
    /// `None` while nobody is watching.
    static SEEN: RefCell<Option<GlCalls>> = RefCell::default();
    /// The driver's own functions, by their names.
    static DRIVER: RefCell<HashMap<String, *const c_void>> = RefCell::default();
}

/// Runs `work`, and says what reached OpenGL meanwhile.
pub fn watch<T>(work: impl FnOnce() -> T) -> (T, GlCalls) {
    SEEN.set(Some(GlCalls::default()));
    (work(), SEEN.take().unwrap_or_default())
}

fn note(change: impl FnOnce(&mut GlCalls)) {
    SEEN.with_borrow_mut(|seen| seen.as_mut().map(change));
}

/// Calls one of the driver's functions. Each argument is followed by its type.
macro_rules! driver {
    ($name:literal ($($value:expr => $kind:ty),*) $(-> $result:ty)?) => {{
        let address = $crate::spy::DRIVER.with_borrow(|driver| driver[$name]);
        let function: unsafe extern "system" fn($($kind),*) $(-> $result)? = std::mem::transmute(address);
        function($($value),*)
    }};
}
use driver;

/// Records a draw call, and makes it. `draw` takes the primitive.
fn drawn(primitive: u32, vertices: i32, instances: i32, is_indexed: bool, draw: impl Fn(u32)) {
    const CULL_FACE: u32 = 0x0b44;
    let (vertices, instances) = (vertices as usize, instances as usize);
    // SAFETY: glium is making a draw call, so its context is current.
    let culls = unsafe { driver!("glIsEnabled"(CULL_FACE => u32) -> u8) } != 0;
    note(|seen| seen.draws.push(Draw { primitive, vertices, instances, is_indexed, culls }));
    feedback::capture(vertices * instances, || draw(POINTS));
    draw(primitive);
}

fn sent<T>(bytes: isize, has_data: bool, send: impl Fn() -> T) -> T {
    note(|seen| seen.uploaded_bytes += if has_data { bytes as usize } else { 0 });
    send()
}

/// For each function: its signature, and what to do in its place. There, `$real` is the driver's.
macro_rules! intercept {
    ($symbol:ident, $address:ident, $real:ident; $($name:literal ($($argument:ident: $kind:ty),*) $(-> $result:ty)? => $body:expr;)*) => {
        match $symbol {
            $($name => {
                unsafe extern "system" fn stand_in($($argument: $kind),*) $(-> $result)? {
                    // SAFETY: the signature is OpenGL's own, and the arguments come from glium.
                    let $real = |$($argument: $kind),*| unsafe { driver!($name($($argument => $kind),*) $(-> $result)?) };
                    $body
                }
                stand_in as *const c_void
            })*
            _ => $address,
        }
    };
}

/// The address that glium is to call for an OpenGL function.
pub fn address(symbol: &str, address: *const c_void) -> *const c_void {
    type Data = *const c_void;
    const FOR_WRITING: u32 = 2;
    if address.is_null() {
        return address;
    }
    DRIVER.with_borrow_mut(|driver| driver.insert(symbol.into(), address));
    intercept! { symbol, address, real;
        "glDrawArrays"(mode: u32, first: i32, count: i32) => drawn(mode, count, 1, false, |mode| real(mode, first, count));
        "glDrawArraysInstanced"(mode: u32, first: i32, count: i32, copies: i32) => drawn(mode, count, copies, false, |mode| real(mode, first, count, copies));
        "glDrawElements"(mode: u32, count: i32, kind: u32, at: Data) => drawn(mode, count, 1, true, |mode| real(mode, count, kind, at));
        "glDrawElementsBaseVertex"(mode: u32, count: i32, kind: u32, at: Data, base: i32) => drawn(mode, count, 1, true, |mode| real(mode, count, kind, at, base));
        "glDrawElementsInstanced"(mode: u32, count: i32, kind: u32, at: Data, copies: i32) => drawn(mode, count, copies, true, |mode| real(mode, count, kind, at, copies));
        "glDrawElementsInstancedBaseVertex"(mode: u32, count: i32, kind: u32, at: Data, copies: i32, base: i32) => drawn(mode, count, copies, true, |mode| real(mode, count, kind, at, copies, base));
        "glBufferData"(to: u32, bytes: isize, data: Data, usage: u32) => sent(bytes, !data.is_null(), || real(to, bytes, data, usage));
        "glBufferStorage"(to: u32, bytes: isize, data: Data, flags: u32) => sent(bytes, !data.is_null(), || real(to, bytes, data, flags));
        "glNamedBufferData"(to: u32, bytes: isize, data: Data, usage: u32) => sent(bytes, !data.is_null(), || real(to, bytes, data, usage));
        "glNamedBufferStorage"(to: u32, bytes: isize, data: Data, flags: u32) => sent(bytes, !data.is_null(), || real(to, bytes, data, flags));
        "glBufferSubData"(to: u32, from: isize, bytes: isize, data: Data) => sent(bytes, true, || real(to, from, bytes, data));
        "glNamedBufferSubData"(to: u32, from: isize, bytes: isize, data: Data) => sent(bytes, true, || real(to, from, bytes, data));
        "glMapBufferRange"(to: u32, from: isize, bytes: isize, access: u32) -> Data => sent(bytes, access & FOR_WRITING != 0, || real(to, from, bytes, access));
        "glMapNamedBufferRange"(to: u32, from: isize, bytes: isize, access: u32) -> Data => sent(bytes, access & FOR_WRITING != 0, || real(to, from, bytes, access));
        "glLinkProgram"(program: u32) => {
            note(|seen| seen.programs_linked += 1);
            feedback::link(program, || real(program));
        };
    }
}
