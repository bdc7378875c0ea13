//! A mode of your own, beside the three. It keeps its picture and no points, so it must generate
//! them again whenever the view moves. It takes every flag and subcommand of `gasket`:
//!
//! `cargo run --example own_mode`, or `cargo run --example own_mode -- compare`

use gasket_lab::{Canvas, Counter, Line, MODES, Mode, ModeInfo, Picture, Result, Scene, View};

struct Cached {
    scene: Option<Scene>,
    picture: Canvas,
    /// The view that `picture` shows, if it is up to date.
    plotted: Option<View>,
    screen: Canvas,
}

impl Mode for Cached {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        self.plotted = None;
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        let Some(scene) = &self.scene else { return Ok(()) };
        if self.plotted.as_ref() != Some(view) {
            // The window can cancel a long `draw`, and the picture then shows no view.
            self.plotted = None;
            self.picture.clear(view);
            self.picture.draw(&scene.stream(0), view)?;
            self.plotted = Some(view.clone());
        }
        self.screen.blit(&self.picture);
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }
}

static CACHED: ModeInfo = ModeInfo::on_cpu("cached", &|machine| {
    let picture = Canvas::new(machine);
    let screen = Canvas::new(machine);
    Ok(Box::new(Cached { scene: None, picture, plotted: None, screen }))
})
.with_listing(
    file!(),
    &[Line::new("keep only the rule", Counter::Prepared)],
    &[
        Line::new("if anything changed:", Counter::Plotted),
        Line::new(" generate the #s", Counter::Generated),
        Line::new(" plot them", Counter::Plotted),
        Line::new("copy the picture", Counter::Blitted),
    ],
);

fn main() -> std::process::ExitCode {
    gasket_lab::main_with(&[MODES, &[&CACHED]].concat())
}
