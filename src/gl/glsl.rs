//! GLSL's names for glium's types, for error messages.

use glium::uniforms::UniformType::{self, *};
use glium::vertex::AttributeType;

/// The types that a message may suggest for a uniform.
#[rustfmt::skip]
pub const COMMON_TYPES: [UniformType; 25] = [
    Float, FloatVec2, FloatVec3, FloatVec4, FloatMat2, FloatMat3, FloatMat4, Bool,
    Int, IntVec2, IntVec3, IntVec4, UnsignedInt, UnsignedIntVec2, UnsignedIntVec3, UnsignedIntVec4,
    Double, DoubleVec2, DoubleVec3, DoubleVec4, Sampler1d, Sampler2d, Sampler3d, SamplerCube,
    Image2d,
];

/// `FloatVec3` is `vec3`, and `Sampler2d` is `sampler2D`.
pub fn uniform(ty: UniformType) -> String {
    #[rustfmt::skip]
    const PREFIXES: [(&str, &str); 10] = [
        ("FloatVec", "vec"), ("FloatMat", "mat"), ("DoubleVec", "dvec"), ("DoubleMat", "dmat"),
        ("UnsignedIntVec", "uvec"), ("UnsignedInt", "uint"), ("IntVec", "ivec"), ("BoolVec", "bvec"),
        ("ISampler", "isampler"), ("USampler", "usampler"),
    ];
    let name = format!("{ty:?}").replace("1d", "1D").replace("2d", "2D").replace("3d", "3D");
    let known =
        PREFIXES.iter().find_map(|(from, to)| Some(format!("{to}{}", name.strip_prefix(from)?)));
    known.unwrap_or_else(|| name[..1].to_lowercase() + &name[1..])
}

/// `F32F32F32` is `vec3`, and `U32` is `uint`.
pub fn attribute(ty: AttributeType) -> String {
    let name = format!("{ty:?}");
    let (scalar, prefix) = match &name[..1] {
        "I" => ("int", "i"),
        "U" => ("uint", "u"),
        _ if name.starts_with("F64") => ("double", "d"),
        _ => ("float", ""),
    };
    match (name.split_once('x'), ty.get_num_components()) {
        (Some((_, sides)), _) => format!("{prefix}mat{sides}"),
        (None, 1) => scalar.into(),
        (None, count) => format!("{prefix}vec{count}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn types_have_the_names_that_the_glsl_specification_gives_them() {
        let types = [Float, Int, UnsignedInt, IntVec2, DoubleVec2, FloatMat2x3, Sampler2dArray];
        assert_eq!(
            types.map(uniform),
            ["float", "int", "uint", "ivec2", "dvec2", "mat2x3", "sampler2DArray"]
        );
        use AttributeType::*;
        let types = [F32, U32, F32F32F32, I32I32, F64F64, F32x4x4];
        assert_eq!(types.map(attribute), ["float", "uint", "vec3", "ivec2", "dvec2", "mat4x4"]);
    }
}
