//! The calls of WebGL2. Like glium, it leaves out a call that would change nothing.

use gasket_lab::gl::{Driver, Id, PrimitiveType, Value};
use gasket_lab::{Color, Size};
use std::cell::RefCell;
use std::collections::BTreeMap;
use web_sys::{
    WebGl2RenderingContext as Gl, WebGlBuffer, WebGlProgram, WebGlShader, WebGlUniformLocation,
    WebGlVertexArrayObject,
};

/// From the extension `WEBGL_debug_renderer_info`.
const UNMASKED_RENDERER: u32 = 0x9246;
const VEC2_BYTES: i32 = 8;

pub struct WebGl {
    gl: Gl,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    programs: BTreeMap<Id, WebGlProgram>,
    uniforms: BTreeMap<(Id, &'static str), Option<WebGlUniformLocation>>,
    buffers: BTreeMap<Id, Buffer>,
    next_id: Id,
    cleared: Option<(Size, Color)>,
    program: Option<Id>,
    /// The buffer whose vertex array is bound.
    drawn_buffer: Option<Id>,
}

impl State {
    fn new_id(&mut self) -> Id {
        self.next_id = self.next_id.wrapping_add(1);
        self.next_id
    }
}

/// Either is `None` if the context is lost.
struct Buffer {
    data: Option<WebGlBuffer>,
    /// It says how the bytes feed the shader's inputs. The first draw makes it.
    vertex_array: Option<WebGlVertexArrayObject>,
}

impl WebGl {
    pub fn new(gl: Gl) -> Self {
        Self { gl, state: RefCell::default() }
    }

    fn compile(&self, stage: u32, source: &str) -> Result<WebGlShader, String> {
        let gl = &self.gl;
        let shader = gl.create_shader(stage).ok_or("no shader can be made")?;
        gl.shader_source(&shader, source);
        gl.compile_shader(&shader);
        if gl.get_shader_parameter(&shader, Gl::COMPILE_STATUS).is_truthy() {
            Ok(shader)
        } else {
            Err(gl.get_shader_info_log(&shader).unwrap_or_default())
        }
    }
}

impl Driver for WebGl {
    fn renderer(&self) -> String {
        let text = |name: u32| self.gl.get_parameter(name).ok()?.as_string();
        let name = text(Gl::RENDERER).unwrap_or_default();
        // Some browsers give every GPU this name, and the real one only through an extension.
        if name == "WebKit WebGL"
            && matches!(self.gl.get_extension("WEBGL_debug_renderer_info"), Ok(Some(_)))
        {
            return text(UNMASKED_RENDERER).unwrap_or(name);
        }
        name
    }

    fn is_lost(&self) -> bool {
        self.gl.is_context_lost()
    }

    fn link(&self, vertex: &str, fragment: &str) -> Result<Id, String> {
        let gl = &self.gl;
        let shaders = [
            self.compile(Gl::VERTEX_SHADER, vertex)?,
            self.compile(Gl::FRAGMENT_SHADER, fragment)?,
        ];
        let program = gl.create_program().ok_or("no program can be made")?;
        shaders.iter().for_each(|shader| gl.attach_shader(&program, shader));
        gl.link_program(&program);
        if !gl.get_program_parameter(&program, Gl::LINK_STATUS).is_truthy() {
            return Err(gl.get_program_info_log(&program).unwrap_or_default());
        }
        let mut state = self.state.borrow_mut();
        let id = state.new_id();
        state.programs.insert(id, program);
        Ok(id)
    }

    fn delete_program(&self, program: Id) {
        let mut state = self.state.borrow_mut();
        self.gl.delete_program(state.programs.remove(&program).as_ref());
        state.uniforms.retain(|(owner, _), _| *owner != program);
    }

    fn create_buffer(&self, bytes: &[u8], is_changing: bool) -> Id {
        let data = self.gl.create_buffer();
        let usage = if is_changing { Gl::DYNAMIC_DRAW } else { Gl::STATIC_DRAW };
        self.gl.bind_buffer(Gl::ARRAY_BUFFER, data.as_ref());
        self.gl.buffer_data_with_u8_array(Gl::ARRAY_BUFFER, bytes, usage);

        let mut state = self.state.borrow_mut();
        let id = state.new_id();
        state.buffers.insert(id, Buffer { data, vertex_array: None });
        id
    }

