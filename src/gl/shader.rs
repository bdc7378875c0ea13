//! GLSL text: what it declares, and errors that point at a file and a line.

use crate::system::{decode, text};
use crate::{Error, Result};
use std::path::Path;

/// The lines of included file n are numbered from n times this. GLSL can number files as well as
/// lines, but Mesa leaves that number out of most of its messages.
pub(super) const LINES_PER_FILE: usize = 100_000;

/// The text of a shader.
#[derive(Clone, Default)]
pub struct Shader {
    pub(super) text: String,
    /// The files that it came from, the outermost first.
    pub(super) files: Vec<String>,
    /// For a shader that `gasket` itself draws with: the built-in file of that name.
    pub(super) replaces: Option<Box<Shader>>,
}

impl Shader {
    /// Reads a shader from a file.
    pub fn load(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path)
            .map_err(|error| Error::Failed(format!("cannot read {}: {error}", path.display())))?;
        Ok(Self {
            text: decode::text(&bytes),
            files: vec![path.display().to_string()],
            replaces: None,
        })
    }

    /// The text without its comments. Every line keeps its number.
    pub(super) fn code(&self) -> String {
        let mut code = String::new();
        let mut rest = self.text.as_str();
        while let Some(start) = [rest.find("//"), rest.find("/*")].into_iter().flatten().min() {
            let end = if rest[start..].starts_with("//") { "\n" } else { "*/" };
            let after = rest[start + 2..].split_once(end).map_or("", |(_, after)| after);
            code += &rest[..start];
            code.push(' ');
            code.extend(rest[start..rest.len() - after.len()].matches('\n'));
            rest = after;
        }
        code + rest
    }

    /// Whether `name` is in the code, and not only in a comment.
    pub(super) fn mentions(&self, name: &str) -> bool {
        find_word(&self.code(), name).next().is_some()
    }

    /// The code before and after `name`, where it is declared as an input, a uniform or a block.
    fn declaration(&self, name: &str) -> Option<(String, String)> {
        let code = self.code();
        let at = find_word(&code, name).find(|&at| {
            let statement = code[..at].rsplit([';', '{', '}']).next().unwrap_or_default();
            let has = |keyword: &&str| find_word(statement, keyword).next().is_some();
            ["in", "attribute", "uniform", "buffer"].iter().any(has)
        })?;
        Some((code[..at].into(), code[at + name.len()..].into()))
    }

    /// The declaration of `name`, without its `;`.
    pub(super) fn declaration_text(&self, name: &str) -> Option<String> {
        if name.is_empty() {
            return None;
        }
        let (before, _) = self.declaration(name)?;
        Some(format!("{}{name}", before.rsplit('\n').next()?))
    }

    /// The type and the name of each plain variable that is declared with `keyword`.
    pub(super) fn variables(&self, keyword: &str) -> Vec<(String, String)> {
        let code = self
            .code()
            .lines()
            .filter(|line| !line.trim_start().starts_with('#'))
            .collect::<Vec<_>>()
            .join(" ");
        let variable = |statement: &str| match statement.split_whitespace().collect::<Vec<_>>()[..]
        {
            [.., word, ty, name]
                if word == keyword && !statement.contains(['(', '[', ',', '{']) =>
            {
                Some((ty.into(), name.into()))
            }
            _ => None,
        };
        code.split([';', '}']).filter_map(variable).collect()
    }

    pub(super) fn is_used(&self, name: &str) -> bool {
        find_word(&self.code(), name).count() > 1
    }

    pub(super) fn declares(&self, name: &str) -> bool {
        self.declaration(name).is_some()
    }

    /// True of `uniform float scale = 2.0;`.
    pub(super) fn has_initial_value(&self, name: &str) -> bool {
        self.declaration(name).is_some_and(|(_, after)| {
            after.split([',', ';']).next().is_some_and(|rest| rest.contains('='))
        })
    }

    /// `file:line` of the declaration of `name`.
    pub(super) fn location_of(&self, name: &str) -> String {
        let next = |number: usize, line: &str| {
            line.strip_prefix("#line ")
                .and_then(|digits| digits.trim().parse().ok())
                .unwrap_or(number + 1)
        };
        let line_of = |before: &str| {
            before.rsplit_once('\n').map_or(1, |(above, _)| above.split('\n').fold(1, next))
        };
        self.location(self.declaration(name).map(|(before, _)| line_of(&before)))
    }

    /// `file:line` for a line as the driver numbers it, or only the file.
    fn location(&self, line: Option<usize>) -> String {
        let found = line
            .and_then(|line| Some((self.files.get(line / LINES_PER_FILE)?, line % LINES_PER_FILE)));
        text::printable(
            &found.map_or_else(|| self.files[0].clone(), |(file, line)| format!("{file}:{line}")),
        )
    }

    /// Turns the driver's log into `file:line: complaint`. Mesa writes `0:12(5): error: …`,
    /// NVIDIA `0(12) : error …`, and others `ERROR: 0:12: …`.
    pub(super) fn explain(&self, log: &str) -> Error {
        let line =
            log.lines().find(|line| line.to_lowercase().contains("error")).unwrap_or(log).trim();
        let line = line.trim_start_matches("ERROR: ");
        let (location, complaint) = line.split_at(line.find(char::is_alphabetic).unwrap_or(0));
        let mut numbers = location
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse::<usize>().ok());
        let location = self.location(numbers.nth(1));
        let complaint = complaint.trim_start_matches("error: ");
        let message = text::printable(&format!("{location}: {complaint}"));
        match self.foreign_form() {
            Some(advice) => Error::Shader(format!("{message}\n{advice}")),
            None => Error::Shader(message),
        }
    }
}

