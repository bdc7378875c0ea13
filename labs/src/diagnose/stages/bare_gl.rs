//! What labs 14 and 15 draw on in place of a window.

use crate::diagnose::stages::{self, Call, Correction, Recorder};
use crate::harness::spy::{self, GlCalls};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::{Color, Picture, Size};
use glium::framebuffer::{DepthRenderBuffer, SimpleFrameBuffer};
use glium::texture::{DepthFormat, MipmapsOption, RawImage2d, UncompressedFloatFormat};
use glium::{Surface, Texture2d};
use std::rc::Rc;

/// What the student's code takes for a display.
pub type Display = Rc<glium::backend::Context>;
pub type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

const REFUSED: &str = "glium refused the draw call";

pub fn display() -> Outcome<Display> {
    Ok(spy::context()?.uncounted().clone())
}

/// glium's errors, in the course's words.
pub fn explained(error: Box<dyn std::error::Error>) -> Failure {
    use glium::DrawError::*;
    let refused = Failure::new(REFUSED);
    match (error.downcast_ref(), error.downcast_ref::<glium::ProgramCreationError>()) {
        (Some(UniformTypeMismatch { name, expected }), _) => refused.because(format!("the shader declares the uniform `{name}` as {expected:?}, and it was given a value of another type")),
        (Some(AttributeTypeMismatch), _) => refused.because("an `in` of the vertex shader has another type than the field of that name"),
        (_, Some(complaint)) => gasket_lab::Error::Shader(complaint.to_string()).into(),
        _ => Failure::new(format!("the code returned an error: {error}")),
    }
}

/// One frame of the student's, and what it did.
pub(crate) struct Frame {
    pub picture: Picture,
    pub seen: GlCalls,
    pub calls: Vec<Call>,
}

/// Draws on a target that starts out dirty, as a window's does.
pub(crate) fn render(
    display: &Display,
    size: Size,
    correction: Option<Correction<'_>>,
    draw: &dyn Fn(&mut Recorder<'_>) -> Fallible,
) -> Outcome<Frame> {
    let Size { width, height } = size;
    let texture = Texture2d::empty_with_format(
        display,
        UncompressedFloatFormat::U8U8U8U8,
        MipmapsOption::NoMipmap,
        width,
        height,
    )
    .map_err(|error| explained(error.into()))?;
    let depths = DepthRenderBuffer::new(display, DepthFormat::I24, width, height)
        .map_err(|error| explained(error.into()))?;
    let mut target = SimpleFrameBuffer::with_depth_buffer(display, &texture, &depths)
        .map_err(|error| explained(error.into()))?;
    target.clear_color_and_depth((1.0, 0.0, 1.0, 1.0), 0.0);

    let mut recorder = Recorder { target, calls: Vec::new(), correction };
    let (drawn, seen) = spy::watch(|| draw(&mut recorder));
    if let Some(cause) = stages::missing_attribute(&recorder.calls) {
        return Err(Failure::new(REFUSED).because(cause));
    }
    drawn.map_err(explained)?;
    let image: RawImage2d<'_, u8> = texture.read();
    let pixels = image.data.as_chunks::<4>().0;
    let color = |[r, g, b, _]: [u8; 4]| Color::from_bytes([r, g, b]);
    let picture = Picture::from_fn(size, |x, y| color(pixels[size.index(x, height - 1 - y)]));
    Ok(Frame { picture, seen, calls: recorder.calls })
}

/// Requires a frame to have sent nothing but uniforms and draw calls.
pub fn sends_nothing(seen: &GlCalls) -> Outcome {
    require(seen.uploaded_bytes == 0, || {
        Failure::mismatch("bytes uploaded in a frame", 0, seen.uploaded_bytes)
            .because("it is uploading every frame: buffers are made once, in `new`")
    })?;
    require(seen.programs_linked == 0, || {
        Failure::new("a program was linked in a frame")
            .because("the shaders are compiled every frame: that belongs in `new`")
    })
}
