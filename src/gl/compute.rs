//! Points without the driver's rasteriser, after Schütz, Kerbl and Wimmer's method for point clouds.
//!
//! A rasteriser is built for triangles, and pays its set-up for every one-pixel point. Here a
//! compute shader reads the same vertex buffer, and settles which point owns each pixel with an
//! atomic operation on a buffer of keys. A last pass over the picture turns keys into colours.

use super::painter::{PointUniforms, in_slices};
use super::{Buffer, Gl, Program, failure};
use crate::machine::Stage;
use crate::system::text;
use crate::{Error, Result, View};
use glium::buffer::{BufferAnySlice, BufferMode, BufferType};
use glium::index::{NoIndices, PrimitiveType};
use glium::program::ComputeShader;
use glium::uniforms::{UniformValue, Uniforms};
use glium::vertex::EmptyVertexAttributes;
use glium::{DrawParameters, Surface};
use std::collections::HashMap;
use std::collections::hash_map::Entry;

/// The points or keys that one work group takes. The shaders have the same number.
const GROUP: usize = 1024;
/// The most keys that every driver lets a shader see: 128 MiB of them.
const MOST_PIXELS: usize = 32 << 20;

pub struct Splatter {
    gl: Gl,
    clear: ComputeShader,
    splat: HashMap<&'static str, ComputeShader>,
    resolve: Program,
    /// One for each pixel: 0 if no point is there.
    keys: Option<glium::buffer::Buffer<[u32]>>,
}

impl Splatter {
    pub fn new(gl: &Gl) -> Result<Self> {
        let context = &gl.context;
        if !context.has_compute() {
            let version = context.version();
            return Err(Error::Failed(format!(
                "the compute path needs OpenGL 4.3, and this driver has {version}\nUse --gpu-path buffer."
            )));
        }
        Ok(Self {
            gl: gl.clone(),
            clear: context.built_in_compute("splat_clear.comp", "")?,
            splat: HashMap::new(),
            resolve: context.built_in_program("screen.vert", "splat_resolve.frag", "")?,
            keys: None,
        })
    }

    pub fn draw<V: glium::Vertex>(
        &mut self,
        buffers: &[Buffer<V>],
        locate: &'static str,
        view: &View,
    ) -> Result<()> {
        let (gl, area) = (&self.gl, view.size.area());
        if area > MOST_PIXELS {
            let most = text::count(MOST_PIXELS as u64);
            return Err(Error::Failed(format!(
                "the compute path draws at most {most} pixels, and {} is more\nUse --gpu-path buffer.",
                view.size
            )));
        }
        let splat = match self.splat.entry(locate) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                place.insert(gl.context.built_in_compute("splat.comp", locate)?)
            }
        };
        let keys = match &mut self.keys {
            Some(keys) if keys.len() == area => keys,
            stale => {
                let fresh = glium::buffer::Buffer::empty_array(
                    &gl.context.glium,
                    BufferType::ShaderStorageBuffer,
                    area,
                    BufferMode::Default,
                );
                stale.insert(fresh.map_err(|error| failure("making the key buffer", error))?)
            }
        };
        let inputs = |first: u64, part: [usize; 2]| Inputs {
            points: PointUniforms { view, first },
            keys: keys.as_slice_any(),
            vertices: None,
            part,
        };

        gl.count_draw(|| "compute: clear the keys".into());
        gl.machine.meter.time(Stage::Draw, || {
            self.clear.execute(inputs(0, [0, area]), area.div_ceil(GROUP) as u32, 1, 1)
        });

        let slice = gl.context.slice_of((1 << 23) / view.point_size.pow(2) as usize);
        in_slices(gl, buffers, slice, |buffer, part, first| {
            gl.count_draw(|| format!("compute: {}", text::counted(part.len() as u64, "point")));
            let inputs = Inputs {
                vertices: Some(buffer.vertices.as_slice_any()),
                ..inputs(first, [part.start, part.end])
            };
            splat.execute(inputs, part.len().div_ceil(GROUP) as u32, 1, 1);
            Ok(())
        })?;

        gl.count_draw(|| "keys to colours".into());
        gl.machine.meter.time(Stage::Draw, || {
            let (corners, strip) =
                (EmptyVertexAttributes { len: 4 }, NoIndices(PrimitiveType::TriangleStrip));
            let drawn = gl.target()?.surface()?.draw(
                corners,
                strip,
                &self.resolve.0,
                &inputs(0, [0, 0]),
                &DrawParameters::default(),
            );
            gl.wait();
            drawn.map_err(|error| failure("drawing", error))
        })
    }
}

/// The uniforms and storage buffers of all three passes.
struct Inputs<'a> {
    points: PointUniforms<'a>,
    keys: BufferAnySlice<'a>,
    vertices: Option<BufferAnySlice<'a>>,
    /// The first index to work on, and the one after the last.
    part: [usize; 2],
}

impl Uniforms for Inputs<'_> {
    fn visit_values<'a, F: FnMut(&str, UniformValue<'a>)>(&'a self, mut set: F) {
        // Both buffers are bare arrays of 32-bit values, so there is no layout to check.
        set("Keys", UniformValue::Block(self.keys, |_| Ok(())));
        if let Some(vertices) = self.vertices {
            set("Vertices", UniformValue::Block(vertices, |_| Ok(())));
        }
        set("part", UniformValue::IntVec2(self.part.map(|index| index as i32)));
        set("area", UniformValue::Vec4([-1.0, -1.0, 1.0, 1.0]));
        self.points.visit_values(set);
    }
}
