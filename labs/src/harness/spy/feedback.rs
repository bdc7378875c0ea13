//! Captures what a vertex shader writes to `gl_Position`, with transform feedback.
//!
//! The OpenGL specification fixes these numbers up to rounding. It leaves the pixels that come of
//! them partly to the driver.

use super::driver;
use gasket_lab::glam::Vec4;
use std::cell::RefCell;
use std::ffi::{c_char, c_void};

const LINK_STATUS: u32 = 0x8b82;
const INTERLEAVED_ATTRIBS: u32 = 0x8c8c;
const FEEDBACK_BUFFER: u32 = 0x8c8e;
const RASTERIZER_DISCARD: u32 = 0x8c89;
const STREAM_READ: u32 = 0x88e1;
/// The buffer starts with this in it, to show whether anything was captured.
const UNWRITTEN: [f32; 4] = [-7.25e33; 4];
/// No lab draws as many vertices in a frame that is captured.
const MOST_VERTICES: usize = 1 << 20;

thread_local! {
    static POSITIONS: RefCell<Option<Vec<Vec4>>> = RefCell::default();
}

/// Runs `work`, and returns the clip position of each vertex that it draws, in order.
/// There are none if they cannot be captured.
pub fn capture_positions<T>(work: impl FnOnce() -> T) -> (T, Vec<Vec4>) {
    POSITIONS.set(Some(Vec::new()));
    (work(), POSITIONS.take().unwrap_or_default())
}

/// Links a program so that its positions can be captured, or in the usual way if that fails.
pub(super) fn link(program: u32, link: impl Fn()) {
    let (names, mut is_linked) = ([c"gl_Position".as_ptr()], 0);
    for count in [1, 0] {
        // SAFETY: glium is linking this program, so its context is current.
        unsafe {
            driver!("glTransformFeedbackVaryings"(program => u32, count => i32, names.as_ptr() => *const *const c_char, INTERLEAVED_ATTRIBS => u32));
            link();
            driver!("glGetProgramiv"(program => u32, LINK_STATUS => u32, &raw mut is_linked => *mut i32));
        }
        if is_linked != 0 {
            return;
        }
    }
}

/// If positions are wanted, makes a draw call of `count` points that colours no pixel.
pub(super) fn capture(count: usize, draw_points: impl Fn()) {
    let Some(mut all) = POSITIONS.take().filter(|all| all.len() + count <= MOST_VERTICES) else {
        return;
    };
    let (mut positions, mut buffer) = (vec![UNWRITTEN; count], 0);
    let (bytes, data) = (size_of_val(&positions[..]) as isize, positions.as_mut_ptr().cast());
    // SAFETY: glium's context is current, `data` has `bytes` bytes, and all state is put back.
    unsafe {
        let was_discarding = driver!("glIsEnabled"(RASTERIZER_DISCARD => u32) -> u8) != 0;
        driver!("glGenBuffers"(1 => i32, &raw mut buffer => *mut u32));
        driver!("glBindBufferBase"(FEEDBACK_BUFFER => u32, 0 => u32, buffer => u32));
        driver!("glBufferData"(FEEDBACK_BUFFER => u32, bytes => isize, data => *mut c_void, STREAM_READ => u32));
        driver!("glEnable"(RASTERIZER_DISCARD => u32));
        driver!("glBeginTransformFeedback"(super::POINTS => u32));
        draw_points();
        driver!("glEndTransformFeedback"());
        if !was_discarding {
            driver!("glDisable"(RASTERIZER_DISCARD => u32));
        }
        driver!("glGetBufferSubData"(FEEDBACK_BUFFER => u32, 0 => isize, bytes => isize, data => *mut c_void));
        driver!("glBindBufferBase"(FEEDBACK_BUFFER => u32, 0 => u32, 0 => u32));
        driver!("glDeleteBuffers"(1 => i32, &raw const buffer => *const u32));
    }
    if !positions.contains(&UNWRITTEN) {
        all.extend(positions.into_iter().map(Vec4::from));
        POSITIONS.set(Some(all));
    }
}
