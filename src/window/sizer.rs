//! Decides the sizes of the window and of its pictures. Either may follow the other.

use super::controls::Controls;
use super::layout::Layout;
use crate::shell::{Screen, Shell};
use crate::{SceneInfo, Size};
use std::time::{Duration, Instant};

/// No system says when a resize has ended, so it has when the size has not changed for this long.
pub const RESIZE_PAUSE: Duration = Duration::from_millis(300);

/// Who decides the size of the picture.
#[derive(Clone, Copy, PartialEq)]
pub enum Sizing {
    /// Nobody has chosen one, so it suits the screen and the number of panes.
    Automatic,
    /// `--size` has, until the user resizes the window.
    Chosen,
    /// The user has resized the window, and the picture fills it.
    FollowsWindow,
    /// The frames are being measured, so they keep their size whatever a window manager does.
    Fixed,
}

pub struct Sizer {
    pub screen: Screen,
    pub layout: Layout,
    sizing: Sizing,
    /// The proportions that a scene keeps if it would be stretched by others.
    shape: Size,
    scene: &'static SceneInfo,
    /// When the user last resized the window, if the picture has not followed yet.
    pub last_resize: Option<Instant>,
    /// The size that we have asked the system for, until it answers.
    requested_size: Option<Size>,
}

impl Sizer {
    /// Chooses the first layout, and with it the picture's size if the user has not.
    pub fn new(sizing: Sizing, screen: Screen, controls: &mut Controls) -> Self {
        let mut layout = controls.layout(screen.size, screen.scale);
        if sizing == Sizing::Automatic {
            let square = Some(Size::new(1, 1));
            layout.picture = if layout.is_presenting {
                layout.largest_picture(square)
            } else {
                layout.default_picture(screen)
            };
            controls.set_first_size(layout.picture);
        }
        if !layout.is_presenting {
            layout.window = layout.wanted_window(screen);
        }
        let sizing = match sizing {
            Sizing::Automatic if layout.is_presenting => Sizing::FollowsWindow,
            // One mode's default picture keeps its size when the user asks for three.
            Sizing::Automatic if layout.panes == 1 => Sizing::Chosen,
            other => other,
        };
        Self {
            screen,
            layout,
            sizing,
            shape: layout.picture,
            scene: controls.settings.params.scene,
            last_resize: None,
            requested_size: Some(layout.window),
        }
    }

    /// The system has given the window this size.
    pub fn resized(&mut self, size: Size) {
        // A minimised window has no size, and keeps the one that it had.
        if size.area() == 0 || size == self.layout.window {
            return;
        }
        self.layout.window = size;
        // A system that counts in points rounds the size that it is asked for.
        let is_near = |requested: Size| {
            size.as_vec2().abs_diff_eq(requested.as_vec2(), self.screen.scale - 0.5)
        };
        if !self.requested_size.take().is_some_and(is_near) && self.sizing != Sizing::Fixed {
            self.sizing = Sizing::FollowsWindow;
            self.last_resize = Some(Instant::now());
        }
    }

    /// Call it after the input of each pass. It resizes the picture or the window, if either needs it.
    pub fn update(&mut self, controls: &mut Controls, shell: &mut dyn Shell) {
        let is_new_scene = self.scene != controls.settings.params.scene;
        self.scene = controls.settings.params.scene;
        if self.last_resize.is_some() || (is_new_scene && self.sizing == Sizing::FollowsWindow) {
            self.fit_picture(controls);
        }
        self.update_layout(controls, shell);
    }

    /// Fits the picture to a window that was resized. That is only a change of view, unless the
    /// scene is made for the picture's size. Such a scene waits for the end of the resize.
    fn fit_picture(&mut self, controls: &mut Controls) {
        let params = &controls.settings.params;
        let is_over = self.last_resize.is_none_or(|time| time.elapsed() > RESIZE_PAUSE);
        if is_over || !params.depends_on_size() {
            let layout = controls.layout(self.layout.window, self.screen.scale);
            let shape = (params.is_stretched() || layout.has_columns()).then_some(self.shape);
            controls.resize(layout.largest_picture(shape));
            self.last_resize = None;
        }
    }

    /// Follows the settings, and asks for another size of window if the panes or the text need one.
    fn update_layout(&mut self, controls: &mut Controls, shell: &mut dyn Shell) {
        let old = self.layout;
        let mut new = controls.layout(self.layout.window, self.screen.scale);
        if new == old {
            return;
        }
        if new.is_presenting != old.is_presenting {
            shell.set_full_screen(new.is_presenting);
        }
        // With no panel the pictures take all the room, unless `--size` says how large they are.
        let is_refitted = new.is_bare() != old.is_bare() || new.is_stepping != old.is_stepping;
        if (new.is_bare() && self.sizing == Sizing::Automatic)
            || (new.is_presenting && self.sizing == Sizing::Chosen)
        {
            self.sizing = Sizing::FollowsWindow;
        }
        let is_rearranged = new.panes != old.panes || new.scale != old.scale;
        // A window that the user has sized stays as it is, and the picture adapts.
        if self.sizing == Sizing::FollowsWindow {
            if is_rearranged || is_refitted {
                self.fit_picture(controls);
            }
            self.layout = controls.layout(new.window, self.screen.scale);
            return;
        }
        if is_rearranged && self.sizing == Sizing::Automatic {
            controls.resize(new.default_picture(self.screen));
            new.picture = controls.settings.params.size;
        }
        let needs_room = new.shows_hud && !old.shows_hud && new.shown() != new.picture;
        if (is_rearranged || needs_room) && !new.is_presenting {
            let size = new.wanted_window(self.screen);
            self.requested_size = (size != new.window).then_some(size);
            shell.resize(size);
        }
        self.layout = new;
    }
}
