//! The side of a window that faces the user: it hears input, and shows pictures under the HUD.

use super::controls::Controls;
use super::hud::Hud;
use super::input::Input;
use super::restart::Carry;
use crate::gl::{Context, Gl};
use crate::machine::{Costs, Stage};
use crate::session::Session;
use crate::session::hop::{self, Sprite};
use crate::{Picture, Result, Settings};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

pub const TITLE: &str = "Gasket Lab";
/// A frame younger than this is finished even if it is out of date, or dragging would show none.
const PATIENCE: Duration = Duration::from_millis(200);
/// How often the HUD is repainted during a long frame. Repainting takes time from the frame.
const REPAINT: Duration = Duration::from_millis(400);

/// A window from one library or the other.
pub trait Shell {
    /// What the user has done since the last call. It never waits.
    fn poll(&mut self) -> Vec<Input>;
    /// Shows `picture`, or what `gl` has drawn, with `sprites` over it.
    fn show(&mut self, picture: &Picture, gl: Option<&Gl>, sprites: &[Sprite]) -> Result<()>;
    fn set_title(&mut self, title: &str);
    fn position(&self) -> Option<(i32, i32)>;
}

pub struct Ui {
    // Fields are dropped in order, and OpenGL's objects must go before their window.
    gl: Option<Gl>,
    pub context: Option<Context>,
    shell: Box<dyn Shell>,
    pub controls: Controls,
    hud: Hud,
    picture: Picture,
    title: String,
    painted: Instant,
}

impl Ui {
    pub fn new(shell: Box<dyn Shell>, controls: Controls, context: Option<Context>) -> Self {
        Self {
            gl: None,
            context,
            shell,
            controls,
            hud: Hud::default(),
            picture: Picture::default(),
            title: String::new(),
            painted: Instant::now(),
        }
    }

    /// Acts on any input, and says whether there was some besides moving the pointer.
    pub fn poll(&mut self) -> bool {
        let inputs = self.shell.poll();
        inputs.iter().for_each(|&input| self.controls.handle(input));
        self.controls.watch_file();
        inputs.iter().any(|input| !matches!(input, Input::Move(_)))
    }

    /// Returns whether the frame is to be saved.
    pub fn begin_frame(&mut self, session: &Session) -> bool {
        self.gl.clone_from(&session.gl);
        self.hud.renderer.clone_from(&session.renderer);
        let title = format!(
            "{TITLE}: {}, {}",
            self.controls.settings.recipe.name.word(),
            self.controls.mode_label()
        );
        if title != self.title {
            self.shell.set_title(&title);
            self.title = title;
        }
        self.controls.wants_save
    }

    /// Called during a long frame of `drawing`. It decides whether that frame is still wanted.
    pub fn look_in(
        &mut self,
        drawing: &Settings,
        elapsed: Duration,
        stage: Stage,
        done: f32,
    ) -> ControlFlow<()> {
        let had_input = self.poll();
        let wanted = &self.controls.settings;
        // Geometry that is being prepared stays good however the view moves.
        let is_stale = match stage {
            Stage::Generate | Stage::Transfer => {
                wanted.choice() != drawing.choice() || wanted.recipe_now() != drawing.recipe_now()
            }
            _ => wanted != drawing,
        };
        if self.controls.wants_quit || (is_stale && elapsed > PATIENCE) {
            return ControlFlow::Break(());
        }
        if elapsed > PATIENCE && (had_input || self.painted.elapsed() > REPAINT) {
            // If the window is broken, the end of the frame will find that out and report it.
            let _ = self.paint(Vec::new(), Some((stage, done)));
        }
        ControlFlow::Continue(())
    }

    pub fn end_frame(
        &mut self,
        drawn: &Settings,
        picture: Option<Picture>,
        costs: Costs,
    ) -> Result<()> {
        self.picture = picture.unwrap_or_default();
        self.hud.record(drawn.choice(), costs);
        self.paint(hop::hop(drawn), None)?;
        self.controls.settings.advance();
        Ok(())
    }

    fn paint(&mut self, mut sprites: Vec<Sprite>, working: Option<(Stage, f32)>) -> Result<()> {
        sprites.extend(self.hud.sprites(&self.controls, self.context.as_ref(), working));
        self.painted = Instant::now();
        self.shell.show(&self.picture, self.gl.as_ref(), &sprites)
    }

    /// What the next window needs in order to look like this one.
    pub fn carry(&self) -> Carry {
        Carry { position: self.shell.position(), ..self.controls.carry() }
    }
}
