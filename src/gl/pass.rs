//! All that a draw call needs besides its vertices: the shaders, the uniforms that a view gives
//! them, and the depth test.

use super::{Program, draw::Call};
use crate::View;
use crate::model::{Ages, Camera, Kind};
use glium::index::PrimitiveType;
use glium::uniforms::{
    MagnifySamplerFilter, MinifySamplerFilter, SamplerBehavior, SamplerWrapFunction, UniformValue,
    Uniforms,
};
use glium::{Depth, DepthTest, DrawParameters, Texture2d};
use std::rc::Rc;

#[derive(Clone)]
pub struct Pass<'a> {
    pub view: &'a View,
    pub kind: Kind,
    pub program: Rc<Program>,
    /// Lines and triangles have one, and points do not.
    pub texture: Option<Rc<Texture2d>>,
    /// How many points there are in earlier blocks.
    pub first: u64,
    pub is_mirrored: bool,
    /// True on the `each` path, which sets the uniform `place` for each copy.
    pub has_offset_uniform: bool,
}

pub fn primitive_of(kind: Kind) -> PrimitiveType {
    match kind {
        Kind::Points | Kind::Points3 => PrimitiveType::Points,
        Kind::Lines => PrimitiveType::LinesList,
        Kind::Triangles | Kind::Field(_) => PrimitiveType::TrianglesList,
    }
}

impl Pass<'_> {
    pub fn call(&self) -> Call<'_, Self> {
        let nearest_wins = Depth { test: DepthTest::IfLess, write: true, ..Depth::default() };
        let depth = if self.is_solid() { nearest_wins } else { Depth::default() };
        let parameters = DrawParameters { depth, ..DrawParameters::default() };
        Call {
            primitive: primitive_of(self.kind),
            program: &self.program,
            uniforms: self,
            parameters,
        }
    }

    fn is_solid(&self) -> bool {
        self.texture.is_some() && matches!(self.view.camera, Camera::Orbit { .. })
    }
}

/// Each shader takes those that it has.
impl Uniforms for Pass<'_> {
    fn visit_values<'a, F: FnMut(&str, UniformValue<'a>)>(&'a self, mut set: F) {
        let view = self.view;
        let Some(texture) = &self.texture else {
            return point_uniforms(view, self.first, &mut set);
        };
        let has_faces = self.is_solid() && self.kind == Kind::Triangles;
        let bilinear = SamplerBehavior {
            wrap_function: [SamplerWrapFunction::Clamp; 3].into(),
            minify_filter: MinifySamplerFilter::Linear,
            magnify_filter: MagnifySamplerFilter::Linear,
            ..SamplerBehavior::default()
        };
        set("origin", UniformValue::Vec3(view.transform().origin.extend(0.0).into()));
        set("to_clip", UniformValue::Mat4(view.to_clip().as_mat4().to_cols_array_2d()));
        set("light", UniformValue::Vec3(view.light().into()));
        set("eye", UniformValue::Vec3(view.eye().into()));
        set("is_lit", UniformValue::Bool(has_faces && view.lighting));
        set("is_textured", UniformValue::Bool(has_faces && view.texture.is_some()));
        set("is_mirrored", UniformValue::Bool(self.is_mirrored));
        if self.has_offset_uniform {
            set("place", UniformValue::Vec3([0.0; 3]));
        }
        set("image", UniformValue::Texture2d(texture, Some(bilinear)));
    }
}

/// The uniforms of the shaders for points. `first` points are in earlier blocks.
pub fn point_uniforms<'a>(view: &View, first: u64, set: &mut dyn FnMut(&str, UniformValue<'a>)) {
    let transform = view.transform();
    set("size", UniformValue::Vec2(transform.size.into()));
    set("origin", UniformValue::Vec2(transform.origin.into()));
    set("zoom", UniformValue::Float(transform.zoom));
    set("to_clip", UniformValue::Mat4(view.projection().matrix.to_cols_array_2d()));
    set("point_size", UniformValue::SignedInt(view.point_size as i32));
    set("color", UniformValue::Vec3(view.color.unit().into()));
    set("is_fading", UniformValue::Bool(view.ages.is_some()));
    let Some(Ages { older_than, final_color }) = &view.ages else { return };
    set("final_color", UniformValue::IntVec3(final_color.bytes().map(i32::from)));
    for (k, count) in older_than.iter().enumerate() {
        let in_this_buffer = count.saturating_sub(first).min(i32::MAX as u64);
        set(&format!("older_than[{k}]"), UniformValue::SignedInt(in_this_buffer as i32));
    }
}
