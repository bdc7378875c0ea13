//! Points of one colour, with SIMD and threads. Read [`points`] first.
//!
//! Finding a pixel is cheap, sixteen at a time. What costs is writing to it, because pixels
//! scattered over a framebuffer are rarely in the nearest cache. So a thread marks a mask of
//! its own, a byte a pixel, and the masks are painted at the end. Threads that shared one
//! framebuffer would spend their time taking its cache lines from each other.
//!
//! Reading is cheaper than writing, since a processor waits for many reads at once but makes its
//! writes in order. Once there are many points, nearly all fall on pixels that are marked
//! already. So sixteen marks are read first, and written only if one of them is new.

use crate::machine::{Aligned, parallel, progress};
use crate::model::{Batch, Projection, ViewTransform};
use crate::raster::{DrawCall, points};
use crate::{Color, Picture, Result, Size, View};
use fearless_simd::{Level, dispatch, f32x16, i32x16, mask32x16, prelude::*};
use glam::{UVec2, Vec2, Vec3};

const LANES: usize = 16;
/// Pixels are marked this many vectors after they are found, so that finding and marking overlap.
const LAG: usize = 8;
/// The most memory that the masks of all threads may take, unless one alone is larger.
const MASK_BYTES: usize = 256 << 20;

pub fn draw(call: &DrawCall<'_>, picture: &mut Picture, masks: &mut Vec<Vec<u8>>) -> Result<()> {
    let (view, kind, count) = (call.view, call.kind, call.count());
    let (marker, area) = (PointPlotter::new(Level::new(), view), view.size.area());

    // Each thread needs a mask. Too few points to pay for one go straight to the framebuffer.
    let most = (4 * count as usize / area).min(MASK_BYTES / area).max(1);
    let threads =
        if call.is_in_order() { 1 } else { kind.threads_for(count, call.machine.budget).min(most) };
    if threads == 1 && (count as usize) < area && view.point_size == 1 {
        picture.pixels.reserve_exact(1);
        picture.pixels.push(view.color);
        let drawn =
            call.for_each_batch(&mut |batch| marker.mark(batch, &mut picture.pixels, view.color));
        picture.pixels.pop();
        return drawn;
    }

    masks.resize_with(threads, Vec::new);
    for mask in masks.iter_mut() {
        mask.clear();
        mask.resize(area + 1, 0);
    }
    parallel::for_each(call.phase(), masks, call.runs(), |mask, run| {
        call.for_each_batch_in(run, &mut |batch| marker.mark(batch, mask, 1));
    })?;
    resolve_masks(call, masks, picture)
}

/// Draws a point wherever any mask has a mark.
fn resolve_masks(call: &DrawCall<'_>, masks: &mut [Vec<u8>], picture: &mut Picture) -> Result<()> {
    let View { size, color, point_size, .. } = *call.view;
    let Some((merged, others)) = masks.split_first_mut() else { return Ok(()) };
    for other in others {
        merged.iter_mut().zip(other).for_each(|(mark, other)| *mark |= *other);
    }
    if point_size == 1 {
        for (pixel, &mark) in picture.pixels.iter_mut().zip(merged.iter()) {
            *pixel = if mark != 0 { color } else { *pixel };
        }
        return Ok(());
    }
    for (y, row) in (0..size.height).zip(merged.chunks(size.width as usize)) {
        for (x, _) in (0..).zip(row).filter(|(_, mark)| **mark != 0) {
            points::square(picture, UVec2::new(x, y), point_size, color);
        }
        progress::checkpoint(call.phase(), 1.0)?;
    }
    Ok(())
}

/// A byte of a mask, which is 0 or 1, or a pixel of the framebuffer.
trait Cell: Copy {
    /// Whether writing to these can be skipped.
    fn are_marked(cells: impl Iterator<Item = Self>) -> bool;
}

impl Cell for u8 {
    #[inline(always)]
    fn are_marked(cells: impl Iterator<Item = Self>) -> bool {
        cells.fold(1, |all, cell| all & cell) == 1
    }
}

/// Points go straight to the framebuffer only when they are few, and then most are new.
impl Cell for Color {
    #[inline(always)]
    fn are_marked(_: impl Iterator<Item = Self>) -> bool {
        false
    }
}

