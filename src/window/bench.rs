//! The window's text and controls by themselves, for `cargo bench`.

use super::backdrop::Backdrop;
use super::frame::Contents;
use super::{controls::Controls, gui::Gui, pane::Pane, status::Status};
use crate::session::Session;
use crate::{Picture, Result, Settings, Size};
use std::time::Instant;

/// The panes of `settings`, each with real frames from one end of the graph to the other.
pub(super) fn panes_with_history(settings: &Settings) -> Result<Vec<Pane>> {
    let start = Instant::now();
    let mut panes = Vec::new();
    for (column, mode) in settings.lineup.shown().zip(settings.modes()) {
        let settings = settings.with_mode(mode);
        let mut pane = Pane::new(column);
        let mut session = Session::headless(&settings)?;
        for frame in 0..100 {
            pane.history.push(
                session.report(&settings)?,
                start + crate::session::history::SPAN * frame / 100,
            );
        }
        pane.image = session.picture()?.into();
        panes.push(pane);
    }
    Ok(panes)
}

/// Each call changes every time, and brings the text and the controls up to date, in a window of
/// `size` with `scale` pixels to a point. The counts are those of real frames of `settings`.
pub fn panel_painter(settings: &Settings, size: Size, scale: f32) -> Result<impl FnMut() + use<>> {
    let mut gui = Gui::new();
    let mut frame = Picture::default();
    let mut contents = Contents::default();
    let mut controls = Controls::new(settings.clone());
    let mut panes = panes_with_history(settings)?;
    controls.start_tutorial();
    let layout = controls.layout(size, scale);
    let mut calls: u32 = 0;
    Ok(move || {
        // The figures change from frame to frame, and so their text must be laid out again.
        calls += 1;
        for history in panes.iter_mut().map(|pane| &mut pane.history) {
            let Some(mut report) = history.last().cloned() else { continue };
            let time = history.times[history.times.len() - 1].0;
            let ms = 1.0 + f64::from(calls % 97) / 10.0;
            report.costs.total_ms = ms;
            report.costs.ms.0.fill(ms / 3.0);
            history.push(report, time + std::time::Duration::from_millis(17));
        }
        gui.lay_out(&mut controls, &Status::default(), &panes, &layout);
        let backdrop = Backdrop::new(&controls, &[], &layout, contents.backdrop());
        let changes = contents.replace(backdrop, Some(gui.drawing(size)));
        contents.paint(&mut frame, &changes);
    })
}
