//! What lab 22's benchmarks work on while they are checked. The modes only note their calls.

use super::inputs;
use super::record::{Call, RECORD, Subject, note};
use gasket_lab::gl::Gl;
use gasket_lab::glam::Vec2;
use gasket_lab::{Mode, Picture, Result, Scene, View};
use std::sync::LazyLock;

pub use inputs::POINTS;

pub fn scene() -> Scene {
    note(Call::SetUp("scene"));
    inputs::scene()
}

pub fn views() -> [View; 2] {
    static VIEWS: LazyLock<[View; 2]> = LazyLock::new(inputs::views);
    note(Call::SetUp("views"));
    VIEWS.clone()
}

pub fn points() -> Vec<Vec2> {
    note(Call::SetUp("points"));
    inputs::points()
}

pub fn count_in_view(points: &[Vec2], view: &View) -> usize {
    let false_count = RECORD.with_borrow(|record| record.false_count);
    let count = false_count.unwrap_or_else(|| inputs::count_in_view(points, view));
    note(Call::Count { count, among: points.len() });
    count
}

pub fn immediate() -> Box<dyn Mode> {
    spy("immediate", Subject::Immediate)
}

pub fn retained() -> Box<dyn Mode> {
    spy("retained", Subject::Retained)
}

pub fn gpu() -> (Box<dyn Mode>, Gl) {
    let gl = RECORD.with_borrow(|record| record.gl.clone());
    (spy("gpu", Subject::Gpu), gl.expect("only the benchmark `gpu` may call `yours::gpu()`"))
}

fn spy(name: &'static str, subject: Subject) -> Box<dyn Mode> {
    note(Call::SetUp(name));
    Box::new(Spy { subject, is_prepared: false, last_view: None })
}

struct Spy {
    subject: Subject,
    is_prepared: bool,
    last_view: Option<View>,
}

impl Mode for Spy {
    fn prepare(&mut self, _: &Scene) -> Result<()> {
        note(Call::Prepare);
        (self.is_prepared, self.last_view) = (true, None);
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        let is_first = self.last_view.is_none();
        let is_same = self.last_view.replace(view.clone()).as_ref() == Some(view);
        let (of, is_prepared) = (self.subject, self.is_prepared);
        note(Call::Display {
            of,
            is_prepared,
            is_cached: is_same && of == Subject::Retained,
            is_first,
        });
        let gl = RECORD.with_borrow(|record| record.gl.clone());
        gl.map_or(Ok(()), |gl| gl.clear(view))
    }

    fn picture(&mut self) -> Result<Picture> {
        note(Call::Picture);
        Ok(Picture::default())
    }
}
