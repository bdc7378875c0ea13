//! A lab's hints and its explanation, from `labs/hints/`.

use super::{Result, files};
use crate::course::Lab;
use std::path::{Path, PathBuf};

pub struct Hints {
    /// Three, unless the handout was made with fewer.
    pub hints: Vec<String>,
    /// Shown on passing.
    pub explanation: String,
}

impl Hints {
    pub fn path(lab: &Lab) -> PathBuf {
        Path::new("labs/hints").join(lab.folder).with_extension("md")
    }

    pub fn of(lab: &Lab) -> Result<Self> {
        Self::read(&Self::path(lab))
    }

    pub fn read(path: &Path) -> Result<Self> {
        let text = format!("\n{}", files::read(path)?);
        let mut hints: Vec<String> = text
            .split("\n## ")
            .skip(1)
            .filter_map(|section| Some(section.split_once('\n')?.1.trim().to_owned()))
            .collect();
        let explanation = hints
            .pop()
            .ok_or_else(|| format!("{} should end with an explanation", path.display()))?;
        Ok(Self { hints, explanation })
    }

    /// The text of the file, with only the first `count` hints.
    pub fn shortened(lab: &Lab, count: usize) -> Result<String> {
        let text = files::read(&Self::path(lab))?;
        let mut sections: Vec<&str> = text.split("\n## ").collect();
        let explanation = sections.pop().unwrap_or_default();
        sections.truncate(1 + count);
        Ok([sections, vec![explanation]].concat().join("\n## "))
    }
}
