//! The five situations, in which the window and `compare` set the modes against each other.

use crate::Settings;
use crate::scene::mandelbrot;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Situation {
    pub name: &'static str,
    pub is_swaying: bool,
    /// The share (0..1) of the points that each frame replaces.
    pub changing: f64,
    pub is_costly: bool,
}

impl Situation {
    pub const STILL: Self =
        Self { name: "nothing changes", is_swaying: false, changing: 0.0, is_costly: false };
    pub const MOVING: Self = Self { name: "the view moves", is_swaying: true, ..Self::STILL };
    pub const LITTLE: Self = Self { name: "a little changes", changing: 0.01, ..Self::STILL };
    pub const EVERYTHING: Self = Self { name: "everything changes", changing: 1.0, ..Self::STILL };
    pub const COSTLY: Self = Self { name: "each pixel is costly", is_costly: true, ..Self::MOVING };

    /// In the order of the keys from F1 on.
    pub const ALL: [Self; 5] =
        [Self::STILL, Self::MOVING, Self::LITTLE, Self::EVERYTHING, Self::COSTLY];

    /// Those that the modes can be put in. A lab's modes draw only points.
    pub fn all_for(settings: &Settings) -> &'static [Self] {
        &Self::ALL[..if settings.lineup.can_draw(&mandelbrot::INFO) { 5 } else { 4 }]
    }

    /// Makes the settings move and change as this situation says. They must have a scene that suits it.
    pub fn apply_to(self, settings: &mut Settings) {
        settings.changing = self.changing;
        settings.changes = 0;
        settings.sway = self.is_swaying.then_some(0);
        settings.animation = None;
        settings.spin = 0.0;
    }

    /// Which of the five the settings are in, if any.
    pub fn number_of(settings: &Settings) -> Option<usize> {
        if settings.animation.is_some() || settings.spin != 0.0 {
            return None;
        }
        let changing = if settings.replaced().is_some() { settings.changing } else { 0.0 };
        Self::ALL.iter().position(|situation| {
            situation.is_swaying == settings.sway.is_some()
                && situation.is_costly == settings.params.scene.is_field()
                && situation.changing == changing
        })
    }

    /// The name of the situation that the settings are in, if any.
    pub fn name_of(settings: &Settings) -> Option<&'static str> {
        Self::number_of(settings).map(|number| Self::ALL[number].name)
    }
}
