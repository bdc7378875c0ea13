//! All that the user has chosen, apart from any window library.
//!
//! Each part has a file, and its functions take only what they may change. This file has the
//! changes that involve several parts.

pub mod amounts;
mod framing;
mod growing;
mod hud;
mod ifs_file;
mod notice;
mod presentation;
mod stepper;
mod tutorial;
pub mod zoom;

pub use ifs_file::Choice;
pub use notice::Notice;
pub use stepper::{MOST_POINTS, Stepper};

use super::layout::Layout;
use crate::machine::{Budget, Kernel};
use crate::measure::Situation;
use crate::mode::Family;
use crate::model::Kind;
use crate::scene::{Param, SceneParams, layout, mandelbrot};
use crate::{ModeInfo, SceneInfo, Settings, Size};
use framing::Framing;
use growing::Growing;
use hud::Hud;
use ifs_file::IfsFile;
use presentation::Presentation;
use tutorial::{Tutorial, shimmering_points};

pub struct Controls {
    pub settings: Settings,
    pub notice: Notice,
    pub framing: Framing,
    pub hud: Hud,
    pub presentation: Presentation,
    /// The prompts of the first screen, until they are dismissed.
    pub tutorial: Option<Tutorial>,
    pub stepper: Option<Stepper>,
    pub growing: Option<Growing>,
    pub ifs: Option<IfsFile>,
    pub lab: Option<Lab>,
    /// The gpu paths that the driver is known to lack.
    pub missing_paths: Vec<&'static ModeInfo>,
    pub wants_quit: bool,
    pub wants_save: bool,
}

/// The window shows a lab's mode, and keys change neither the mode nor the scene.
pub struct Lab {
    /// The name that the lab gave that mode.
    pub label: Option<String>,
}

impl Controls {
    pub fn new(settings: Settings) -> Self {
        Self {
            ifs: settings.ifs.as_ref().map(|selection| IfsFile::new(&selection.path)),
            settings,
            notice: Notice::default(),
            framing: Framing::default(),
            hud: Hud::default(),
            presentation: Presentation::default(),
            tutorial: None,
            stepper: None,
            growing: None,
            lab: None,
            missing_paths: Vec::new(),
            wants_quit: false,
            wants_save: false,
        }
    }

    pub fn is_lab(&self) -> bool {
        self.lab.is_some()
    }

    pub fn lab_label(&self) -> Option<&str> {
        self.lab.as_ref()?.label.as_deref()
    }

    /// The name of the mode in a column.
    pub fn label_of(&self, column: usize) -> &str {
        self.lab_label().unwrap_or(self.settings.columns()[column].label)
    }

    /// A lab's mode plots single pixels in one colour, so it ignores the size of a point and the
    /// fading of an animation.
    pub fn has_students_modes(&self) -> bool {
        self.is_lab() || self.settings.columns().iter().any(|mode| mode.record_name.is_some())
    }

    fn is_first_screen(&self) -> bool {
        self.framing.first_size.is_some()
    }

    /// Whether the bar says which mode wins: on the first screen, and on a projector.
    pub fn shows_verdict(&self) -> bool {
        self.settings.is_side_by_side() && (self.is_first_screen() || self.presentation.is_on)
    }

    /// Whether the frames can be timed: they are neither animated nor stepped through.
    fn is_steady(&self) -> bool {
        self.settings.animation.is_none() && self.stepper.is_none()
    }

    /// Whether the window shows anything that comes from a race.
    pub fn is_racing(&self) -> bool {
        self.is_steady() && !self.is_lab() && (self.growing.is_some() || self.shows_verdict())
    }

    /// Whether a path suits the scene and the driver.
    pub fn can_run(&self, path: &'static ModeInfo) -> bool {
        path.can_draw(self.settings.params.scene) && !self.missing_paths.contains(&path)
    }