/// Marks the pixels of points in a list of cells. There is a cell for each pixel, and a spare
/// one at the end that takes every point outside the picture, which saves a branch.
///
/// Its loops take a copy, or every store would make the compiler read these fields again.
#[derive(Clone, Copy)]
struct PointPlotter {
    level: Level,
    size: Size,
    transform: ViewTransform,
    projection: Projection,
}

impl PointPlotter {
    fn new(level: Level, view: &View) -> Self {
        // Up to this size a side is exact as an `f32`, and an index fits an `i32`.
        assert!(view.size.width.max(view.size.height) <= Size::MAX_SIDE);
        Self { level, size: view.size, transform: view.transform(), projection: view.projection() }
    }

    fn mark<T: Cell>(&self, batch: Batch<'_>, cells: &mut [T], value: T) {
        match batch {
            Batch::Points(points) => {
                dispatch!(self.level, simd => self.mark2(simd, points, cells, value))
            }
            Batch::Points3(points) => {
                dispatch!(self.level, simd => self.mark3(simd, points, cells, value))
            }
            _ => {}
        }
    }

    /// [`ViewTransform::pixel_of`], sixteen at a time.
    #[inline(always)]
    fn mark2<S: Simd, T: Cell>(self, simd: S, points: &[Vec2], cells: &mut [T], value: T) {
        let ViewTransform { origin, zoom, .. } = self.transform;
        // Subtracting -0 in place of 0 changes no number but -0, which `indices` must not get.
        let origin = -(Vec2::ZERO - origin);
        let Aligned(waiting) = &mut Aligned([[self.size.area() as u32; LANES]; LAG]);
        let (vectors, rest) = points.as_chunks::<LANES>();
        for (number, points) in vectors.iter().enumerate() {
            let (first, second) = bytemuck::cast_slice::<Vec2, f32>(points).split_at(LANES);
            let (x, y) =
                f32x16::from_slice(simd, first).deinterleave(f32x16::from_slice(simd, second));
            let found = self.indices(
                simd,
                (x - origin.x) * zoom,
                (y - origin.y) * zoom,
                mask32x16::splat(simd, true),
            );
            self.scatter(&waiting[number % LAG], cells, value);
            waiting[number % LAG] = found;
        }
        waiting.iter().for_each(|indices| self.scatter(indices, cells, value));
        self.mark_each(rest.iter().map(|&point| self.transform.pixel_of(point)), cells, value);
    }

    /// [`Projection::pixel_of`], sixteen at a time.
    #[inline(always)]
    fn mark3<S: Simd, T: Cell>(self, simd: S, points: &[Vec3], cells: &mut [T], value: T) {
        let (rows, half) =
            (self.projection.matrix.transpose().to_cols_array_2d(), self.projection.size * 0.5);
        let (vectors, rest) = points.as_chunks::<LANES>();
        for points in vectors {
            let mut axes = [[0.0; LANES]; 3];
            for (lane, point) in points.iter().enumerate() {
                (axes[0][lane], axes[1][lane], axes[2][lane]) = (*point).into();
            }
            let mut clip = [f32x16::splat(simd, 0.0); 4];
            for (clip, [a, b, c, d]) in clip.iter_mut().zip(rows) {
                *clip = f32x16::load_array(simd, axes[0]) * a
                    + f32x16::load_array(simd, axes[1]) * b
                    + f32x16::load_array(simd, axes[2]) * c
                    + d;
            }
            let [x, y, z, w] = clip;
            let indices = self.indices(
                simd,
                (x / w + 1.0) * half.x,
                (y / w + 1.0) * half.y,
                z.abs().simd_le(w),
            );
            self.scatter(&indices, cells, value);
        }
        self.mark_each(rest.iter().map(|&point| self.projection.pixel_of(point)), cells, value);
    }

