//! Points without the driver's rasteriser, after Schütz, Kerbl and Wimmer's method for point clouds.
//!
//! A rasteriser is built for triangles, and pays its set-up for every one-pixel point. Here a
//! compute shader reads the same vertex buffer, and writes each point into the picture.
//!
//! If the points differ in colour, it matters which one owns a pixel. An atomic operation on a
//! buffer of keys settles that, and a last pass over the picture turns keys into colours. Large
//! points go that way too, since they try many pixels, and a key is quicker to test than a pixel.

use super::draw::Call;
use super::pass::point_uniforms;
use super::program::ComputeProgram;
use super::screen::{Corner, corners};
use super::{Buffer, Gl, failure, raw};
use crate::machine::Phase;
use crate::system::text;
use crate::{Error, Result, View};
use glium::buffer::{BufferAnySlice, BufferMode::Immutable, BufferType::ShaderStorageBuffer};
use glium::index::PrimitiveType;
use glium::uniforms::{ImageUnitBehavior, ImageUnitFormat, UniformValue, Uniforms};
use glium::{DrawParameters, Texture2d, VertexBuffer};

/// The points or keys that one work group takes. The shaders have the same number.
const GROUP: usize = 1024;
/// The most keys that every driver lets a shader see: 128 MiB of them.
const MAX_PIXELS: usize = 32 << 20;

type Keys = glium::buffer::Buffer<[u32]>;

/// The files that place one kind of point.
pub struct Shaders {
    direct: &'static str,
    with_keys: &'static str,
}

impl Shaders {
    pub const FLAT: Self = Self { direct: "splat_direct.comp", with_keys: "splat.comp" };
    pub const SOLID: Self = Self { direct: "splat3_direct.comp", with_keys: "splat3.comp" };
}

pub struct Splatter {
    gl: Gl,
    /// One for each pixel: 0 if no point is there.
    keys: Option<Keys>,
    corners: VertexBuffer<Corner>,
}

impl Splatter {
    pub fn new(gl: &Gl) -> Result<Self> {
        gl.is_for_compute.set(true);
        Ok(Self { gl: gl.clone(), keys: None, corners: corners(&gl.context)? })
    }

    pub fn draw<V: glium::Vertex>(
        &mut self,
        buffer: &Buffer<V>,
        shaders: Shaders,
        view: &View,
    ) -> Result<()> {
        // A `--shaders` folder with no direct shader may have changed the passes with keys.
        let library = &self.gl.context.library;
        let has_direct = library.folder.is_none() || library.has_own(shaders.direct);
        if view.ages.is_none() && view.point_size == 1 && has_direct {
            self.draw_directly(buffer, shaders.direct, view)
        } else {
            self.draw_with_keys(buffer, shaders.with_keys, view)
        }
    }

    fn draw_directly<V: glium::Vertex>(
        &self,
        buffer: &Buffer<V>,
        shader: &'static str,
        view: &View,
    ) -> Result<()> {
        let context = &self.gl.context;
        let target = self.gl.target()?;
        let output = Output::Picture(&target.texture);
        let inputs = Inputs { view, first: 0, output, vertices: None, part: [0, 0] };
        splat_all(&self.gl, &*context.built_in_compute(shader)?, buffer, inputs)?;
        // What a shader writes to an image is certain to be seen only after this call.
        if let Some(functions) = context.compute {
            // SAFETY: it changes no state.
            context
                .with_raw_calls(|| unsafe { (functions.glMemoryBarrier)(raw::ALL_BARRIER_BITS) });
        }
        Ok(())
    }

