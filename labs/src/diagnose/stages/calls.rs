//! Stages 1 and 2: was there a draw call, in the right place, with a value for every name?

use super::Reference;
use super::recorder::{Call, DrawCall, Names};
use gasket_lab::Color;

pub fn draws(calls: &[Call]) -> impl Iterator<Item = &DrawCall> {
    calls.iter().filter_map(|call| if let Call::Draw(draw) = call { Some(&**draw) } else { None })
}

pub fn order(calls: &[Call], reference: &Reference<'_>) -> Option<String> {
    let is_draw = |call: &Call| matches!(call, Call::Draw(_));
    let color = |call: &Call| if let Call::Clear { color, .. } = call { *color } else { None };
    let (Some(first), Some(last)) =
        (calls.iter().position(is_draw), calls.iter().rposition(is_draw))
    else {
        return Some("there is no draw call in the frame".into());
    };
    let other =
        draws(calls).map(|draw| draw.primitive).find(|&primitive| primitive != reference.primitive);
    Some(if let Some(primitive) = other {
        format!(
            "the draw call's primitive is {primitive:?}, and should be {:?}",
            reference.primitive
        )
    } else if calls[last..].iter().any(|call| color(call).is_some()) {
        "the target is cleared after the draw call, which erases the picture: clear first".into()
    } else if calls[first..last].iter().any(|call| color(call).is_some()) {
        "the target is cleared between the draw calls, which erases the earlier ones: clear once, first".into()
    } else {
        match calls.iter().rev().find_map(color) {
            None => "the target is not cleared, so it keeps what was there before the frame".into(),
            Some(Color::BLACK) => return None,
            Some(other) => format!("the background is cleared to {other}, and should be black"),
        }
    })
}

pub fn missing_uniform(calls: &[Call]) -> Option<String> {
    let (name, near) = draws(calls).find_map(|draw| draw.uniforms.missing())?;
    let near = near.map(|near| format!(". The draw call gives `{near}`, which no shader uses"));
    Some(format!(
        "the shader's uniform `{name}` gets no value, so it is 0{}",
        near.unwrap_or_default()
    ))
}

pub fn missing_attribute(calls: &[Call]) -> Option<String> {
    let (name, near) = draws(calls).find_map(|draw| draw.attributes.missing())?;
    let near = near
        .map(|near| format!(". A vertex has the field `{near}`, which the shader does not use"));
    Some(format!(
        "the vertex shader's input `{name}` is in none of the draw call's buffers{}",
        near.unwrap_or_default()
    ))
}

impl Names {
    /// A name that has no value, and the most similar name that is given and not used.
    fn missing(&self) -> Option<(&String, Option<&String>)> {
        let name = self
            .used
            .iter()
            .filter(|name| !self.given.contains(name) && !name.starts_with("gl_"))
            .min()?;
        let spare = self.given.iter().filter(|given| !self.used.contains(given));
        Some((name, spare.min_by_key(|given| strsim::levenshtein(given, name))))
    }
}
