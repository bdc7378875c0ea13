//! A lab's three hints and its explanation, from `labs/hints/`.

use super::{Result, files};
use crate::course::Lab;
use std::path::{Path, PathBuf};

pub struct Hints {
    pub hints: [String; 3],
    /// Shown on passing.
    pub explanation: String,
}

impl Hints {
    pub fn path(lab: &Lab) -> PathBuf {
        Path::new("labs/hints").join(lab.folder).with_extension("md")
    }

    pub fn of(lab: &Lab) -> Result<Self> {
        let text = format!("\n{}", files::read(&Self::path(lab))?);
        let sections: Vec<String> = text
            .split("\n## ")
            .skip(1)
            .filter_map(|section| Some(section.split_once('\n')?.1.trim().to_owned()))
            .collect();
        let [first, second, third, explanation] = sections.try_into().map_err(|_| {
            format!("{} should have three hints and an explanation", Self::path(lab).display())
        })?;
        Ok(Self { hints: [first, second, third], explanation })
    }
}
