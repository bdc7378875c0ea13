//! OpenGL 1.0: a call for every vertex between `glBegin` and `glEnd`, and display lists that
//! record those calls. The shaders are the same as for a buffer, and so is the picture.

use super::checked::describe;
use super::pace::Load;
use super::pass::{Pass, primitive_of};
use super::raw::{self, Legacy};
use super::renderer::VertexSource;
use super::vertex::{MeshVertex, Point, Point3, bytes_on_gpu, each_vertex};
use super::{Gl, Renderer, failure};
use crate::machine::{Counter, Phase, progress};
use crate::model::{Kind, Motion, pieces};
use crate::system::text;
use crate::{Result, Stream, View};
use glium::vertex::{AttributeType, VertexBufferAny};

/// Where the shaders take their attributes. `glVertex` always sets number 0.
const NORMAL: u32 = 1;
const UV: u32 = 2;
const COLOR: u32 = 3;
const NUMBER: u32 = 4;
const LOCATIONS: [(&str, u32); 5] =
    [("position", 0), ("normal", NORMAL), ("uv", UV), ("color", COLOR), ("number", NUMBER)];

/// Generates `stream`, and passes each vertex to OpenGL at once. Returns the bytes that were sent.
fn begin_and_end(gl: &Gl, stream: &Stream<'_>) -> Result<usize> {
    let legacy = functions(gl)?;
    let meter = &gl.machine.meter;
    let kind = stream.kind();
    // An animation's shader finds a point's age from its number, so that is sent too.
    let is_numbered = stream.motion == Motion::Growing;
    let mut number = stream.numbers().start as i32;

    // SAFETY: the context is current, and every call takes plain numbers.
    let send = || unsafe {
        let mut send_number = || {
            if is_numbered {
                (legacy.glVertexAttribI1i)(NUMBER, number);
                number = number.saturating_add(1);
            }
        };
        (legacy.glBegin)(raw::code(primitive_of(kind)));
        if kind == Kind::Points && !meter.is_tracing() {
            stream.in_any_order().for_each_point(|point| {
                send_number();
                (legacy.glVertex2f)(point.x, point.y);
            });
        } else {
            stream.in_any_order().for_each_batch(&mut |batch| {
                for point in batch.points() {
                    send_number();
                    (legacy.glVertex2f)(point.x, point.y);
                }
                for point in batch.points3() {
                    send_number();
                    (legacy.glVertex3f)(point.x, point.y, point.z);
                }
                each_vertex(batch, stream.sides(), |vertex, side| {
                    let MeshVertex { position, normal, uv, color } = MeshVertex::new(vertex, side);
                    (legacy.glVertexAttrib3f)(NORMAL, normal[0], normal[1], normal[2]);
                    (legacy.glVertexAttrib2f)(UV, uv[0], uv[1]);
                    (legacy.glVertexAttribI1ui)(COLOR, color);
                    (legacy.glVertex3f)(position[0], position[1], position[2]);
                });
                meter.note_about(Counter::Uploaded, || {
                    let (detail, subject) = batch.about();
                    (format!("glVertex: {detail}"), subject)
                });
            });
        }
        (legacy.glEnd)();
    };
    // A window would draw at a slow scene's checkpoint, which is not allowed before `glEnd`.
    progress::with_idle_watcher(|| gl.context.with_raw_calls(send));

    let calls_for_a_vertex = if kind.is_points() { 1 + u64::from(is_numbered) } else { 4 };
    let bytes_for_a_number = if is_numbered { size_of::<i32>() } else { 0 };
    let bytes = stream.count() as usize * (bytes_on_gpu(kind) + bytes_for_a_number);
    meter.count(Counter::GlCalls, 2 + stream.count() * kind.vertices() * calls_for_a_vertex);
    meter.count(Counter::Uploaded, bytes as u64);
    Ok(bytes)
}

fn functions(gl: &Gl) -> Result<Legacy> {
    gl.context.legacy.ok_or_else(|| failure("glBegin", "this is no compatibility context"))
}

/// Calls that the driver has recorded, and can play again by itself.
pub struct DisplayList {
    gl: Gl,
    kind: Kind,
    /// OpenGL's name for each list, and its primitives. A long scene takes several.
    lists: Vec<(u32, u64)>,
    bytes: usize,
}

impl DisplayList {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), kind: Kind::default(), lists: Vec::new(), bytes: 0 }
    }

    /// Generates all of `stream`, and records it in place of what was here.
    pub fn record(&mut self, stream: &Stream<'_>) -> Result<()> {
        *self = Self::new(&self.gl);
        self.kind = stream.kind();
        let gl = &self.gl;
        let legacy = functions(&self.gl)?;
        let meter = &self.gl.machine.meter;
        self.kind.check_memory_limit(stream.count(), bytes_on_gpu(self.kind), gl.machine.budget)?;
        // A list cannot be cut when it is played, so each is short enough for any driver.
        let length = Load::of(stream.count(), self.kind, 1).piece(1.0, gl.piece_ms());
        meter.time(Phase::Upload, || {
            for part in pieces(0..stream.count(), length) {
                // SAFETY: the context is current, and the list is closed before glium runs again.
                let list = gl.context.with_raw_calls(|| unsafe { (legacy.glGenLists)(1) });
                self.lists.push((list, part.end - part.start));
                gl.context.with_raw_calls(|| unsafe { (legacy.glNewList)(list, raw::COMPILE) });
                let bytes = begin_and_end(gl, &stream.part(part.clone()))?;
                gl.context.with_raw_calls(|| unsafe { (legacy.glEndList)() });
                meter.count(Counter::GlCalls, 3);
                meter.on_gpu.change(0, bytes);
                meter.note(Counter::Stored, || {
                    format!("{} in a display list", text::counted(bytes as u64, "byte"))
                });
                self.bytes += bytes;
                gl.context.check_memory("a display list")?;
                progress::checkpoint(Phase::Upload, part.end as f32 / stream.count() as f32)?;
            }
            Ok(())
        })
    }
}

