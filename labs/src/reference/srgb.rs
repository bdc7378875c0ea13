//! The transfer function of sRGB, for one channel from 0 to 1.

pub fn encode(linear: f32) -> f32 {
    if linear <= 0.003_130_8 { 12.92 * linear } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}

pub fn decode(srgb: f32) -> f32 {
    if srgb <= 0.04045 { srgb / 12.92 } else { ((srgb + 0.055) / 1.055).powf(2.4) }
}

#[test]
fn half_of_the_light_is_byte_188_and_every_byte_comes_back() {
    assert_eq!((encode(0.5) * 255.0).round(), 188.0);
    for byte in (0..=255).map(|byte| byte as f32) {
        assert!((encode(decode(byte / 255.0)) * 255.0 - byte).abs() < 0.01);
    }
}
