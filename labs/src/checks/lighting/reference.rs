//! The right picture on the CPU, or the picture that one mistake gives.

use super::mistakes::Mistake::{self, *};
use super::setup::{BACKGROUND, Setup, Subject, ball};
use crate::diagnose::is_like;
use crate::reference::raster::{self, blend};
use crate::reference::srgb::{decode, encode};
use gasket_lab::Picture;
use gasket_lab::glam::{Mat3, Vec3};

pub struct Reference {
    setup: Setup,
    mistake: Option<Mistake>,
    /// A vertex shader may normalise its normal or not. Both are right, but the blends differ.
    normalizes_early: bool,
}

impl Reference {
    pub fn new(setup: Setup, mistake: Option<Mistake>) -> Self {
        Self { setup, mistake, normalizes_early: false }
    }

    /// Whether a shader that is written in this way gives the picture `actual`.
    pub fn gives(self, subject: Subject, actual: &Picture) -> bool {
        let early = Self { normalizes_early: true, ..self };
        is_like(&self.picture(subject), actual)
            || (subject == Subject::PerFragment && is_like(&early.picture(subject), actual))
    }

    fn makes(&self, mistake: Mistake) -> bool {
        self.mistake == Some(mistake)
    }

    fn diffuse(&self, normal: Vec3, to_light: Vec3) -> f32 {
        let cosine = normal.dot(to_light);
        match self.mistake {
            Some(NoMax) => cosine,
            Some(Abs) => cosine.abs(),
            _ => cosine.max(0.0),
        }
    }

    fn specular(&self, normal: Vec3, to_light: Vec3, to_eye: Vec3) -> f32 {
        let cosine = match self.mistake {
            Some(Phong) => (-to_light).reflect(normal).dot(to_eye),
            Some(HalfwayByDifference) => normal.dot((to_light - to_eye).normalize()),
            Some(LongHalfway) => normal.dot(to_light + to_eye),
            Some(MeanHalfway) => normal.dot(to_light + to_eye) / 2.0,
            _ => normal.dot((to_light + to_eye).normalize()),
        };
        let factor = match self.mistake {
            Some(HighlightBehind) => 1.0,
            Some(HighlightTimesCosine) => self.diffuse(normal, to_light),
            Some(NoHighlight) => 0.0,
            _ => f32::from(normal.dot(to_light) > 0.0),
        };
        let base = match self.mistake {
            // GLSL leaves it open, and drivers give either of these.
            Some(NegativeToNan) if factor > 0.0 => cosine,
            Some(NegativeToAbs) => cosine.abs(),
            _ => cosine.max(0.0),
        };
        factor
            * base.powf(match self.mistake {
                Some(NoPower) => 1.0,
                Some(PowerOfGloss) => self.setup.gloss,
                _ => self.setup.shininess,
            })
    }

    fn directions(&self, position: Vec3) -> (Vec3, Vec3) {
        let Setup { light, eye, .. } = self.setup;
        let to_light = match self.mistake {
            Some(LightReversed) => (position - light).normalize(),
            Some(LightAsDirection) => light.normalize(),
            Some(LongLight) => light - position,
            _ => (light - position).normalize(),
        };
        let to_eye = match self.mistake {
            Some(EyeReversed) => (position - eye).normalize(),
            Some(EyeAsDirection) => eye.normalize(),
            Some(EyeAtOrigin) => -position.normalize(),
            Some(LongEye) => eye - position,
            _ => (eye - position).normalize(),
        };
        (to_light, to_eye)
    }

    fn shade(&self, position: Vec3, normal: Vec3) -> Vec3 {
        let Setup { surface_color, light_color, ambient, gloss, .. } = self.setup;
        let normal = if self.makes(LongNormal) { normal } else { normal.normalize() };
        let albedo = if self.makes(SrgbAlbedo) { surface_color } else { surface_color.map(decode) };
        let light_color = if self.makes(WhiteLight) { Vec3::ONE } else { light_color };
        let unlit = match self.mistake {
            Some(NoAmbient) => Vec3::ZERO,
            Some(GreyAmbient) => Vec3::splat(ambient),
            Some(TintedAmbient) => albedo * ambient * light_color,
            _ => albedo * ambient,
        };
        let highlight = match self.mistake {
            Some(TintedHighlight) => light_color * gloss * albedo,
            Some(WhiteHighlight) => Vec3::splat(gloss),
            Some(NoGloss) => light_color,
            _ => light_color * gloss,
        };
        let (to_light, to_eye) = self.directions(position);
        let albedo = if self.makes(WhiteSurface) { Vec3::ONE } else { albedo };
        let light = unlit
            + light_color * albedo * self.diffuse(normal, to_light)
            + highlight * self.specular(normal, to_light, to_eye);
        if self.makes(EncodedInShade) { light.map(encode) } else { light }
    }

