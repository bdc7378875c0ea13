//! Immediate mode: plot each primitive as it is generated, and keep nothing.
//!
//! Every frame pays for generation again, and makes new random choices, so the picture shimmers.

use gasket_lab::{Canvas, Counter, Line, Machine, Mode, ModeInfo, Picture, Result, Scene, View};

pub struct Immediate {
    /// The rule for making primitives, not the primitives.
    scene: Option<Scene>,
    frame: u64,
    screen: Canvas,
}

impl Immediate {
    pub fn new(machine: &Machine) -> Self {
        Self { scene: None, frame: 0, screen: Canvas::new(machine) }
    }
}

impl Mode for Immediate {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        self.frame = 0;
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.screen.clear(view);
        if let Some(scene) = &self.scene {
            self.screen.draw(&scene.stream(self.frame), view)?;
        }
        self.frame += 1;
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }
}

/// The listing that the window shows. `#` stands for the primitive, such as "point".
const ONCE: &[Line] = &[Line::new("keep only the rule", Counter::Prepared)];
const EVERY_FRAME: &[Line] = &[
    Line::new("clear", Counter::Cleared),
    Line::new("for each #:", Counter::Generated),
    Line::new(" generate it", Counter::Generated),
    Line::new(" plot it", Counter::Plotted),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo =
    ModeInfo::on_cpu("immediate", &|machine| Ok(Box::new(Immediate::new(machine))))
        .with_summary("Generate and plot every frame; keep nothing")
        .with_listing(file!(), ONCE, EVERY_FRAME);
