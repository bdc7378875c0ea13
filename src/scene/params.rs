//! The values that decide a scene's geometry. When one changes, a mode must prepare again.

use super::ifs::Attractor;
use super::{Param, Primitive, SceneInfo, layout};
use crate::model::{Field, Motion};
use crate::{Color, Size};
use glam::{DVec2, Vec2};
use std::sync::Arc;

/// Each scene reads the fields that concern it. `None` means the scene's own default.
#[derive(Clone, Debug, PartialEq)]
pub struct SceneParams {
    pub scene: &'static SceneInfo,
    pub size: Size,
    pub seed: u64,
    pub points: u64,
    /// While an animation shows a part of the points: how many there will be.
    pub finished_points: Option<u64>,
    pub motion: Motion,
    /// The number of the oldest point. It rises while points are being replaced.
    pub first: u64,
    pub corners: Option<[Vec2; 3]>,
    pub vertices: u32,
    pub ratio: Option<f64>,
    pub attractor: Arc<Attractor>,
    pub depth: Option<u32>,
    pub wireframe: bool,
    pub color: Option<Color>,
    pub iterations: u32,
    pub center: DVec2,
    pub span: f64,
}

/// How a scene differs from the one that a mode has prepared.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Update {
    #[default]
    Whole,
    /// This many points are as they were, and more follow.
    Added(u64),
    /// This many of the oldest points have given way to new ones.
    Replaced(u64),
}

impl SceneParams {
    pub const MAX_POINTS: u64 = 100_000_000_000;

    /// The scene as it is with no flags.
    pub fn new(scene: &'static SceneInfo, seed: u64) -> Self {
        Self {
            scene,
            size: Size::new(800, 800),
            seed,
            points: scene.loaded_points().map_or(100_000, |count| count.max(1)),
            finished_points: None,
            motion: Motion::Still,
            first: 0,
            corners: None,
            vertices: 5,
            ratio: None,
            attractor: Attractor::fern(),
            depth: None,
            wireframe: false,
            color: None,
            iterations: 256,
            center: DVec2::new(-0.5, 0.0),
            span: 3.0,
        }
    }

    pub fn corners(&self) -> [Vec2; 3] {
        self.corners.unwrap_or_else(|| layout::default_corners(self.size))
    }

    pub fn depth(&self) -> u32 {
        self.depth.or(self.scene.depths().map(|(default, _)| default)).unwrap_or(0)
    }

    pub fn field(&self) -> Field {
        Field::new(self.center, self.span, self.size, self.iterations)
    }

    /// Whether the geometry is made for the picture's size. A solid is fitted by its projection
    /// instead, and corners that the user chose stay where they are.
    pub fn depends_on_size(&self) -> bool {
        !(self.is_solid() || (self.scene.has(Param::Corners) && self.corners.is_some()))
    }

    /// Whether it would be stretched by a picture of another shape.
    pub fn is_stretched(&self) -> bool {
        self.scene.has(Param::Corners) && self.corners.is_none()
    }

    /// These values in a form that is equal for two sets if they give the same primitives. A mode
    /// prepares again only when this changes.
    pub fn geometry(&self) -> Self {
        let mut geometry = self.clone();
        // A value that is left to its default is the same as that value.
        geometry.depth = Some(self.depth());
        geometry.ratio = Some(self.ratio());
        if self.scene.has(Param::Corners) {
            geometry.corners = Some(self.corners());
        }
        if !self.scene.is_random() {
            geometry.seed = 0;
        }
        if !geometry.depends_on_size() {
            geometry.size = Size::default();
        }
        match self.scene.primitive {
            // The colour of points is a uniform. A line or a triangle has its own, in its vertices.
            Primitive::Points => geometry.color = None,
            Primitive::Lines => geometry.wireframe = false,
            Primitive::Triangles | Primitive::Pixels => {}
        }
        geometry
    }

    /// How these values differ from `old`, which a mode has prepared.
    pub fn update_from(&self, old: &Self) -> Update {
        let has_only_more_points =
            self.points > old.points && *self == Self { points: self.points, ..old.clone() };
        let has_only_newer_points =
            self.first > old.first && *self == Self { first: self.first, ..old.clone() };
        match self.motion {
            Motion::Growing if has_only_more_points => Update::Added(old.points),
            Motion::Changing if has_only_newer_points => {
                Update::Replaced(self.points.min(self.first - old.first))
            }
            _ => Update::Whole,
        }
    }

    /// True if the scene lives in three dimensions.
    pub fn is_solid(&self) -> bool {
        self.scene.has(Param::Surface)
            || (self.scene.has(Param::Maps) && self.attractor.system.solid)
    }
}
