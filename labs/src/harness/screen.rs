//! `cargo lab run`: puts the student's code in the same window as our own modes.

use crate::harness::fixture::Fixture;
use crate::protocol::Outcome;
use gasket_lab::gl::{Gl, Program, Shader};
use gasket_lab::glium::{Depth, DepthTest, DrawParameters};
use gasket_lab::internal::show;
use gasket_lab::{Color, Error, Machine, Mode, Picture, Scene, Settings, Size, View};
use std::path::{Path, PathBuf};

/// Shows a student's mode, with the HUD. A lab with a `Gl` passes `with_gl`.
pub fn show_mode(
    fixture: &mut Fixture,
    with_gl: bool,
    start: impl FnOnce(&mut Fixture, &Machine) -> Outcome<Box<dyn Mode>>,
) -> Outcome {
    // The student's loop takes one point at a time, so that is how the points are generated too.
    let settings = Settings::from_flags("--points 20000 --kernel plain --threads 1")?;
    let machine = settings.machine();
    let context = with_gl.then(|| fixture.context()).transpose()?;
    let mode = start(fixture, &machine)?;
    Ok(show(Some("your code"), &settings, &machine, context.as_ref(), mode)?)
}

/// For labs that are not about modes: shows what `draw` makes of the view and the frame's number.
pub fn show_pictures(draw: impl FnMut(&View, u32) -> Outcome<Picture> + 'static) -> Outcome {
    let mode = Box::new(Pictures { draw, frame: 0, last: Picture::default() });
    Ok(show(None, &Settings::from_flags("")?, &Machine::default(), None, mode)?)
}

struct Pictures<F> {
    draw: F,
    frame: u32,
    last: Picture,
}

impl<F: FnMut(&View, u32) -> Outcome<Picture>> Mode for Pictures<F> {
    fn prepare(&mut self, _: &Scene) -> gasket_lab::Result<()> {
        self.frame = 0;
        Ok(())
    }

    fn display(&mut self, view: &View) -> gasket_lab::Result<()> {
        self.last = (self.draw)(view, self.frame)?;
        self.frame += 1;
        Ok(())
    }

    fn picture(&mut self) -> gasket_lab::Result<Picture> {
        Ok(self.last.clone())
    }
}

/// A view whose target on the GPU has a depth buffer, as that of every 3D scene does.
pub fn view_with_depth(size: Size, background: Color) -> Outcome<View> {
    let mut view = Settings::from_flags("--scene tetrahedron")?.view();
    (view.size, view.background) = (size, background);
    Ok(view)
}

pub fn depth_test() -> DrawParameters<'static> {
    let depth = Depth { test: DepthTest::IfLess, write: true, ..Depth::default() };
    DrawParameters { depth, ..DrawParameters::default() }
}

/// Something that is made from two shaders, and made again whenever either is saved, or a
/// `.glsl` file beside them.
pub struct HotReload<T> {
    gl: Gl,
    files: [PathBuf; 2],
    make: Box<dyn FnMut(Program) -> Outcome<T>>,
    /// What was made, and from which text.
    made: Option<(T, Vec<Vec<u8>>)>,
    /// The warning that was printed last.
    warning: Option<String>,
}

impl<T> HotReload<T> {
    pub fn new(
        gl: &Gl,
        files: [PathBuf; 2],
        make: impl FnMut(Program) -> Outcome<T> + 'static,
    ) -> Self {
        Self { gl: gl.clone(), files, make: Box::new(make), made: None, warning: None }
    }

    pub fn get(&mut self) -> Outcome<&mut T> {
        let warning = self.gl.context().shader_warning();
        if warning != self.warning {
            warning.iter().for_each(|warning| eprintln!("warning: {warning}"));
            self.warning = warning;
        }
        let folder = self.files[0].parent().unwrap_or(Path::new("."));
        let beside = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path());
        let included = beside.filter(|path| path.extension().is_some_and(|end| end == "glsl"));
        let files = self.files.iter().cloned().chain(included);
        let texts: Vec<Vec<u8>> =
            files.map(|file| std::fs::read(file).unwrap_or_default()).collect();
        let made = match self.made.take().filter(|(_, known)| *known == texts) {
            Some(made) => made,
            None => {
                // While an editor saves, a file may be missing for a moment.
                let [vertex, fragment] = self.files.each_ref().map(|file| {
                    let shader = Shader::load(file).map_err(|it| Error::Shader(it.to_string()))?;
                    shader.with_includes_from(folder)
                });
                ((self.make)(self.gl.program(&vertex?, &fragment?)?)?, texts)
            }
        };
        Ok(&mut self.made.insert(made).0)
    }
}