impl Drop for DisplayList {
    fn drop(&mut self) {
        self.gl.machine.meter.on_gpu.change(self.bytes, 0);
        for (legacy, &(list, _)) in self.gl.context.legacy.iter().cycle().zip(&self.lists) {
            // SAFETY: the context is current, and the list is ours.
            self.gl.context.with_raw_calls(|| unsafe { (legacy.glDeleteLists)(list, 1) });
        }
    }
}

impl Renderer {
    /// Generates `stream`, and draws it with a call for every vertex.
    pub fn draw_by_calls(&mut self, stream: &Stream<'_>, view: &View) -> Result<()> {
        let state = LegacyState::new(self, stream.kind(), view)?;
        let gl = &self.gl;
        let load = Load::of(stream.count(), stream.kind(), view.point_size);
        gl.in_pieces(load, &state.pass.program.speed, |part| {
            state.bind(gl)?;
            begin_and_end(gl, &stream.part(part.clone()))?;
            state.count(gl, "glBegin, glEnd", part.end - part.start);
            Ok(part.end)
        })
    }

    /// Has the driver play `list`.
    pub fn call_list(&mut self, list: &DisplayList, view: &View) -> Result<()> {
        let state = LegacyState::new(self, list.kind, view)?;
        let gl = &self.gl;
        let legacy = functions(gl)?;
        let mut lists = list.lists.iter();
        let count = list.lists.iter().map(|(_, primitives)| primitives).sum();
        gl.in_pieces(
            Load::of(count, list.kind, view.point_size),
            &state.pass.program.speed,
            |part| {
                let &(name, primitives) = lists.next().expect("the lists hold every primitive");
                state.bind(gl)?;
                // SAFETY: the context is current, and the list holds only vertices.
                gl.context.with_raw_calls(|| unsafe { (legacy.glCallList)(name) });
                gl.machine.meter.count(Counter::GlCalls, 1);
                state.count(gl, "glCallList", primitives);
                Ok(part.start + primitives)
            },
        )
    }
}

#[derive(Clone, Copy)]
struct Number {
    number: i32,
}
glium::implement_vertex!(Number, number);

/// glium sets the target, the shaders and the uniforms only as part of a draw. So it is given a
/// draw of no vertices, from buffers of the types that the shaders expect.
struct LegacyState<'a> {
    pass: Pass<'a>,
    empty_buffers: [VertexBufferAny; 2],
}

impl<'a> LegacyState<'a> {
    fn new(renderer: &mut Renderer, kind: Kind, view: &'a View) -> Result<Self> {
        fn empty<V: glium::Vertex + Send + 'static>(gl: &Gl) -> Result<VertexBufferAny> {
            let buffer = glium::VertexBuffer::<V>::empty(&gl.context.glium, 0);
            buffer.map(Into::into).map_err(|error| failure("making a vertex buffer", error))
        }
        let pass = renderer.pass(kind, VertexSource::Calls, view)?;
        for (name, location) in LOCATIONS {
            let Some(input) = pass.program.glium.get_attribute(name) else { continue };
            // `glVertexAttribI` sends a whole number, and OpenGL does not convert it to a float.
            let is_whole = matches!(input.ty, AttributeType::U32 | AttributeType::I32);
            let remedy = match location {
                _ if input.location != location as i32 => {
                    format!("with `layout(location = {location})`")
                }
                COLOR if !is_whole => "as `in uint color`".into(),
                _ => continue,
            };
            let problem = format!(
                "glVertex cannot supply the input `{name}` as it is declared\nDeclare it {remedy}, or use --gpu-path buffer."
            );
            return Err(pass.program.interface.input_error(name, &problem));
        }
        let vertices = match kind {
            Kind::Points => empty::<Point>(&renderer.gl),
            Kind::Points3 => empty::<Point3>(&renderer.gl),
            _ => empty::<MeshVertex>(&renderer.gl),
        };
        Ok(Self { empty_buffers: [vertices?, empty::<Number>(&renderer.gl)?], pass })
    }

    fn bind(&self, gl: &Gl) -> Result<()> {
        self.pass.call().submit(gl, || (&self.empty_buffers[0], &self.empty_buffers[1]))
    }

    fn count(&self, gl: &Gl, how: &str, primitives: u64) {
        let kind = self.pass.kind;
        let vertices = primitives * self.pass.kind.vertices();
        gl.count_draw(primitives, || {
            format!("{how}: {}", describe(primitive_of(kind), vertices as usize))
        });
    }
}
