//! Keeps the same part of the scene in a picture whose size changes, and takes new corners.

use super::notice::Notice;
use crate::scene::{SceneParams, layout};
use crate::settings::{ZOOMS, clamp_pan};
use crate::system::terminal;
use crate::{Settings, Size};
use glam::Vec2;

#[derive(Default)]
pub struct Framing {
    /// The corners clicked so far, in the scene's own pixels.
    pub clicks: Vec<Vec2>,
    /// On the first screen: the size that the gasket was made for.
    pub(super) first_size: Option<Size>,
    /// The zoom before the window was resized, and the picture's size then.
    chosen_zoom: Option<(f32, Size)>,
}

impl Framing {
    /// Gives the picture another size.
    pub fn resize(&mut self, size: Size, settings: &mut Settings) {
        let Settings { params, pan, zoom, .. } = settings;
        let old = std::mem::replace(&mut params.size, size);
        if params.depends_on_size() {
            let ratio = size.as_vec2().min_element() / old.as_vec2().min_element();
            self.clicks.iter_mut().for_each(|click| *click *= ratio);
            *pan = clamp_pan(*pan * ratio);
        } else if !params.is_solid() {
            // The corners stay where they are, and the view follows the window.
            *pan = clamp_pan(*pan + (old.as_vec2() - size.as_vec2()) / 2.0);
            // A tiny window reaches the zoom's limit, so each resize starts from the user's zoom.
            let zoom_for = |(zoom, chosen_at): (f32, Size), size: Size| {
                let ratio = size.as_vec2().min_element() / chosen_at.as_vec2().min_element();
                (zoom * ratio).clamp(*ZOOMS.start(), *ZOOMS.end())
            };
            let unchanged = self.chosen_zoom.filter(|&chosen| zoom_for(chosen, old) == *zoom);
            *zoom = zoom_for(*self.chosen_zoom.insert(unchanged.unwrap_or((*zoom, old))), size);
        }
    }

    pub fn reset_view(&mut self, settings: &mut Settings) {
        let defaults = SceneParams::new(settings.params.scene, 0);
        settings.zoom = 1.0;
        settings.pan = Vec2::ZERO;
        settings.rotation = Settings::ROTATION;
        settings.spin = 0.0;
        settings.sway = None;
        settings.params.center = defaults.center;
        settings.params.span = defaults.span;
        // The first screen's gasket was made for one size, and its usual view fits it to this one.
        if let Some(size) = self.first_size
            && settings.params.corners == Some(layout::default_corners(size))
            && !settings.params.depends_on_size()
        {
            let now = std::mem::replace(&mut settings.params.size, size);
            self.resize(now, settings);
        }
    }

    /// Takes a click at a pixel of the picture. Every third one completes a new triangle.
    pub fn add_corner(&mut self, position: Vec2, settings: &mut Settings, notice: &mut Notice) {
        let transform = settings.view().transform();
        self.clicks.push(transform.origin + position / transform.zoom);
        let Ok(corners) = <[Vec2; 3]>::try_from(&self.clicks[..]) else {
            return notice.show(format!("corner {} of 3", self.clicks.len()));
        };
        self.clicks.clear();
        match layout::check_corners(corners) {
            Ok(()) => {
                settings.params.corners = Some(corners);
                notice.clear();
            }
            Err(fault) => {
                let message = format!("{fault}: click three new corners");
                terminal::eprint(&message);
                notice.show(message);
            }
        }
    }
}
