//! Sets a [`Compiler`] up for someone else's work, and starts the programs that it builds.

use super::compile::Compiler;
use super::confine::{Access, Confinement, Role, trial};
use super::limit::{self, Ending, Heard};
use crate::runner::io::{Result, files};
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::Duration;

impl Compiler {
    /// One that is confined, as its programs are. If that cannot be shown, it is an error.
    pub fn for_submissions(is_in_a_container: bool) -> Result<Self> {
        let confinement = Confinement::offered(is_in_a_container);
        match confinement {
            Confinement::None if is_in_a_container => return Self::new(),
            Confinement::None => return Err(trial::refusal("this system has no sandbox").into()),
            _ => {}
        }
        let mut compiler = Self { confinement, ..Self::new()? };
        compiler.find_tools()?;
        compiler.try_confinement().map_err(|cause| trial::refusal(&cause.to_string()))?;
        Ok(compiler)
    }

    fn find_tools(&mut self) -> Result<()> {
        let printed = Command::new(&self.rustc).args(["--print", "sysroot"]).output()?.stdout;
        let toolchain = PathBuf::from(String::from_utf8(printed)?.trim_end());
        // The `rustc` of rustup only looks for the real one, in the user's home folder.
        self.rustc = toolchain.join("bin/rustc");
        self.tools = vec![toolchain.join("bin"), toolchain.join("lib")];
        // These flags are those that name a folder of libraries, or a linker.
        let named = self.flags.iter().filter(|it| it.starts_with("-L") || it.contains("linker="));
        let paths = named.map(|flag| flag.split_once('=').map_or(&flag[2..], |(_, path)| path));
        self.tools.extend(paths.map(PathBuf::from).filter(|path| path.is_absolute()));
        Ok(())
    }

    fn try_confinement(&self) -> Result<()> {
        let (elsewhere, workspace) = (files::private_folder()?, self.workspace()?);
        let private = elsewhere.path().join("private.txt");
        std::fs::write(&private, "private")?;
        let server = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let compile = |source: String, flags: [&str; 2]| {
            let (root, mut rustc) = (workspace.path().join("trial.rs"), Command::new(&self.rustc));
            std::fs::write(&root, source)?;
            rustc.args(flags).arg("--out-dir").arg(workspace.path());
            self.errors(rustc, &root, workspace.path(), &|_| false)
        };

        let prying = trial::prying_program(self.confinement, &private, &server);
        compile(prying, ["--crate-type=bin", "-Cstrip=debuginfo"])?.map_or(Ok(()), Err)?;
        let program = workspace.path().join("trial");
        let output = self.command(&program, workspace.path(), Role::Checks)?.output()?;
        if output.stdout != b"done" {
            let said =
                String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
            return Err(said.lines().next().unwrap_or("our own program did not run").into());
        }
        match compile(trial::reading_library(&private), ["--crate-type=lib", "--emit=metadata"])? {
            Some(_) => Ok(()),
            None => Err("the compiler could read a private file".into()),
        }
    }

    /// Waits as [`limit::wait`] does. However that ends, no process of a submission is left.
    pub fn wait(
        &self,
        child: &mut Child,
        time: Duration,
        heard: &Heard,
        folder: Option<&Path>,
    ) -> Result<Ending> {
        let ending = limit::wait(child, time, heard, folder);
        self.confinement.end_children()?;
        ending
    }

    /// The working folder of a confined `program`.
    pub fn folder_of(&self, program: &Path) -> Option<PathBuf> {
        (self.confinement != Confinement::None).then(|| program.with_file_name("run"))
    }

    /// A command for a `program` that was built here from the files in `work`.
    pub fn command(&self, program: &Path, work: &Path, role: Role) -> Result<Command> {
        let Some(folder) = self.folder_of(program) else { return Ok(Command::new(program)) };
        // Nothing that an earlier run has left may be written through.
        if folder.exists() {
            std::fs::remove_dir_all(&folder)?;
        }
        // The checks find their shaders from the working folder.
        let shaders = Path::new("labs/shaders");
        for name in files::names_in(shaders)? {
            files::copy(&shaders.join(&name), &folder.join(shaders).join(&name))?;
        }
        let access = Access { role, reads: vec![program.into(), work.into()], folder: &folder };
        Ok(self.confinement.command(program.as_os_str(), &access)?)
    }
}
