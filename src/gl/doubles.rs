//! Whether a shader can compute in `f64`, and when it should.

use crate::model::Field;

/// What a driver does with a `double` in a shader.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Doubles {
    /// It refuses the shader. The type came with OpenGL 4.0.
    Missing,
    /// Apple's GPUs have no such type, so their driver runs the whole shader on the CPU.
    InSoftware,
    Supported,
}

impl Doubles {
    pub(super) fn of(renderer: &str, has_opengl_4: bool) -> Self {
        if !has_opengl_4 {
            Self::Missing
        } else if renderer.starts_with("Apple") && !renderer.contains("Software") {
            Self::InSoftware
        } else {
            Self::Supported
        }
    }

    /// Whether `field` is computed in `f64`.
    pub fn are_used_for(self, field: &Field) -> bool {
        match self {
            Self::Missing => false,
            Self::InSoftware => !field.resolved_by(f32::EPSILON.into()),
            Self::Supported => field.needs_doubles(),
        }
    }

    /// For `gasket doctor`.
    pub fn description(self) -> &'static str {
        match self {
            Self::Missing => "no: it needs OpenGL 4.0",
            Self::InSoftware => "in software, so f32 is used while it tells pixels apart",
            Self::Supported => "yes",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Size;
    use glam::DVec2;

    #[test]
    fn apple_silicon_stays_in_f32_until_two_pixels_have_one_number() {
        let is_f64 = |renderer: &str, span: f64| {
            let field = Field::new(DVec2::new(-0.75, 0.1), span, Size::new(800, 800), 256);
            Doubles::of(renderer, true).are_used_for(&field)
        };
        // Near 0.75, two f32 are 6e-8 apart. Pixels are a 800th of the span apart.
        let spans = [3.0, 1.5, 1e-3, 1e-5];
        assert_eq!(spans.map(|span| is_f64("Apple M2 Pro", span)), [false, false, false, true]);
        assert_eq!(spans.map(|span| is_f64("Intel Iris", span)), [false, true, true, true]);
    }
}