    /// The index of the pixel at each (x, y), or one past the last pixel if there is none.
    #[inline(always)]
    fn indices<S: Simd>(
        &self,
        simd: S,
        x: f32x16<S>,
        y: f32x16<S>,
        wanted: mask32x16<S>,
    ) -> [u32; LANES] {
        let size = self.transform.size;
        // Read as whole numbers, the bits of positive floats are in their order, and those of
        // negative ones and NaN come after. So one comparison tests both ends of a range.
        let inside =
            wanted & x.to_bits().simd_lt(size.x.to_bits()) & y.to_bits().simd_lt(size.y.to_bits());
        let index = y.to_int::<i32x16<S>>() * self.size.width as i32 + x.to_int::<i32x16<S>>();
        let spare = i32x16::splat(simd, self.size.area() as i32);
        bytemuck::cast(inside.select(index, spare).to_array())
    }

    /// Takes what [`indices`](Self::indices) gave.
    #[inline(always)]
    fn scatter<T: Cell>(&self, indices: &[u32; LANES], cells: &mut [T], value: T) {
        assert!(cells.len() > self.size.area());
        // SAFETY: an index is that of a pixel or of the spare cell, so at most the area.
        // Checking each one again would double the instructions in these loops.
        unsafe {
            if !T::are_marked(indices.iter().map(|&index| *cells.get_unchecked(index as usize))) {
                indices.iter().for_each(|&index| *cells.get_unchecked_mut(index as usize) = value);
            }
        }
    }

    fn mark_each<T: Cell>(
        &self,
        pixels: impl Iterator<Item = Option<UVec2>>,
        cells: &mut [T],
        value: T,
    ) {
        pixels.flatten().for_each(|pixel| cells[self.size.index(pixel.x, pixel.y)] = value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Camera;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    #[test]
    fn every_instruction_set_marks_the_plain_twins_pixels() {
        let mut random = SmallRng::seed_from_u64(3);
        let [flat, solid] = [
            Camera::Flat { origin: Vec2::new(0.0, 9.75), zoom: 2.0 },
            Camera::Orbit { rotation: Vec2::new(18.0, 42.0), zoom: 3.0 },
        ]
        .map(|camera| View::through(camera, Size::new(61, 47)));
        let odd = [f32::NAN, f32::INFINITY, -0.0, -0.5, 1e30, -1e30];
        let numbers: Vec<f32> = (0..3 * 1001)
            .map(|k| odd.get(k % 97).copied().unwrap_or_else(|| random.random_range(-2.0..2.0)))
            .collect();
        let points3: Vec<_> = numbers.chunks(3).map(Vec3::from_slice).collect();
        let mut points: Vec<_> =
            points3.iter().map(|point| (point.truncate() + 1.0) * 25.0).collect();
        points[5] = Vec2::new(-0.0, 20.0);

        let plain2: Vec<_> = points.iter().map(|&point| flat.transform().pixel_of(point)).collect();
        let plain3: Vec<_> =
            points3.iter().map(|&point| solid.projection().pixel_of(point)).collect();
        for (view, batch, plain) in
            [(flat, Batch::Points(&points), plain2), (solid, Batch::Points3(&points3), plain3)]
        {
            let mut expected = vec![0u8; view.size.area()];
            plain
                .iter()
                .flatten()
                .for_each(|pixel| expected[view.size.index(pixel.x, pixel.y)] = 1);
            assert!(plain.contains(&None) && expected.contains(&1));
            for level in crate::machine::simd_levels() {
                let mut marks = vec![0u8; view.size.area() + 1];
                PointPlotter::new(level, &view).mark(batch, &mut marks, 1);
                assert!(marks[..view.size.area()] == expected, "{level:?}");
            }
        }
    }

    #[test]
    fn one_new_pixel_among_marked_ones_is_marked_in_any_lane() {
        let view = View::through(Camera::Flat { origin: Vec2::ZERO, zoom: 1.0 }, Size::new(16, 16));
        for (level, lane) in crate::machine::simd_levels()
            .into_iter()
            .flat_map(|level| (0..LANES).map(move |lane| (level, lane)))
        {
            let mut points = [Vec2::new(3.5, 0.5); 2 * LANES];
            points[LANES + lane] = Vec2::new(7.5, 1.5);
            let mut marks = [0u8; 16 * 16 + 1];
            PointPlotter::new(level, &view).mark(Batch::Points(&points), &mut marks, 1);
            let marked: Vec<_> = (0..16 * 16).filter(|&index| marks[index] == 1).collect();
            assert_eq!(marked, [3, 16 + 7], "lane {lane} on {level:?}");
        }
    }
}
