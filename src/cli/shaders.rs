//! `gasket shaders DIR`: the built-in shaders as files, to start from.

use crate::gl::BUILT_IN;
use crate::system::{quoting::Quoting, terminal, text};
use crate::{Error, Result};
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Shaders {
    /// The folder, which is created if it does not exist. Existing files are not changed
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Shaders {
    pub fn run(self) -> Result<()> {
        fs::create_dir_all(&self.folder).map_err(|error| Error::writing(&self.folder, error))?;
        let mut kept = Vec::new();
        for (name, source) in BUILT_IN {
            let path = self.folder.join(name);
            match File::create_new(&path).and_then(|mut file| file.write_all(source.as_bytes())) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => kept.push(*name),
                outcome => outcome.map_err(|error| Error::writing(&path, error))?,
            }
        }
        let folder = Quoting::OWN.quote(&self.folder.to_string_lossy());
        let written = text::counted((BUILT_IN.len() - kept.len()) as u64, "shader");
        terminal::print(format!("Wrote {written} to {folder}."))?;
        if !kept.is_empty() {
            terminal::print(format!("These exist, and were not changed: {}.", kept.join(", ")))?;
        }
        terminal::print(format!(
            "Run `gasket --mode gpu --shaders {folder}`, and save a change to points.frag."
        ))
    }
}