    fn write_buffer(&self, buffer: Id, offset: usize, bytes: &[u8]) {
        self.gl.bind_buffer(Gl::ARRAY_BUFFER, self.state.borrow().buffers[&buffer].data.as_ref());
        self.gl.buffer_sub_data_with_i32_and_u8_array(Gl::ARRAY_BUFFER, offset as i32, bytes);
    }

    fn delete_buffer(&self, buffer: Id) {
        if let Some(Buffer { data, vertex_array }) = self.state.borrow_mut().buffers.remove(&buffer)
        {
            self.gl.delete_vertex_array(vertex_array.as_ref());
            self.gl.delete_buffer(data.as_ref());
        }
    }

    fn clear(&self, size: Size, color: Color) {
        if self.state.borrow_mut().cleared.replace((size, color)) != Some((size, color)) {
            let [red, green, blue] = color.unit().to_array();
            self.gl.viewport(0, 0, size.width as i32, size.height as i32);
            self.gl.clear_color(red, green, blue, 1.0);
        }
        self.gl.clear(Gl::COLOR_BUFFER_BIT);
    }

    fn bind(&self, program_id: Id, buffer_id: Id, attributes: &[&str]) {
        let gl = &self.gl;
        let state = &mut *self.state.borrow_mut();
        let program = &state.programs[&program_id];
        if state.program.replace(program_id) != Some(program_id) {
            gl.use_program(Some(program));
        }
        if state.drawn_buffer.replace(buffer_id) == Some(buffer_id) {
            return;
        }
        let buffer =
            state.buffers.get_mut(&buffer_id).expect("a buffer is drawn before it is deleted");
        if buffer.vertex_array.is_some() {
            return gl.bind_vertex_array(buffer.vertex_array.as_ref());
        }

        buffer.vertex_array = gl.create_vertex_array();
        gl.bind_vertex_array(buffer.vertex_array.as_ref());
        gl.bind_buffer(Gl::ARRAY_BUFFER, buffer.data.as_ref());
        let stride = VEC2_BYTES * attributes.len() as i32;
        for (name, index) in attributes.iter().zip(0..) {
            // The reader's shader may not use its input yet, and a later one shares this array.
            let location = u32::try_from(gl.get_attrib_location(program, name)).unwrap_or(index);
            gl.enable_vertex_attrib_array(location);
            gl.vertex_attrib_pointer_with_i32(
                location,
                2,
                Gl::FLOAT,
                false,
                stride,
                VEC2_BYTES * index as i32,
            );
        }
    }

    fn set_uniform(&self, program: Id, name: &'static str, value: Value) {
        let gl = &self.gl;
        let State { programs, uniforms, .. } = &mut *self.state.borrow_mut();
        let find = || gl.get_uniform_location(&programs[&program], name);
        let location = uniforms.entry((program, name)).or_insert_with(find).as_ref();
        match value {
            Value::Int(x) => gl.uniform1i(location, x),
            Value::Float(x) => gl.uniform1f(location, x),
            Value::Vec2([x, y]) => gl.uniform2f(location, x, y),
            Value::Vec3([x, y, z]) => gl.uniform3f(location, x, y, z),
        }
    }

    fn draw_arrays(&self, primitive: PrimitiveType, vertices: usize) {
        let mode = match primitive {
            PrimitiveType::Points => Gl::POINTS,
            PrimitiveType::TrianglesList => Gl::TRIANGLES,
        };
        self.gl.draw_arrays(mode, 0, vertices as i32);
    }

    fn flush(&self) {
        self.gl.flush();
    }

    fn read_pixels(&self, size: Size, bytes: &mut [u8]) {
        let width = size.width as i32;
        let height = size.height as i32;
        // It fails only for a lost context, which the caller asks about afterwards.
        let _ = self.gl.read_pixels_with_opt_u8_array(
            0,
            0,
            width,
            height,
            Gl::RGBA,
            Gl::UNSIGNED_BYTE,
            Some(bytes),
        );
    }
}
