//! Compiles one lab by itself, against the libraries that cargo has built already.
//!
//! Calling rustc directly keeps a lab's errors from every other target, works for a folder
//! anywhere, and takes about a second. Every path comes from cargo's JSON messages, because the
//! layout of its build folder is not stable.

use super::confine::{Access, Confinement, FOLDER_BYTES, Role};
use super::limit::{Ending, Heard};
use super::workspace::Workspace;
use crate::course::{Kind, Lab};
use crate::runner::io::Result;
use serde_json::Value;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

/// A lab compiles in seconds. This only ends a macro or a constant that never would.
const TIME_LIMIT: Duration = Duration::from_secs(60);

pub struct Compiler {
    pub(super) rustc: PathBuf,
    /// What every call of rustc needs, one argument a line.
    pub(super) flags: Vec<String>,
    /// A folder under `target/` for programs and pictures.
    pub scratch: PathBuf,
    pub(super) confinement: Confinement,
    /// The toolchain and the built libraries, which a confined compiler may read.
    pub(super) tools: Vec<PathBuf>,
}

/// Runs cargo, and returns the JSON that it prints, a value for each line.
fn ask_cargo(words: &str) -> Result<Vec<Value>> {
    let output = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(words.split(' '))
        .stderr(Stdio::inherit())
        .output()?;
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
    /// One for the user's own work. It asks cargo where the libraries are.
    pub fn new() -> Result<Self> {
        let mut flags: Vec<String> =
            vec!["--edition=2024".into(), "--check-cfg=cfg(checking,test)".into()];
        let mut told: HashMap<String, String> = HashMap::new();
        for message in ask_cargo(
            "build --quiet --package labs --lib --message-format=json-render-diagnostics",
        )? {
            flags.extend(strings(&message["linked_paths"]).map(|path| format!("-L{path}")));
            told.extend(
                serde_json::from_value::<Vec<_>>(message["env"].clone()).unwrap_or_default(),
            );
            let target: &Value = &message["target"];
            if strings(&target["kind"]).any(|kind| kind == "custom-build") {
                continue;
            }
            let name = target["name"]
                .as_str()
                .filter(|name| Lab::CRATES.contains(&&*name.replace('_', "-")));
            // A library may come as two files, and rustc finds what it depends on by folder.
            for file in strings(&message["filenames"]) {
                let folder = Path::new(file).parent().unwrap_or(Path::new("."));
                flags.push(format!("-Ldependency={}", folder.display()));
                flags.extend(name.map(|name| format!("--extern={name}={file}")));
            }
        }
        flags.sort();
        flags.dedup();
        // These come from `labs/build.rs`.
        let told = |name: &str| told.get(&format!("FOR_LABS_{name}")).filter(|it| !it.is_empty());
        flags.extend(told("TARGET").map(|it| format!("--target={it}")));
        flags.extend(told("RUSTC_LINKER").map(|it| format!("-Clinker={it}")));
        flags.extend(
            told("CARGO_ENCODED_RUSTFLAGS")
                .iter()
                .flat_map(|it| it.split('\x1f'))
                .map(String::from),
        );
        let rustc = told("RUSTC").map_or("rustc".into(), PathBuf::from);

        let metadata = ask_cargo("metadata --quiet --no-deps --format-version=1")?;
        let target = metadata.first().and_then(|project| project["target_directory"].as_str());
        let scratch = Path::new(target.ok_or("cargo did not name its target folder")?).join("labs");
        std::fs::create_dir_all(&scratch)?;
        Workspace::sweep(&scratch);
        Ok(Self { rustc, flags, scratch, confinement: Confinement::None, tools: Vec::new() })
    }

    /// A folder that is deleted when dropped.
    pub fn workspace(&self) -> Result<Workspace> {
        Workspace::new(&self.scratch)
    }

    /// The lab's program, or what the student must mend. One for checking may have stand-ins in it.
    /// If the fault is this computer's, that is an error.
    pub fn build(
        &self,
        lab: &Lab,
        folder: &Path,
        into: &Path,
        is_for_checking: bool,
    ) -> Result<std::result::Result<PathBuf, String>> {
        let built = self.compile(lab, folder, into, is_for_checking)?;
        if built.is_err() {
            self.try_a_right_program(into)?;
        }
        Ok(built.map_err(|errors| with_crates(errors, lab)))
    }

    fn try_a_right_program(&self, into: &Path) -> Result<()> {
        let (source, mut rustc) = (into.join("control.rs"), Command::new(&self.rustc));
        std::fs::write(&source, "extern crate labs;\nfn main() {}\n")?;
        rustc.args(["-Awarnings", "--out-dir"]).arg(into);
        let Some(errors) = self.errors(rustc, &source, into, &|_| true)? else { return Ok(()) };
        Err(format!(
            "this computer cannot build even a right program, so the lab is not checked\n{errors}"
        )
        .into())
    }

    fn compile(
        &self,
        lab: &Lab,
        folder: &Path,
        into: &Path,
        is_for_checking: bool,
    ) -> Result<std::result::Result<PathBuf, String>> {
        if let Some(complaint) = misencoded(lab, folder)? {
            return Ok(Err(complaint));
        }
        if let Kind::Program(crates) = lab.kind {
            // A whole program must compile as the only file of a project with these crates alone.
            let mut alone = Command::new(&self.rustc);
            alone.args(["--emit=metadata", "-Awarnings", "--out-dir"]).arg(into);
            if let Some(errors) =
                self.errors(alone, &folder.join("lab.rs"), into, &|name| crates.contains(&name))?
            {
                return Ok(Err(errors));
            }
        }
        let program = into.join("lab").with_extension(std::env::consts::EXE_EXTENSION);
        let mut rustc = Command::new(&self.rustc);
        // Optimising the generic code of glium and winit makes the build four times as long, and a
        // check of such a program waits for the driver, not for the program.
        let is_on_glium = matches!(lab.kind, Kind::Program(crates) if crates.contains(&"glium"));
        // A mode's window shows its times, so there it is built as the library is.
        let is_timed = !is_for_checking && matches!(lab.kind, Kind::Modes | Kind::Scenes);
        let level = if is_timed { 3 } else { i32::from(!is_for_checking || !is_on_glium) };
        rustc.arg(format!("-Copt-level={level}"));
        rustc.args(["-Coverflow-checks=on", "-Cstrip=debuginfo"]);
        rustc.arg(format!("-Cdebug-assertions={}", !is_timed));
        rustc.args(["-Awarnings", "-o"]).arg(&program);
        rustc.args(is_for_checking.then_some("--cfg=checking"));
        let is_linked = |name: &str| name != "minifb" || !is_for_checking;
        Ok(self.errors(rustc, &folder.join("main.rs"), into, &is_linked)?.map_or(Ok(program), Err))
    }

    /// A program that runs the modes and the scenes of several labs, each of which is in its `folder`. A lab is a
    /// crate of its own there, so that its module paths stay as they are.
    pub fn build_race(&self, labs: &[(&Lab, PathBuf)], into: &Path) -> Result<PathBuf> {
        let rustc = |output: &Path| {
            let mut rustc = Command::new(&self.rustc);
            // As the library is built, so that the race is fair.
            rustc
                .args([
                    "-Copt-level=3",
                    "-Coverflow-checks=on",
                    "-Cstrip=debuginfo",
                    "-Awarnings",
                    "-o",
                ])
                .arg(output);
            rustc
        };
        let program = into.join("race").with_extension(std::env::consts::EXE_EXTENSION);
        let mut linker = rustc(&program);
        let mut modes = String::new();
        let mut scenes = String::new();
        for (lab, folder) in labs {
            let name = format!("lab_{}", lab.number());
            let library = into.join(format!("lib{name}.rlib"));
            let mut compiler = rustc(&library);
            compiler.args(["--crate-type=rlib", "--crate-name", &name]);
            compiler.arg(format!(
                "--remap-path-prefix={}={}",
                folder.display(),
                lab.home().display()
            ));
            self.errors(compiler, &folder.join("main.rs"), into, &|_| true)?.map_or(Ok(()), Err)?;
            linker.arg(format!("--extern={name}={}", library.display()));
            match lab.kind {
                Kind::Scenes => {
                    scenes += &format!("{name}::WORK.scenes(), ");
                    modes += &format!("({:?}, {name}::stretch()), ", lab.folder);
                }
                _ => modes += &format!("({:?}, {name}::WORK.racers()), ", lab.folder),
            }
        }
        let main = into.join("race.rs");
        std::fs::write(
            &main,
            format!(
                "fn main() -> std::process::ExitCode {{ labs::race::main(&[{modes}], &[{scenes}]) }}"
            ),
        )?;
        Ok(self.errors(linker, &main, into, &|_| true)?.map_or(Ok(program), Err)?)
    }

    /// What the optimiser makes of a library's `source`, as LLVM's text. It is built as Cargo
    /// builds a lab.
    pub fn optimised(&self, source: &str) -> Result<String> {
        let into = self.workspace()?;
        let root = into.path().join("probe.rs");
        std::fs::write(&root, source)?;
        let mut rustc = Command::new(&self.rustc);
        rustc.args([
            "--crate-type=lib",
            "--emit=llvm-ir",
            "-Copt-level=2",
            "-Cdebug-assertions=on",
        ]);
        rustc.arg("--out-dir").arg(into.path());
        self.errors(rustc, &root, into.path(), &|_| true)?.map_or(Ok(()), Err)?;
        Ok(std::fs::read_to_string(root.with_extension("ll"))?)
    }

    /// Clippy's complaints, if it has any.
    pub fn lint(&self, folder: &Path) -> Result<Option<String>> {
        let (into, mut clippy) = (self.workspace()?, Command::new("clippy-driver"));
        clippy.args(["--emit=metadata", "-Dwarnings", "--out-dir"]).arg(into.path());
        self.errors(clippy, &folder.join("main.rs"), into.path(), &|_| true)
    }

    /// Compiles the crate whose first file is `root`, and returns the errors if it fails.
    pub(super) fn errors(
        &self,
        call: Command,
        root: &Path,
        into: &Path,
        may_use: &dyn Fn(&str) -> bool,
    ) -> Result<Option<String>> {
        let is_wanted = |flag: &&str| {
            flag.strip_prefix("--extern=")
                .and_then(|rest| rest.split_once('='))
                .is_none_or(|(name, _)| may_use(name))
        };
        // The flags go in a file, since they can be longer than a command line on Windows.
        let (flags, log) = (into.join("flags"), into.join("complaints"));
        std::fs::write(
            &flags,
            self.flags.iter().map(String::as_str).filter(is_wanted).collect::<Vec<_>>().join("\n"),
        )?;
        let reads = self.tools.iter().cloned().chain(root.parent().map(PathBuf::from)).collect();
        let access = Access { role: Role::Compiler, reads, folder: into };
        let mut command = self.confinement.command(call.get_program(), &access)?;
        // They come first, so that those of this one call have the last word.
        command
            .arg(format!("@{}", flags.display()))
            .args(call.get_args())
            .arg(root)
            .stdin(Stdio::null())
            .stderr(std::fs::File::create(&log)?);
        let mut child = command.spawn().map_err(|error| {
            format!("cannot start {}: {error}", command.get_program().display())
        })?;
        let status = match self.wait(&mut child, TIME_LIMIT, &Heard::default(), Some(into))? {
            Ending::Exited(status) => status,
            Ending::OutOfTime => {
                let seconds = TIME_LIMIT.as_secs();
                return Ok(Some(format!("the compiler was stopped after {seconds} seconds")));
            }
            Ending::OutOfSpace => {
                return Ok(Some(format!("the compiler wrote over {} MiB", FOLDER_BYTES >> 20)));
            }
        };
        let errors =
            String::from_utf8_lossy(&std::fs::read(log)?).trim_end().chars().take(20_000).collect();
        // A system that runs out of memory ends the compiler with a signal, which bubblewrap reports
        // as 128 and its number.
        status.code().filter(|code| !(129..160).contains(code)).ok_or_else(|| {
            format!("the compiler was ended by {status}, so the lab is not checked")
        })?;
        Ok((!status.success()).then_some(errors))
    }
}

/// Where a name cannot be found, rustc suggests adding a crate, which a lab cannot do.
fn with_crates(errors: String, lab: &Lab) -> String {
    let is_unresolved = ["[E0432]", "[E0433]", "[E0463]"].iter().any(|code| errors.contains(code));
    if !is_unresolved {
        return errors;
    }
    let crates = lab.crates().join(", ").replace('-', "_");
    format!("{errors}\n\nNo crate can be added to a lab. Besides std, this one may use: {crates}.")
}

/// rustc reads only UTF-8, and says little that helps about anything else.
fn misencoded(lab: &Lab, folder: &Path) -> Result<Option<String>> {
    let is_misencoded =
        |path: &PathBuf| std::fs::read(path).is_ok_and(|bytes| String::from_utf8(bytes).is_err());
    let mut sources = lab
        .student_files(folder)?
        .into_iter()
        .filter(|name| name.extension().is_some_and(|end| end == "rs"));
    Ok(sources.find(|name| is_misencoded(&folder.join(name))).map(|name| {
        format!(
            "{} is not saved as UTF-8, which is all that Rust can read. \
             Save it as UTF-8: in Notepad, under Encoding in Save As.",
            lab.home().join(name).display()
        )
    }))
}
