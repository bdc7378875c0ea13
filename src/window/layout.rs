//! Where things go in the window.
//!
//! One mode has its picture at the top left, and the panel at the right. Several modes have a column
//! each, with the listing under the picture, and then the graph and a bar across them all. In a
//! narrow window their panel is folded away, and opens over the last column. With no panel
//! at all, for `H` or for a projector, the columns share the whole window.

use crate::Size;
use crate::shell::Screen;
use egui::{Rect, pos2, vec2};
use glam::{UVec2, Vec2};

/// The default picture.
pub const DEFAULT_SIZE: Size = Size::new(800, 800);

// These are in points. A point is `pixels_per_point` pixels.
const PANEL: f32 = 290.0;
const NARROWEST_PANEL: f32 = 224.0;
const COLUMN: f32 = 260.0;
const NARROWEST_COLUMN: f32 = 235.0;
const LEAST_HEIGHT: f32 = 560.0;
/// A projector's screen is this many points high, and its text is a 36th of that.
const SLIDE_HEIGHT: f32 = 540.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    pub window: Size,
    /// The size that the modes draw at.
    pub picture: Size,
    pub panes: u32,
    pub shows_hud: bool,
    /// The pixels to a point that the screen and the user ask for.
    pub scale: f32,
    pub has_tutorial: bool,
    /// Whether the user has opened a panel that is folded.
    pub is_panel_open: bool,
    pub is_presenting: bool,
    pub is_stepping: bool,
}

/// The height of a mode's listing, with its heading, for text of this size.
pub fn card_height(font_size: f32) -> f32 {
    (font_size * 1.3).round() * 12.5 + 10.0
}

impl Layout {
    /// Whether the listings are under the pictures, and not in the panel.
    pub fn has_columns(&self) -> bool {
        self.panes > 1 || self.is_presenting
    }

    /// Whether there are columns and no panel.
    pub fn is_bare(&self) -> bool {
        self.is_presenting || (self.panes > 1 && !self.shows_hud)
    }

    /// A window that is too small for the text at its full size gets smaller text.
    pub fn pixels_per_point(&self) -> f32 {
        if self.is_presenting {
            return self.window.height as f32 / SLIDE_HEIGHT;
        }
        let least = if self.panes > 1 {
            Vec2::new(640.0 * self.panes as f32 / 3.0, 480.0)
        } else {
            Vec2::new(400.0, 300.0)
        };
        let fitting = (self.window.as_vec2() / least).min_element();
        self.scale.min(((fitting * 8.0).floor() / 8.0).max(0.5))
    }

    /// The whole window, in points.
    pub fn area(&self) -> Rect {
        let size = self.window.as_vec2() / self.pixels_per_point();
        Rect::from_min_size(pos2(0.0, 0.0), vec2(size.x, size.y))
    }

    fn pixels(&self, points: f32) -> u32 {
        if self.shows_hud || self.is_bare() {
            (points * self.pixels_per_point()).ceil() as u32
        } else {
            0
        }
    }

    pub fn is_folded(&self) -> bool {
        self.is_bare()
            || self.panes > 1 && self.area().width() < self.panes as f32 * NARROWEST_COLUMN + PANEL
    }

    /// The width of each mode's column, in pixels, beside a panel of this many points.
    fn widest_column(&self, panel: f32) -> u32 {
        let panel = if self.panes > 1 { PANEL } else { panel };
        let panel = if self.is_folded() { 0.0 } else { panel };
        self.window.width.saturating_sub(self.pixels(panel)) / self.panes
    }

    pub fn font_size(&self) -> f32 {
        if self.is_presenting {
            return SLIDE_HEIGHT / 36.0;
        }
        let column = self.widest_column(PANEL) as f32 / self.pixels_per_point();
        ((column / 21.0).min(self.area().height() / 46.0).clamp(11.5, 16.0) * 2.0).floor() / 2.0
    }