    /// The layout that these controls ask for in a window.
    pub fn layout(&self, window: Size, scale: f32) -> Layout {
        Layout {
            window,
            picture: self.settings.params.size,
            panes: self.settings.lineup.shown().len() as u32,
            shows_hud: self.hud.is_shown,
            scale: scale * self.hud.text_scale,
            // The bar keeps its height when the prompts are dismissed, or the pictures would change.
            has_tutorial: self.is_first_screen(),
            is_panel_open: self.hud.is_panel_open,
            is_presenting: self.presentation.is_on,
            is_stepping: self.stepper.is_some(),
        }
    }

    /// Makes a change, and undoes it if it would store more than is allowed.
    pub fn edit(&mut self, change: impl FnOnce(&mut Self)) {
        let before = self.settings.clone();
        change(self);
        if (self.settings.params != before.params || self.settings.modes() != before.modes())
            && let Err(error) = self.settings.check_memory()
        {
            self.settings = before;
            self.notice.show(error.to_string());
        }
    }

    /// Makes this the first screen, with its prompts and a gasket that shimmers. It runs the
    /// program that the listings show: one point at a time, on one thread.
    pub fn start_tutorial(&mut self) {
        self.settings.budget = self.settings.budget.for_the_lecture();
        self.tutorial = Some(Tutorial::default());
        self.hud.shows_more = false;
        self.framing.first_size = Some(self.settings.params.size);
    }

    /// Sets the size before the first frame. The view that the flags gave is for this size.
    pub fn set_first_size(&mut self, size: Size) {
        self.settings.params.size = size;
        if !self.is_first_screen() {
            return;
        }
        // With its corners fixed, a resize is only a change of view, and nothing is generated.
        self.framing.first_size = Some(size);
        self.settings.params.corners = Some(layout::default_corners(size));
        let points = shimmering_points(size.height);
        match &mut self.stepper {
            Some(stepper) => stepper.points_before = points,
            None => self.settings.params.points = points,
        }
    }

    /// Gives the picture another size, and keeps the same part of the scene in it.
    pub fn resize(&mut self, size: Size) {
        let size = Size::new(size.width.min(Size::MAX_SIDE), size.height.min(Size::MAX_SIDE));
        let params = &self.settings.params;
        if self.is_first_screen() && params.depends_on_size() && params.size != size {
            self.notice
                .show("This scene is made to fit its picture, so a new size generates it again.");
        }
        self.edit(|controls| controls.framing.resize(size, &mut controls.settings));
    }

    pub fn reset_view(&mut self) {
        self.framing.reset_view(&mut self.settings);
    }

    /// Puts the scene's own values and the view back to their defaults.
    pub fn reset(&mut self) {
        let settings = &mut self.settings;
        let SceneParams { scene, size, seed, points, color, .. } = settings.params;
        let attractor = settings.params.attractor.clone();
        let defaults = SceneParams::new(scene, seed);
        settings.params = SceneParams { size, points, attractor, color, ..defaults };
        settings.point_size = 1;
        settings.changing = 0.0;
        settings.lighting = true;
        self.start_scene(scene);
    }

    pub fn start_scene(&mut self, scene: &'static SceneInfo) {
        let settings = &mut self.settings;
        settings.params.scene = scene;
        settings.params.points = scene.loaded_points().unwrap_or(settings.params.points).max(1);
        settings.params.depth = None;
        settings.params.wireframe = false;
        settings.animation = None;
        self.framing.clicks.clear();
        self.reset_view();
    }

    /// It keeps the user's scene if that will do.
    pub fn start_situation(&mut self, situation: Situation) {
        let scene = self.settings.params.scene;
        let will_do = !scene.is_field() && situation.suits(scene);
        if situation.is_costly {
            self.start_scene(&mandelbrot::INFO);
        } else if !will_do {
            self.start_scene(self.settings.scene_of_points());
        }
        situation.apply_to(&mut self.settings);
    }

    /// Goes to the next situation, or to the one before.
    pub fn step_situation(&mut self, is_forward: bool) {
        let all = Situation::on_keys(&self.settings);
        let step = if is_forward { 1 } else { all.len() - 1 };
        let now = all.iter().position(|&situation| situation == Situation::of(&self.settings));
        self.start_situation(all[now.map_or(0, |now| (now + step) % all.len())]);
    }

