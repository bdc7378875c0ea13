//! Compiles one lab by itself, against the libraries that cargo has built already.
//!
//! Calling rustc directly keeps a lab's errors from every other target, works for a folder
//! anywhere, and takes about a second. Every path comes from cargo's JSON messages, because the
//! layout of its build folder is its own business, and changes.

use super::Result;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The crates that a lab may use.
const CRATES: [&str; 3] = ["gasket_lab", "labs", "rand"];

pub struct Compiler {
    /// What every call of rustc needs, one argument a line.
    flags: Vec<String>,
    /// A folder under `target/` for programs and pictures.
    pub scratch: PathBuf,
}

fn tool(variable: &str, name: &str) -> Command {
    Command::new(std::env::var_os(variable).unwrap_or_else(|| name.into()))
}

/// Runs cargo, and returns the JSON that it prints, a value for each line.
fn ask_cargo(words: &str) -> Result<Vec<Value>> {
    let output = tool("CARGO", "cargo").args(words.split(' ')).stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(
            "the library itself does not build; undo any change to src/ or labs/src/".into()
        );
    }
    let printed = String::from_utf8_lossy(&output.stdout);
    Ok(printed.lines().filter_map(|line| serde_json::from_str(line).ok()).collect())
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}

impl Compiler {
    /// Asks cargo where the libraries are.
    pub fn new() -> Result<Self> {
        let mut flags: Vec<String> = vec!["--edition=2024".into(), "--crate-name=lab".into()];
        for message in ask_cargo(
            "build --quiet --package labs --lib --message-format=json-render-diagnostics",
        )? {
            flags.extend(strings(&message["linked_paths"]).map(|path| format!("-L{path}")));
            let target: &Value = &message["target"];
            if strings(&target["kind"]).any(|kind| kind == "custom-build") {
                continue;
            }
            let name = target["name"].as_str().filter(|name| CRATES.contains(name));
            // A library may come as two files, and rustc finds what it depends on by folder.
            for file in strings(&message["filenames"]) {
                let folder = Path::new(file).parent().unwrap_or(Path::new("."));
                flags.push(format!("-Ldependency={}", folder.display()));
                flags.extend(name.map(|name| format!("--extern={name}={file}")));
            }
        }
        flags.sort();
        flags.dedup();

        let metadata = ask_cargo("metadata --quiet --no-deps --format-version=1")?;
        let target = metadata.first().and_then(|project| project["target_directory"].as_str());
        let scratch = Path::new(target.ok_or("cargo did not name its target folder")?).join("labs");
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
        Ok(self.complaints(rustc, folder, into)?.map_or(Ok(program), Err))
    }

    /// Clippy's complaints, if it has any.
    pub fn lint(&self, folder: &Path) -> Result<Option<String>> {
        let (into, mut clippy) = (self.workspace()?, Command::new("clippy-driver"));
        clippy.args(["--emit=metadata", "-Dwarnings", "--out-dir"]).arg(into.path());
        self.complaints(clippy, folder, into.path())
    }

    fn complaints(
        &self,
        mut command: Command,
        folder: &Path,
        into: &Path,
    ) -> Result<Option<String>> {
        // The flags go in a file, since they can be longer than a command line on Windows.
        let flags = into.join("flags");
        std::fs::write(&flags, self.flags.join("\n"))?;
        let output =
            command.arg(format!("@{}", flags.display())).arg(folder.join("main.rs")).output();
        let output = output.map_err(|error| {
            format!("cannot start {}: {error}", command.get_program().display())
        })?;
        Ok((!output.status.success())
            .then(|| String::from_utf8_lossy(&output.stderr).trim_end().to_owned()))
    }
}
