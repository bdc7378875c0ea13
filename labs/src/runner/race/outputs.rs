//! The files that a race writes. A confined race writes them in its own folder, and they are
//! copied from there.

use crate::runner::io::{Result, files};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Each flag, and the name of its file in the race's folder.
const FLAGS: [(&str, &str); 4] = [
    ("--report", "race.html"),
    ("--chart", "race.svg"),
    ("--json", "race.json"),
    ("--csv", "race.csv"),
];

#[derive(Default)]
pub struct Outputs {
    /// A row of `FLAGS`, and where the user wants that file.
    wanted: Vec<(&'static str, &'static str, PathBuf)>,
    /// The arguments, with the names of `FLAGS` in place of the user's.
    pub confined_arguments: Vec<OsString>,
}

impl Outputs {
    /// The paths in `arguments` are relative to `here`.
    pub fn in_arguments(arguments: Vec<OsString>, here: &Path) -> Self {
        let mut outputs = Self::default();
        let mut words = arguments.into_iter();
        while let Some(word) = words.next() {
            let text = word.to_string_lossy();
            let (name, joined) =
                text.split_once('=').map_or((&*text, None), |it| (it.0, Some(it.1)));
            let Some((flag, file)) = FLAGS.into_iter().find(|(flag, _)| *flag == name) else {
                outputs.confined_arguments.push(word);
                continue;
            };
            outputs.confined_arguments.push(flag.into());
            match joined.map(OsString::from).or_else(|| words.next()) {
                Some(path) if path != "-" => {
                    outputs.confined_arguments.push(file.into());
                    outputs.wanted.push((flag, file, here.join(path)));
                }
                standard_output => outputs.confined_arguments.extend(standard_output),
            }
        }
        outputs
    }

    pub fn check(&self, submission: Option<&Path>) -> Result<()> {
        let outputs = self.wanted.iter().map(|(flag, _, path)| (*flag, Some(path.as_path())));
        files::check_outputs(&[("--from", submission)], &Vec::from_iter(outputs))
    }

    pub fn fetch(&self, folder: &Path) -> Result<()> {
        for (_, file, path) in &self.wanted {
            if let Some(contents) = left_by_the_race(&folder.join(file)) {
                files::write(path, contents)?;
            }
        }
        Ok(())
    }
}

/// A link is not followed, since it could lead to a file that the race itself may not read.
pub fn left_by_the_race(path: &Path) -> Option<Vec<u8>> {
    path.symlink_metadata().ok().filter(|file| file.is_file())?;
    std::fs::read(path).ok()
}
