//! Lab 12: a fourth mode. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::{Canvas, Machine, Mode, Picture, Result, Scene, View};

pub struct Accumulating {
    // This time the fields are yours to choose.
}

impl Accumulating {
    pub fn new(machine: &Machine) -> Self {
        todo!("new")
    }
}

impl Mode for Accumulating {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        todo!("prepare")
    }

    fn display(&mut self, view: &View) -> Result<()> {
        todo!("display")
    }

    fn picture(&mut self) -> Result<Picture> {
        todo!("picture")
    }
}
