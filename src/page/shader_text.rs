//! The text of the reader's shader: what it starts as, what goes before it, and its errors.

// Only the editor uses all of this, and a native build has no editor.
#![cfg_attr(feature = "native", allow(dead_code))]

pub const STARTER: &str = "\
// In pixels, with y down:
in vec2 position;
uniform vec2 size;
uniform vec2 origin;
uniform float time; // seconds
void main() {
  vec2 place = position;
  gl_Position =
    vec4(place, 0.0, 1.0);
}";

/// It goes before the reader's text. It sets the size of a point, and it ends every loop after
/// 1,000 turns, because an endless one would stop the GPU and the whole browser with it.
pub const PREAMBLE: &str = "#version 300 es
int turns_so_far = 0;
void readers_main();
void main() { gl_PointSize = 1.0; readers_main(); }
#define main readers_main
#define while(test) while ((test) && ++turns_so_far < 1000)
#define for(head) for (head) if (++turns_so_far > 1000) break; else
#line 1
";

/// The first error of a compiler's `log`, which looks like `ERROR: 0:8: words`, with its line.
pub fn explained(log: &str, source: &str) -> String {
    let first = log.lines().find(|line| line.contains("ERROR")).unwrap_or(log);
    let first = first.trim_end_matches('\0').replace("readers_main", "main");
    let place = first.split_once("0:").and_then(|(_, rest)| rest.split_once(':'));
    let Some((Ok(number), words)) =
        place.map(|(number, words)| (number.parse::<usize>(), words.trim()))
    else {
        return format!("The shader does not compile: {first}");
    };
    let line = source.lines().nth(number.saturating_sub(1)).unwrap_or_default().trim();
    let advice = if words.contains("const int") {
        "\nA whole number does not mix with these types. Write 2.0, and not 2."
    } else if words.contains("syntax error") {
        "\nLook for a missing semicolon or bracket, also in the line before."
    } else {
        ""
    };
    format!("Line {number}: {line}\n{words}{advice}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_has_the_readers_line_and_a_way_out() {
        let source = "void main() {\n  vec2 place = 2 * position;\n}";
        let log = "WARNING: 0:1: hm\nERROR: 0:2: '*' : no operation takes a 'const int'\n\0";
        let said = explained(log, source);
        assert!(said.starts_with("Line 2: vec2 place = 2 * position;\n'*' : no"), "{said}");
        assert!(said.ends_with("Write 2.0, and not 2."), "{said}");
        assert_eq!(explained("no readers_main", source), "The shader does not compile: no main");
    }
}
