//! Copies a whole texture through a fragment shader: the last step on the way to a window.

use super::target::Target;
use super::{Context, Gl, Program, failure};
use crate::{Picture, Result, Size, View};
use glium::index::{NoIndices, PrimitiveType};
use glium::texture::{ClientFormat, MipmapsOption, RawImage2d, UncompressedFloatFormat};
use glium::uniforms::{MagnifySamplerFilter, MinifySamplerFilter};

use glium::{DrawParameters, Frame, Rect, Surface, Texture2d, VertexBuffer, uniform};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Corner {
    corner: [f32; 2],
}
glium::implement_vertex!(Corner, corner);

/// The vertices of `screen.vert`, as a triangle strip. It could compute them from their numbers,
/// but in a compatibility context some drivers draw nothing unless attribute 0 has a buffer.
pub fn corners(context: &Context) -> Result<VertexBuffer<Corner>> {
    let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]].map(|corner| Corner { corner });
    VertexBuffer::immutable(&context.glium, &corners)
        .map_err(|error| failure("making a vertex buffer", error))
}

/// Draws `texture` so that its first texel is at `area[..2]` in clip space, and its last at `area[2..]`.
fn copy(
    context: &Context,
    surface: &mut impl Surface,
    texture: &Texture2d,
    area: [f32; 4],
    program: &Program,
) -> Result<()> {
    let image = texture
        .sampled()
        .minify_filter(MinifySamplerFilter::Nearest)
        .magnify_filter(MagnifySamplerFilter::Nearest);
    let uniforms = uniform! { area: area, image: image };
    program.interface.check_inputs(&[<Corner as glium::Vertex>::build_bindings()])?;
    program.interface.check_uniforms(&uniforms)?;
    // The alpha channel stays opaque, or a desktop could show through the window.
    let parameters =
        DrawParameters { color_mask: (true, true, true, false), ..DrawParameters::default() };
    let (corners, strip) = (&corners(context)?, NoIndices(PrimitiveType::TriangleStrip));
    surface
        .draw(corners, strip, &program.glium, &uniforms, &parameters)
        .map_err(|error| failure("showing the picture", error))
}

impl Gl {
    /// The picture after the user's own `screen.frag`, or `None` if they have no such file.
    pub(crate) fn read_through_screen_shader(&self, view: &View) -> Result<Option<Picture>> {
        if !self.context.library.has_own("screen.frag") {
            return Ok(None);
        }
        let program = self.context.built_in_program("screen.vert", "screen.frag")?;
        let (source, result) = (self.target()?, Target::new(&self.context, view)?);
        result.top_row_first.set(source.top_row_first.get());
        copy(
            &self.context,
            &mut result.surface()?,
            &source.texture,
            [-1.0, -1.0, 1.0, 1.0],
            &program,
        )?;
        Ok(Some(result.read()))
    }
}

/// Shows pictures from the CPU in the window of an OpenGL context.
pub struct Presenter {
    texture: Option<Texture2d>,
    program: Rc<Program>,
    context: Context,
}

impl Presenter {
    /// It starts with the built-in shaders, so that it can show an error in the user's.
    pub fn new(context: &Context) -> Result<Self> {
        let program =
            context.clone().with_shaders(None).built_in_program("screen.vert", "window.frag")?;
        Ok(Self { texture: None, program, context: context.clone() })
    }

    /// Reads the user's shaders. If they cannot be used, the last ones stay.
    pub fn load_shaders(&mut self) -> Result<()> {
        self.context.clear_shader_cache();
        let program = self.context.built_in_program("screen.vert", "window.frag")?;
        let [from, to] = [self.new_texture(Size::new(1, 1))?, self.new_texture(Size::new(1, 1))?];
        copy(&self.context, &mut to.as_surface(), &from, [0.0; 4], &program)?;
        self.program = program;
        Ok(())
    }

    fn new_texture(&self, size: Size) -> Result<Texture2d> {
        self.context.check_size("window", size)?;
        let (format, mipmaps) = (UncompressedFloatFormat::U8U8U8U8, MipmapsOption::NoMipmap);
        Texture2d::empty_with_format(&self.context.glium, format, mipmaps, size.width, size.height)
            .map_err(|error| failure("showing the picture", error))
    }

    pub fn upload(&mut self, picture: &Picture) -> Result<()> {
        let Size { width, height } = picture.size;
        let texture =
            match self.texture.take().filter(|texture| texture.dimensions() == (width, height)) {
                Some(texture) => texture,
                None => self.new_texture(picture.size)?,
            };
        let data: &[u8] = bytemuck::cast_slice(&picture.pixels);
        let image = RawImage2d { data: data.into(), width, height, format: ClientFormat::U8U8U8U8 };
        self.texture.insert(texture).write(Rect { left: 0, bottom: 0, width, height }, image);
        Ok(())
    }

    /// Shows the last upload in the top left corner of a window of this size.
    pub fn present(&self, window: Size) -> Result<()> {
        let (width, height) = (window.width.max(1), window.height.max(1));
        let mut frame = Frame::new(self.context.glium.clone(), (width, height));
        frame.clear_color(0.0, 0.0, 0.0, 1.0);
        let copied = self.texture.as_ref().map_or(Ok(()), |texture| {
            let right = 2.0 * texture.width() as f32 / width as f32 - 1.0;
            let bottom = 1.0 - 2.0 * texture.height() as f32 / height as f32;
            copy(&self.context, &mut frame, texture, [-1.0, 1.0, right, bottom], &self.program)
        });
        frame.finish().map_err(|error| failure("showing the picture", error))?;
        // Otherwise this work would be timed as a part of the next mode's frame.
        self.context.glium.finish();
        copied
    }
}
