//! Linux: new namespaces, in which only the folders that we name exist.

use super::{Access, FOLDER_BYTES, Role};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

const PREFIXES: [&str; 3] = ["/", "/usr", "/usr/local"];
const PROGRAMS_AND_LIBRARIES: [&str; 4] = ["bin", "lib", "lib64", "libexec"];
/// What the linker, the loader and the OpenGL drivers look up.
const SYSTEM_DATA: [&str; 7] = [
    "/etc/alternatives",
    "/etc/glvnd",
    "/etc/ld.so.cache",
    "/nix/store",
    "/usr/share/drirc.d",
    "/usr/share/egl",
    "/usr/share/glvnd",
];
/// What names the processor and finds the GPU.
const HARDWARE_DATA: [&str; 4] = ["/proc/cpuinfo", "/proc/meminfo", "/proc/stat", "/sys"];

pub fn command(program: &OsStr, access: &Access<'_>) -> Command {
    let mut bwrap = Command::new(installed());
    bwrap.args(["--unshare-all", "--cap-drop", "ALL", "--new-session", "--die-with-parent"]);
    bwrap.args(["--dev", "/dev"]);
    for prefix in PREFIXES {
        for name in PROGRAMS_AND_LIBRARIES {
            mount(&mut bwrap, "--ro-bind-try", Path::new(prefix).join(name));
        }
    }
    for path in SYSTEM_DATA.iter().map(Path::new).chain(access.reads.iter().map(Path::new)) {
        mount(&mut bwrap, "--ro-bind-try", path);
    }
    match access.role {
        // Only the compiler gets /proc. Through /proc/self/mem, safe Rust could change the checker.
        Role::Compiler => {
            bwrap.args(["--proc", "/proc"]);
            mount(&mut bwrap, "--bind", access.folder);
        }
        Role::Checks => {
            bwrap.args(["--size", &FOLDER_BYTES.to_string(), "--tmpfs"]).arg(access.folder);
            mount(&mut bwrap, "--ro-bind-try", access.folder.join("labs"));
        }
        Role::Race => {
            HARDWARE_DATA.iter().for_each(|path| mount(&mut bwrap, "--ro-bind-try", path));
            gpu_devices().for_each(|device| mount(&mut bwrap, "--dev-bind", device));
            mount(&mut bwrap, "--bind", access.folder);
        }
    }
    bwrap.args(["--remount-ro", "/dev", "--remount-ro", "/", "--chdir"]).arg(access.folder);
    bwrap.arg("--").arg(program);
    bwrap
}

/// It is looked up here, because the command itself does not get our `PATH`.
fn installed() -> PathBuf {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    let mut places = std::env::split_paths(&folders).map(|folder| folder.join("bwrap"));
    places.find(|path| path.is_file()).unwrap_or("bwrap".into())
}

fn mount(bwrap: &mut Command, how: &str, path: impl AsRef<OsStr>) {
    bwrap.arg(how).arg(&path).arg(&path);
}

/// Those of Mesa, of WSL and of NVIDIA's driver.
fn gpu_devices() -> impl Iterator<Item = PathBuf> {
    let devices = std::fs::read_dir("/dev").into_iter().flatten().flatten().map(|it| it.path());
    devices.filter(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name == "dri" || name == "dxg" || name.starts_with("nvidia")
    })
}
