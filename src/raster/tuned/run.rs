//! A run of primitives that follow each other in the scene, set up and waiting for the rasteriser.
//!
//! In a solid, a triangle that needs its fragment shader first leaves only a tag in its pixels.
//! Those that are left at the end are shaded, so no time goes on pixels that are drawn over.

use super::line::{self, Crossings, Stroke};
use super::project::{GROUP, Projected, lanes, padded};
use super::shade::shade;
use super::triangle::{self, DepthWrite, LANES, Row, TriangleSetup};
use crate::Color;
use crate::model::{Batch, LineSegment, Side, Triangle};
use crate::raster::pipeline::{FramebufferSlice, Pipeline, ScreenPrimitive, ScreenVertex};
use crate::raster::{DrawCall, triangle::EdgeFunctions};
use fearless_simd::{Level, dispatch, i32x8, prelude::*};
use std::ops::Range;

/// The most primitives in a run.
pub const RUN: u64 = 256;
/// A tag has this in the byte that no colour uses, and then its run and its index in the run.
pub const TAG: i32 = 0x5a;

pub struct Run {
    /// Its number in the batch, for the tags.
    number: i32,
    /// The rows that each triangle or stroke may touch.
    spans: Vec<Range<u32>>,
    triangles: Vec<TriangleSetup>,
    /// For each tag: which of the triangles it is, and its corners.
    tagged: Vec<(usize, [ScreenVertex; 3])>,
    strokes: Vec<Stroke>,
    lines: Vec<ScreenPrimitive<2>>,
}

#[inline]
pub fn overlap(a: &Range<u32>, b: &Range<u32>) -> bool {
    (a.start < b.end) & (b.start < a.end)
}

/// The lit colours that were needed last. The triangles of one side mostly have the same one.
#[derive(Default)]
struct FlatColors([Option<(Material, Color)>; 8]);

/// What a lit colour depends on: the side, the colour of the corners, and whether its back is seen.
type Material = (u32, Color, bool);

impl FlatColors {
    /// The colour of every pixel of the triangle, if it is quick to see that they have only one.
    #[inline(always)]
    fn of(&mut self, pipeline: &Pipeline<'_>, triangle: &Triangle) -> Option<Color> {
        let [a, b, c] = &triangle.corners;
        if pipeline.texture.is_some() || a.color != b.color || a.color != c.color {
            return None;
        } else if pipeline.light.is_none() {
            return Some(Color(a.color.0 & 0xff_ffff));
        }
        let side = &pipeline.sides[triangle.side as usize];
        let is_back =
            |position: glam::Vec3| side.normal.dot(pipeline.eye - position).is_sign_negative();
        let key = (triangle.side, a.color, is_back(a.position));
        if is_back(b.position) != key.2 || is_back(c.position) != key.2 {
            return None;
        }
        let entry = &mut self.0[triangle.side as usize % 8];
        if entry.is_none_or(|(known, _)| known != key) {
            *entry = Some((key, Color::from_unit(pipeline.shade_vertex(a, side).varyings.color)));
        }
        entry.map(|(_, color)| color)
    }
}

impl Run {
    /// With its full capacity from the start, so that a small scene and a large one take the same.
    pub fn new(number: usize) -> Self {
        fn room<T>() -> Vec<T> {
            Vec::with_capacity(RUN as usize)
        }
        Self {
            number: number as i32,
            spans: room(),
            triangles: room(),
            tagged: room(),
            strokes: room(),
            lines: room(),
        }
    }

    pub fn has_tags(&self) -> bool {
        !self.tagged.is_empty()
    }

