//! The files of `shaders/`, as WebGL2 takes them.

use super::{Driver, Id, Value};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

const FILES: [(&str, &str); 4] = [
    ("points.vert", include_str!("../../shaders/points.vert")),
    ("points.frag", include_str!("../../shaders/points.frag")),
    ("mandelbrot.vert", include_str!("../../shaders/mandelbrot.vert")),
    ("mandelbrot.frag", include_str!("../../shaders/mandelbrot.frag")),
];

/// The text of a shader. Only its first line differs from the file.
pub fn source_of(name: &str) -> String {
    let (_, text) = FILES.iter().find(|(file, _)| *file == name).expect("the page has this shader");
    let start = "#version 300 es\nprecision highp float;\nprecision highp int;";
    text.replacen("#version 330 core", start, 1)
}

/// Two shaders, compiled and linked.
pub struct Program {
    driver: Rc<dyn Driver>,
    pub(super) id: Id,
    /// A program keeps its uniforms' values, so only a new value needs a call.
    values: RefCell<BTreeMap<&'static str, Value>>,
}

impl Program {
    pub(super) fn new(driver: Rc<dyn Driver>, id: Id) -> Self {
        Self { driver, id, values: RefCell::default() }
    }

    /// Records a uniform's value, and returns whether it differs from the last one.
    pub(super) fn set(&self, name: &'static str, value: Value) -> bool {
        self.values.borrow_mut().insert(name, value) != Some(value)
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.driver.delete_program(self.id);
    }
}
