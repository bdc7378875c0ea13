//! The panes' pictures on the window's background. The text is painted over them afterwards.

use super::{controls::Controls, gui::Gui, layout::Layout, pane::Pane, runner::Image};
use crate::gl::Layer;
use crate::model::Region;
use crate::session::step_marks::Mark;
use crate::{Color, Picture, Size};
use glam::{UVec2, Vec2};
use std::rc::Rc;

#[derive(Default)]
pub struct Backdrop {
    pub window: Size,
    background: Color,
    pictures: Vec<Placed>,
}

/// One pane's picture, at the size at which it is shown.
struct Placed {
    region: Region,
    /// With none, the region is transparent.
    pixels: Option<Rc<Picture>>,
    /// The larger picture that `pixels` was shrunk from, if it was.
    original: Option<Rc<Picture>>,
    /// A picture on the GPU, which shows through the transparent pixels.
    layer: Option<Layer>,
}

impl Backdrop {
    /// A picture that `old` has shrunk already is taken from there.
    pub fn new(controls: &Controls, panes: &[Pane], layout: &Layout, old: &Self) -> Self {
        let settings = &controls.settings;
        let to_picture = settings.view().transform();
        let ring = |click: &Vec2| Mark::ring(to_picture.apply(*click), Color(0x40e0ff));
        let rings: Vec<Mark> = controls.framing.clicks.iter().map(ring).collect();

        let mut pictures = Vec::new();
        for (pane, k) in panes.iter().zip(0..) {
            let image = match pane.shown_image(controls.stepper.as_ref()) {
                Some(image) => image.clone(),
                None => Picture::new(layout.picture, settings.background).into(),
            };
            let marks: Vec<&Mark> = pane.marks.iter().chain(&rings).collect();
            let old = old.pictures.get(k as usize);
            pictures.push(Placed::new(image, &marks, layout, layout.corner(k), old));
        }

        let has_text = layout.shows_hud || layout.is_bare();
        let background = if has_text { Gui::BACKGROUND } else { settings.background };
        Self { window: layout.window, background, pictures }
    }

    /// Where it differs from an earlier one. What is in the layers does not count.
    pub fn changes_since(&self, old: &Self) -> Vec<Region> {
        let arrangement = |it: &Self| {
            let regions: Vec<Region> = it.pictures.iter().map(|placed| placed.region).collect();
            (it.window, it.background, regions)
        };
        if arrangement(self) != arrangement(old) {
            return vec![Region::whole(self.window)];
        }
        let pairs = self.pictures.iter().zip(&old.pictures);
        pairs.filter(|(new, old)| !new.looks_like(old)).map(|(new, _)| new.region).collect()
    }

    pub fn layers(&self) -> Vec<Layer> {
        self.pictures.iter().filter_map(|placed| placed.layer.clone()).collect()
    }

    /// Paints one region of the frame.
    pub fn paint(&self, frame: &mut Picture, region: Region) {
        if !self.pictures.iter().any(|placed| placed.region.contains(region)) {
            frame.rows_mut(region.start, region.size()).for_each(|row| row.fill(self.background));
        }
        for placed in &self.pictures {
            let Some(part) = placed.region.intersect(region) else { continue };
            let first = part.start - placed.region.start;
            for (row, y) in frame.rows_mut(part.start, part.size()).zip(first.y..) {
                match &placed.pixels {
                    Some(picture) => {
                        row.copy_from_slice(picture.row(y, first.x..first.x + row.len() as u32));
                    }
                    None => row.fill(Color::TRANSPARENT),
                }
            }
        }
    }
}

impl Placed {
    fn new(
        image: Image,
        marks: &[&Mark],
        layout: &Layout,
        corner: UVec2,
        old: Option<&Self>,
    ) -> Self {
        let own = image.size();
        let shown = layout.shown();
        // A picture of an earlier size is cut off, until the next one is drawn.
        let size = if own == layout.picture { shown } else { own };
        let room = Size::new(size.width.min(shown.width), size.height.min(shown.height));
        let region = Region::new(corner, room);

        let (mut pixels, layer) = match image {
            Image::Pixels(picture) => (Some(picture), None),
            Image::Texture(target) => {
                let for_marks = || Rc::new(Picture::new(own, Color::TRANSPARENT));
                ((!marks.is_empty()).then(for_marks), Some(Layer { target, region, size }))
            }
        };
        let mut original = None;
        if let Some(picture) = &mut pixels {
            marks.iter().for_each(|mark| mark.stamp_onto(Rc::make_mut(picture)));
            if size != own {
                original = Some(picture.clone());
                let known = old.and_then(|old| old.shrunk_copy_of(picture, size));
                *picture = known.unwrap_or_else(|| Rc::new(picture.shrunk(size)));
            }
        }
        Self { region, pixels, original, layer }
    }

    fn shrunk_copy_of(&self, picture: &Rc<Picture>, size: Size) -> Option<Rc<Picture>> {
        let (original, shrunk) = (self.original.as_ref()?, self.pixels.as_ref()?);
        (shrunk.size == size && are_equal(original, picture)).then(|| shrunk.clone())
    }

    fn looks_like(&self, other: &Self) -> bool {
        match (&self.pixels, &other.pixels) {
            (Some(a), Some(b)) => are_equal(a, b),
            (a, b) => a.is_none() && b.is_none(),
        }
    }
}

/// The pixels are compared, so it does not matter which mode drew them, or how.
fn are_equal(a: &Rc<Picture>, b: &Rc<Picture>) -> bool {
    // Bytes are compared many at a time, and colours only one by one.
    fn bytes(picture: &Picture) -> &[u8] {
        bytemuck::cast_slice(picture.pixels())
    }
    Rc::ptr_eq(a, b) || (a.size == b.size && bytes(a) == bytes(b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shrunk_copy_is_used_again_only_for_the_same_pixels_and_size() {
        let (large, small) = (Size::new(4, 4), Size::new(2, 2));
        let filled = |color| Rc::new(Picture::new(large, Color(color)));
        let placed = Placed {
            region: Region::whole(small),
            pixels: Some(Rc::new(filled(1).shrunk(small))),
            original: Some(filled(1)),
            layer: None,
        };
        assert!(placed.shrunk_copy_of(&filled(1), small).is_some());
        assert!(placed.shrunk_copy_of(&filled(2), small).is_none());
        assert!(placed.shrunk_copy_of(&filled(1), Size::new(3, 3)).is_none());
    }
}