    fn draw_with_keys<V: glium::Vertex>(
        &mut self,
        buffer: &Buffer<V>,
        shader: &'static str,
        view: &View,
    ) -> Result<()> {
        let gl = &self.gl;
        let area = view.size.area();
        if area > MAX_PIXELS {
            let most = text::count(MAX_PIXELS as u64);
            return Err(Error::Failed(format!(
                "the compute path draws at most {most} pixels, and {} is more\nUse --gpu-path buffer.",
                view.size
            )));
        }
        let clear = gl.context.built_in_compute("splat_clear.comp")?;
        let splat = gl.context.built_in_compute(shader)?;
        let resolve = gl.context.program_for(("screen.vert", "splat_resolve.frag", false))?;
        let keys = match self.keys.take().filter(|keys| keys.len() == area) {
            Some(keys) => keys,
            None => Keys::empty_array(&gl.context.glium, ShaderStorageBuffer, area, Immutable)
                .map_err(|error| failure("making the key buffer", error))?,
        };
        let output = Output::Keys(self.keys.insert(keys).as_slice_any());
        let inputs = Inputs { view, first: 0, output, vertices: None, part: [0, area] };

        gl.count_draw(0, || "compute: clear the keys".into());
        gl.machine.meter.time(Phase::Draw, || dispatch(gl, &clear, inputs))?;

        splat_all(gl, &splat, buffer, inputs)?;

        gl.count_draw(0, || "keys to colours".into());
        let primitive = PrimitiveType::TriangleStrip;
        let parameters = DrawParameters::default();
        let call = Call { primitive, program: &resolve, uniforms: &inputs, parameters };
        gl.machine.meter.time(Phase::Draw, || call.submit(gl, || &self.corners))
    }
}

/// Runs `program` on all the points of `buffer`.
fn splat_all<V: glium::Vertex>(
    gl: &Gl,
    program: &ComputeProgram,
    buffer: &Buffer<V>,
    inputs: Inputs<'_>,
) -> Result<()> {
    let per_ms = 80_000.0 / f64::from(inputs.view.point_size.pow(2));
    gl.queue_buffer(buffer, 1, per_ms, &program.speed, |block, part, first| {
        let points = part.len() as u64;
        gl.count_draw(points, || format!("compute: {}", text::counted(points, "point")));
        let vertices = Some(block.vertices.as_slice_any());
        let part = [part.start, part.end];
        dispatch(gl, program, Inputs { first, vertices, part, ..inputs })
    })
}

/// Runs `program` once for each index in the inputs' part.
fn dispatch(gl: &Gl, program: &ComputeProgram, inputs: Inputs<'_>) -> Result<()> {
    gl.check_and_count(&program.interface, &inputs)?;
    let groups = (inputs.part[1] - inputs.part[0]).div_ceil(GROUP);
    program.glium.execute(inputs, groups as u32, 1, 1);
    Ok(())
}

/// What a compute shader writes to.
#[derive(Clone, Copy)]
enum Output<'a> {
    Picture(&'a Texture2d),
    Keys(BufferAnySlice<'a>),
}

/// The uniforms and storage buffers of every pass.
#[derive(Clone, Copy)]
struct Inputs<'a> {
    view: &'a View,
    /// How many points there are in earlier blocks.
    first: u64,
    output: Output<'a>,
    vertices: Option<BufferAnySlice<'a>>,
    /// The first index to work on, and the one after the last.
    part: [usize; 2],
}

impl Uniforms for Inputs<'_> {
    fn visit_values<'a, F: FnMut(&str, UniformValue<'a>)>(&'a self, mut set: F) {
        // Both buffers are bare arrays of 32-bit values, so there is no layout to check.
        match self.output {
            Output::Keys(keys) => set("Keys", UniformValue::Block(keys, |_| Ok(()))),
            Output::Picture(texture) => {
                let mut behavior = ImageUnitBehavior::default();
                behavior.format = ImageUnitFormat::RGBA8;
                set("picture", UniformValue::Image2d(texture, Some(behavior)));
            }
        }
        if let Some(vertices) = self.vertices {
            set("Vertices", UniformValue::Block(vertices, |_| Ok(())));
        }
        set("part", UniformValue::IntVec2(self.part.map(|index| index as i32)));
        set("area", UniformValue::Vec4([-1.0, -1.0, 1.0, 1.0]));
        point_uniforms(self.view, self.first, &mut set);
    }
}
