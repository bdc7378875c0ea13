//! `#include "FILE"`, which GLSL itself lacks. Lab 18 uses it, and a `--shaders` folder may.

use super::Shader;
use super::shader::LINES_PER_FILE;
use crate::{Error, Result};
use std::path::Path;

impl Shader {
    /// Replaces each line `#include "FILE"` by that file of `folder`.
    #[doc(hidden)]
    pub fn with_includes_from(self, folder: &Path) -> Result<Self> {
        self.with_includes(|name| {
            let path = folder.join(name);
            path.is_file().then(|| Self::load(&path)).transpose()
        })
    }

    /// The names of the files that it includes.
    pub(super) fn includes(&self) -> impl Iterator<Item = &str> {
        self.text.lines().filter_map(included)
    }

    /// Replaces each `#include` by the file that `find` has for its name. The `#line` directives
    /// make the driver's errors name the right file and line.
    pub(super) fn with_includes(self, find: impl Fn(&str) -> Result<Option<Self>>) -> Result<Self> {
        let mut files = self.files;
        let mut text = String::new();
        for (line, number) in self.text.lines().zip(1..) {
            let Some(name) = included(line) else {
                text += &format!("{line}\n");
                continue;
            };
            let Some(inner) = find(name)? else {
                let problem = format!("{}:{number}: there is no {name} to include", files[0]);
                return Err(Error::Shader(format!(
                    "{problem}\nPut that file in the shader's folder, or write its code in place of this line."
                )));
            };
            let first_line = files.len() * LINES_PER_FILE + 1;
            text += &format!("#line {first_line}\n{}\n#line {}\n", inner.text, number + 1);
            files.extend(inner.files);
        }
        Ok(Self { text, files, replaces: None })
    }
}

/// The file that a line includes.
fn included(line: &str) -> Option<&str> {
    let argument = line.trim_start().strip_prefix("#include ")?.split("//").next()?;
    Some(argument.trim().trim_matches('"'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_included_file_keeps_its_name_and_its_line_numbers() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("part.glsl"), "\n\nuniform float inner;").unwrap();
        let expanded = |text: &str| {
            Shader { text: text.into(), files: vec!["a.vert".into()], replaces: None }
                .with_includes_from(folder.path())
        };
        let shader =
            expanded("\n  #include \"part.glsl\" // shared\nuniform float outer;").unwrap();
        assert!(shader.location_of("inner").ends_with("part.glsl:3"));
        assert_eq!(shader.location_of("outer"), "a.vert:3");
        let missing = expanded("#include \"other.glsl\"").err().unwrap().to_string();
        assert!(missing.contains("a.vert:1: there is no other.glsl"), "{missing}");
    }
}
