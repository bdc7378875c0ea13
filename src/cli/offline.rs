//! Frames with no window, for a file or the terminal.

use crate::machine::{Costs, ProgressBar};
use crate::mode::ModeName;
use crate::session::{Session, frame_warning, stats::Stats, step_marks};
use crate::system::{build::build_warning, terminal, text};
use crate::{Color, Error, Picture, Result, Settings, Size};
use std::path::Path;

/// One mode, or all three in turn.
pub struct Run {
    /// Those of the frame that was drawn last.
    pub settings: Settings,
    /// Each mode, and what its last frame cost. Of all three, gpu mode may be missing.
    sessions: Vec<(Session, Costs)>,
    pub stats: Option<Stats>,
}

impl Run {
    pub fn new(settings: Settings, stats: Option<&Path>) -> Result<Self> {
        let stats = stats.map(Stats::whole).transpose()?;
        let mut sessions = Vec::new();
        for choice in settings.choices() {
            match Session::headless(&settings.with_choice(choice)) {
                Err(error @ Error::NoGl(_)) if settings.mode == ModeName::All => {
                    terminal::eprint(format!("warning: the gpu pane is left empty: {error}"))
                }
                session => sessions.push((session?, Costs::default())),
            }
        }
        Ok(Self { settings, sessions, stats })
    }

    pub fn frames(
        &mut self,
        frames: u64,
        mut after_each: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let bar = ProgressBar::new();
        for frame in 0..frames {
            if frame > 0 {
                self.settings.advance();
            }
            for ((session, costs), choice) in self.sessions.iter_mut().zip(self.settings.choices())
            {
                let settings = self.settings.with_choice(choice);
                *costs = bar.follow("frame", frame, frames, || session.frame(&settings))?;
                if let Some(stats) = &mut self.stats {
                    bar.suspend(|| stats.record(frame, &settings, session.context(), costs))?;
                }
            }
            after_each(self)?;
        }
        Ok(())
    }

    /// The size of [`picture`](Self::picture).
    pub fn size(&self) -> Size {
        let Size { width, height } = self.settings.params.size;
        Size::new(width * self.settings.choices().len() as u32, height)
    }

    pub fn picture(&mut self) -> Result<Picture> {
        let mut panes = Vec::new();
        for (session, _) in &mut self.sessions {
            panes.push(step_marks::with_step_marks(session.picture()?, &self.settings));
        }
        panes.resize_with(self.settings.choices().len(), || {
            Picture::new(self.settings.params.size, Color::BLACK)
        });
        Ok(Picture::in_a_row(panes))
    }

    pub fn summary(&self) -> String {
        let params = &self.settings.params;
        let describe = |((session, costs), choice): (
            &(Session, Costs),
            crate::mode::ModeChoice,
        )| {
            let stages: Vec<String> = costs
                .stages()
                .map(|(stage, ms)| format!("{} {}", stage.label(), text::millis(ms)))
                .collect();
            format!(
                "{}, seed {}, in {} mode on {}\ngenerated {}, stored {}, uploaded {}, {}, {}\nframe time {}: {}",
                params.scene.name,
                params.seed,
                choice.label(),
                session.renderer,
                text::count(costs.generated),
                text::bytes(costs.stored_bytes),
                text::bytes(costs.uploaded_bytes),
                text::counted(costs.draw_calls, "draw call"),
                text::counted(costs.gl_calls, "gl call"),
                text::millis(costs.total_ms),
                stages.join(", ")
            )
        };
        self.sessions
            .iter()
            .zip(self.settings.choices())
            .map(describe)
            .collect::<Vec<_>>()
            .join("\n")
    }

    pub fn finish(self) -> Result<()> {
        let warning = |(session, costs): &(Session, Costs)| {
            frame_warning(&self.settings, session.context(), costs)
        };
        let mut warnings: Vec<String> = self
            .sessions
            .iter()
            .filter_map(warning)
            .chain(
                self.sessions
                    .iter()
                    .filter_map(|(session, _)| session.context()?.unused_folder_warning()),
            )
            .chain(build_warning().map(String::from))
            .collect();
        warnings.dedup();
        warnings.iter().for_each(|warning| terminal::eprint(format!("warning: {warning}")));
        self.stats.map_or(Ok(()), Stats::finish)
    }
}
