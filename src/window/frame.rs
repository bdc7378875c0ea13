//! Puts the panes' pictures into the window's frame. The text is painted over them afterwards.

use super::{controls::Controls, gui::Gui, layout::Layout, pane::Pane, runner::Image};
use crate::gl::Layer;
use crate::session::step_marks::Mark;
use crate::{Color, Picture, Size};
use glam::UVec2;
use std::borrow::Cow;

/// A texture is returned instead, and the frame is left transparent for it.
pub fn paint_pictures(
    frame: &mut Picture,
    controls: &Controls,
    panes: &[Pane],
    layout: &Layout,
) -> Vec<Layer> {
    let has_text = layout.shows_hud || layout.is_bare();
    let background = if has_text { Gui::BACKGROUND } else { controls.settings.background };
    let blank = std::cell::LazyCell::new(|| {
        Image::Pixels(Picture::new(layout.picture, controls.settings.background))
    });
    let images: Vec<&Image> = panes
        .iter()
        .map(|it| it.shown_image(controls.stepper.as_ref()).unwrap_or_else(|| &blank))
        .collect();
    if frame.size == layout.window && images.iter().all(|image| image.size() == layout.picture) {
        fill_around_pictures(frame, layout, background);
    } else {
        frame.reset(layout.window, background);
    }
    let to_picture = controls.settings.view().transform();
    let ring = |click: &glam::Vec2| Mark::ring(to_picture.apply(*click), Color(0x40e0ff));
    let rings: Vec<Mark> = controls.clicks.iter().map(ring).collect();
    let place = |((pane, image), k): ((&Pane, &Image), u32)| {
        place(
            frame,
            image,
            &Vec::from_iter(pane.marks.iter().chain(&rings)),
            layout,
            layout.corner(k),
        )
    };
    panes.iter().zip(images).zip(0..).filter_map(place).collect()
}

fn fill_around_pictures(frame: &mut Picture, layout: &Layout, color: Color) {
    let shown = layout.shown();
    let top = layout.corner(0).y;
    let lefts: Vec<usize> = (0..layout.panes).map(|pane| layout.corner(pane).x as usize).collect();
    for (row, y) in frame.rows_mut(UVec2::ZERO, layout.window).zip(0..) {
        let mut start = 0;
        for &left in lefts.iter().filter(|_| (top..top + shown.height).contains(&y)) {
            row.get_mut(start..left).unwrap_or_default().fill(color);
            start = left + shown.width as usize;
        }
        row.get_mut(start..).unwrap_or_default().fill(color);
    }
}

fn place(
    frame: &mut Picture,
    image: &Image,
    marks: &[&Mark],
    layout: &Layout,
    corner: UVec2,
) -> Option<Layer> {
    let own = image.size();
    let shown = layout.shown();
    // A picture of an earlier size is cut off, until the next one is drawn.
    let size = if own == layout.picture { shown } else { own };
    let room = Size::new(size.width.min(shown.width), size.height.min(shown.height));
    let (mut picture, layer) = match image {
        Image::Pixels(picture) => (Cow::Borrowed(picture), None),
        Image::Texture(target) => {
            let layer = Some(Layer { target: target.clone(), corner, size, width: room.width });
            if marks.is_empty() {
                frame.rows_mut(corner, room).for_each(|row| row.fill(Color::TRANSPARENT));
                return layer;
            }
            (Cow::Owned(Picture::new(own, Color::TRANSPARENT)), layer)
        }
    };
    marks.iter().for_each(|mark| mark.stamp_onto(picture.to_mut()));
    let picture = if size == own { picture } else { Cow::Owned(picture.shrunk(size)) };
    for (row, y) in frame.rows_mut(corner, room).zip(0..) {
        row.copy_from_slice(picture.row(y, 0..row.len() as u32));
    }
    layer
}