    /// The position and the normal that a vertex shader gives to the lighting.
    fn in_world(&self, position: Vec3, normal: Vec3) -> (Vec3, Vec3) {
        let Setup { rotation, scale, .. } = self.setup;
        let model = self.setup.model();
        let position = match self.mistake {
            Some(ModelPosition) => position,
            Some(ClipPosition) => {
                (self.setup.view_projection() * model * position.extend(1.0)).truncate()
            }
            _ => model.transform_point3(position),
        };
        let normal = match self.mistake {
            Some(ModelNormal) => normal,
            Some(TranslatedNormal) => model.transform_point3(normal),
            Some(NormalByModel) => model.transform_vector3(normal),
            Some(NormalByInverse) => Mat3::from_mat4(model).inverse() * normal,
            Some(NormalByTranspose) => Mat3::from_mat4(model).transpose() * normal,
            _ => rotation * (normal / scale),
        };
        (position, if self.normalizes_early { normal.normalize() } else { normal })
    }

    /// What the fragment shader writes, at the point of a triangle that has these weights.
    fn fragment(&self, subject: Subject, corners: [(Vec3, Vec3); 3], weights: Vec3) -> Vec3 {
        let position = blend(corners.map(|corner| corner.0), weights);
        let normal = blend(corners.map(|corner| corner.1), weights);
        // A function that is drawn by itself is given the right directions.
        let (unit, (to_light, to_eye)) =
            (normal.normalize(), Self { mistake: None, ..*self }.directions(position));
        let at_vertices = || corners.map(|(position, normal)| self.shade(position, normal));
        let light = match (subject, self.mistake) {
            // These five are what `labs/shaders/probe.frag` writes.
            (Subject::Diffuse, _) => return Vec3::splat(0.5 + 0.5 * self.diffuse(unit, to_light)),
            (Subject::Specular, _) => return Vec3::splat(self.specular(unit, to_light, to_eye)),
            (Subject::SpecularFromBehind, _) => {
                return Vec3::splat(0.5 + 0.5 * self.specular(unit, to_light, -to_eye));
            }
            (Subject::NormalMatrix, _) => return 0.5 + 0.5 * unit,
            (Subject::Shade, _) => return self.shade(position, 0.6 * unit).map(f32::sqrt),
            (Subject::PerVertex, Some(EncodedAtVertices)) => {
                return blend(at_vertices().map(|light| light.map(encode)), weights);
            }
            (Subject::PerFragment, Some(LitAtVertices)) | (Subject::Flat, Some(NotFlat)) => {
                blend(at_vertices(), weights)
            }
            (Subject::PerFragment, _) | (Subject::PerVertex, Some(LitAtFragments)) => {
                self.shade(position, normal)
            }
            // OpenGL takes a flat varying from a triangle's last vertex.
            (Subject::Flat, _) | (_, Some(FlatVarying)) => self.shade(corners[2].0, corners[2].1),
            (Subject::PerVertex, _) => blend(at_vertices(), weights),
        };
        match self.mistake {
            Some(NotEncoded) => light,
            Some(Decoded) => light.map(decode),
            Some(EncodedTwice) => light.map(encode).map(encode),
            _ => light.map(encode),
        }
    }

    pub fn picture(&self, subject: Subject) -> Picture {
        let (vertices, size) = (ball(subject), self.setup.size);
        let to_clip = self.setup.view_projection() * self.setup.model();
        let triangles = vertices.as_chunks::<3>().0;
        let in_window = triangles.iter().map(|corners| {
            corners.map(|it| raster::in_window(to_clip * Vec3::from(it.position).extend(1.0), size))
        });
        let in_world: Vec<[(Vec3, Vec3); 3]> = triangles
            .iter()
            .map(|corners| corners.map(|it| self.in_world(it.position.into(), it.normal.into())))
            .collect();
        raster::draw(size, BACKGROUND, in_window, |number, weights| {
            self.fragment(subject, in_world[number], weights)
        })
    }
}

#[test]
fn the_right_normals_are_at_right_angles_to_an_unevenly_scaled_surface() {
    use rand::SeedableRng;
    let setup = Setup::random(&mut rand::rngs::SmallRng::seed_from_u64(1));
    let reference = Reference::new(Setup { scale: Vec3::new(2.0, 0.5, 1.0), ..setup }, None);
    for corners in ball(Subject::Flat).as_chunks::<3>().0 {
        let [(a, normal), (b, _), (c, _)] =
            corners.map(|it| reference.in_world(it.position.into(), it.normal.into()));
        assert!(normal.dot(b - a).abs() < 1e-5 && normal.dot(c - a).abs() < 1e-5);
        assert!(normal.dot(a - setup.center) > 0.0);
    }
}