    /// The heights of what is under the pictures: the cards, the graph or the data, and the bar.
    fn heights(&self) -> [f32; 3] {
        let size = self.font_size();
        let row = (self.font_size() * 1.3).round();
        let data = if self.is_stepping { 3.6 * row } else { 0.0 };
        match () {
            _ if !self.shows_hud => [1.5 * row + 6.0, 0.0, 0.0],
            _ if self.is_presenting && self.is_stepping => [9.5 * row + 6.0, data, 1.4 * row],
            _ if self.is_presenting => [11.8 * row + 6.0, 0.0, 2.8 * row],
            _ if self.has_tutorial => [card_height(size), 5.5 * size, 2.7 * size + 54.0],
            _ => [card_height(size), 7.0 * size, 32.0],
        }
    }

    /// The pixels that are needed under the pictures.
    fn below(&self) -> u32 {
        if self.has_columns() { self.pixels(self.heights().iter().sum()) } else { 0 }
    }

    /// The room for each picture, beside a panel of this many points.
    fn room(&self, panel: f32) -> Size {
        let side = |pixels: u32| pixels.clamp(1, Size::MAX_SIDE);
        Size::new(
            side(self.widest_column(panel)),
            side(self.window.height.saturating_sub(self.below())),
        )
    }

    /// The largest picture that there is room for, with the proportions of `shape` if one is given.
    pub fn largest_picture(&self, shape: Option<Size>) -> Size {
        let room = self.room(PANEL);
        let Some(Size { width, height }) = shape else { return room };
        let scaled = |side: u32, by: u32, per: u32| {
            (u64::from(side) * u64::from(by) / u64::from(per)).max(1) as u32
        };
        Size::new(
            room.width.min(scaled(room.height, width, height)),
            room.height.min(scaled(room.width, height, width)),
        )
    }

    /// The default picture, doubled on a dense screen, or the largest square that fits.
    pub fn default_picture(&self, screen: Screen) -> Size {
        let room = Self { window: screen.size, ..*self }.room(NARROWEST_PANEL);
        let side =
            (DEFAULT_SIZE.width * (screen.scale as u32).max(1)).min(room.width).min(room.height);
        Size::new(side, side)
    }

    /// The window that holds everything at full size, or as near to that as `screen` allows.
    pub fn wanted_window(&self, screen: Screen) -> Size {
        let largest = Self { window: screen.size, ..*self };
        let column = if self.panes > 1 {
            self.picture.width.max(largest.pixels(COLUMN))
        } else {
            self.picture.width
        };
        let width = column * self.panes + largest.pixels(PANEL);
        let least = largest.pixels(LEAST_HEIGHT);
        // One picture is never shrunk only because the user asked for more than the screen has.
        if self.panes == 1
            && (self.picture.width > screen.size.width || self.picture.height > screen.size.height)
        {
            return Size::new(width, self.picture.height.max(least));
        }
        let tall =
            Self { window: Size::new(width.min(screen.size.width), screen.size.height), ..*self };
        // The graph is easier to read with more than its least height.
        let graph = if self.panes > 1 { tall.pixels(7.0 * tall.font_size()) } else { 0 };
        let needed = tall.shown().height + tall.below() + graph;
        Size::new(tall.window.width, needed.max(least).min(screen.size.height))
    }

    /// How large each picture is on the screen: its own size, if there is room.
    pub fn shown(&self) -> Size {
        let room = self.room(NARROWEST_PANEL);
        let fits = room.width >= self.picture.width && room.height >= self.picture.height;
        if fits { self.picture } else { self.largest_picture(Some(self.picture)) }
    }

    /// The width of a mode's column, in pixels. Under a small picture, the listing gets more.
    fn column(&self) -> u32 {
        if self.is_bare() {
            return self.widest_column(0.0);
        }
        let wanted = if self.panes > 1 { self.pixels(22.0 * self.font_size()) } else { 0 };
        self.shown().width.max(wanted.min(self.widest_column(PANEL)))
    }

