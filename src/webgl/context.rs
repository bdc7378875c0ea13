//! A connection to the browser's WebGL2, and the programs that have been compiled on it.

use super::doubles::Doubles;
use super::program::{Program, source_of};
use super::{Driver, software};
use crate::{Error, Result, Size};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A WebGL2 context. Clones share it.
#[derive(Clone)]
pub struct Context {
    driver: Rc<dyn Driver>,
    name: Rc<str>,
    programs: Rc<RefCell<BTreeMap<&'static str, Rc<Program>>>>,
}

impl Context {
    /// Takes the browser's context.
    pub fn new(driver: impl Driver + 'static) -> Self {
        Self { name: driver.renderer().into(), driver: Rc::new(driver), programs: Rc::default() }
    }

    pub(super) fn driver(&self) -> &dyn Driver {
        self.driver.as_ref()
    }

    /// The program of `NAME.vert` and `NAME.frag`, which is compiled when it is first needed.
    pub(super) fn program(&self, name: &'static str) -> Result<Rc<Program>> {
        self.check_lost()?;
        if let Some(known) = self.programs.borrow().get(name) {
            return Ok(known.clone());
        }
        let vertex = source_of(&format!("{name}.vert"));
        let program = Rc::new(self.link(&vertex, &format!("{name}.frag"))?);
        self.programs.borrow_mut().insert(name, program.clone());
        Ok(program)
    }

    /// Compiles the text of a vertex shader, with the fragment shader of this name.
    pub(crate) fn link(&self, vertex: &str, fragment: &str) -> Result<Program> {
        self.check_lost()?;
        let id = self.driver.link(vertex, &source_of(fragment)).map_err(Error::Shader)?;
        Ok(Program::new(self.driver.clone(), id))
    }

    /// This context with programs of its own. A program keeps the values of its uniforms, so two
    /// modes that shared one would change each other's counts.
    pub(crate) fn with_own_programs(&self) -> Self {
        Self { programs: Rc::default(), ..self.clone() }
    }

    /// Sends the queued calls to the GPU, and does not wait.
    pub(crate) fn flush(&self) {
        self.driver.flush();
    }

    /// Waits until the GPU is done. In some browsers `finish` returns at once, but reading a pixel waits.
    pub(crate) fn wait(&self) -> Result<()> {
        self.driver.read_pixels(Size::new(1, 1), &mut [0; 4]);
        self.check_lost()
    }

    /// The pixel that a wait reads comes from the GPU, so each wait is a round trip.
    pub(crate) fn make_round_trip(&self) -> Result<()> {
        self.wait()
    }

    pub(super) fn check_lost(&self) -> Result<()> {
        if self.driver.is_lost() {
            let message = "The browser has lost its WebGL2 context. If gpu mode does not come back soon, reload the page.";
            return Err(Error::Failed(message.into()));
        }
        Ok(())
    }

    pub(crate) fn renderer(&self) -> String {
        software::labelled(&self.name)
    }

    pub(crate) fn is_software(&self) -> bool {
        software::is_software(&self.name)
    }

    pub(crate) fn version(&self) -> &str {
        "WebGL2"
    }

    pub(crate) fn doubles(&self) -> Doubles {
        Doubles::Missing
    }

    /// The page has only the built-in shaders, whose uniforms all get a value.
    pub(crate) fn shader_warning(&self) -> Option<String> {
        None
    }
}
