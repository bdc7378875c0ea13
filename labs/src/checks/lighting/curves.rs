//! Task 3: `to_linear` and `to_srgb`, read back from a ramp.

use super::{Work, probe};
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use crate::reference::srgb::{decode, encode};
use gasket_lab::gl::Point;
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Machine, Settings};

type Curve = fn(f32) -> f32;
const WIDTH: u32 = 200;

pub fn check(_: &Work, fixture: &mut Fixture) -> Outcome {
    let gl = fixture.gl(&Machine::default())?;
    let program = probe(fixture, &gl, "ramp")?;
    let cover = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]].map(|position| Point { position });
    let (cover, view) =
        (gl.upload(&cover)?, Settings::from_flags(&format!("--size {WIDTH}x16"))?.view());
    // A pixel has 8 bits, so the dark end of each curve is drawn again, magnified.
    for (encodes, end, gain) in
        [(false, 1.0, 1.0), (false, 0.1, 90.0), (true, 1.0, 1.0), (true, 0.02, 6.0f32)]
    {
        let uniforms =
            uniform! { ramp_encodes: encodes, ramp_step: end / WIDTH as f32, ramp_gain: gain };
        gl.clear(&view)?;
        gl.draw(&cover, PrimitiveType::TrianglesList, &program, &uniforms)?;
        let picture = gl.read()?;
        let pairs = picture.pixels().iter().zip(0..WIDTH);
        let values: Vec<(f32, f32)> = pairs
            .map(|(pixel, x)| ((x as f32 + 0.5) * end / WIDTH as f32, pixel.unit().x / gain))
            .collect();
        judge(encodes, &values, gain)?;
    }
    Ok(())
}

/// `values` has inputs and the student's results, which were multiplied by `gain` to be drawn.
fn judge(encodes: bool, values: &[(f32, f32)], gain: f32) -> Outcome {
    let (name, [right, opposite, gamma, curved, straight]): (&str, [Curve; 5]) = if encodes {
        let curved: Curve = |x| 1.055 * x.powf(1.0 / 2.4) - 0.055;
        ("to_srgb", [encode, decode, |x| x.powf(1.0 / 2.2), curved, |x| x * 12.92])
    } else {
        let curved: Curve = |x| ((x + 0.055) / 1.055).powf(2.4);
        ("to_linear", [decode, encode, |x| x.powf(2.2), curved, |x| x / 12.92])
    };
    let error =
        |expected: f32, actual: f32| ((expected * gain).clamp(0.0, 1.0) - actual * gain).abs();
    let is =
        |curve: &dyn Fn(f32) -> f32| values.iter().all(|&(x, y)| error(curve(x), y) < 1.6 / 255.0);
    require(is(&right), || {
        let by_error = |a: &(f32, f32), b: &(f32, f32)| {
            error(right(a.0), a.1).total_cmp(&error(right(b.0), b.1))
        };
        let (input, actual) = values.iter().copied().max_by(by_error).unwrap_or_default();
        let other_limit = if encodes { 0.04045 } else { 0.003_130_8 };
        let call = format!("{name}({input:.4})");
        Failure::mismatch(call, format!("about {:.4}", right(input)), format!("about {actual:.4}"))
            .explained([
                (is(&|x| x), "the value is returned as it came"),
                (is(&opposite), "`to_linear` and `to_srgb` are exchanged"),
                (
                    is(&gamma),
                    "a power of 2.2 is only an approximation of sRGB: use the handout's two pieces",
                ),
                (
                    is(&|x| if x <= other_limit { straight(x) } else { curved(x) }),
                    "the pieces are joined at the other function's limit",
                ),
                (
                    encodes
                        && is(&|x| if x <= 0.003_130_8 { straight(x) } else { curved(x) + 0.055 }),
                    "0.055 is not subtracted after the power",
                ),
                (is(&curved), "the straight piece near black is missing"),
                (
                    encodes && is(&|x| if x <= 0.003_130_8 { straight(x) } else { 1.0 }),
                    "the power is 0: in GLSL, a division of two integers gives an integer",
                ),
            ])
    })
}
