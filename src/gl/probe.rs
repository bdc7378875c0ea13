//! Tries a newly saved shader on a few pixels, before a whole frame of it can freeze the window.
//!
//! A software driver ends an endless loop after a while, and that is caught here. A GPU does not:
//! the system resets it, and [`Context::check_reset`] says so.

use super::Context;
use crate::{Error, Result, Size};
use std::time::{Duration, Instant};

pub const PROBE_SIZE: Size = Size::new(24, 24);
pub const PROBE_POINTS: usize = 384;
/// An ordinary shader takes under a millisecond for that.
const LIMIT: Duration = Duration::from_millis(10);

impl Context {
    /// Fails if `draw` is too slow. `files` names the shaders that it used.
    pub(crate) fn probe_shaders(
        &self,
        files: impl FnOnce() -> String,
        mut draw: impl FnMut() -> Result<()>,
    ) -> Result<()> {
        // The first draw includes compiling, and any other may be unlucky.
        for _ in 0..4 {
            let start = Instant::now();
            draw()?;
            self.wait()?;
            if start.elapsed() < LIMIT {
                return Ok(());
            }
        }
        Err(Error::ShaderMismatch(format!(
            "{}: even a few pixels take too long to draw\nLook for a loop that never ends, and save the file again.",
            files()
        )))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_loop_is_caught_in_a_draw_with_no_buffer() {
        use crate::gl::{Gl, Shader};
        // A hardware GPU would be reset.
        let Some(context) = Context::for_test().filter(Context::is_software) else { return };
        context.is_interactive.set(true);
        let shader = |name: &str, code: &str| Shader {
            text: format!("#version 330 core\n{code}"),
            files: vec![name.into()],
            replaces: None,
        };
        let endless = "void main() { vec2 z = vec2(gl_VertexID, 1) / 999.0; \
            while (z.x < 9.0) z = sin(z.yx + cos(z) + tan(z / 9.0)); gl_Position = z.xyxy; }";
        let white = "out vec4 pixel; void main() { pixel = vec4(1); }";
        let gl = Gl::new(&context, &crate::Machine::default());
        let program = gl.program(&shader("a.vert", endless), &shader("a.frag", white)).unwrap();
        gl.next_target(Size::new(40, 40), false).unwrap();
        let points = glium::index::PrimitiveType::Points;
        let error = gl.draw_without_buffer(400, points, &program, &glium::uniform! {}).unwrap_err();
        assert!(error.to_string().starts_with("a.vert: even a few pixels"), "{error}");
    }

    #[test]
    fn a_reset_of_the_gpu_ends_the_frame_with_a_message() {
        extern "system" fn guilty() -> u32 {
            0x8253
        }
        let spy: crate::gl::connect::Spy = |name, address| {
            if name.starts_with("glGetGraphicsResetStatus") { guilty as *const _ } else { address }
        };
        let Some(context) = Context::for_test_with_spy(spy) else { return };
        let error = context.probe_shaders(String::new, || Ok(())).unwrap_err();
        assert!(error.to_string().contains("has reset the GPU"), "{error}");
    }
}
