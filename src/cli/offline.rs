//! Frames with no window, for a file or the terminal.

use crate::format::gif::GifEncoder;
use crate::machine::{Phase, ProgressBar};

use crate::session::{Report, Session, stats::Stats, step_marks};
use crate::system::{build::build_warning, terminal, text};
use crate::{Color, Error, ModeInfo, Picture, Result, Settings};
use std::path::Path;

/// One mode, or all of them in turn.
pub struct Run {
    /// Those of the frame that was drawn last.
    pub settings: Settings,
    /// One for each mode. Side by side, a mode that cannot run here has none.
    sessions: Vec<Option<Session>>,
    /// The last frame of each.
    reports: Vec<Report>,
    pub stats: Option<Stats>,
    /// A file waits for the last frame, so the run goes on when nobody reads the statistics.
    pub is_for_file: bool,
}

impl Run {
    pub fn new(settings: Settings, stats: Option<&Path>) -> Result<Self> {
        let stats = stats.map(Stats::whole).transpose()?;
        let start = |mode: &'static ModeInfo| match Session::headless(&settings.with_mode(mode)) {
            Err(error @ (Error::NoGl(_) | Error::Usage(_))) if settings.is_side_by_side() => {
                terminal::eprint(format!("warning: the {} pane is left empty: {error}", mode.name));
                Ok(None)
            }
            session => session.map(Some),
        };
        let sessions = settings.modes().into_iter().map(start).collect::<Result<_>>()?;
        Ok(Self { settings, sessions, reports: Vec::new(), stats, is_for_file: false })
    }

    /// Draws `frames` frames, and returns the last picture. If there is a `movie`, it gets them all.
    pub fn frames(
        &mut self,
        frames: u64,
        mut movie: Option<&mut GifEncoder<'_>>,
    ) -> Result<Picture> {
        let bar = ProgressBar::new();
        let mut picture = Picture::default();
        for frame in 0..frames {
            if frame > 0 {
                self.settings.advance();
            }
            self.reports.clear();
            let is_wanted = movie.is_some() || frame + 1 == frames;
            let mut panes = Vec::new();
            for (session, mode) in self.sessions.iter_mut().zip(self.settings.modes()) {
                let settings = self.settings.with_mode(mode);
                let Some(session) = session else {
                    panes.extend(
                        is_wanted.then(|| Picture::new(settings.params.size, Color::BLACK)),
                    );
                    continue;
                };
                let mut report =
                    bar.follow("frame", frame, frames, || session.report(&settings))?;
                if is_wanted {
                    panes.push(step_marks::with_step_marks(
                        session.picture_for(&mut report)?,
                        &settings,
                    ));
                }
                if let Some(stats) = &mut self.stats {
                    bar.suspend(|| stats.record(frame, &report))?;
                }
                self.reports.push(report);
            }
            picture = Picture::in_a_row(panes);
            if self.is_abandoned() {
                break;
            }
            if let Some(movie) = &mut movie {
                movie.add(&picture)?;
            }
        }
        Ok(picture)
    }

    pub fn is_abandoned(&self) -> bool {
        !self.is_for_file && self.stats.as_ref().is_some_and(Stats::is_closed)
    }

    pub fn summary(&self) -> String {
        let params = &self.settings.params;
        let describe = |report @ Report { costs, .. }: &Report| {
            let phase =
                |(phase, ms): (Phase, f64)| format!("{} {}", phase.name(), text::millis(ms));
            let phases: Vec<String> = costs.phases().map(phase).collect();
            format!(
                "{}, seed {}, in {} mode on {}\ngenerated {}, stored {}, uploaded {}, {}, {}\nframe time {}: {}",
                params.scene.name,
                params.seed,
                report.settings.mode().label,
                report.renderer(),
                text::count(costs.generated),
                text::bytes(costs.stored_bytes),
                text::bytes(costs.uploaded_bytes),
                text::counted(costs.draw_calls, "draw call"),
                text::counted(costs.gl_calls, "gl call"),
                text::millis(costs.total_ms),
                phases.join(", ")
            )
        };
        self.reports.iter().map(describe).collect::<Vec<_>>().join("\n")
    }

    pub fn finish(self) -> Result<()> {
        let mut warnings: Vec<String> =
            self.reports.into_iter().filter_map(|report| report.warning).collect();
        warnings.extend(
            self.sessions
                .iter()
                .flatten()
                .filter_map(|session| session.context()?.unused_folder_warning()),
        );
        warnings.extend(build_warning().map(String::from));
        warnings.dedup();
        warnings.iter().for_each(|warning| terminal::eprint(format!("warning: {warning}")));
        self.stats.map_or(Ok(()), Stats::finish)
    }
}