    /// Takes the primitives with numbers in `range`, and returns the rows that they may touch.
    pub fn set_up(
        &mut self,
        level: Level,
        call: &DrawCall<'_>,
        pipeline: &Pipeline<'_>,
        range: Range<u64>,
    ) -> Range<u32> {
        self.spans.clear();
        self.triangles.clear();
        self.tagged.clear();
        self.strokes.clear();
        self.lines.clear();
        call.for_each_batch_in(range, &mut |batch| match batch {
            Batch::Triangles(batch) => {
                dispatch!(level, simd => self.add_triangles(simd, pipeline, batch))
            }
            Batch::Lines(batch) => dispatch!(level, simd => self.add_lines(simd, pipeline, batch)),
            _ => {}
        });
        let first = self.spans.iter().map(|span| span.start).min().unwrap_or(0);
        first..self.spans.iter().map(|span| span.end).max().unwrap_or(0)
    }

    #[inline(always)]
    fn add_triangles<S: Simd>(&mut self, simd: S, pipeline: &Pipeline<'_>, batch: &[Triangle]) {
        let mut colors = FlatColors::default();
        for group in batch.chunks(GROUP) {
            let [a, b, c, d] = padded(group);
            let projected = Projected::new(
                simd,
                pipeline,
                [&a.corners, &b.corners, &c.corners, &d.corners],
                group.len(),
            );
            let wanted = triangle::may_draw(&projected, pipeline.size) | projected.crossing;
            if wanted == 0 {
                continue;
            }
            let [a, b, c] = projected.depths(simd);
            for lane in lanes(wanted) {
                let is_inside = projected.inside >> lane & 1 == 1;
                let Some(color) = colors.of(pipeline, &group[lane]).filter(|_| is_inside) else {
                    self.add_any_triangle(pipeline, &group[lane]);
                    continue;
                };
                let positions = [
                    projected.position(0, lane),
                    projected.position(1, lane),
                    projected.position(2, lane),
                ];
                if let Some(edge_functions) = EdgeFunctions::new(positions, pipeline.size) {
                    self.push_triangle(
                        edge_functions,
                        [a[0][lane], b[0][lane], c[0][lane]],
                        color.0 as i32,
                    );
                }
            }
        }
    }

    /// The plain pipeline, for a triangle that must be clipped, or shaded pixel by pixel.
    #[inline(never)]
    fn add_any_triangle(&mut self, pipeline: &Pipeline<'_>, triangle: &Triangle) {
        pipeline.triangle(triangle, |ScreenPrimitive { positions, corners, flat }| {
            let Some(edge_functions) = EdgeFunctions::new(positions, pipeline.size) else { return };
            let depths = [corners[0].depth, corners[1].depth, corners[2].depth];
            let tag = TAG << 24 | self.number << 16 | self.tagged.len() as i32;
            if flat.is_none() {
                self.tagged.push((self.triangles.len(), corners));
            }
            self.push_triangle(edge_functions, depths, flat.map_or(tag, |color| color.0 as i32));
        });
    }

    #[inline(always)]
    fn push_triangle(&mut self, edge_functions: EdgeFunctions, depths: [f32; 3], fill_value: i32) {
        self.spans.push(edge_functions.rows.clone());
        self.triangles
            .push(TriangleSetup { edge_functions, depth_write: DepthWrite { depths, fill_value } });
    }

