//! Mistakes that a shader's text shows, and that a driver need not report.

/// The words of the code, without its `//` comments and its `#` lines.
fn words(source: &str) -> Vec<&str> {
    let code = source
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split("//").next());
    let words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.filter(|word| !word.is_empty()).collect()
}

/// An `out` that the vertex shader only declares, and that the fragment shader reads. Its value is undefined.
pub fn unwritten_varying(vertex: &str, fragment: &str) -> Option<String> {
    let (vertex, fragment) = (words(vertex), words(fragment));
    let times = |name: &str, words: &[&str]| words.iter().filter(|word| **word == name).count();
    let mut declared = vertex.windows(3).filter(|it| it[0] == "out").map(|it| it[2]);
    declared.find(|name| times(name, &vertex) == 1 && times(name, &fragment) > 1).map(String::from)
}

#[test]
fn a_varying_is_unwritten_only_if_it_is_declared_and_read_and_nothing_more() {
    let fragment = "in vec3 a; in vec3 b; void main() { pixel = a; }";
    let of =
        |body: &str| unwritten_varying(&format!("out vec3 b; flat out vec3 a;\n{body}"), fragment);
    assert_eq!(of("// a = 1;\nvoid main() { ab = 1; }").as_deref(), Some("a"));
    assert_eq!(of("void main() { a.x = 1; }"), None);
}
