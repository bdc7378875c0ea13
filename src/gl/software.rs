//! Tells a driver that runs on the CPU by its name.

const WORDS: [&str; 7] =
    ["llvmpipe", "softpipe", "swrast", "swiftshader", "software", "basic render", "gdi generic"];

pub fn is_software(renderer: &str) -> bool {
    let name = renderer.to_lowercase();
    WORDS.iter().any(|word| name.contains(word))
}

/// The driver's name for what does the drawing, with `(software)` added if that is the CPU.
pub fn labelled(renderer: &str) -> String {
    if is_software(renderer) { format!("{renderer} (software)") } else { renderer.to_owned() }
}