    #[inline(always)]
    fn add_lines<S: Simd>(&mut self, simd: S, pipeline: &Pipeline<'_>, batch: &[LineSegment]) {
        for group in batch.chunks(GROUP) {
            let projected = Projected::new(simd, pipeline, padded(group), group.len());
            let crossings = Crossings::of(&projected, pipeline.size);
            let wanted = crossings.as_ref().map_or(0, |it| it.may_draw) | projected.crossing;
            if wanted == 0 {
                continue;
            }
            let depths = projected.depths(simd);
            for lane in lanes(wanted) {
                let [from, to] = &group[lane];
                if let Some(crossings) = &crossings
                    && crossings.are_short >> lane & 1 == 1
                    && from.color == to.color
                {
                    crossings.trace_short(lane, pipeline.size, |x, y, t| {
                        let depth = (1.0 - t) * depths[0][0][lane] + t * depths[1][0][lane];
                        let color = Color(from.color.0 & 0xff_ffff);
                        self.spans.push(y..y + 1);
                        self.strokes.push(Stroke::Pixel { x, depth, color });
                    });
                    continue;
                }
                let end = |k: usize| ScreenVertex {
                    depth: depths[k][0][lane],
                    inverse_w: depths[k][1][lane],
                    varyings: pipeline.shade_vertex(&group[lane][k], &Side::FLAT).varyings,
                };
                if projected.inside >> lane & 1 == 1 {
                    let positions = [projected.position(0, lane), projected.position(1, lane)];
                    self.push_line(ScreenPrimitive {
                        positions,
                        corners: [end(0), end(1)],
                        flat: None,
                    });
                } else if let Some(clipped) = pipeline.line(&group[lane]) {
                    self.push_line(clipped);
                }
            }
        }
    }

    #[inline(always)]
    fn push_line(&mut self, primitive: ScreenPrimitive<2>) {
        self.spans.push(line::rows(&primitive));
        self.strokes.push(Stroke::Line(self.lines.len() as u32));
        self.lines.push(primitive);
    }

    /// Draws what lies in one band.
    pub fn fill(
        &self,
        level: Level,
        pipeline: &Pipeline<'_>,
        rows: &mut FramebufferSlice<'_>,
        band: &Range<u32>,
    ) {
        dispatch!(level, simd => {
            for (span, setup) in self.spans.iter().zip(&self.triangles) {
                let fill_value = setup.depth_write.fill_value;
                if !overlap(span, band) {
                    continue;
                } else if fill_value >> 24 == TAG && !pipeline.has_depth {
                    setup.shade_now(simd, &self.tagged[(fill_value & 0xffff) as usize].1, rows, band);
                } else {
                    setup.fill(simd, rows, band);
                }
            }
            for (span, stroke) in self.spans.iter().zip(&self.strokes) {
                match *stroke {
                    _ if !overlap(span, band) => {}
                    Stroke::Pixel { x, depth, color } => {
                        let index = pipeline.size.index(x, span.start - rows.first);
                        line::put(rows, index, depth, color);
                    }
                    Stroke::Line(index) => {
                        line::trace(simd, pipeline.size, &self.lines[index as usize], rows, band);
                    }
                }
            }
        })
    }
}

/// Replaces each tag in the band by its triangle's colour there. `runs` are by their numbers.
#[inline(always)]
pub fn shade_tags<S: Simd>(
    simd: S,
    pipeline: &Pipeline<'_>,
    runs: &[Option<&Run>],
    rows: &mut FramebufferSlice<'_>,
) {
    for (row, y) in rows.pixels.chunks_mut(rows.width as usize).zip(rows.first..) {
        for x in (0..row.len()).step_by(LANES) {
            let left = x.min(row.len() - LANES);
            let pixels: &mut [i32] = bytemuck::cast_slice_mut(&mut row[left..left + LANES]);
            let tags = i32x8::from_slice(simd, pixels);
            let (mut colors, mut waiting) = (tags, (tags >> 24).simd_eq(TAG).to_bitmask());
            while waiting != 0 {
                let tag = pixels[waiting.trailing_zeros() as usize];
                let is_its = tags.simd_eq(tag);
                waiting &= !is_its.to_bitmask();
                let run = runs[(tag >> 16 & 0xff) as usize]
                    .expect("a run that left a tag is in the band");
                let (triangle, corners) = &run.tagged[(tag & 0xffff) as usize];
                let edge_functions = &run.triangles[*triangle].edge_functions;
                let (_, weights) =
                    Row::new(edge_functions, y).at(simd, edge_functions, left as u32);
                colors = is_its.select(shade(simd, corners, weights, pipeline.texture), colors);
            }
            colors.store_slice(pixels);
        }
    }
}