/// Where `word` is in `code`, except as a part of a longer name.
fn find_word<'a>(code: &'a str, word: &'a str) -> impl Iterator<Item = usize> + 'a {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    code.match_indices(word).map(|(at, _)| at).filter(move |&at| {
        !code[..at].ends_with(is_name) && !code[at + word.len()..].starts_with(is_name)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_vendors_log_gives_the_file_and_the_line() {
        let shader = Shader {
            text: "#version 330 core".into(),
            files: vec!["a.vert".into(), "b.glsl".into()],
            replaces: None,
        };
        for log in [
            "0:100012(5): error: no such thing",
            "0(100012) : error C1008: no such thing",
            "WARNING: 0:1: hm\nERROR: 0:100012: no such thing",
        ] {
            let message = shader.explain(log).to_string();
            assert!(
                message.contains("b.glsl:12: ") && message.ends_with("no such thing"),
                "{message}"
            );
        }
    }

    #[test]
    fn a_name_in_a_comment_or_in_a_longer_name_is_no_mention() {
        for (text, expected) in [
            ("gl_PointSize = 2.0;", true),
            ("// gl_PointSize = 2.0;", false),
            ("/* a\n gl_PointSize */ my_gl_PointSize", false),
            ("// /*\ngl_PointSize /* // */", true),
            ("/*/ gl_PointSize */", false),
        ] {
            assert_eq!(
                Shader { text: text.into(), ..Shader::default() }.mentions("gl_PointSize"),
                expected,
                "{text}"
            );
        }
    }

    #[test]
    fn a_declaration_is_found_past_comments_and_in_an_included_file() {
        let text = "/* uniform float a;\n*/\nuniform float a, b = 2.0; // c\n#line 100001\n\nin vec2 c;\n#line 5\nuniform int d[2];";
        let shader = Shader {
            text: text.into(),
            files: vec!["a.vert".into(), "b.glsl".into()],
            replaces: None,
        };
        assert_eq!(
            ["a", "c", "d", "e"].map(|name| shader.location_of(name)),
            ["a.vert:3", "b.glsl:2", "a.vert:5", "a.vert"]
        );
        assert_eq!(
            ["a", "b", "d"].map(|name| shader.has_initial_value(name)),
            [false, true, false]
        );
    }
}
