//! The one table of situations, which the window, `compare`, the benchmarks and the page all read.

use crate::Settings;
use crate::scene::{SceneInfo, mandelbrot};

/// What has changed since the frame before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Situation {
    /// Its name in the web page's source.
    pub(crate) id: &'static str,
    name: &'static str,
    record_name: &'static str,
    pub(crate) is_first: bool,
    pub(crate) is_moving: bool,
    /// The share (0..1) of the points that each frame replaces.
    pub(crate) changing: f64,
    /// Its scene is the Mandelbrot set.
    pub(crate) is_costly: bool,
}

impl Situation {
    /// The scene is new: prepare, and display.
    pub const FIRST: Self =
        Self { is_first: true, ..Self::named("first", "first frame", "first frame") };
    /// Nothing has changed.
    pub const STILL: Self = Self::named("still", "nothing changes", "unchanged redraw");
    /// The view has moved a little.
    pub const MOVING: Self =
        Self { is_moving: true, ..Self::named("moving", "the view moves", "moved view") };
    /// One point in a hundred is new.
    pub(crate) const LITTLE: Self =
        Self { changing: 0.01, ..Self::named("little", "a little changes", "1% changes") };
    /// Every point is new.
    pub(crate) const EVERYTHING: Self = Self {
        changing: 1.0,
        ..Self::named("everything", "everything changes", "everything changes")
    };
    pub(crate) const COSTLY: Self = Self {
        is_moving: true,
        is_costly: true,
        ..Self::named("costly", "each pixel is costly", "costly pixels")
    };

    pub(crate) const ALL: [Self; 6] =
        [Self::FIRST, Self::STILL, Self::MOVING, Self::LITTLE, Self::EVERYTHING, Self::COSTLY];

    const fn named(id: &'static str, name: &'static str, record_name: &'static str) -> Self {
        Self {
            id,
            name,
            record_name,
            is_first: false,
            is_moving: false,
            changing: 0.0,
            is_costly: false,
        }
    }

    /// The situation that the frames of `settings` are in. It need not be a row of the table.
    pub(crate) fn of(settings: &Settings) -> Self {
        let is_moving = settings.sway.is_some() || settings.spin != 0.0;
        let changing = settings.changing_share();
        let is_costly = is_moving && settings.params.scene.is_field();
        let is_it = |row: &Self| {
            !row.is_first
                && row.is_moving == is_moving
                && row.changing == changing
                && row.is_costly == is_costly
        };
        let row = Self::ALL.into_iter().find(is_it);
        row.unwrap_or(Self { is_moving, changing, ..Self::named("", "", "") })
    }

    /// Its name in the window and in reports, such as "the view moves".
    pub fn name(self) -> String {
        if !self.name.is_empty() {
            return self.name.into();
        }
        let share = format!("{}% changes", (100.0 * self.changing) as f32);
        if self.is_moving { format!("the view moves and {share}") } else { share }
    }

    /// Its name in JSON and CSV files, such as "moved view".
    #[doc(hidden)]
    pub fn record_name(self) -> String {
        if self.record_name.is_empty() { self.name() } else { self.record_name.into() }
    }

    /// Whether `scene` can be in it.
    pub(crate) fn suits(self, scene: &SceneInfo) -> bool {
        let is_possible = if self.is_costly {
            scene.is_field()
        } else {
            self.changing == 0.0 || scene.is_points()
        };
        is_possible && self.obstacle(scene).is_none()
    }

    /// Why a scene of points cannot be in it.
    pub(crate) fn obstacle(self, scene: &SceneInfo) -> Option<&'static str> {
        if scene.is_particles() && !self.is_first && self.changing < 1.0 {
            Some("every particle moves in every frame")
        } else if scene.loaded_points().is_some() && self.changing > 0.0 {
            Some("loaded data has no new points")
        } else {
            None
        }
    }

    /// Those that a window can stay in, in the order of the keys from F1 on. A lab's modes draw
    /// only points.
    pub(crate) fn on_keys(settings: &Settings) -> Vec<Self> {
        let has_costly = settings.lineup.can_draw(&mandelbrot::INFO);
        let is_possible = |row: &Self| !row.is_first && (has_costly || !row.is_costly);
        Self::ALL.into_iter().filter(is_possible).collect()
    }

    /// Makes the settings move and change as this situation says. They must have a scene that suits it.
    pub(crate) fn apply_to(self, settings: &mut Settings) {
        settings.changing = self.changing;
        settings.changes = 0;
        settings.sway = self.is_moving.then_some(0);
        settings.animation = None;
        settings.spin = 0.0;
    }
}