    /// The pixel at which a pane's picture starts. With no panel, everything is in the middle.
    pub fn corner(&self, pane: u32) -> UVec2 {
        let spare = self.window.height.saturating_sub(self.shown().height + self.below());
        let left = pane * self.column() + self.column().saturating_sub(self.shown().width) / 2;
        UVec2::new(left, if self.is_bare() { spare / 2 } else { 0 })
    }

    /// A pane's picture, in points, as are the other areas.
    pub fn picture_area(&self, pane: u32) -> Rect {
        let corner = self.corner(pane).as_vec2();
        let size = self.shown().as_vec2();
        Rect::from_min_size(pos2(corner.x, corner.y), vec2(size.x, size.y))
            / self.pixels_per_point()
    }

    pub fn card_area(&self, pane: u32) -> Rect {
        let width = self.column() as f32 / self.pixels_per_point();
        // One mode's listing need not be as wide as a projector's screen.
        let narrow = if self.panes == 1 { width.min(30.0 * self.font_size()) } else { width };
        let corner =
            pos2(width * pane as f32 + (width - narrow) / 2.0, self.picture_area(0).bottom());
        Rect::from_min_size(corner, vec2(narrow, self.heights()[0]))
    }

    pub fn graph_area(&self) -> Rect {
        let top = self.card_area(0).bottom();
        let bar = self.bar_area();
        Rect::from_x_y_ranges(bar.x_range(), top..=bar.top())
    }

    pub fn bar_area(&self) -> Rect {
        let right = if self.is_folded() { self.area().right() } else { self.panel_left() };
        let top =
            (self.area().bottom() - self.heights()[2]).min(self.card_area(0).bottom() + 320.0);
        Rect::from_min_size(pos2(0.0, top), vec2(right, self.heights()[2]))
    }

    fn panel_left(&self) -> f32 {
        let pictures = if self.is_folded() {
            0.0
        } else {
            (self.column() * self.panes) as f32 / self.pixels_per_point()
        };
        (self.area().right() - PANEL).max(pictures).min(self.area().right())
    }

    pub fn panel_area(&self) -> Option<Rect> {
        let panel = self.area().with_min_x(self.panel_left());
        let panel = if self.is_folded() {
            self.is_panel_open.then(|| panel.with_max_y(self.bar_area().top()))
        } else {
            Some(panel)
        };
        panel.filter(|_| self.shows_hud && !self.is_presenting)
    }

    /// The pane that a pixel of the window is on.
    pub fn pane_at(&self, position: Vec2) -> Option<u32> {
        let point = pos2(position.x + 0.5, position.y + 0.5) / self.pixels_per_point();
        let is_covered = self.panel_area().is_some_and(|panel| panel.contains(point));
        (0..self.panes).find(|&pane| !is_covered && self.picture_area(pane).contains(point))
    }

    /// A pixel of the window, in the pixels of the picture in `pane`.
    pub fn in_picture(&self, position: Vec2, pane: u32) -> Vec2 {
        (position - self.corner(pane).as_vec2()) * (self.picture.as_vec2() / self.shown().as_vec2())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_window_fits_the_screen_with_its_pictures_at_full_size() {
        for (width, height, scale) in [
            (1366, 700, 1.0),
            (1920, 960, 1.5),
            (1920, 1000, 1.0),
            (2880, 1640, 2.0),
            (1024, 900, 1.0),
        ] {
            for panes in [1, 3] {
                let screen = Screen { size: Size::new(width, height), scale };
                let (window, picture) = (screen.size, DEFAULT_SIZE);
                let mut layout = Layout {
                    window,
                    picture,
                    panes,
                    shows_hud: true,
                    scale,
                    has_tutorial: true,
                    is_panel_open: false,
                    is_presenting: false,
                    is_stepping: false,
                };
                layout.picture = layout.default_picture(screen);
                layout.window = layout.wanted_window(screen);
                assert!(
                    layout.window.width <= width && layout.window.height <= height,
                    "{layout:?}"
                );
                assert_eq!(layout.shown(), layout.picture);
                assert!(
                    layout.picture.width >= 240 && layout.panel_area().unwrap().width() >= 224.0
                );
            }
        }
    }
}
