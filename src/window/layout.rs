//! Where things go in the window. The pictures start at its top left corner, with their figures
//! under them if there are three, and the panel is at the right.

use super::controls::Controls;
use crate::Size;
use crate::mode::ModeName;
use crate::shell::Screen;
use glam::Vec2;

/// The default picture.
pub const DEFAULT_SIZE: Size = Size::new(800, 800);

/// In points, which are pixels times the scale of the text.
const PANEL: f32 = 290.0;
const NARROWEST_PANEL: f32 = 224.0;
const FIGURES: f32 = 300.0;
const LEAST_HEIGHT: f32 = 560.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    pub window: Size,
    /// The size that the modes draw at.
    pub picture: Size,
    pub panes: u32,
    pub shows_hud: bool,
    pub pixels_per_point: f32,
}

impl Layout {
    pub fn new(controls: &Controls, window: Size, scale: f32) -> Self {
        Self {
            window,
            picture: controls.settings.params.size,
            panes: if controls.settings.mode == ModeName::All { 3 } else { 1 },
            shows_hud: controls.shows_hud,
            pixels_per_point: scale * controls.text_scale,
        }
    }

    fn pixels(&self, points: f32) -> u32 {
        if self.shows_hud { (points * self.pixels_per_point).ceil() as u32 } else { 0 }
    }

    fn figures(&self) -> u32 {
        if self.panes > 1 { self.pixels(FIGURES) } else { 0 }
    }

    /// The room for each picture in `window`, beside a panel of this many points.
    fn room(&self, window: Size, panel: f32) -> Size {
        let side = |pixels: u32| pixels.clamp(1, Size::MAX_SIDE);
        let width = window.width.saturating_sub(self.pixels(panel)) / self.panes;
        Size::new(side(width), side(window.height.saturating_sub(self.figures())))
    }

    /// The picture that fills its room.
    pub fn largest_picture(&self) -> Size {
        self.room(self.window, PANEL)
    }

    /// The default picture, doubled on a dense screen, or the largest square that fits.
    pub fn default_picture(&self, screen: Screen) -> Size {
        let room = self.room(screen.size, if self.panes > 1 { PANEL } else { NARROWEST_PANEL });
        let side =
            (DEFAULT_SIZE.width * (screen.scale as u32).max(1)).min(room.width).min(room.height);
        Size::new(side, side)
    }

    /// The window that holds everything at full size, or as near to that as `screen` allows.
    pub fn wanted_window(&self, screen: Screen) -> Size {
        let pictures =
            Size::new(self.picture.width * self.panes, self.picture.height + self.figures());
        let full = Size::new(
            pictures.width + self.pixels(PANEL),
            pictures.height.max(self.pixels(LEAST_HEIGHT)),
        );
        // One picture is never shrunk only because the user asked for more than the screen has.
        let is_oversize = self.panes == 1
            && (pictures.width > screen.size.width || pictures.height > screen.size.height);
        if is_oversize {
            return full;
        }
        let window =
            Size::new(full.width.min(screen.size.width), full.height.min(screen.size.height));
        let needed = Self { window, ..*self }.shown().height + self.figures();
        Size::new(window.width, needed.max(self.pixels(LEAST_HEIGHT)).min(window.height))
    }

    /// How large each picture is on the screen: its own size, if there is room.
    pub fn shown(&self) -> Size {
        let fits = |room: Size| (room.as_vec2() / self.picture.as_vec2()).min_element();
        if fits(self.room(self.window, NARROWEST_PANEL)) >= 1.0 {
            return self.picture;
        }
        let size = (self.picture.as_vec2() * fits(self.room(self.window, PANEL))).max(Vec2::ONE);
        Size::new(size.x as u32, size.y as u32)
    }

    pub fn panel_left(&self) -> u32 {
        self.window.width.saturating_sub(self.pixels(PANEL)).max(self.shown().width * self.panes)
    }

    /// The pane that a position in the window is on.
    pub fn pane_at(&self, position: Vec2) -> Option<u32> {
        let [across, down] = (position / self.shown().as_vec2()).to_array();
        ((0.0..self.panes as f32).contains(&across) && (0.0..1.0).contains(&down))
            .then_some(across as u32)
    }

    /// A position in the window, in the pixels of the picture in `pane`.
    pub fn in_picture(&self, position: Vec2, pane: u32) -> Vec2 {
        let shown = self.shown().as_vec2();
        (position - Vec2::X * shown.x * pane as f32) * (self.picture.as_vec2() / shown)
    }
}

#[test]
fn the_default_window_fits_the_screen_with_its_pictures_at_full_size() {
    for (width, height, scale) in
        [(1366, 700, 1.0), (1920, 960, 1.5), (1920, 1000, 1.0), (2880, 1640, 2.0), (1024, 900, 1.0)]
    {
        for panes in [1, 3] {
            let screen = Screen { size: Size::new(width, height), scale };
            let mut layout = Layout {
                window: screen.size,
                picture: DEFAULT_SIZE,
                panes,
                shows_hud: true,
                pixels_per_point: scale,
            };
            layout.picture = layout.default_picture(screen);
            layout.window = layout.wanted_window(screen);
            assert!(layout.window.width <= width && layout.window.height <= height, "{layout:?}");
            assert_eq!(layout.shown(), layout.picture);
            assert!(
                layout.picture.width >= 240 && layout.window.width - layout.panel_left() >= 224
            );
        }
    }
}
