//! Compiles one lab by itself, against the libraries that cargo has built already.
//!
//! Calling rustc directly keeps a lab's errors from every other target, works for a folder
//! anywhere, and takes about a second.

use super::Result;
use serde_json::Value;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The crates that a lab may use.
const CRATES: [&str; 3] = ["gasket_lab", "labs", "rand"];

pub struct Compiler {
    flags: Vec<OsString>,
    /// A folder under `target/` for programs and pictures.
    pub scratch: PathBuf,
}

fn tool(variable: &str, name: &str) -> Command {
    Command::new(std::env::var_os(variable).unwrap_or_else(|| name.into()))
}

impl Compiler {
    /// Asks cargo where the libraries are.
    pub fn new() -> Result<Self> {
        let built = tool("CARGO", "cargo")
            .args([
                "build",
                "--quiet",
                "--package",
                "labs",
                "--lib",
                "--message-format=json-render-diagnostics",
            ])
            .stderr(Stdio::inherit())
            .output()?;
        if !built.status.success() {
            return Err(
                "the library itself does not build; undo any change to src/ or labs/src/".into()
            );
        }
        let (mut flags, mut scratch): (Vec<OsString>, _) =
            (vec!["--edition=2024".into(), "--crate-name=lab".into()], None);
        for message in String::from_utf8_lossy(&built.stdout)
            .lines()
            .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        {
            let strings = |field: &str| {
                message[field].as_array().into_iter().flatten().filter_map(Value::as_str)
            };
            flags.extend(strings("linked_paths").map(|path| format!("-L{path}").into()));
            let name = message["target"]["name"].as_str().filter(|name| CRATES.contains(name));
            let Some((name, library)) =
                name.zip(strings("filenames").find(|file| file.ends_with(".rlib")))
            else {
                continue;
            };
            flags.push(format!("--extern={name}={library}").into());
            // `rand` lies among all the other dependencies, in target/debug/deps.
            if let Some(dependencies) = Path::new(library).parent().filter(|_| name == "rand") {
                flags.push(format!("-Ldependency={}", dependencies.display()).into());
                scratch = dependencies.ancestors().nth(2).map(|target| target.join("labs"));
            }
        }
        let scratch = scratch.ok_or("cargo did not say where the libraries are")?;
        std::fs::create_dir_all(&scratch)?;
        Ok(Self { flags, scratch })
    }

    /// A folder that is deleted when dropped.
    pub fn workspace(&self) -> Result<tempfile::TempDir> {
        Ok(tempfile::Builder::new().prefix("build-").tempdir_in(&self.scratch)?)
    }

    /// The lab's program, or the compiler's complaints.
    pub fn build(
        &self,
        folder: &Path,
        into: &Path,
    ) -> Result<std::result::Result<PathBuf, String>> {
        let program = into.join("lab").with_extension(std::env::consts::EXE_EXTENSION);
        let mut rustc = tool("RUSTC", "rustc");
        rustc
            .args([
                "-Copt-level=1",
                "-Coverflow-checks=on",
                "-Cstrip=debuginfo",
                "-Awarnings",
                "-o",
            ])
            .arg(&program);
        Ok(self.complaints(rustc, folder)?.map_or(Ok(program), Err))
    }

    /// Clippy's complaints, if it has any.
    pub fn lint(&self, folder: &Path) -> Result<Option<String>> {
        let (into, mut clippy) = (self.workspace()?, Command::new("clippy-driver"));
        clippy.args(["--emit=metadata", "-Dwarnings", "--out-dir"]).arg(into.path());
        self.complaints(clippy, folder)
    }

    fn complaints(&self, mut command: Command, folder: &Path) -> Result<Option<String>> {
        let output = command.args(&self.flags).arg(folder.join("main.rs")).output();
        let output = output.map_err(|error| {
            format!("cannot start {}: {error}", command.get_program().display())
        })?;
        Ok((!output.status.success())
            .then(|| String::from_utf8_lossy(&output.stderr).trim_end().to_owned()))
    }
}