    /// Draws another entry of the user's .ifs file.
    pub fn choose_entry(&mut self, choice: Choice) {
        match &mut self.ifs {
            Some(file) if self.settings.params.scene.has(Param::Maps) => {
                file.load(choice, &mut self.settings, &mut self.notice);
                self.reset_view();
            }
            _ => self.notice.show("PageUp and PageDown step through the file of --ifs"),
        }
    }

    /// Where the modes are judged, the lecture's programs have one thread, and the tuned kernel has
    /// all of them, as a software driver does.
    pub fn set_kernel(&mut self, kernel: Kernel) {
        if self.shows_verdict() && kernel != self.settings.budget.kernel {
            self.settings.budget.threads = match kernel {
                Kernel::Plain => 1,
                Kernel::Tuned => Budget::default().threads,
            };
        }
        self.settings.budget.kernel = kernel;
    }

    pub fn next_path(&mut self, family: Family) {
        let name = family.name();
        let running = self.settings.columns();
        let mut paths: Vec<&ModeInfo> = self.settings.lineup.paths(name).collect();
        let now = paths.iter().position(|row| running.contains(row)).unwrap_or(0);
        paths.rotate_left(now);
        // A path that would store too much must not block those after it.
        let is_usable = |row: &&'static ModeInfo| {
            self.can_run(row) && self.settings.with_mode(row).check_memory().is_ok()
        };
        match paths.into_iter().skip(1).find(is_usable) {
            Some(next) => self.settings.lineup.choose(next),
            None => self.notice.show(format!("{name} mode has no other path for this scene")),
        }
    }

    pub fn toggle_stepping(&mut self) {
        if let Some(stepper) = self.stepper.take() {
            return stepper.stop(&mut self.settings);
        }
        if self.settings.primitives().0 != Kind::Points {
            self.start_scene(self.settings.scene_of_points());
        }
        self.stepper = Some(Stepper::start(&mut self.settings));
    }

    /// Starts the growth at this many points, or goes back to the scene's own number.
    pub fn toggle_growing(&mut self, first_points: u64) {
        if self.growing.take().is_some() {
            return;
        }
        if self.is_steady() && self.settings.params.scene.is_points() {
            self.growing = Some(Growing::new(&self.settings, first_points));
            self.presentation.is_voting = false;
        } else {
            self.notice.show(
                "Growing needs a scene of points that is neither animated nor stepped through.",
            );
        }
    }

    /// Call it in each pass of the loop. It ends the stepping or the growing if the settings no
    /// longer suit it. `steps_in` gives the length of a frame, once every pane has drawn that.
    pub fn update(&mut self, steps_in: impl FnOnce(u64) -> Option<usize>) {
        if self.stepper.is_some() && self.settings.primitives().0 != Kind::Points {
            self.toggle_stepping();
            self.notice.show("Stepping needs a scene of points in the plane.");
        }
        if let Some(stepper) = &mut self.stepper {
            stepper.update(steps_in(stepper.frame), &mut self.settings);
        }
        self.growing.take_if(|growing| growing.is_out_of_date(&self.settings));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_situation_makes_the_work_that_it_names() {
        let settings = Settings::from_flags("--points 1000 --size 20x20").unwrap();
        let mut session = crate::session::Session::new(&settings, None).unwrap();
        let mut controls = Controls::new(settings);
        let expected = [(0, 0), (0, 1000), (10, 1000), (1000, 1000), (400, 400), (0, 0)];
        for (number, expected) in (0..5).cycle().zip(expected) {
            let situation = Situation::on_keys(&controls.settings)[number];
            controls.start_situation(situation);
            for frame in 0..200 {
                let costs = session.frame(&controls.settings).unwrap();
                controls.settings.advance();
                assert!(
                    frame == 0 || (costs.generated, costs.plotted) == expected,
                    "{number}: {frame}"
                );
                assert_eq!(Situation::of(&controls.settings), situation);
            }
        }
    }
}
