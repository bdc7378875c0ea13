//! Compiles the built-in shaders, or the files of `--shaders` in their place, when they are first
//! needed.

use super::library::{ProgramKey, ShaderLibrary};
use super::program::ComputeProgram;
use super::{Context, Gl, Program};
use crate::Result;
use std::rc::Rc;

impl Gl {
    /// The built-in shaders for 2D points: `points.vert` and `points.frag`, or the files of those
    /// names in the folder of `--shaders`. They are compiled once, and again when a file is saved,
    /// so ask for them in every frame.
    ///
    /// They draw a buffer of [`Point`](super::Point)s, with these uniforms: `vec2 size`,
    /// `vec2 origin`, `float zoom`, `int point_size` and `vec3 color`.
    pub fn point_program(&self) -> Result<Rc<Program>> {
        self.context.program_for(("points.vert", "points.frag", false))
    }
}

impl Context {
    pub(super) fn program_for(&self, key: ProgramKey) -> Result<Rc<Program>> {
        let (vertex, fragment, is_by_call) = key;
        if let Some(known) = self.library.programs.borrow().get(&key) {
            return Ok(known.clone());
        }
        let mut vertex = self.library.shader(vertex)?;
        if is_by_call && vertex.mentions("gl_VertexID") {
            // Between glBegin and glEnd a vertex has no number, so it is sent as an attribute.
            let line =
                vertex.text.lines().position(|line| line.trim_start().starts_with("#version"));
            let mut lines: Vec<String> =
                vertex.text.replace("gl_VertexID", "number").lines().map(String::from).collect();
            let after = line.map_or(0, |line| line + 1);
            lines
                .insert(after, format!("layout(location = 4) in int number;\n#line {}", after + 1));
            vertex.text = lines.join("\n");
        }
        let program = self.link(&vertex, &self.library.shader(fragment)?)?;
        let program = Rc::new(Program { is_built_in: true, ..program });
        self.library.programs.borrow_mut().insert(key, program.clone());
        Ok(program)
    }

    pub(super) fn built_in_compute(&self, name: &'static str) -> Result<Rc<ComputeProgram>> {
        if let Some(known) = self.library.computes.borrow().get(name) {
            return Ok(known.clone());
        }
        let compute = Rc::new(self.link_compute(&self.library.shader(name)?)?);
        self.library.computes.borrow_mut().insert(name, compute.clone());
        Ok(compute)
    }

    /// Tries the files of `--shaders` on the small picture of `command`, unless that has been done.
    pub(crate) fn probe_own_shaders(
        &self,
        command: String,
        draw: impl FnMut() -> Result<()>,
    ) -> Result<()> {
        let ShaderLibrary { read, proven, tried, .. } = &*self.library;
        if !tried.borrow().contains(&command) {
            self.probe_shaders(|| self.library.suspects(), draw)?;
            proven.borrow_mut().extend(read.borrow().clone());
            tried.borrow_mut().insert(command);
        }
        Ok(())
    }

    /// A warning if there is a `--shaders` folder, and nothing that was drawn came from it.
    pub(crate) fn unused_folder_warning(&self) -> Option<String> {
        let library = &self.library;
        let folder = library.folder.as_ref()?;
        if !library.read.borrow().is_empty() {
            return None;
        }
        let programs = library.programs.borrow();
        let mut used: Vec<&str> = programs.keys().flat_map(|key| [key.0, key.1]).collect();
        used.extend(library.computes.borrow().keys());
        used.sort_unstable();
        Some(format!(
            "--shaders has no effect: this picture uses {}, and {} has none of them",
            crate::system::text::list(&used, "and"),
            folder.display()
        ))
    }

    /// Has every shader read and compiled again when it is next needed.
    pub(crate) fn clear_shader_cache(&self) {
        self.library.programs.take();
        self.library.computes.take();
        self.library.is_checked.set(false);
        self.library.found.take();
        self.library.read.take();
        self.library.tried.take();
    }
}
