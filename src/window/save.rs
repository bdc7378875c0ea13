//! The `S` key: writes the panes' pictures to a PNG, and prints the command that draws them.

use super::controls::Controls;
use super::pane::{Pane, State};
use crate::format::{Output, png};
use crate::session::{stats::Stats, step_marks::with_step_marks};
use crate::system::{quoting::Quoting, terminal};
use crate::{Color, Error, Picture, Result, Settings};
use std::path::Path;

/// Saves once every pane has a frame that was drawn for it, or has failed.
pub fn save_if_ready(controls: &mut Controls, panes: &[Pane], version: u64, stats: Option<&Stats>) {
    let is_ready = |pane: &Pane| match pane.state {
        State::Saving(saved) => saved == version,
        ref other => matches!(other, State::Failed(_)),
    };
    if controls.wants_save && panes.iter().all(is_ready) {
        let outcome = save(&Settings { spin: 0.0, ..controls.settings.clone() }, panes, stats);
        controls.wants_save = false;
        controls.notice.show(outcome.unwrap_or_else(|error| error.to_string()));
    }
}

fn save(settings: &Settings, panes: &[Pane], stats: Option<&Stats>) -> Result<String> {
    if panes.iter().all(|pane| pane.error().is_some()) {
        return Err(Error::Failed("nothing was saved: the frame cannot be drawn".into()));
    }
    let mut names =
        (1..).map(|number: u32| format!("{}-{number:03}.png", settings.params.scene.name));
    let name = names.find(|name| Path::new(name).symlink_metadata().is_err()).unwrap_or_default();
    let picture = |pane: &Pane| match pane.error() {
        None => with_step_marks(pane.image.clone().into_pixels(), settings),
        Some(_) => Picture::new(settings.params.size, Color::BLACK),
    };
    let picture = Picture::in_a_row(panes.iter().map(picture).collect());
    Output::reserve(name.as_ref())?
        .write(|file| png::write(file, &picture, Some(&settings.command())))?;

    terminal::eprint(format!("saved {name}"));
    let command = settings.command_for(Quoting::OWN);
    if stats.is_some_and(Stats::is_standard_output) {
        terminal::eprint(command);
    } else {
        terminal::print(command)?;
    }
    Ok(format!("saved {name}; its command is in the terminal"))
}
