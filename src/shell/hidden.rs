//! A window that is on no screen, for `--screenshot`.

use super::Shell;
use super::input::ShellEvent;
use crate::gl::{Context, Layer, Presenter};
use crate::model::Region;
use crate::{Picture, Result, Size};

#[derive(Default)]
pub struct HiddenShell {
    /// With a context, gpu mode's picture stays on the GPU, as it does in a real window.
    presenter: Option<Presenter>,
    frame: Picture,
}

impl HiddenShell {
    pub fn new(context: Option<Context>) -> Result<Self> {
        Ok(Self { presenter: context.map(Presenter::new).transpose()?, ..Self::default() })
    }
}

impl Shell for HiddenShell {
    fn poll(&mut self) -> Vec<ShellEvent> {
        Vec::new()
    }

    fn frame_mut(&mut self) -> &mut Picture {
        &mut self.frame
    }

    fn show(&mut self, changes: &[Region], layers: &[Layer]) -> Result<()> {
        self.presenter.iter_mut().try_for_each(|it| it.compose(&self.frame, changes, layers))
    }

    fn last_frame(&self) -> Result<Picture> {
        self.presenter.as_ref().map_or_else(|| Ok(self.frame.clone()), Presenter::read)
    }

    fn context(&self) -> Option<&Context> {
        self.presenter.as_ref().map(|presenter| &presenter.context)
    }

    fn reload_shaders(&mut self) -> Result<Option<String>> {
        self.presenter.as_mut().map_or(Ok(None), Presenter::load_shaders)
    }

    fn refresh(&mut self) -> Result<()> {
        Ok(())
    }

    fn is_hidden(&self) -> bool {
        false
    }

    fn resize(&mut self, _: Size) {}

    fn set_full_screen(&mut self, _: bool) {}

    fn set_title(&mut self, _: &str) {}
}
