//! The usual mistakes in lighting. The reference can make each one, and a mistake is named only if
//! it gives the student's very picture.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mistake {
    NoMax,
    Abs,
    LightReversed,
    LightAsDirection,
    LongLight,
    EyeReversed,
    EyeAsDirection,
    EyeAtOrigin,
    LongEye,
    LongNormal,
    Phong,
    HalfwayByDifference,
    PowerOfGloss,
    LongHalfway,
    MeanHalfway,
    NoPower,
    NegativeToNan,
    NegativeToAbs,
    HighlightBehind,
    HighlightTimesCosine,
    NoHighlight,
    TintedHighlight,
    WhiteHighlight,
    NoGloss,
    WhiteLight,
    WhiteSurface,
    NoAmbient,
    GreyAmbient,
    TintedAmbient,
    SrgbAlbedo,
    EncodedInShade,
    NotEncoded,
    EncodedTwice,
    Decoded,
    EncodedAtVertices,
    ModelPosition,
    ClipPosition,
    ModelNormal,
    TranslatedNormal,
    NormalByModel,
    NormalByInverse,
    NormalByTranspose,
    LitAtVertices,
    LitAtFragments,
    NotFlat,
    FlatVarying,
}

use super::setup::Subject;
use Mistake::*;

#[rustfmt::skip]
pub const MISTAKES: &[(Mistake, &str)] = &[
    (NoMax, "the cosine is negative where the surface faces away from the light: use 0 there"),
    (Abs, "the side that faces away from the light is lit too: use `max` with 0, not `abs`"),
    (LightReversed, "`to_light` points away from the light: it is the light's position minus the point"),
    (LightAsDirection, "`light_position` is a point, and is used as a direction"),
    (LongLight, "the vector to the light is not normalised"),
    (EyeReversed, "`to_eye` points away from the eye: it is the eye's position minus the point"),
    (EyeAsDirection, "`eye_position` is a point, and is used as a direction"),
    (EyeAtOrigin, "the eye is taken to be at the origin, but in world space it is at `eye_position`"),
    (LongEye, "the vector to the eye is not normalised"),
    (LongNormal, "the normal is not normalised: scaling and interpolation both change its length"),
    (Phong, "this is Phong's reflected ray; Blinn-Phong compares the normal with the halfway vector"),
    (HalfwayByDifference, "the halfway vector is made from l − v, and must be made from l + v"),
    (PowerOfGloss, "the power is `gloss`, and must be `shininess`"),
    (LongHalfway, "the halfway vector is not normalised"),
    (MeanHalfway, "the mean of two vectors of length 1 is shorter than 1: normalise the halfway vector"),
    (NoPower, "the cosine is not raised to the power `shininess`"),
    (NegativeToNan, NEGATIVE_BASE),
    (NegativeToAbs, NEGATIVE_BASE),
    (HighlightBehind, "there is a highlight where the light does not reach: return 0 if n · l is not positive"),
    (HighlightTimesCosine, "the highlight is multiplied by n · l, which the handout's formula does not do"),
    (NoHighlight, "there is no highlight"),
    (TintedHighlight, "the highlight is multiplied by the albedo, and must have the colour of the light alone"),
    (WhiteHighlight, "the highlight is not multiplied by `light_color`"),
    (NoGloss, "the highlight is not multiplied by `gloss`"),
    (WhiteLight, "`light_color` is not used"),
    (WhiteSurface, "the diffuse light is not multiplied by the albedo"),
    (NoAmbient, "the ambient light is missing"),
    (GreyAmbient, "the ambient light is not multiplied by the albedo"),
    (TintedAmbient, "the ambient light is multiplied by `light_color`, and must not depend on it"),
    (SrgbAlbedo, "`surface_color` is in sRGB, and must be made linear before it is multiplied by light"),
    (EncodedInShade, "`shade` converts to sRGB, and must return linear light"),
    (NotEncoded, "linear light is written to the pixel, so it is too dark: convert it with `to_srgb`"),
    (EncodedTwice, "the colour is converted to sRGB twice"),
    (Decoded, "the pixel gets `to_linear` of the light, and needs `to_srgb`"),
    (EncodedAtVertices, "sRGB values are interpolated: pass linear light on, and convert it in the fragment shader"),
    (ModelPosition, "the position is in model space, and the light and the eye are in world space"),
    (ClipPosition, "the position is in clip space, and the light and the eye are in world space"),
    (ModelNormal, "the normal is still in model space, so it does not rotate with the ball"),
    (TranslatedNormal, "the normal is translated as if it were a point: a direction has w = 0"),
    (NormalByModel, "the normals are scaled like the surface, so they are no longer at right angles to it: use the normal matrix"),
    // The inverse of a rotation is its transpose, so a round ball cannot tell these two apart.
    (NormalByInverse, "the normal matrix has only one of its two steps: the inverse, and the transpose"),
    (NormalByTranspose, "the normal matrix has only one of its two steps: the inverse, and the transpose"),
    (LitAtVertices, "the light is computed at the vertices and interpolated, and must be computed for each fragment"),
    (LitAtFragments, "the light is computed for each fragment, and must be computed at the vertices"),
    (NotFlat, "the colour changes across a triangle: declare the varying `flat`, in both shaders"),
    (FlatVarying, "each triangle has one colour, which is right only in the flat program"),
];

pub const WRONG_OUTLINE: &str = "the outline is wrong: `gl_Position` is the position with w = 1, after `model` and then `view_projection`";
const NEGATIVE_BASE: &str = "n · h can be negative, and `pow` of a negative number is undefined: take the `max` with 0 first";

/// If `mistake` belongs in a function that can be drawn by itself: that subject, and the fault in
/// its caller that gives the same picture when the function is right.
pub fn in_the_caller(mistake: Mistake) -> Option<(Subject, &'static str)> {
    Some(match mistake {
        NoMax | Abs => {
            (Subject::Diffuse, "`diffuse` is right by itself, so look at how `shade` calls it")
        }
        NoHighlight => (
            Subject::Specular,
            "`specular` is right by itself, but there is no highlight: `shade` must add it",
        ),
        Phong | LongHalfway | MeanHalfway | NoPower | HighlightBehind | HighlightTimesCosine => (
            Subject::Specular,
            "`specular` is right by itself, so look at how `shade` calls it, and at the order of the arguments",
        ),
        NormalByModel => (
            Subject::NormalMatrix,
            "`normal_matrix` is right, but this program multiplies the normal by `model`: use the normal matrix",
        ),
        NormalByInverse | NormalByTranspose => (
            Subject::NormalMatrix,
            "the normal is multiplied by the transpose of its matrix, as in `normal * matrix`: the matrix belongs on the left",
        ),
        _ => return None,
    })
}
