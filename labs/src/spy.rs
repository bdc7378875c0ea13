//! Intercepts the calls from glium to the driver, and records what reaches OpenGL. Labs whose code
//! uses nothing of ours are measured this way.

use std::cell::RefCell;
use std::ffi::c_void;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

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
    pub tests_depth: bool,
}

thread_local! {
    static SEEN: RefCell<GlCalls> = RefCell::default();
}
static IS_ENABLED: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());

/// Runs `work`, and says what reached OpenGL meanwhile.
pub fn watch<T>(work: impl FnOnce() -> T) -> (T, GlCalls) {
    SEEN.take();
    (work(), SEEN.take())
}

fn drawn(primitive: u32, vertices: i32, instances: i32, is_indexed: bool) {
    // SAFETY: it is the address of `glIsEnabled`, which glium loads before it can draw.
    let is_enabled: unsafe extern "system" fn(u32) -> u8 =
        unsafe { std::mem::transmute(IS_ENABLED.load(Relaxed)) };
    let [culls, tests_depth] = [0x0b44, 0x0b71].map(|switch| unsafe { is_enabled(switch) } != 0);
    let draw = Draw {
        primitive,
        vertices: vertices as usize,
        instances: instances as usize,
        is_indexed,
        culls,
        tests_depth,
    };
    SEEN.with_borrow_mut(|seen| seen.draws.push(draw));
}

fn sent(bytes: isize, has_data: bool) {
    SEEN.with_borrow_mut(|seen| seen.uploaded_bytes += if has_data { bytes as usize } else { 0 });
}

/// For each function: its signature, and what to note before calling the real one.
macro_rules! intercept {
    ($symbol:ident, $address:ident; $($name:literal ($($argument:ident: $kind:ty),*) $(-> $result:ty)? => $note:expr;)*) => {
        match $symbol {
            $($name => {
                static REAL: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());
                unsafe extern "system" fn stand_in($($argument: $kind),*) $(-> $result)? {
                    $note;
                    // SAFETY: the signature is OpenGL's own, and the arguments go on unchanged.
                    let real: unsafe extern "system" fn($($kind),*) $(-> $result)? = unsafe { std::mem::transmute(REAL.load(Relaxed)) };
                    unsafe { real($($argument),*) }
                }
                REAL.store($address.cast_mut(), Relaxed);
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
    if symbol == "glIsEnabled" {
        IS_ENABLED.store(address.cast_mut(), Relaxed);
    }
    if address.is_null() {
        return address;
    }
    intercept! { symbol, address;
        "glDrawArrays"(mode: u32, first: i32, count: i32) => drawn(mode, count, 1, false);
        "glDrawArraysInstanced"(mode: u32, first: i32, count: i32, copies: i32) => drawn(mode, count, copies, false);
        "glDrawElements"(mode: u32, count: i32, kind: u32, at: Data) => drawn(mode, count, 1, true);
        "glDrawElementsBaseVertex"(mode: u32, count: i32, kind: u32, at: Data, base: i32) => drawn(mode, count, 1, true);
        "glDrawElementsInstanced"(mode: u32, count: i32, kind: u32, at: Data, copies: i32) => drawn(mode, count, copies, true);
        "glDrawElementsInstancedBaseVertex"(mode: u32, count: i32, kind: u32, at: Data, copies: i32, base: i32) => drawn(mode, count, copies, true);
        "glBufferData"(to: u32, bytes: isize, data: Data, usage: u32) => sent(bytes, !data.is_null());
        "glBufferStorage"(to: u32, bytes: isize, data: Data, flags: u32) => sent(bytes, !data.is_null());
        "glNamedBufferData"(to: u32, bytes: isize, data: Data, usage: u32) => sent(bytes, !data.is_null());
        "glNamedBufferStorage"(to: u32, bytes: isize, data: Data, flags: u32) => sent(bytes, !data.is_null());
        "glBufferSubData"(to: u32, from: isize, bytes: isize, data: Data) => sent(bytes, true);
        "glNamedBufferSubData"(to: u32, from: isize, bytes: isize, data: Data) => sent(bytes, true);
        "glMapBufferRange"(to: u32, from: isize, bytes: isize, access: u32) -> Data => sent(bytes, access & FOR_WRITING != 0);
        "glMapNamedBufferRange"(to: u32, from: isize, bytes: isize, access: u32) -> Data => sent(bytes, access & FOR_WRITING != 0);
        "glLinkProgram"(program: u32) => SEEN.with_borrow_mut(|seen| seen.programs_linked += 1);
    }
}
